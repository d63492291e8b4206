import { memoize } from './memoize.js';

export interface QuadratureRule {
  readonly nodes: Float64Array;
  readonly weights: Float64Array;
}

/**
 * The Gauss–Legendre rule on [0, 1], exact for polynomials of degree below 2·size. Its nodes are
 * the roots of the Legendre polynomial, found by Newton's method in O(size²).
 */
export const gaussLegendre = memoize((size: number): QuadratureRule => {
  const rule = { nodes: new Float64Array(size), weights: new Float64Array(size) };
  for (let at = 0; at < size; at++) {
    let x = Math.cos((Math.PI * (at + 0.75)) / (size + 0.5));
    let slope = 0;
    for (let iteration = 0; iteration < 6; iteration++) {
      let [before, value] = [1, x];
      for (let degree = 2; degree <= size; degree++) {
        [before, value] = [value, ((2 * degree - 1) * x * value - (degree - 1) * before) / degree];
      }
      slope = (size * (before - x * value)) / (1 - x * x);
      x -= value / slope;
    }
    rule.nodes[at] = (1 - x) / 2;
    rule.weights[at] = 1 / ((1 - x * x) * slope * slope);
  }
  return rule;
});
