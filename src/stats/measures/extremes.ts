import { FEWEST_EVENTS } from '../calibration.js';
import type { Moments } from '../moments.js';
import type { Stretch } from '../output-table.js';

/** The numbers in a row: the smallest and largest value, and how many values equal each. */
export const EXTREMES_LENGTH = 4;

/** Keeps a whole number of effective events from being rounded down past a threshold. */
const ROUNDING = 1e-9;

/** The smallest and largest values of one output, within each system and over all of them. */
export class Extremes {
  readonly rows: Float64Array;
  low = Infinity;
  high = -Infinity;
  /** Whether the output has varied within some system. */
  hasVaried = false;
  /** Whether every value has been 0 or 1. */
  isZeroOrOne = true;

  /** `one` is the value 1, in the sign in which the output is held. */
  constructor(
    systems: number,
    private readonly one: 1 | -1,
  ) {
    this.rows = new Float64Array(EXTREMES_LENGTH * systems);
  }

  /** Whether the output is only ever 0 or 1, and has been 1. */
  get isBinary(): boolean {
    return this.isZeroOrOne && (this.low === this.one || this.high === this.one);
  }

  /** Notes a system's replications from `from` up to `to`, which follow the `before` noted so far. */
  take(system: number, { values, first }: Stretch, from: number, to: number, before = from): void {
    const { rows } = this;
    const row = EXTREMES_LENGTH * system;
    let low = before === 0 ? Infinity : rows[row];
    let high = before === 0 ? -Infinity : rows[row + 1];
    let atLow = rows[row + 2];
    let atHigh = rows[row + 3];
    const end = (to - first) | 0;
    for (let at = (from - first) | 0; at < end; at++) {
      const value = values[at];
      if (value > low && value < high) continue;
      if (value <= low) {
        atLow = value < low ? 1 : atLow + 1;
        low = value;
      }
      if (value >= high) {
        atHigh = value > high ? 1 : atHigh + 1;
        high = value;
      }
    }
    rows[row] = low;
    rows[row + 1] = high;
    rows[row + 2] = atLow;
    rows[row + 3] = atHigh;
    this.include(system, before + to - from);
  }

  /** Brings what is known over all systems up to date with the row of one that has n values. */
  include(system: number, n: number): void {
    const { least, most, isZeroOrOne } = this.of(system, n);
    this.low = Math.min(this.low, least);
    this.high = Math.max(this.high, most);
    this.hasVaried ||= least < most;
    this.isZeroOrOne &&= isZeroOrOne;
  }

  /** What is known of one system that has n values. */
  of(system: number, n: number): { least: number; most: number; isZeroOrOne: boolean } {
    const { rows, one } = this;
    const row = EXTREMES_LENGTH * system;
    const least = rows[row];
    const most = rows[row + 1];
    const isZeroOrOne =
      (least === 0 || least === one) &&
      (most === 0 || most === one) &&
      rows[row + 2] + rows[row + 3] >= n;
    return { least, most, isZeroOrOne };
  }

  /**
   * Whether over half of a system's n values equal its smallest, or its largest, and fewer than 10
   * differ. That covers constants, rare events, and waits that are usually zero. A forecast asks
   * of a sample `growth` times the size.
   */
  isSparse(system: number, n: number, growth: number): boolean {
    const row = EXTREMES_LENGTH * system;
    const usual = Math.max(this.rows[row + 2], this.rows[row + 3]);
    return 2 * usual > n && (n - usual) * growth < FEWEST_EVENTS;
  }

  /**
   * A system is lopsided while most values lie so near its smallest, or its largest, that their
   * distances d from it make few effective events: (Σd)²/Σd² is below both `share`·n and 10. That
   * covers waits that are usually almost zero. Gives the side of its tail as 1 or −1, or else 0.
   */
  lopsidedness(
    system: number,
    { n, first, sum, m2 }: Moments,
    growth: number,
    share: number,
  ): number {
    const row = EXTREMES_LENGTH * system;
    const aboveLow = first - this.rows[row] + sum / n;
    const belowHigh = this.rows[row + 1] - first - sum / n;
    const events = ROUNDING + n / (1 + m2 / (n * Math.min(aboveLow, belowHigh) ** 2));
    const isLopsided = events < share * n && events * growth < FEWEST_EVENTS;
    return isLopsided ? Math.sign(belowHigh - aboveLow) : 0;
  }
}
