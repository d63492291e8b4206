import type { Stretch } from '../../stats/output-table.js';
import { describeNonObservation, isObservation } from '../observation.js';

/** Past this many values an array grows fourfold, as its pages cost nothing until they are written. */
const LARGE = 2 ** 12;

/** A value that a backlog cannot take. The store adds the system and the output. */
export class Refusal extends Error {
  constructor(
    readonly replication: number,
    cause: string,
  ) {
    super(cause);
  }
}

/**
 * One system's observations of one output, from the earliest that may still be needed, signed so
 * that larger is better. A replication that has not arrived, or that lacks the output, is NaN.
 */
export class Backlog implements Stretch {
  first: number;
  start = 0;
  next = 0;
  /** One past the last replication that has arrived. */
  end = 0;

  /** It begins in `room` entries of a shared array, as a million small arrays are slow to make. */
  constructor(
    public values: Float64Array,
    offset: number,
    private room: number,
  ) {
    this.first = 0 - offset;
  }

  /** The values from `start` up to `end`. */
  get held(): Float64Array {
    return this.values.subarray(this.start - this.first, this.end - this.first);
  }

  /**
   * Stores replications `from` onwards and gives how many of them are new. Whatever lies before
   * `keepFrom` may be forgotten, after which a repeat of it is ignored without being compared.
   */
  put(batch: ArrayLike<unknown>, from: number, sign: number, keepFrom: number): number {
    const end = from + batch.length;
    this.extendTo(from, end, keepFrom);
    const { values, first } = this;
    const overlap = Math.min(batch.length, Math.max(0, this.end - from));
    let added = batch.length - overlap;
    for (let at = 0; at < overlap; at++) added += this.merge(batch[at], from + at, sign);
    const copied = copySigned(batch, overlap, values, (from - first) | 0, sign);
    if (copied < batch.length)
      throw new Refusal(from + copied, describeNonObservation(batch[copied]));
    this.end = Math.max(this.end, end);
    if (from <= this.next) this.next = Math.max(this.next, end);
    while (this.next < this.end && !Number.isNaN(values[this.next - first])) this.next++;
    return added;
  }

  /** Stores an output that the question does not use. What is not a number counts as missing. */
  putLoosely(batch: ArrayLike<unknown>, from: number, keepFrom: number): void {
    const end = from + batch.length;
    // Nothing before `keepFrom` will be read, and this output may have been missing since long before.
    if (this.end < keepFrom) this.hold(new Float64Array(0), keepFrom, keepFrom);
    this.extendTo(end, end, keepFrom);
    this.end = Math.max(this.end, end);
    for (let replication = Math.max(from, this.start); replication < end; replication++) {
      const value = batch[replication - from];
      const at = replication - this.first;
      if (isObservation(value) && Number.isNaN(this.values[at])) this.values[at] = value;
    }
  }

  /** Gives back the memory of what lies before `keepFrom`, if that is most of it. */
  release(keepFrom: number): void {
    if (keepFrom <= this.start || this.room < 2 * (this.end - keepFrom) + 64) return;
    const start = Math.min(keepFrom, this.end);
    this.hold(this.held.slice(start - this.start), start, this.next);
  }

  /** Holds these values in place of its own, with the first as replication `start`. */
  hold(values: Float64Array, start: number, next: number): void {
    this.values = values;
    this.first = this.start = start;
    this.room = values.length;
    this.end = start + values.length;
    this.next = next;
  }

  /** Makes room up to `end`, and marks what is new before `gapEnd` as not there. */
  private extendTo(gapEnd: number, end: number, keepFrom: number): void {
    // Sliding early, when little is kept, goes over the same memory again instead of fresh pages.
    const isMostlySpent = keepFrom - this.start > LARGE + 4 * (this.end - keepFrom);
    if (isMostlySpent || end - this.start > this.room)
      this.makeRoom(Math.max(end, this.end), keepFrom);
    if (gapEnd > this.end) this.values.fill(NaN, this.end - this.first, gapEnd - this.first);
  }

  /** Stores a replication that may have arrived before, and gives 1 if it had not. */
  private merge(value: unknown, replication: number, sign: number): number {
    if (!isObservation(value)) throw new Refusal(replication, describeNonObservation(value));
    if (replication < this.start) return 0;
    const earlier = sign * this.values[replication - this.first];
    if (earlier === value) return 0;
    if (!Number.isNaN(earlier)) {
      const conflict = `delivered twice with different values, ${earlier} and then ${value}`;
      throw new Refusal(replication, conflict);
    }
    this.values[replication - this.first] = sign * value;
    return 1;
  }

  /** Slides the kept values to the front, into a new array if this one is far off the size needed. */
  private makeRoom(end: number, keepFrom: number): void {
    const start = Math.max(this.start, keepFrom);
    const [from, to] = [start - this.first, this.end - this.first];
    const size = end - start;
    let front = this.start - this.first;
    if (1.2 * size <= this.room && this.room <= 16 * size + 32) {
      this.values.copyWithin(front, from, to);
    } else {
      const old = this.values;
      this.room = Math.ceil((size > LARGE ? 4 : 1.5) * size) + 16;
      this.values = new Float64Array(this.room);
      if (from < to) this.values.set(old.subarray(from, to));
      front = 0;
    }
    this.start = start;
    this.first = start - front;
  }
}

/** Copies `batch` from `start` on, and gives the index of the first bad value, or the length. */
function copySigned(
  batch: ArrayLike<unknown>,
  start: number,
  target: Float64Array,
  offset: number,
  sign: number,
): number {
  const { length } = batch;
  for (let at = start; at < length; at++) {
    const value = batch[at];
    if (!isObservation(value)) return at;
    target[offset + at] = sign * value;
  }
  return length;
}
