import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import {
  avcEstimate,
  bemEstimate,
  createRandom,
  InputError,
  integralProbabilities,
  kernelEstimate,
  Moments,
} from '../../../src/stats/index.js';
import { normalCdf } from '../../../src/stats/distributions/tails.js';
import { incompleteBeta } from '../../../src/stats/numerics/incomplete-beta.js';
import {
  combinations,
  draw,
  expectClose,
  lessin,
  sum,
  tiedSample,
} from '../../support/fixed-sample.js';

const max = { goal: 'max' };
const min = { goal: 'min' };

/** Each system's share of the wins over some trials, counted one by one. */
function countWins(trials, goal) {
  const shares = trials[0].map(() => 0);
  for (const trial of trials) {
    const best = Math[goal](...trial);
    const tied = trial.filter((value) => value === best).length;
    trial.forEach((value, system) => (shares[system] += value === best ? 1 / tied : 0));
  }
  return shares.map((share) => share / trials.length);
}

describe('estimates of the probability of being best', () => {
  it("match Lessin's example", () => {
    expectClose(bemEstimate([lessin.a, lessin.b], max), [0.3, 0.7], 12);
    expectClose(avcEstimate([lessin.a, lessin.b], max), [0.33, 0.67], 12);
    // Recomputed from the stated bandwidth; Lessin prints 0.3906, which it does not give.
    expectClose(kernelEstimate([lessin.a, lessin.b], max), [0.42278, 0.57722], 5);
  });

  it('by AVC equal a count over all combinations, with ties and unequal sizes', () => {
    const samples = fc.array(tiedSample(5), { minLength: 1, maxLength: 5 });
    const agrees = fc.property(samples, fc.constantFrom('max', 'min'), (samples, goal) => {
      expectClose(avcEstimate(samples, { goal }), countWins(combinations(samples), goal), 12);
    });
    fc.assert(agrees, { seed: 1, numRuns: 300 });
  });

  it('by AVC share a tie among a thousand systems exactly', () => {
    // System 0 always gives 1, and ties with a binomial number of the rest: E[1/(1 + X)] is known.
    const others = 1000;
    const shares = avcEstimate([[1], ...draw(others, () => [0, 0, 0, 1])], max);
    expect(shares[0]).toBeCloseTo((1 - 0.75 ** (others + 1)) / ((others + 1) * 0.25), 14);
    expect(sum(shares)).toBeCloseTo(1, 12);
  });

  it('by BEM share ties and use the replications that all systems have', () => {
    expectClose(
      bemEstimate(
        [
          [1, 5, 0],
          [1, 2],
          [3, 2],
        ],
        min,
      ),
      [0.25, 0.5, 0.25],
      12,
    );
  });

  it('by kernels agree with the closed form for two long samples', () => {
    const random = createRandom(1);
    const [x, y] = [draw(1500, random.normal), draw(800, () => 0.5 + 2 * random.normal())];
    const [hx, hy] = [x, y].map(
      (values) => Moments.of(values).sd * (4 / (3 * values.length)) ** 0.2,
    );
    const exact = sum(x.map((a) => sum(y.map((b) => normalCdf((a - b) / Math.hypot(hx, hy))))));
    expect(kernelEstimate([x, y], max)[0]).toBeCloseTo(exact / (x.length * y.length), 5);
  });

  it('by kernels treat a constant sample as a point', () => {
    expectClose(kernelEstimate([[2, 2], [2], [1, 3], [90, 90]], min), [0.25, 0.25, 0.5, 0], 6);
  });

  it('leave the samples as they were, and name a bad value or goal', () => {
    const sample = Float64Array.of(3, 1, 2);
    avcEstimate([sample, [0]], min);
    expect([...sample]).toEqual([3, 1, 2]);
    expect(() => avcEstimate([[1], [2, NaN]], max)).toThrow(
      'samples[1][1] must be a finite number',
    );
    expect(() => bemEstimate([[1], []], max)).toThrow(InputError);
    expect(() => kernelEstimate([[1], [2]], {})).toThrow('goal must be one of "max", "min"');
  });
});

describe('the integral method', () => {
  const normal = (mean, sd) => ({ cdf: (x) => normalCdf((x - mean) / sd) });
  const beta = (a, b) => ({ cdf: (x) => incompleteBeta(a, b, x) });
  const gamma = (shape, scale) => ({
    cdf(x) {
      const y = Math.max(0, x / scale);
      return 1 - Math.exp(-y) * sum([1, y, y ** 2 / 2].slice(0, shape));
    },
  });

  // Printed by Lessin 2013.
  it.each([
    ['Beta(1, 3) against Beta(1, 2.5)', beta(1, 3), beta(1, 2.5), 0.4545],
    ['Beta(2, 5) against Beta(2, 2)', beta(2, 5), beta(2, 2), 0.2262],
    ['exponentials of means 1 and 2.2', gamma(1, 1), gamma(1, 2.2), 0.3125],
    ['Gamma(2, 2) against Gamma(3, 2)', gamma(2, 2), gamma(3, 2), 0.3125],
    ['N(0, 1) against N(0.5, 1)', normal(0, 1), normal(0.5, 1), 0.3618],
  ])('gives the published value for %s', (_, first, second, p) => {
    expectClose(integralProbabilities([first, second], max), [p, 1 - p], 4);
  });

  it('gives each exponential its share of the rates when the least wins', () => {
    const rates = [1, 2, 3, 4, 1e-3, 50];
    const found = integralProbabilities(
      rates.map((rate) => gamma(1, 1 / rate)),
      min,
    );
    expectClose(
      found,
      rates.map((rate) => rate / sum(rates)),
      6,
    );
  });

  it('finds distributions wherever they lie and however narrow they are', () => {
    const cauchy = { cdf: (x) => 0.5 + Math.atan(x) / Math.PI };
    expectClose(integralProbabilities([cauchy, normal(1, 1e-6)], max), [0.25, 0.75], 6);
    const far = integralProbabilities([normal(1e9, 3), normal(1e9 + 5, 4)], max);
    expectClose(far, [normalCdf(-1), normalCdf(1)], 6);
  });

  it('refuses a function that is no cdf', () => {
    expect(() => integralProbabilities([{ cdf: () => NaN }], max)).toThrow('must be from 0 to 1');
    expect(() => integralProbabilities([{ cdf: () => 0.5 }], max)).toThrow(InputError);
  });
});
