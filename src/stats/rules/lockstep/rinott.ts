import { screen } from '../../comparisons/subset.js';
import { rinottConstant } from '../../constants/constants.js';
import type { Moments } from '../../moments.js';
import type { Setup } from '../sampling.js';
import { StagedRule } from './staged-rule.js';

/** Rinott (1978): n₀ observations each, and then up to Nᵢ = max(n₀, ⌈(h·sᵢ/δ)²⌉). */
export class RinottRule extends StagedRule {
  protected readonly delta: number;
  private h?: number;

  constructor(
    protected readonly setup: Setup,
    { delta }: { delta: number },
  ) {
    super(setup, setup.firstStage);
    this.delta = delta;
  }

  protected afterFirstRound(): void {}

  protected sizeFor({ sd }: Moments): number {
    this.h ??= rinottConstant(this.setup);
    return ((this.h * sd) / this.delta) ** 2;
  }
}

/**
 * NSGS (Nelson, Swann, Goldsman and Song 2001): half of α screens the first round, and the other
 * half goes to Rinott's second round for the survivors, with the constant for all k systems.
 */
export class NsgsRule extends RinottRule {
  constructor(setup: Setup, options: { delta: number }) {
    super({ ...setup, alpha: setup.alpha / 2 }, options);
  }

  protected override afterFirstRound(): void {
    const { sampling } = this;
    const { sampled } = sampling;
    screen(this.summaries(sampled), 1, this.setup.alpha, this.delta).forEach((by, at) => {
      if (by !== undefined) sampling.eliminate(sampled[at], sampled[by], 'worse-mean');
    });
    sampling.prune();
  }
}
