import { Moments } from './moments.js';

/** Consecutive observations of one output of one system. */
export interface Stretch {
  /** Replication r is at r − `first`. Several stretches may share the array. */
  readonly values: Float64Array;
  readonly first: number;
  /** The earliest replication that is still held. */
  readonly start: number;
  /** The first replication that has not arrived. */
  readonly next: number;
  /** One past the last that has. */
  readonly end: number;
}

/** Visits each unbroken run of the replications from `from` up to `to` that have a value. */
export function forEachPresent(
  { values, first, start, end }: Stretch,
  from: number,
  to: number,
  visit: (from: number, to: number) => void,
): void {
  const stop = Math.min(to, end);
  for (let at = Math.max(from, start); at < stop; at++) {
    const runStart = at;
    while (at < stop && !Number.isNaN(values[at - first])) at++;
    if (at > runStart) visit(runStart, at);
  }
}

/** The numbers in a row: n, first, sum, last, M₂, M₃, M₄ and the squared steps of {@link Moments}. */
export const ROW_LENGTH = 8;

const scratch = new Moments();

/**
 * One output of every system: the observations that have arrived, and the moments of those that
 * have been taken. The moments are rows of one array, as a million objects would burden the
 * garbage collector.
 */
export class OutputTable<Held extends Stretch = Stretch> {
  readonly rows: Float64Array;
  /** Whether the user has said that this output cannot vary. */
  isExact = false;
  /** Whether a replication may lack it. */
  isOptional = false;

  constructor(
    readonly stretches: readonly Held[],
    /** What each value has been multiplied by, so that larger is better. */
    readonly sign: 1 | -1,
  ) {
    this.rows = new Float64Array(ROW_LENGTH * stretches.length);
  }

  countOf(system: number): number {
    return this.rows[ROW_LENGTH * system];
  }

  /** A copy of a system's moments. A loop can spare allocations by passing `into`. */
  momentsOf(system: number, into = new Moments()): Moments {
    return readRow(this.rows, system, into);
  }

  set(system: number, moments: Moments): void {
    writeRow(this.rows, system, moments);
  }

  /** Adds a system's replications from `from` up to `to` to its moments. */
  take(system: number, from: number, to: number): void {
    const { values, first } = this.stretches[system];
    this.set(
      system,
      this.momentsOf(system, scratch).addAll(values, (from - first) | 0, (to - first) | 0),
    );
  }
}

export function rowsOf(bySystem: readonly Moments[]): Float64Array {
  const rows = new Float64Array(ROW_LENGTH * bySystem.length);
  bySystem.forEach((own, system) => writeRow(rows, system, own));
  return rows;
}

function writeRow(rows: Float64Array, system: number, moments: Moments): void {
  const row = ROW_LENGTH * system;
  rows[row] = moments.n;
  rows[row + 1] = moments.first;
  rows[row + 2] = moments.sum;
  rows[row + 3] = moments.last;
  rows[row + 4] = moments.m2;
  rows[row + 5] = moments.m3;
  rows[row + 6] = moments.m4;
  rows[row + 7] = moments.squaredSteps;
}

export function readRow(rows: Float64Array, system: number, into = new Moments()): Moments {
  const row = ROW_LENGTH * system;
  into.n = rows[row];
  into.first = rows[row + 1];
  into.sum = rows[row + 2];
  into.last = rows[row + 3];
  into.m2 = rows[row + 4];
  into.m3 = rows[row + 5];
  into.m4 = rows[row + 6];
  into.squaredSteps = rows[row + 7];
  return into;
}
