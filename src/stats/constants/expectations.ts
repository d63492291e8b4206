/**
 * Expectations over a normal variate and over a sample standard deviation. The integrands are
 * smooth and vanish at both ends, where the trapezoid rule converges faster than any power of its
 * step: these steps give about nine digits for up to 10,000 systems.
 */
import { normalDensity } from '../distributions/tails.js';
import { memoize } from '../numerics/memoize.js';

/** E[f(Z)] for standard normal Z. */
export function overNormal(f: (z: number) => number): number {
  const step = 1 / 10;
  let sum = 0;
  for (let at = -100; at <= 100; at++) sum += normalDensity(at * step) * f(at * step);
  return sum * step;
}

export interface ScaleNode {
  readonly value: number;
  readonly weight: number;
}

/**
 * A rule for expectations over factor·S, where S² = χ²/ν and ν is `df`. The logarithms of its nodes
 * are multiples of a power of two no larger than `widestStep`, so rules share their nodes.
 */
export function scaleNodes(df: number, factor: number, widestStep: number): ScaleNode[] {
  const step = 2 ** Math.floor(Math.log2(Math.min(widestStep, 0.5 / Math.sqrt(df))));
  const centre = Math.log(factor);
  const nodes: ScaleNode[] = [];
  for (const direction of [1, -1]) {
    for (let at = Math.floor(centre / step) + Math.max(direction, 0); ; at += direction) {
      const logScale = at * step - centre;
      const weight = Math.exp(df * (logScale - Math.expm1(2 * logScale) / 2));
      if (!(weight > 1e-20)) break;
      nodes.push({ value: Math.exp(at * step), weight });
    }
  }
  const total = over(nodes, () => 1);
  return nodes.map(({ value, weight }) => ({ value, weight: weight / total }));
}

export function over(nodes: readonly ScaleNode[], f: (value: number) => number): number {
  return nodes.reduce((sum, { value, weight }) => sum + weight * f(value), 0);
}

/** From the upper tail of X, that of X/S for an independent S with any degrees of freedom. */
export function studentize(tail: (x: number) => number): (x: number, df: number) => number {
  const remembered = memoize(tail);
  return (x, df) =>
    x === 0 || df === Infinity ? remembered(x) : over(scaleNodes(df, x, 1 / 64), remembered);
}
