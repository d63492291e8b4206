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
