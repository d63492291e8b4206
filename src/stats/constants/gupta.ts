/** The largest of k − 1 normal or t variates with correlation ½: each rival against one system. */
import { chanceOfAny, normalTail } from '../distributions/tails.js';
import { memoize } from '../numerics/memoize.js';
import { criticalValue } from '../numerics/roots.js';
import { overNormal, studentize } from './expectations.js';
import { checkDegreesOfFreedom, checkLevel } from './limits.js';
import type { Level } from './limits.js';

/** P(max > h) = 1 − E[Φ(Z + √2·h)^(k−1)] for normal variates. */
export function largestLeadTail(h: number, systems: number): number {
  return overNormal((z) => chanceOfAny(normalTail(z + Math.SQRT2 * h), systems - 1));
}

const solve = memoize((systems: number, df: number, alpha: number): number => {
  const tail = studentize((h) => largestLeadTail(h, systems));
  return criticalValue((h) => tail(h, df), alpha);
});

/** t(k − 1, ν, 1 − α), the constant of Gupta's subset and of Dunnett's one-sided test. */
export function guptaConstant({ systems, df, alpha = 0.05 }: Level & { df: number }): number {
  checkLevel(systems, alpha);
  checkDegreesOfFreedom(df);
  return solve(systems, df, alpha);
}

/** h(k, 1 − α), the same constant where the variance is known (Bechhofer 1954). */
export function bechhoferConstant(level: Level): number {
  return guptaConstant({ ...level, df: Infinity });
}
