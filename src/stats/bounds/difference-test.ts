import { BETTER, EQUAL, WORSE } from './pair-test.js';
import type { Envelope, Levels, PairTest, StageEstimate, Standing } from './pair-test.js';

/**
 * Wang's (2012) three-way test on the difference x of two estimates whose variances per
 * observation sum to V, with lines of slope d = 3δ/8:
 *
 *     =  when |x| < δ − d − V·width(inner)
 *     >  when  x  > d + V·width(outer), and < likewise
 */
export class DifferenceTest implements PairTest {
  private readonly slope: number;
  private innerWidth = Infinity;
  private outerWidth = Infinity;

  constructor(
    private readonly delta: number,
    private readonly levels: Levels,
  ) {
    this.slope = (3 * delta) / 8;
  }

  moveTo(stage: number, scale: number): void {
    const { slope, levels } = this;
    this.innerWidth = scale * lineWidth({ slope, level: levels.inner }, stage);
    this.outerWidth = scale * lineWidth({ slope, level: levels.outer }, stage);
  }

  outcomes({ low, high, variance }: Envelope, a: number, b: number): number {
    const lead = high[a] - low[b];
    const lag = high[b] - low[a];
    const inner = this.inner(variance[a] + variance[b]);
    const outer = this.outer(variance[a] + variance[b]);
    let outcomes = 0;
    if (inner > 0 && -lead < inner && -lag < inner) outcomes |= EQUAL;
    if (lead > outer) outcomes |= BETTER;
    if (lag > outer) outcomes |= WORSE;
    return outcomes;
  }

  standing(a: StageEstimate, b: StageEstimate): Standing {
    const sum = a.variance + b.variance;
    const difference = a.estimate - b.estimate;
    return { difference, outer: this.outer(sum), inner: Math.max(0, this.inner(sum)) };
  }

  private inner(variance: number): number {
    return this.delta - (this.slope + variance * this.innerWidth);
  }

  private outer(variance: number): number {
    return this.slope + variance * this.outerWidth;
  }
}

/** A line of Paulson's (1964) kind: a difference beyond `slope + V·width` has crossed it. */
export interface Line {
  /** d */
  readonly slope: number;
  /** p, the chance of crossing it when the true difference is 0. */
  readonly level: number;
}

/** (r − 1)(p^(−2/(r−1)) − 1), which falls to −2 ln p as r grows. */
export function spreadFactor(level: number, stage: number): number {
  return (stage - 1) * Math.expm1((-2 * Math.log(level)) / (stage - 1));
}

/** c(p)/r = (r − 1)(p^(−2/(r−1)) − 1)/(4dr): how far a unit of variance moves the line out. */
function lineWidth({ slope, level }: Line, stage: number): number {
  return spreadFactor(level, stage) / (4 * slope * stage);
}
