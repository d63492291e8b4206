import { InputError, show } from '../../errors.js';
import type { Column } from '../../stats/rules/rule.js';
import { describeNonObservation, isObservation } from '../observation.js';

const EMPTY = new Float64Array(0);

/**
 * One system's observations from shortly before the current stage on, in replication order and
 * signed so that larger is better. A replication that has not arrived yet is NaN.
 */
export class Backlog implements Column {
  values = EMPTY;
  first = 0;
  /** The first replication that has not arrived. */
  next = 0;
  /** One past the last replication that has. */
  end = 0;

  constructor(
    readonly system: string,
    private readonly sign: 1 | -1,
  ) {}

  /**
   * Stores replications `from` onwards and gives how many of them are new. Whatever lies before
   * `keepFrom` may be forgotten, after which a repeat of it is ignored without being compared.
   */
  put(batch: ArrayLike<unknown>, from: number, keepFrom: number): number {
    const end = from + batch.length;
    if (end - this.first > this.values.length) this.makeRoom(end, keepFrom);
    const { values, first, sign } = this;
    if (from > this.end) values.fill(NaN, this.end - first, from - first);
    const overlap = Math.min(batch.length, Math.max(0, this.end - from));
    let added = batch.length - overlap;
    for (let at = 0; at < overlap; at++) added += this.merge(batch[at], from + at);
    const copied = copySigned(batch, overlap, values, from - first, sign);
    if (copied < batch.length)
      throw this.refusal(from + copied, describeNonObservation(batch[copied]));
    this.end = Math.max(this.end, end);
    if (from <= this.next) this.next = Math.max(this.next, end);
    while (this.next < this.end && !Number.isNaN(values[this.next - first])) this.next++;
    return added;
  }

  /** Drops what lies before `keepFrom` and any spare room, as a snapshot needs. */
  trim(keepFrom: number): void {
    const first = Math.max(this.first, keepFrom);
    this.values = this.values.slice(first - this.first, this.end - this.first);
    this.first = first;
  }

  /** Stores a replication that may have arrived before, and gives 1 if it had not. */
  private merge(value: unknown, replication: number): number {
    if (!isObservation(value)) throw this.refusal(replication, describeNonObservation(value));
    if (replication < this.first) return 0;
    const earlier = this.sign * this.values[replication - this.first];
    if (earlier === value) return 0;
    if (!Number.isNaN(earlier)) {
      const conflict = `delivered twice with different values, ${earlier} and then ${value}`;
      throw this.refusal(replication, conflict);
    }
    this.values[replication - this.first] = this.sign * value;
    return 1;
  }

  /** Slides the kept values to the front, into a new array if this one is far off the size needed. */
  private makeRoom(end: number, keepFrom: number): void {
    const first = Math.max(this.first, keepFrom);
    const [start, stop] = [first - this.first, this.end - this.first];
    const size = end - first;
    if (1.2 * size <= this.values.length && this.values.length <= 16 * size) {
      this.values.copyWithin(0, start, stop);
    } else {
      const old = this.values;
      this.values = new Float64Array(Math.ceil(1.5 * size) + 16);
      if (start < stop) this.values.set(old.subarray(start, stop));
    }
    this.first = first;
  }

  private refusal(replication: number, cause: string): InputError {
    return new InputError(`system ${show(this.system)}, replication ${replication}: ${cause}`);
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
