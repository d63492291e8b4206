import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { InputError } from '../../../src/errors.js';
import {
  absoluteLambda,
  fitAbsoluteLambda,
} from '../../../src/stats/distributions/absolute-lambda.js';
import { Moments } from '../../../src/stats/moments.js';

const normal = { mean: 0, sd: 1, skewness: 0, kurtosis: 3 };
const between = (min, max) => fc.integer({ min: min * 1000, max: max * 1000 }).map((n) => n / 1000);

describe('the absolute lambda distribution', () => {
  it("fits the normal's moments on both branches", () => {
    // Schmeiser 1975. By hand: (2λ₃ + 1)² = 3(4λ₃ + 1) gives λ₃ = 1 ± √1.5.
    const bounded = fitAbsoluteLambda(normal).parameters;
    expect(bounded.split).toBeCloseTo(0.5, 9);
    expect(bounded.power).toBeCloseTo(2.224745, 6);
    expect(bounded.scale).toBeCloseTo(10.9117, 4);
    const unbounded = fitAbsoluteLambda({ ...normal, tails: 'unbounded' }).parameters;
    expect(unbounded.power).toBeCloseTo(-0.224745, 6);
    expect(unbounded.scale).toBeCloseTo(0.63493, 5);
  });

  it('reaches any skewness and kurtosis', () => {
    const excess = fc.oneof(between(0.001, 2), between(2, 250));
    const skewness = fc.oneof(between(-1, 1), between(-15, 15));
    const reaches = fc.property(skewness, excess, (skewness, excess) => {
      const kurtosis = skewness ** 2 + 1 + excess;
      const { moments } = fitAbsoluteLambda({ mean: 5, sd: 2, skewness, kurtosis });
      expect(moments.mean).toBeCloseTo(5, 8);
      expect(moments.sd).toBeCloseTo(2, 8);
      expect(moments.skewness).toBeCloseTo(skewness, 6);
      expect(moments.kurtosis / kurtosis).toBeCloseTo(1, 6);
    });
    const uniformKurtosis = [0, 0.5].map((skew) => [skew, 0.8 - skew ** 2]);
    fc.assert(reaches, { seed: 1, numRuns: 150, examples: uniformKurtosis });
  });

  it.each([
    [2, 9],
    [-1, 2.2],
    [0.3, 1.5],
  ])('has quantiles with skewness %d and kurtosis %d when fitted to them', (skewness, kurtosis) => {
    const { quantile } = fitAbsoluteLambda({ mean: 10, sd: 3, skewness, kurtosis });
    const size = 200_000;
    const grid = Moments.of(
      Float64Array.from({ length: size }, (_, i) => quantile((i + 0.5) / size)),
    );
    expect(grid.mean).toBeCloseTo(10, 3);
    expect(grid.sd).toBeCloseTo(3, 3);
    expect(grid.skewness).toBeCloseTo(skewness, 3);
    expect(grid.kurtosis).toBeCloseTo(kurtosis, 3);
  });

  it.each([2.5, 0.4, -0.2])(
    'has a cdf and density that match its quantile at power %d',
    (power) => {
      const { quantile, cdf, density } = absoluteLambda({
        location: 1,
        scale: 2,
        power,
        split: 0.3,
      });
      for (const u of [0.01, 0.2, 0.45, 0.99]) {
        expect(cdf(quantile(u))).toBeCloseTo(u, 12);
        const slope = (quantile(u + 1e-7) - quantile(u - 1e-7)) / 2e-7;
        expect(density(quantile(u)) * slope).toBeCloseTo(1, 6);
      }
      expect([cdf(-Infinity), cdf(Infinity), density(Infinity)]).toEqual([0, 1, 0]);
    },
  );

  it('fits unbounded tails where they reach, and says so where they do not', () => {
    const fit = (skewness, kurtosis) =>
      fitAbsoluteLambda({ ...normal, skewness, kurtosis, tails: 'unbounded' });
    expect(fit(2, 9).moments.skewness).toBeCloseTo(2, 6);
    expect(fit(2, 9).moments.kurtosis).toBeCloseTo(9, 6);
    expect(() => fit(8, 465)).toThrow('within reach of unbounded tails');
  });

  it('refuses moments that no distribution has', () => {
    const impossible = () => fitAbsoluteLambda({ ...normal, skewness: 2, kurtosis: 5 });
    expect(impossible).toThrow(InputError);
    expect(impossible).toThrow('kurtosis must be above skewness² + 1 = 5, not 5');
    expect(() => fitAbsoluteLambda({ ...normal, sd: 0 })).toThrow('sd must be a number above 0');
    expect(() => fitAbsoluteLambda({ ...normal, kurtosis: 501 })).toThrow('at most 500');
  });
});
