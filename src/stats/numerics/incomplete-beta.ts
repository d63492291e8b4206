/**
 * Iₓ(a, b), the regularised incomplete beta function, by its continued fraction in O(√max(a, b))
 * steps (Lentz's method). Pass `complement` where 1 − x would lose digits. The relative error is
 * about 10⁻¹⁴·(a + b).
 */
export function incompleteBeta(a: number, b: number, x: number, complement = 1 - x): number {
  if (x <= 0) return 0;
  if (complement <= 0) return 1;
  return x < (a + 1) / (a + b + 2)
    ? lowerTail(a, b, x, complement)
    : 1 - lowerTail(b, a, complement, x);
}

function lowerTail(a: number, b: number, x: number, complement: number): number {
  let [fraction, upper, lower] = [1, 1, 0];
  for (let step = 1, change = 0; Math.abs(change - 1) > 1e-15; step++) {
    const m = step >> 1;
    const numerator = step % 2 === 0 ? m * (b - m) : -(a + m) * (a + b + m);
    const term = (numerator * x) / ((a + step - 1) * (a + step));
    lower = 1 / (1 + term * lower);
    upper = 1 + term / upper;
    change = upper * lower;
    fraction *= change;
  }
  const logBeta = logGamma(a) + logGamma(b) - logGamma(a + b);
  return Math.exp(a * Math.log(x) + b * Math.log(complement) - logBeta) / (a * fraction);
}

/** ln Γ(x) for x > 0, by Stirling's series once Γ(x + 1) = xΓ(x) has carried x past 16. */
function logGamma(x: number): number {
  if (x < 16) return logGamma(x + 1) - Math.log(x);
  const y = 1 / (x * x);
  const series = (1 / 12 - y * (1 / 360 - y * (1 / 1260 - y * (1 / 1680 - y / 1188)))) / x;
  return (x - 0.5) * Math.log(x) - x + Math.log(2 * Math.PI) / 2 + series;
}
