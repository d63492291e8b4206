/** The ways in which the comparisons judge the error of a difference between two means. */
import { InputError } from '../../errors.js';
import type { Summary } from '../arguments/samples.js';
import { studentCritical } from '../distributions/tails.js';

/** A standard error, with the degrees of freedom of its estimate. */
export interface StandardError {
  readonly error: number;
  readonly df: number;
}

/** The standard deviation pooled over systems that are taken to share it. */
export function pooledSd(systems: readonly Summary[]): { sd: number; df: number } {
  const df = systems.reduce((sum, { n }) => sum + n - 1, 0);
  if (df === 0)
    throw new InputError('a pooled variance needs a design with 2 observations or more');
  const squares = systems.reduce((sum, { n, sd }) => (n > 1 ? sum + (n - 1) * sd ** 2 : sum), 0);
  return { sd: Math.sqrt(squares / df), df };
}

export function pooledError(a: Summary, b: Summary): StandardError {
  const { sd, df } = pooledSd([a, b]);
  return { error: sd * Math.sqrt(1 / a.n + 1 / b.n), df };
}

/** With Welch and Satterthwaite's degrees of freedom. A single observation has an infinite error. */
export function welchError(a: Summary, b: Summary): StandardError {
  if (a.n < 2 || b.n < 2) return { error: Infinity, df: 1 };
  const [ofA, ofB] = [a.sd ** 2 / a.n, b.sd ** 2 / b.n];
  const share = ofA === ofB ? 1 / 2 : ofA / (ofA + ofB);
  const df = 1 / (share ** 2 / (a.n - 1) + (1 - share) ** 2 / (b.n - 1));
  return { error: Math.sqrt(ofA + ofB), df: Math.max(1, df) };
}

/**
 * t·s/√n, with Student's t at the one-sided `level` on the system's own n − 1 degrees of freedom.
 * The root of the sum of two squared margins bounds the error of a difference at that level,
 * whatever the variances and sample sizes (Banerjee 1961).
 */
export function ownMargin({ n, sd }: Summary, level: number): number {
  return n < 2 ? Infinity : (studentCritical(level, n - 1) * sd) / Math.sqrt(n);
}

/** A difference in standard errors. No difference is 0 even where there is no error either. */
export function standardize(difference: number, error: number): number {
  return difference === 0 ? 0 : difference / error;
}
