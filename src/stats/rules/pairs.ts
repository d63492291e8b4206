import type { EliminationReason } from './findings.js';
import type { IndexPair, Selection } from './rule.js';
import type { Sampling } from './sampling.js';
import type { Verdict } from './verdicts.js';

/** Snapshots hold these codes. */
const statusCodes = { open: 0, equal: 1, nondominant: 2, dropped: 3 };

/** Which pairs of systems are still open, and how the others ended. */
export class Pairs {
  /** The number of open pairs. */
  open: number;
  /** Pair (i, j), i < j, is at j(j − 1)/2 + i. */
  readonly status: Uint8Array;
  readonly openBySystem: Int32Array;

  constructor(private readonly sampling: Sampling) {
    const systems = sampling.eliminated.length;
    this.open = (systems * (systems - 1)) / 2;
    this.status = new Uint8Array(this.open);
    this.openBySystem = new Int32Array(systems).fill(systems - 1);
  }

  /** Takes i < j. */
  isOpen(i: number, j: number): boolean {
    return this.status[indexOf(i, j)] === statusCodes.open;
  }

  hasOpen(system: number): boolean {
    return this.openBySystem[system] > 0;
  }

  /** Settles an open pair with i < j, or eliminates its loser for `reason`. */
  conclude(i: number, j: number, verdict: NonNullable<Verdict>, reason: EliminationReason): void {
    if (typeof verdict === 'string') return this.close(i, j, verdict);
    const [winner, loser] = verdict.firstWins ? [i, j] : [j, i];
    this.sampling.eliminate(loser, winner, reason, verdict.worseIn);
    this.drop(loser);
  }

  /** Drops every open pair that `system` belongs to. */
  drop(system: number): void {
    for (let other = 0; this.hasOpen(system); other++) {
      const i = Math.min(system, other);
      const j = Math.max(system, other);
      if (i !== j && this.isOpen(i, j)) this.close(i, j, 'dropped');
    }
  }

  /** These systems, with the relations that have been settled among them. */
  selectionOf(selected: readonly number[]): Selection {
    const endedAs = (code: number): IndexPair[] =>
      selected.flatMap((i, at) =>
        selected
          .slice(at + 1)
          .filter((j) => this.status[indexOf(i, j)] === code)
          .map((j): IndexPair => [i, j]),
      );
    return {
      selected,
      equal: endedAs(statusCodes.equal),
      nondominant: endedAs(statusCodes.nondominant),
    };
  }

  private close(i: number, j: number, status: keyof typeof statusCodes): void {
    this.status[indexOf(i, j)] = statusCodes[status];
    this.openBySystem[i]--;
    this.openBySystem[j]--;
    this.open--;
  }
}

function indexOf(i: number, j: number): number {
  return ((j * (j - 1)) >> 1) + i;
}
