/** Compact containers for what must be remembered about a system's replications. */

const bits = new Float64Array(1);
const halves = new Int32Array(bits.buffer);

/** 32 bits of a value: enough to tell a repeated row from a conflicting one, at 4 bytes a row. */
function fingerprint(value: number): number {
  bits[0] = value + 0; // −0 is 0
  return halves[0] ^ Math.imul(halves[1], 0x9e3779b1);
}

/**
 * The fingerprints of replications 1, 2, 3, … Their pages hold 16, 32, … and from then on 1,024, so
 * that little is wasted with either many systems or many replications, and nothing is ever copied.
 */
export class Fingerprints {
  private readonly pages: Int32Array[] = [];

  set(number: number, value: number): void {
    const page = this.pageOf(number + 15);
    page[(number + 15) & (page.length - 1)] = fingerprint(value);
  }

  matches(number: number, value: number): boolean {
    const page = this.pageOf(number + 15);
    return page[(number + 15) & (page.length - 1)] === fingerprint(value);
  }

  private pageOf(slot: number): Int32Array {
    if (slot >= 1024) return (this.pages[5 + (slot >>> 10)] ??= new Int32Array(1024));
    const order = 31 - Math.clz32(slot);
    return (this.pages[order - 4] ??= new Int32Array(1 << order));
  }
}

const PAGE_SIZE = 64;

/** Values that came before their turn, in small pages so that stray numbers cost little. */
export class EarlyValues {
  count = 0;
  private readonly pages = new Map<number, Float64Array>();

  /** How many values there is room for. */
  get room(): number {
    return this.pages.size * PAGE_SIZE;
  }

  /** NaN if there is none. */
  get(number: number): number {
    return this.pages.get(Math.floor(number / PAGE_SIZE))?.[number % PAGE_SIZE] ?? NaN;
  }

  set(number: number, value: number): void {
    const key = Math.floor(number / PAGE_SIZE);
    let page = this.pages.get(key);
    if (page === undefined) this.pages.set(key, (page = new Float64Array(PAGE_SIZE).fill(NaN)));
    page[number % PAGE_SIZE] = value;
    this.count++;
  }

  /** Removes the value whose turn has come, and gives it; NaN if there is none. */
  take(number: number): number {
    const value = this.get(number);
    if (number % PAGE_SIZE === 0) this.pages.delete(number / PAGE_SIZE - 1);
    if (!Number.isNaN(value) && --this.count === 0) this.pages.clear();
    return value;
  }

  /** Removes all values from a number on, and gives them in order. */
  *takeFrom(number: number): Generator<number> {
    for (const [key, page] of [...this.pages].sort(([a], [b]) => a - b)) {
      const untaken = page.subarray(Math.max(0, number - key * PAGE_SIZE));
      yield* untaken.filter((value) => !Number.isNaN(value));
    }
    this.pages.clear();
    this.count = 0;
  }
}

const CHUNK_SIZE = 8192;
const NO_VALUES = new Float64Array(0);

/** Values in order, which leave in chunks. Its buffer is reused, so it makes little garbage. */
export class Queue {
  private readonly chunks: Float64Array[] = [];
  private buffer = NO_VALUES;
  private length = 0;

  push(value: number): void {
    if (this.length === this.buffer.length) this.makeRoom();
    this.buffer[this.length++] = value;
  }

  unshift(value: number): void {
    this.chunks.unshift(Float64Array.of(value));
  }

  /** Removes the first chunk, and gives it. */
  shift(): Float64Array | undefined {
    if (this.chunks.length === 0 && this.length > 0) this.seal();
    return this.chunks.shift();
  }

  clear(): void {
    this.chunks.length = this.length = 0;
  }

  private makeRoom(): void {
    if (this.length === CHUNK_SIZE) return this.seal();
    const old = this.buffer;
    this.buffer = new Float64Array(Math.max(8, 2 * old.length));
    this.buffer.set(old);
  }

  private seal(): void {
    this.chunks.push(this.buffer.slice(0, this.length));
    this.length = 0;
  }
}
