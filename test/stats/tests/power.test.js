import { describe, expect, it } from 'vitest';
import { normalTail } from '../../../src/stats/distributions/tails.js';
import { fitAbsoluteLambda, pairedTestPower } from '../../../src/stats/index.js';
import { noise } from '../../support/fixed-sample.js';

const runs = 10_000;

describe('the power of the paired tests', () => {
  // Schmeiser's (1975) designs, resimulated to ±0.004, at means of 0.5, 1 and 1.5 sd.
  it.each([
    [4, 1 / 16, [0.774, 0.497, 0.242]],
    [7, 1 / 128, [0.924, 0.7, 0.38]],
    [11, 1 / 16, [0.488, 0.055, 0.001]],
  ])('matches the known type II errors at n = %d, α = %d', (pairs, alpha, errors) => {
    errors.forEach((expected, at) => {
      const { randomization } = pairedTestPower({ pairs, alpha, effect: (at + 1) / 2, runs });
      const allowed = 0.004 + noise(expected, runs);
      expect(Math.abs(randomization.typeTwoError - expected)).toBeLessThan(allowed);
    });
  });

  it('is known in closed form for the normal test, which the others cannot beat', () => {
    const { normal, t, randomization } = pairedTestPower({ pairs: 6, effect: 1, runs });
    const expected = normalTail(1.644854 - Math.sqrt(6));
    expect(Math.abs(normal.power - expected)).toBeLessThan(noise(expected, runs));
    expect(normal.standardError).toBeCloseTo(noise(expected, runs) / 3, 4);
    expect(normal.power).toBeGreaterThan(t.power);
    expect(t.power).toBeGreaterThan(randomization.power);
  });

  it('is the level for the randomization test when awkward differences have no effect', () => {
    const shape = fitAbsoluteLambda({ mean: 0, sd: 1, skewness: 0, kurtosis: 9 });
    const { randomization } = pairedTestPower({ pairs: 24, effect: 0, noise: shape, runs: 4000 });
    expect(Math.abs(randomization.power - 0.05)).toBeLessThan(noise(0.05, 4000));
  });
});
