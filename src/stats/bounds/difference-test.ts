import { ladder, lineWidth } from './line.js';
import type { Line } from './line.js';
import { BETTER, EQUAL, NO_BETTER, NO_WORSE, WORSE } from './pair-test.js';
import type { PairTest, Reading, Readings, Standing } from './pair-test.js';

/** The error allowed for calling one of two equals better, and for missing a real difference. */
export interface Levels {
  readonly outer: number;
  readonly inner: number;
}

/** Wang's (2012) three-way test: one line of slope d = 3δ/8 each way. */
export function publishedTest(zone: number, { outer, inner }: Levels): PairTest {
  const slope = (3 * zone) / 8;
  return new DifferenceTest(zone, [{ slope, level: outer }], { slope, level: inner }, false);
}

/** A ladder of lines from d₀ = 0.42·zone, and the one-sided results `≥` and `≤` as well. */
export function adaptiveTest(zone: number, { outer, inner }: Levels): PairTest {
  const slope = 0.42 * zone;
  const margin = { slope, level: inner - 0.3 * outer };
  return new DifferenceTest(zone, ladder(slope, outer), margin, true);
}

/**
 * Tests the difference x of two estimates whose variances per observation sum to V. With g the
 * height of the inner line:
 *
 *     =  when |x| + g < zone          >  when x is above some outer line
 *     ≥  when x − g > −zone           <  and ≤ likewise
 */
class DifferenceTest implements PairTest {
  private readonly slopes: Float64Array;
  private readonly widths: Float64Array;
  private innerWidth = Infinity;

  constructor(
    private readonly zone: number,
    private readonly outer: readonly Line[],
    private readonly inner: Line,
    private readonly oneSided: boolean,
  ) {
    this.slopes = Float64Array.from(outer, ({ slope }) => slope);
    this.widths = new Float64Array(outer.length);
  }

  moveTo(stage: number, scale: number): void {
    this.innerWidth = scale * lineWidth(this.inner, stage);
    for (let k = 0; k < this.outer.length; k++) {
      this.widths[k] = scale * lineWidth(this.outer[k], stage);
    }
  }

  outcomes({ low, high, variance }: Readings, a: number, b: number): number {
    const lead = high[a] - low[b];
    const lag = high[b] - low[a];
    const sum = variance[a] + variance[b];
    const room = this.zone - (this.inner.slope + sum * this.innerWidth);
    let outcomes = 0;
    if (room > 0 && -lead < room && -lag < room) outcomes |= EQUAL;
    if (this.oneSided && -lead < room) outcomes |= NO_WORSE;
    if (this.oneSided && -lag < room) outcomes |= NO_BETTER;
    const { slopes, widths } = this;
    for (let k = 0; k < slopes.length && (slopes[k] < lead || slopes[k] < lag); k++) {
      const line = slopes[k] + sum * widths[k];
      if (lead > line) outcomes |= BETTER;
      if (lag > line) outcomes |= WORSE;
    }
    return outcomes;
  }

  standing(a: Reading, b: Reading): Standing {
    const sum = a.variance + b.variance;
    return {
      difference: a.estimate - b.estimate,
      outer: Math.min(...this.slopes.map((slope, k) => slope + sum * this.widths[k])),
      inner: Math.max(0, this.zone - (this.inner.slope + sum * this.innerWidth)),
    };
  }
}
