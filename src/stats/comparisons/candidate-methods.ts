/** The one-sided tests of a candidate against one rival, each adjusted for the number of rivals. */
import type { Summary } from '../arguments/samples.js';
import { bechhoferConstant, largestLeadTail } from '../constants/constants.js';
import { chanceOfAny, normalTail, studentCritical, studentTail } from '../distributions/tails.js';
import { pooledError, standardize, welchError, type StandardError } from './variances.js';

export const ESTIMATED_VARIANCE_METHODS = ['welch', 'pooled', 'conservative'] as const;
export const KNOWN_VARIANCE_METHODS = ['exact', 'slepian', 'bonferroni', 'chebyshev'] as const;
export type CandidateMethod = (
  typeof ESTIMATED_VARIANCE_METHODS | typeof KNOWN_VARIANCE_METHODS
)[number];

export interface Significance {
  /** The lead that shows the candidate to be better; infinite where no lead would. */
  readonly criticalDifference: number;
  /** One-sided, for this comparison alone. */
  readonly p: number;
  /** The least α at which the whole family of comparisons would show it. */
  readonly adjustedP: number;
}

/** For the methods with known variances, `sd` in each summary is the known σ. */
type Test = (
  lead: number,
  candidate: Summary,
  rival: Summary,
  rivals: number,
  alpha: number,
) => Significance;

/** Bonferroni's inequality on Student's t, which is the normal where the variances are known. */
function bonferroni(errorOf: (a: Summary, b: Summary) => StandardError): Test {
  return (lead, candidate, rival, rivals, alpha) => {
    const { error, df } = errorOf(candidate, rival);
    if (error === Infinity) return { criticalDifference: Infinity, p: 1, adjustedP: 1 };
    const p = studentTail(standardize(lead, error), df);
    const criticalDifference = studentCritical(alpha / rivals, df) * error;
    return { criticalDifference, p, adjustedP: Math.min(1, rivals * p) };
  };
}

function knownError(a: Summary, b: Summary): number {
  return Math.sqrt(a.sd ** 2 / a.n + b.sd ** 2 / b.n);
}

export const candidateTests: Record<CandidateMethod, Test> = {
  welch: bonferroni(welchError),
  pooled: bonferroni(pooledError),
  // The smaller sample's degrees of freedom hold the level for any variances (Mickey and Brown 1966).
  conservative: bonferroni((a, b) => ({
    error: welchError(a, b).error,
    df: Math.min(a.n, b.n) - 1,
  })),
  bonferroni: bonferroni((a, b) => ({ error: knownError(a, b), df: Infinity })),

  // The comparisons are positively correlated, so treating them as independent is safe.
  slepian(lead, candidate, rival, rivals, alpha) {
    const error = knownError(candidate, rival);
    const p = normalTail(lead / error);
    const criticalDifference = studentCritical(chanceOfAny(alpha, 1 / rivals), Infinity) * error;
    return { criticalDifference, p, adjustedP: chanceOfAny(p, rivals) };
  },

  // With equally precise means the correlation is ½.
  exact(lead, candidate, rival, rivals, alpha) {
    const error = knownError(candidate, rival);
    const criticalDifference = bechhoferConstant({ systems: rivals + 1, alpha }) * error;
    const adjustedP = Math.min(1, largestLeadTail(lead / error, rivals + 1));
    return { criticalDifference, p: normalTail(lead / error), adjustedP };
  },

  // P(lead ≥ c) ≤ v/(v + c²) for any distribution.
  chebyshev(lead, candidate, rival, rivals, alpha) {
    const error = knownError(candidate, rival);
    const p = lead > 0 ? 1 / (1 + (lead / error) ** 2) : 1;
    const criticalDifference = error * Math.sqrt(rivals / alpha - 1);
    return { criticalDifference, p, adjustedP: Math.min(1, rivals * p) };
  },
};
