import type { Readings } from '../bounds/pair-test.js';

/** Consecutive stages that are examined together. */
export interface Block {
  readonly firstStage: number;
  readonly count: number;
  /** The systems sampled at its start. A system's place in this list is its slot. */
  readonly systems: readonly number[];
}

export const LONGEST_BLOCK = 256;

/** How many readings a track holds: enough for long blocks, unless there are very many systems. */
export function trackCapacity(systems: number): number {
  return Math.min(systems * LONGEST_BLOCK, Math.max(2 ** 18, systems * 8));
}

/** One measure of every sampled system over one block. It is scratch space, rewritten each block. */
export class Track {
  /** Slot s at the block's stage t is at s·count + t. */
  readonly estimate: Float64Array;
  readonly variance: Float64Array;
  /** The same arrays, as a test reads them. */
  readonly stages: Readings;
  /** The extremes of each slot over the block. One more entry, the hull, covers all slots. */
  readonly envelope: Readings;

  constructor(systems: number) {
    this.estimate = new Float64Array(trackCapacity(systems));
    this.variance = new Float64Array(trackCapacity(systems));
    this.stages = { low: this.estimate, high: this.estimate, variance: this.variance };
    this.envelope = {
      low: new Float64Array(systems + 1),
      high: new Float64Array(systems + 1),
      variance: new Float64Array(systems + 1),
    };
  }

  /** Works out the envelope of the readings that have been written. */
  enclose({ count, systems }: Block): void {
    const hull = systems.length;
    for (let slot = 0; slot < hull; slot++) this.cover(slot, this.stages, slot * count, count);
    this.cover(hull, this.envelope, 0, hull);
  }

  private cover(
    entry: number,
    { low, high, variance }: Readings,
    start: number,
    count: number,
  ): void {
    let lowest = Infinity;
    let highest = -Infinity;
    let leastVariance = Infinity;
    for (let at = start; at < start + count; at++) {
      if (low[at] < lowest) lowest = low[at];
      if (high[at] > highest) highest = high[at];
      if (variance[at] < leastVariance) leastVariance = variance[at];
    }
    this.envelope.low[entry] = lowest;
    this.envelope.high[entry] = highest;
    this.envelope.variance[entry] = leastVariance;
  }
}
