import type { Setup } from '../sampling.js';
import { jointVerdict } from '../verdicts.js';
import type { Verdict } from '../verdicts.js';
import { AdaptiveRule, Criterion } from './adaptive-rule.js';
import type { RoundOptions } from './round-rule.js';

/** MVS on the margin, with inner = α/(K(K − 1)) and outer = inner/2 on both measures. */
export class AdaptiveMvsRule extends AdaptiveRule {
  readonly criteria: readonly Criterion[];
  readonly pairCriteria: readonly Criterion[];
  protected readonly reason = 'dominated';

  constructor(setup: Setup, options: RoundOptions & { delta: number; sdRatio: number }) {
    super(setup, options);
    const inner = setup.alpha / (setup.systems * (setup.systems - 1));
    const levels = { inner, outer: inner / 2 };
    this.criteria = this.pairCriteria = [
      Criterion.mean(options.delta, levels),
      Criterion.steadiness(options.sdRatio, levels),
    ];
  }

  protected verdict(i: number, j: number): Verdict {
    const mean = this.criteria[0].outcome(i, j);
    return mean === 0 ? undefined : jointVerdict(mean, this.criteria[1].outcome(i, j));
  }
}
