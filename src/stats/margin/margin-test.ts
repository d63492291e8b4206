import { BETTER, EQUAL, NO_BETTER, NO_WORSE, OPEN, WORSE } from '../bounds/pair-test.js';
import type { Levels } from '../bounds/pair-test.js';
import { PAIR_TEST_ENDS_AT, WANTED_SHARE } from '../calibration.js';
import type { Measure } from '../measures/measure.js';
import { baseDepth, depth, reachDown, reachUp, type Reading } from './reach.js';

/** How far the true difference a − b may lie below and above its estimate, by each one's part. */
export interface Margins {
  readonly below: number;
  readonly above: number;
  readonly partOfA: number;
  readonly partOfB: number;
}

/**
 * The adaptive test of two systems on one measure. With x = xₐ − x_b, the result is the first of
 * these that holds:
 *
 *     =  both ≥ and ≤
 *     >  x > below(outer)              <  −x > above(outer)
 *     ≥  x − below(inner) > −zone      ≤  x + above(inner) < zone
 */
export class MarginTest {
  /** Z₀ at each level. */
  private readonly base: Levels;

  constructor(
    readonly zone: number,
    { inner, outer }: Levels,
  ) {
    this.base = { inner: baseDepth(inner), outer: baseDepth(outer) };
  }

  outcome(a: Reading, b: Reading): number {
    const { zone, base } = this;
    const x = a.estimate - b.estimate;
    // No margin is below √(Z₀·V), which settles most pairs without working one out.
    if ((Math.abs(x) + zone) ** 2 <= base.inner * (a.variance + b.variance)) return OPEN;
    const inner = this.margins(a, b, 'inner');
    const isNoWorse = x - inner.below > -zone;
    const isNoBetter = x + inner.above < zone;
    if (isNoWorse && isNoBetter) return EQUAL;
    if (!isNoWorse && !isNoBetter) return OPEN;
    const outer = this.margins(a, b, 'outer');
    if (x > outer.below) return BETTER;
    if (-x > outer.above) return WORSE;
    return isNoWorse ? NO_WORSE : NO_BETTER;
  }

  /** Which of the two to sample next, which favours the noisier. Neither, if the test is over. */
  wants(a: Reading, b: Reading): readonly [boolean, boolean] {
    if (this.outcome(a, b) & (EQUAL | BETTER | WORSE)) return [false, false];
    const { partOfA, partOfB } = this.margins(a, b, 'inner');
    const [gainOfA, gainOfB] = [partOfA / a.n, partOfB / b.n];
    return [gainOfA >= WANTED_SHARE * gainOfB, gainOfB >= WANTED_SHARE * gainOfA];
  }

  /** With V = vₐ + v_b and V* = (0.65·zone)²/Z₀, the depth Z is shared in proportion to variance. */
  margins(a: Reading, b: Reading, level: keyof Levels): Margins {
    const base = this.base[level];
    const variance = a.variance + b.variance;
    const Z = depth(base, variance, (PAIR_TEST_ENDS_AT * this.zone) ** 2 / base);
    const share = variance > 0 ? a.variance / variance : 0.5;
    const aDown = reachDown(a, share * Z);
    const aUp = reachUp(a, share * Z);
    const bDown = reachDown(b, (1 - share) * Z);
    const bUp = reachUp(b, (1 - share) * Z);
    return { below: aDown + bUp, above: aUp + bDown, partOfA: aDown + aUp, partOfB: bDown + bUp };
  }
}

/** A measure, its test, and each contender's reading of it in this round. */
export class Criterion {
  readonly readings: Reading[] = [];
  readonly test: MarginTest;

  /** `zone` is the smallest difference in the measure that is worth detecting. */
  constructor(
    readonly measure: Measure,
    zone: number,
    levels: Levels,
  ) {
    this.test = new MarginTest(zone, levels);
  }

  outcome(i: number, j: number): number {
    return this.test.outcome(this.readings[i], this.readings[j]);
  }
}
