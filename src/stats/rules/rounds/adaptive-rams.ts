import type { Setup } from '../sampling.js';
import { verdictOf } from '../verdicts.js';
import type { Verdict } from '../verdicts.js';
import { AdaptiveRule, Criterion } from './adaptive-rule.js';
import type { RoundOptions } from './round-rule.js';

/** RAMS on μ − Gσ as estimated from moments, with inner = 2α/(K(K − 1)) and outer = inner/2. */
export class AdaptiveRamsRule extends AdaptiveRule {
  readonly criteria: readonly Criterion[];
  readonly pairCriteria: readonly Criterion[];
  protected readonly reason = 'worse-risk-adjusted-mean';

  constructor(setup: Setup, options: RoundOptions & { delta: number; riskAversion: number }) {
    super(setup, options);
    const inner = (2 * setup.alpha) / (setup.systems * (setup.systems - 1));
    this.criteria = this.pairCriteria = [
      Criterion.riskAdjustedMean(options.delta, options.riskAversion, { inner, outer: inner / 2 }),
    ];
  }

  /** It has no window to narrow. */
  narrow(): boolean {
    return this.judge();
  }

  protected verdict(i: number, j: number): Verdict {
    return verdictOf(this.criteria[0].outcome(i, j));
  }
}
