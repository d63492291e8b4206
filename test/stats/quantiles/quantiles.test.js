import { describe, expect, it } from 'vitest';
import {
  batchQuantileInterval,
  createRandom,
  Histogram,
  quantileInterval,
  sampleQuantile,
  sumOfDifferencesQuantile,
} from '../../../src/stats/index.js';
import { uniformPoints } from '../../../src/stats/quantiles/sum-of-differences.js';
import { draw, expectLevel } from '../../support/fixed-sample.js';

const upTo = (n) => Array.from({ length: n }, (_, at) => n - at);

describe('a quantile of raw values', () => {
  it('interpolates at rank p(n + 1)', () => {
    expect(sampleQuantile([40, 10, 30, 20], 0.5)).toBe(25);
    expect(sampleQuantile([40, 10, 30, 20], 0.25)).toBe(12.5);
  });

  it('exists from 1/(n + 1) to n/(n + 1), and says how many values it needs beyond', () => {
    expect([0.1, 0.9].map((p) => sampleQuantile(upTo(9), p))).toEqual([1, 9]);
    expect(() => sampleQuantile(upTo(9), 0.95)).toThrow('at least 19 for the 0.95 quantile');
  });

  it("lies between the order statistics that SciPy 1.17's quantile_test gives", () => {
    expect(quantileInterval(upTo(100), 0.9)).toMatchObject({ low: 84, high: 96 });
  });

  it('has an open end where the sample is too short', () => {
    // All five values lie on one side of the median with chance 1/32, which is over 0.025.
    expect(quantileInterval(upTo(5), 0.5)).toEqual({ estimate: 3, low: -Infinity, high: Infinity });
    expect(quantileInterval(upTo(6), 0.5)).toEqual({ estimate: 3.5, low: 1, high: 6 });
  });

  it.each([
    ['order statistics', 60, quantileInterval],
    ['batches', 1000, batchQuantileInterval],
  ])('is missed by the interval from %s no more often than α', (_, n, interval) => {
    // Uniform values, for which the estimate is unbiased and the quantile is p itself.
    expectLevel(0.05, 2000, (random) => {
      const { low, high } = interval(draw(n, random.uniform), 0.8);
      return low > 0.8 || high < 0.8;
    });
  });
});

describe('a quantile of a histogram', () => {
  const filled = (values, cells) =>
    values.reduce((all, value) => all.add(value), new Histogram(cells));

  it("follows Schmeiser's formula", () => {
    const histogram = filled([10.5, 11, 12.1, 12.2, 13.9, 15, 17], {
      lower: 10,
      width: 2,
      cells: 4,
    });
    // p(n + 1) = 4, q = 2, Σc = 5 and c₂ = 3, so 10 + 2(2 − (5 − 4 + 1)/4).
    expect(histogram.quantile(0.5)).toBe(13);
  });

  it('is within a cell of the raw quantile, whatever falls outside the cells', () => {
    const values = draw(20_000, createRandom(1).normal);
    const histogram = filled(values, { lower: -2, width: 0.05, cells: 80 });
    for (const p of [0.05, 0.5, 0.9]) {
      expect(Math.abs(histogram.quantile(p) - sampleQuantile(values, p))).toBeLessThan(0.05);
    }
    expect(() => histogram.quantile(0.999)).toThrow('lies above 2, outside the histogram');
    expect(() => histogram.add(NaN)).toThrow('value must be a finite number');
  });
});

describe('a quantile of a sum of differences', () => {
  // A difference of two exponentials has variance 2, so a sum of seven has 14.
  const laplace = (u) => (u < 0.5 ? Math.log(2 * u) : -Math.log(2 - 2 * u));
  const design = {
    difference: { quantile: (u) => laplace(u) / Math.sqrt(14) },
    terms: 7,
    p: 127 / 128,
  };

  it.each([{}, { stratified: true }, { antithetic: true }, { stratified: true, antithetic: true }])(
    "is Schmeiser's 2.54 ± 0.02 for differences of exponentials with %o",
    (reduction) => {
      const { estimate, standardError } = sumOfDifferencesQuantile({ ...design, ...reduction });
      expect(Math.abs(estimate - 2.54)).toBeLessThan(0.02 + 3 * standardError);
    },
  );

  it('is exact for a sum of two uniforms, whose density is a triangle', () => {
    const difference = { quantile: (u) => 2 * u - 1 };
    const { estimate, standardError } = sumOfDifferencesQuantile({
      difference,
      terms: 2,
      p: 1 / 8,
    });
    expect(Math.abs(estimate + 1)).toBeLessThan(3 * standardError);
  });

  it('gains from pooling the signs, and again from stratified or antithetic draws', () => {
    const uniform = {
      difference: { quantile: (u) => 2 * u - 1 },
      terms: 5,
      p: 0.95,
      samples: 200,
      batches: 200,
    };
    const gain = (reduction) =>
      sumOfDifferencesQuantile({ ...uniform, ...reduction }).varianceReduction;
    // The logarithm of a variance from 200 batches has standard error 0.1, and of a ratio 0.14.
    const beyondChance = Math.exp(3 * 0.14);
    const pooled = gain({});
    expect(pooled).toBeGreaterThan(beyondChance);
    expect(gain({ stratified: true }) / pooled).toBeGreaterThan(beyondChance);
    expect(gain({ antithetic: true }) / pooled).toBeGreaterThan(beyondChance);
  });

  it('takes (u + ½) mod 1 as the antithetic partner', () => {
    const [[u], [partner]] = uniformPoints(2, 1, { antithetic: true }, createRandom(1));
    expect(Math.abs(u - partner)).toBeCloseTo(0.5, 12);
  });

  it('refuses at once work that would take minutes', () => {
    expect(() => sumOfDifferencesQuantile({ ...design, terms: 20 })).toThrow('at most a billion');
  });
});
