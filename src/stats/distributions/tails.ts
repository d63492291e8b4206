/** Upper tails that keep their relative accuracy far out, as p-values and small levels need. */
import { incompleteBeta } from '../numerics/incomplete-beta.js';
import { memoize } from '../numerics/memoize.js';
import { criticalValue } from '../numerics/roots.js';

/** φ(z). */
export function normalDensity(z: number): number {
  return Math.exp(-0.5 * z * z) / Math.sqrt(2 * Math.PI);
}

/** 1 − Φ(z). Beyond 3 it uses Laplace's fraction φ(z)/(z + 1/(z + 2/(z + …))). */
export function normalTail(z: number): number {
  if (z < -3) return 1 - normalTail(-z);
  if (z < 3) return normalCdf(-z);
  let fraction = z;
  for (let depth = Math.ceil(6 + 360 / (z * z)); depth > 0; depth--)
    fraction = z + depth / fraction;
  return normalDensity(z) / fraction;
}

/** P(T > t) for Student's T with `df` degrees of freedom, which may be fractional or infinite. */
export function studentTail(t: number, df: number): number {
  if (df === Infinity) return normalTail(t);
  const half = incompleteBeta(df / 2, 1 / 2, df / (df + t * t), 1 / (1 + df / (t * t))) / 2;
  return t > 0 ? half : 1 - half;
}

/** The value that Student's T exceeds with probability `alpha`; 0 if `alpha` is ½ or more. */
export const studentCritical = memoize((alpha: number, df: number): number =>
  criticalValue((t) => studentTail(t, df), alpha),
);

/** P(X ≥ count) for the number X of successes in `trials`. */
export function binomialTail(count: number, trials: number, chance: number): number {
  if (count <= 0) return 1;
  return count > trials ? 0 : incompleteBeta(count, trials - count + 1, chance);
}

/** 1 − (1 − p)^times: the chance of at least one of so many independent events. */
export function chanceOfAny(p: number, times: number): number {
  return -Math.expm1(times * Math.log1p(-p));
}

/**
 * Φ(z), the standard normal distribution function, to about 10⁻¹⁵ absolute error. One short
 * function is not worth the start-up time of a distribution library.
 * Uses the series Φ(z) = ½ + φ(z)(z + z³/3 + z⁵/(3·5) + …).
 */
export function normalCdf(z: number): number {
  if (Math.abs(z) > 8) return z < 0 ? 0 : 1;
  let sum = 0;
  for (let term = z, odd = 3; sum + term !== sum; term *= (z * z) / odd, odd += 2) sum += term;
  return 0.5 + (sum * Math.exp(-0.5 * z * z)) / Math.sqrt(2 * Math.PI);
}
