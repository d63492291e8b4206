/** Compact stores for what must be remembered about replications, by their numbers. */

const bits = new Float64Array(1);
const halves = new Int32Array(bits.buffer);

/** 32 bits of a value: enough to tell a repeated row from a conflicting one, at 4 bytes a row. */
export function fingerprint(value: number): number {
  bits[0] = value + 0; // −0 is 0
  return halves[0] ^ Math.imul(halves[1], 0x9e3779b1);
}

/** The fingerprints of replications 1, 2, 3, …, in pages that double in size and are never copied. */
export class Fingerprints {
  private readonly pages: Int32Array[] = [];

  set(number: number, value: number): void {
    const slot = number + 15;
    const order = 31 - Math.clz32(slot);
    (this.pages[order - 4] ??= new Int32Array(1 << order))[slot - (1 << order)] =
      fingerprint(value);
  }

  matches(number: number, value: number): boolean {
    const slot = number + 15;
    const order = 31 - Math.clz32(slot);
    return this.pages[order - 4][slot - (1 << order)] === fingerprint(value);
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
