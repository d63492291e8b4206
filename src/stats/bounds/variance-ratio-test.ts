import { BETTER, EQUAL, NO_WORSE, WORSE } from './pair-test.js';
import type { Envelope, Levels, PairTest, StageEstimate, Standing } from './pair-test.js';

/** λ = 1 + 0.7(R − 1) */
function lambdaFor(sdRatio: number): number {
  return 1 + 0.7 * (sdRatio - 1);
}

/** n₀ = ⌈1 − ln a / ln λ⌉ + 1, a stage by which the bounds at level a are finite. */
export function varianceFirstStage(sdRatio: number, level: number): number {
  return Math.ceil(1 - Math.log(level) / Math.log(lambdaFor(sdRatio))) + 1;
}

/**
 * u = λ(λ − b)/(λb − 1) with b = p^(1/(r−1)), and +∞ while λb ≤ 1. Having seen a variance ratio F,
 * the true ratio lies below F·u and above F/u, each at level p and at every stage at once.
 */
function ratioFactor(lambda: number, level: number, stage: number): number {
  const b = level ** (1 / (stage - 1));
  return lambda * b <= 1 ? Infinity : (lambda * (lambda - b)) / (lambda * b - 1);
}

/**
 * Wang's (2012) test on F = s²ₐ/s²ᵦ. The estimates are variances, so the smaller is better. Ratios
 * are multiplied out: two zero variances are equal, and a zero is below any positive variance.
 */
export class VarianceRatioTest implements PairTest {
  private readonly lambda: number;
  /** R² */
  private readonly limit: number;
  private outerFactor = Infinity;
  private innerFactor = Infinity;

  constructor(
    sdRatio: number,
    private readonly levels: Levels,
    private readonly oneSided: boolean,
  ) {
    this.lambda = lambdaFor(sdRatio);
    this.limit = sdRatio ** 2;
  }

  moveTo(stage: number, scale: number): void {
    this.outerFactor = scale * ratioFactor(this.lambda, this.levels.outer, stage);
    this.innerFactor = scale * ratioFactor(this.lambda, this.levels.inner, stage);
  }

  outcomes({ low, high }: Envelope, a: number, b: number): number {
    const { limit, innerFactor, outerFactor } = this;
    const aWithinLimit = low[a] === 0 || low[a] * innerFactor < limit * high[b];
    const bWithinLimit = low[b] === 0 || low[b] * innerFactor < limit * high[a];
    let outcomes = 0;
    if (aWithinLimit && bWithinLimit) outcomes |= EQUAL;
    if (aWithinLimit && this.oneSided) outcomes |= NO_WORSE;
    if (low[a] === 0 ? high[b] > 0 : low[a] * outerFactor < high[b]) outcomes |= BETTER;
    if (low[b] === 0 ? high[a] > 0 : low[b] * outerFactor < high[a]) outcomes |= WORSE;
    return outcomes;
  }

  /** On the scale of steadiness, −ln s². */
  standing(a: StageEstimate, b: StageEstimate): Standing {
    return {
      difference: a.estimate === b.estimate ? 0 : Math.log(b.estimate / a.estimate),
      outer: Math.log(this.outerFactor),
      inner: Math.max(0, Math.log(this.limit / this.innerFactor)),
    };
  }
}
