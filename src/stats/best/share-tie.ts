import { gaussLegendre } from '../numerics/gauss-legendre.js';

/**
 * Each system's chance of winning when system j reaches the top value with chance qⱼ, independently,
 * and those that reach it share the win equally: qⱼ·∫₀¹ Πₗ≠ⱼ (1 − qₗu) du.
 *
 * For t systems the integrand is a polynomial of degree t − 1 that falls like exp(−uΣq), so a Gauss
 * rule of t/2 nodes is exact and one of 3√Σq + 8 is within rounding. The cost is O(t·√Σq).
 */
export function shareTie(chances: readonly number[]): readonly number[] {
  if (chances.length === 1) return chances;
  const expected = chances.reduce((sum, chance) => sum + chance, 0);
  const size = Math.ceil(Math.min(chances.length / 2, 3 * Math.sqrt(expected) + 8));
  const { nodes, weights } = gaussLegendre(size);
  const shares = chances.map(() => 0);
  nodes.forEach((u, node) => {
    let product = weights[node];
    for (const chance of chances) product *= 1 - chance * u;
    for (let at = 0; at < chances.length; at++)
      shares[at] += (product * chances[at]) / (1 - chances[at] * u);
  });
  return shares;
}
