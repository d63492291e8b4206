/** What MVS, CMVS and RAMS conclude from their tests, under either kind of bounds. */
import { BETTER, EQUAL, NO_BETTER, NO_WORSE, WORSE } from '../bounds/pair-test.js';
import type { IndexPair } from '../course.js';
import { array, count, field, group, type Part } from '../stored.js';
import type { EliminationReason, Shortfall } from './findings.js';
import type { Selection } from './rule.js';
import type { Sampling } from './sampling.js';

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

  state(): Part {
    const { status, openBySystem } = this;
    return group({
      open: field(this, 'open', count),
      status: array(status),
      openBySystem: array(openBySystem),
    });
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

// Each function below takes the outcome of a test, or the set of its possible outcomes.

/** What follows for a pair: a relation that settles it, or which of the two wins. */
export type Verdict =
  | 'equal'
  | 'nondominant'
  | { readonly firstWins: boolean; readonly worseIn?: Shortfall }
  | undefined;

const FIRST_WINS = { firstWins: true };
const SECOND_WINS = { firstWins: false };

/** The verdict of a single test. */
export function verdictOf(outcome: number): Verdict {
  if (outcome === EQUAL) return 'equal';
  if (outcome === BETTER) return FIRST_WINS;
  return outcome === WORSE ? SECOND_WINS : undefined;
}

/** The verdict of MVS, from its tests on the mean and on steadiness. */
export function jointVerdict(mean: number, steadiness: number): Verdict {
  if (either(mean, steadiness, BETTER, BETTER | EQUAL | NO_WORSE)) {
    return { firstWins: true, worseIn: shortfall(mean === BETTER, steadiness === BETTER) };
  }
  if (either(mean, steadiness, WORSE, WORSE | EQUAL | NO_BETTER)) {
    return { firstWins: false, worseIn: shortfall(mean === WORSE, steadiness === WORSE) };
  }
  if (either(mean, steadiness, EQUAL, EQUAL)) return 'equal';
  return either(mean, steadiness, BETTER, WORSE) ? 'nondominant' : undefined;
}

/** The outcomes against the standard that show a candidate to be no more variable than it. */
export const FEASIBLE = BETTER | EQUAL | NO_WORSE;

/** CMVS: only a feasible system eliminates another, and only two feasible systems can be equal. */
export function allowedOutcomes(aFeasible: number, bFeasible: number): number {
  return (aFeasible ? BETTER : 0) | (bFeasible ? WORSE : 0) | (aFeasible && bFeasible ? EQUAL : 0);
}

/** Whether one measure is among `one` and the other among `other`. */
function either(mean: number, steadiness: number, one: number, other: number): boolean {
  return Boolean((mean & one && steadiness & other) || (steadiness & one && mean & other));
}

function shortfall(inMean: boolean, inVariance: boolean): Shortfall {
  if (inMean && inVariance) return 'both';
  return inMean ? 'mean' : 'variance';
}
