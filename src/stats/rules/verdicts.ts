/**
 * What MVS and CMVS conclude from their tests, under either kind of bounds. Each function takes
 * the outcome of a test, or the set of its possible outcomes.
 */
import { BETTER, EQUAL, NO_BETTER, NO_WORSE, WORSE } from '../bounds/pair-test.js';
import type { Shortfall } from './findings.js';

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
