/** The pairwise tests, written as their formulas are. Each gives '=', '>', '<', '≥', '≤' or ''. */

export function threeWay(x, y, r, delta, a) {
  const d = (3 * delta) / 8;
  const S = r * (x.mean - y.mean);
  const V = x.variance + y.variance;
  const c = (p) => ((r - 1) * (p ** (-2 / (r - 1)) - 1)) / (4 * d);
  if (Math.abs(S) < r * (delta - d) - V * c(a)) return '=';
  if (S > r * d + V * c(a / 2)) return '>';
  if (S < -(r * d + V * c(a / 2))) return '<';
  return '';
}

export function ratioBounds(R, r) {
  const lambda = 1 + 0.7 * (R - 1);
  const root = (p) => p ** (1 / (r - 1));
  return {
    upper(F, p) {
      const b = root(p);
      return lambda * b <= 1 ? Infinity : (F * lambda * (lambda - b)) / (lambda * b - 1);
    },
    lower(F, p) {
      const b = root(p);
      return Math.max(0, (F * (lambda - 1 / b)) / (lambda * (lambda / b - 1)));
    },
  };
}

export function ratioFirstStage(R, a) {
  return Math.ceil(1 - Math.log(a) / Math.log(1 + 0.7 * (R - 1))) + 1;
}

/** '>' means that x is steadier. */
export function steadier(x, y, r, R, a) {
  if (x.variance === 0 || y.variance === 0) {
    return x.variance === y.variance ? '=' : x.variance === 0 ? '>' : '<';
  }
  const { upper, lower } = ratioBounds(R, r);
  const F = x.variance / y.variance;
  if (upper(F, a) < R ** 2 && upper(1 / F, a) < R ** 2) return '=';
  if (lower(F, a / 2) > 1) return '<';
  if (lower(1 / F, a / 2) > 1) return '>';
  return '';
}

export const line = (d, p, V, r) => d + (V * (r - 1) * (p ** (-2 / (r - 1)) - 1)) / (4 * d * r);
export const rungs = [...Array(13).keys()];
export const weight = (k) => (k === 0 ? 0.7 : 0.3 / (k * (k + 1)));

function tail({ n, kurtosis }) {
  return Math.max(2, kurtosis - 1) * (1 + 4 * Math.sqrt(Math.max(0, kurtosis - 3) / n) + 10 / n);
}

/** Each gives [estimate, variance per observation]. A constant is believed from 100 observations. */
const unlessConstant = (s, variance) => (s.variance > 0 ? variance() : s.n < 100 ? Infinity : 0);
export const measures = {
  mean: (s) => [s.mean, unlessConstant(s, () => s.variance)],
  steadiness: (s) => [-Math.log(s.variance || Number.MIN_VALUE), unlessConstant(s, () => tail(s))],
  riskAdjusted: (G) => (s) => [
    s.mean - G * Math.sqrt(s.variance),
    unlessConstant(s, () => s.variance * Math.max(1, 1 - G * s.skewness + (G * G * tail(s)) / 4)),
  ],
};

export function adaptive(measure, first, second, r, zone, outer, inner) {
  const [a, b] = [measure(first), measure(second)];
  const x = a[0] - b[0];
  const V = a[1] + b[1];
  const g = line(0.42 * zone, inner - 0.3 * outer, V, r);
  if (Math.abs(x) + g < zone) return '=';
  if (rungs.some((k) => Math.abs(x) > line(0.42 * zone * 3 ** k, outer * weight(k), V, r))) {
    return x > 0 ? '>' : '<';
  }
  if (x - g > -zone) return '≥';
  if (x + g < zone) return '≤';
  return '';
}
