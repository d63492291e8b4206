import { Moments } from '../moments.js';
import type { OutputTable } from '../output-table.js';
import { Extremes } from './extremes.js';
import { BINARY_SKEW_WEIGHT, readMean, readRiskAdjustedMean, SKEW_WEIGHT } from './readings.js';
import type { Reading, Shape } from './readings.js';

/** An event of chance 1 in 100 has shown by this count in all but 7 runs in 1,000. */
export const LONG_ENOUGH = 500;
/** Where nothing has varied, a system is not held to be worse before this count. */
const LONG_ENOUGH_TO_LOSE = 30;
/** Early on, an unseen event may be this many times the range of all that has been seen. */
const EARLY_RANGE_FACTOR = 30;
/** Below this M₂, the higher moments are lost to underflow. */
const SMALLEST_M2 = 1e-150;

/**
 * Any of K − 1 rivals may hide its event, so a constant is watched for 500 + 100·(ln((K − 1)·0.05/α))⁺
 * observations before its spread is believed. Each 100 divide the chance of that by e.
 */
export function constantWatch({ systems, alpha }: { systems: number; alpha: number }): number {
  return LONG_ENOUGH + 100 * Math.max(0, Math.log(((systems - 1) * 0.05) / alpha));
}

const scratch = new Moments();

/** Reads one output of any system for the margin, allowing for events that it has not yet shown. */
export class MeasuredOutput {
  readonly extremes: Extremes;
  /**
   * Estimates of the objective are measured from the first observation nearest 0, so that a large
   * common offset costs no precision.
   */
  origin = 0;

  constructor(
    readonly table: OutputTable,
    /** Each system's count. In a forecast it runs ahead of the table, whose shapes then stand in. */
    private readonly counts: Float64Array,
    private readonly isConstrained: boolean,
    private readonly isLastLook = (): boolean => false,
    /** See {@link constantWatch}. */
    private readonly watch = LONG_ENOUGH,
  ) {
    this.extremes = new Extremes(counts.length, table.sign);
  }

  /** All that a reading rests on, besides the system's own observations. */
  get circumstances(): unknown[] {
    const { low, high, hasVaried, isZeroOrOne } = this.extremes;
    return [low, high, hasVaried, isZeroOrOne, this.origin, this.isLastLook()];
  }

  /** Takes a system's replications from `from` up to `to`. */
  take(system: number, from: number, to: number): void {
    const { table, extremes } = this;
    const stretch = table.stretches[system];
    if (from === 0 && !this.isConstrained) {
      const value = stretch.values[0 - stretch.first];
      const isFirst = extremes.low === Infinity;
      if (isFirst || Math.abs(value) < Math.abs(this.origin)) this.origin = value;
    }
    table.take(system, from, to);
    extremes.take(system, stretch, from, to);
  }

  shapeOf(system: number): Shape {
    const moments = this.table.momentsOf(system, scratch);
    const hasShape = moments.m2 > SMALLEST_M2;
    return {
      n: this.counts[system],
      mean: moments.n === 0 ? 0 : moments.first - this.origin + moments.sum / moments.n,
      variance: moments.n < 2 ? 0 : moments.variance,
      skewness: hasShape ? moments.skewness : 0,
      kurtosis: hasShape ? moments.kurtosis : 3,
    };
  }

  /** Whether a system's moments say too little. An exact output's say everything. */
  isSparse(system: number): boolean {
    const n = this.table.countOf(system);
    if (n === 0) return true;
    return !this.table.isExact && this.extremes.isSparse(system, n, this.counts[system] / n);
  }

  /** The reading of a mean, or with a risk aversion G above 0 of x̄ − Gs, as `best` takes it. */
  read(system: number, G = 0, shape = this.shapeOf(system)): Reading {
    const weight = this.extremes.isBinary ? BINARY_SKEW_WEIGHT : SKEW_WEIGHT;
    const reading = G === 0 ? readMean(shape, weight) : readRiskAdjustedMean(shape, G, weight);
    if (!this.isSparse(system)) return this.untestedIfLopsided(system, reading);
    return G === 0 ? this.withUnseen(system, reading) : this.untestedIfSparse(system, reading);
  }

  /** Gives a sparse system's reading an infinite reach until it has been watched long enough. */
  untestedIfSparse(system: number, reading: Reading): Reading {
    const mayHideEvent = reading.variance === 0 && this.extremes.hasVaried;
    if (reading.n < (mayHideEvent ? this.watch : LONG_ENOUGH) && this.isSparse(system)) {
      reading.unseenDown = reading.unseenUp = Infinity;
    }
    return reading;
  }

  /** Gives the reading of a sparse system's mean its J, the size of an event not yet seen. */
  withUnseen(system: number, reading: Reading): Reading {
    if (!this.isSparse(system)) return reading;
    reading.unseenDown = this.unseen(reading.n, LONG_ENOUGH);
    reading.unseenUp = this.unseen(reading.n, LONG_ENOUGH_TO_LOSE);
    return reading;
  }

  /**
   * Gives a lopsided system an infinite reach towards its tail, so that it is sampled until the tail
   * has shown. At the last look there is nothing to wait for.
   */
  untestedIfLopsided(system: number, reading: Reading): Reading {
    if (reading.n >= LONG_ENOUGH || this.isLastLook()) return reading;
    const moments = this.table.momentsOf(system, scratch);
    // A limit is proven on one system's word alone, and every system has a chance to mislead.
    const share = this.isConstrained ? 1 / 2 : 1 / 3;
    const side = this.extremes.lopsidedness(system, moments, reading.n / moments.n, share);
    if (side > 0) reading.unseenUp = Infinity;
    if (side < 0) reading.unseenDown = Infinity;
    return reading;
  }

  /** `patience` is the count before which an output that has never varied says nothing. */
  private unseen(n: number, patience: number): number {
    const { isBinary, isZeroOrOne, hasVaried, low, high } = this.extremes;
    if (n < 2) return Infinity;
    if (isBinary) return 1;
    if (hasVaried) return (high - low) * (n < LONG_ENOUGH ? EARLY_RANGE_FACTOR : 1);
    if (n < patience) return Infinity;
    return this.isConstrained && isZeroOrOne ? 1 : 0;
  }
}
