import { CAUTIOUS, firstOf } from '../../bounds/pair-test.js';
import type { Envelope, PairTest, StageEstimate, Standing } from '../../bounds/pair-test.js';
import type { Traceable } from '../../measures/measure.js';
import { steadiness } from '../../measures/measures.js';

/** Consecutive stages that are examined together. */
export interface Block {
  /** Its first stage. */
  readonly start: number;
  readonly count: number;
  /** The systems sampled at its start. A system's place in this list is its slot. */
  readonly systems: readonly number[];
}

/** A test as a recorder sees it: its estimates, and where any two of them stand between its bounds. */
export interface Gauge {
  readonly measure: Traceable;
  readonly estimates: BlockEstimates;
  standing(a: StageEstimate, b: StageEstimate, stage: number): Standing;
}

export const LONGEST_BLOCK = 256;

/** How many estimates there is room for: enough for long blocks, unless there are very many systems. */
export function blockCapacity(systems: number): number {
  return Math.min(systems * LONGEST_BLOCK, Math.max(2 ** 18, systems * 8));
}

/** One measure of every sampled system over one block. It is scratch space, rewritten each block. */
export class BlockEstimates {
  /** Slot s at the block's stage t is at s·count + t. */
  readonly estimate: Float64Array;
  readonly variance: Float64Array;
  /** The same arrays, as a test reads them. */
  readonly stages: Envelope;
  /** The extremes of each slot over the block. One more entry, the hull, covers all slots. */
  readonly envelope: Envelope;

  /** A test that takes no variances saves their room and their envelope. */
  constructor(
    systems: number,
    private readonly hasVariance = true,
  ) {
    this.estimate = new Float64Array(blockCapacity(systems));
    this.variance = new Float64Array(hasVariance ? blockCapacity(systems) : 0);
    this.stages = { low: this.estimate, high: this.estimate, variance: this.variance };
    this.envelope = {
      low: new Float64Array(systems + 1),
      high: new Float64Array(systems + 1),
      variance: new Float64Array(systems + 1),
    };
  }

  /** Works out the envelope of the estimates that have been written. */
  enclose({ count, systems }: Block): void {
    const { low, high, variance } = this.envelope;
    const hull = systems.length;
    low[hull] = variance[hull] = Infinity;
    high[hull] = -Infinity;
    for (let slot = 0; slot < hull; slot++) {
      if (this.hasVariance) {
        // Only the least variance matters, so the greatest goes where it will be overwritten.
        enclose(this.variance, slot * count, count, variance, high, slot);
        if (!(variance[slot] > 0)) variance[slot] = 0;
      }
      enclose(this.estimate, slot * count, count, low, high, slot);
      low[hull] = Math.min(low[hull], low[slot]);
      high[hull] = Math.max(high[hull], high[slot]);
      variance[hull] = Math.min(variance[hull], variance[slot]);
    }
  }
}

/** Covers the rounding of the sums below, for up to a few thousand values. */
const SLACK = 2 ** -40;

/**
 * Writes to `low[entry]` and `high[entry]` two numbers that enclose the `count` values from
 * `start` on, and lie only a hair outside them. Both are NaN if a value is infinite.
 *
 * A random walk keeps setting new records, so comparisons would keep misleading the processor's
 * branch predictor. This has none: it uses 2·max(a, b) = a + b + |a − b|, four values at a time.
 */
export function enclose(
  values: Float64Array,
  start: number,
  count: number,
  low: Float64Array,
  high: Float64Array,
  entry: number,
): void {
  const last = start + count - 1;
  // Both are kept at four times their size.
  let least = 4 * values[last];
  let most = least;
  for (let at = start; at < last; at += 4) {
    const a = values[at];
    const b = values[at + 1];
    const c = values[Math.min(at + 2, last)];
    const d = values[Math.min(at + 3, last)];
    const lowAB = a + b - Math.abs(a - b);
    const highAB = a + b + Math.abs(a - b);
    const lowCD = c + d - Math.abs(c - d);
    const highCD = c + d + Math.abs(c - d);
    const lowOfFour = lowAB + lowCD - Math.abs(lowAB - lowCD);
    const highOfFour = highAB + highCD + Math.abs(highAB - highCD);
    least = 0.5 * (least + lowOfFour - Math.abs(least - lowOfFour));
    most = 0.5 * (most + highOfFour + Math.abs(most - highOfFour));
  }
  const slack = SLACK * (Math.abs(least) + Math.abs(most));
  low[entry] = 0.25 * (least - slack);
  high[entry] = 0.25 * (most + slack);
}

/** A test applied to the estimates of a block: first to their envelope, then stage by stage. */
export class BlockTest implements Gauge {
  readonly estimates: BlockEstimates;
  private count = 0;
  private t = 0;

  constructor(
    systems: number,
    readonly measure: Traceable,
    private readonly test: PairTest,
  ) {
    this.estimates = new BlockEstimates(systems, measure !== steadiness);
  }

  beginBlock(block: Block): void {
    this.estimates.enclose(block);
    this.test.moveTo(block.start + block.count - 1, CAUTIOUS);
    this.count = block.count;
  }

  /** Every outcome that slots `a` and `b` could reach within the block. `b` may be the hull. */
  possible(a: number, b: number): number {
    return this.test.outcomes(this.estimates.envelope, a, b);
  }

  beginStage(block: Block, t: number): void {
    this.test.moveTo(block.start + t, 1);
    this.t = t;
  }

  /** The outcome for slots `a` and `b` at the current stage. */
  outcome(a: number, b: number): number {
    const { count, t } = this;
    return firstOf(this.test.outcomes(this.estimates.stages, a * count + t, b * count + t));
  }

  standing(a: StageEstimate, b: StageEstimate, stage: number): Standing {
    this.test.moveTo(stage, 1);
    return this.test.standing(a, b);
  }
}
