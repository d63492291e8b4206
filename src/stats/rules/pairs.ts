import type { Field } from './field.js';
import type { IndexPair } from './rule.js';

const OPEN = 0;
const relationCodes = { equal: 1, nondominant: 2, dropped: 3 };

export type Relation = 'equal' | 'nondominant';

/** Which pairs of systems are still open, and how the others ended. Stored in snapshots. */
export class Pairs {
  /** The number of open pairs. */
  open: number;
  /** Pair (i, j), i < j, is at j(j − 1)/2 + i. */
  private status: Uint8Array;
  private openBySystem: Int32Array;

  constructor(systems: number) {
    this.open = (systems * (systems - 1)) / 2;
    this.status = new Uint8Array(this.open);
    this.openBySystem = new Int32Array(systems).fill(systems - 1);
  }

  /** Takes i < j. */
  isOpen(i: number, j: number): boolean {
    return this.status[indexOf(i, j)] === OPEN;
  }

  hasOpen(system: number): boolean {
    return this.openBySystem[system] > 0;
  }

  /** Takes an open pair with i < j. */
  close(i: number, j: number, relation: keyof typeof relationCodes): void {
    this.status[indexOf(i, j)] = relationCodes[relation];
    this.openBySystem[i]--;
    this.openBySystem[j]--;
    this.open--;
  }

  /** Drops every open pair that `system` belongs to. */
  drop(system: number, field: Field): void {
    for (const other of field.sampled) {
      const [i, j] = other < system ? [other, system] : [system, other];
      if (i !== j && this.isOpen(i, j)) this.close(i, j, 'dropped');
    }
  }

  /** The pairs among `systems` that ended in `relation`, in listing order. */
  among(systems: readonly number[], relation: Relation): IndexPair[] {
    return systems.flatMap((i, at) =>
      systems
        .slice(at + 1)
        .filter((j) => this.status[indexOf(i, j)] === relationCodes[relation])
        .map((j): IndexPair => [i, j]),
    );
  }
}

function indexOf(i: number, j: number): number {
  return ((j * (j - 1)) >> 1) + i;
}
