import { describe, expect, it } from 'vitest';
import { manyToOne } from '../../../src/stats/index.js';
import { expectClose, expectLevel, nullSystems } from '../../support/fixed-sample.js';

const fifteenEach = (means) => means.map((mean) => ({ n: 15, mean, sd: 1 }));
const known = { goal: 'max', candidate: 0, sigma: Math.SQRT2 };

describe('many-to-one comparisons', () => {
  // Spall 2003, chapter 12, recomputed: variance 2, k = 4, n = 15.
  it.each([
    ['chebyshev', 3.9665],
    ['bonferroni', 1.0989],
    ['slepian', 1.0954],
    ['exact', 1.0649],
  ])('by the %s method need a lead of %d, where the adjusted p-value is α', (method, lead) => {
    const [first] = manyToOne(fifteenEach([lead, 0, 0, 0]), { ...known, method }).comparisons;
    expect(first.criticalDifference).toBeCloseTo(lead, 4);
    expect(first.adjustedP).toBeCloseTo(0.05, 4);
  });

  it("find candidate 4 better than all in Spall's example with estimated variances", () => {
    const sds = [0.96, 0.89, 0.92, 1.04];
    const systems = [2.52, 3.44, 3.83, 1.91].map((mean, at) => ({ n: 30, mean, sd: sds[at] }));
    const { outcome, comparisons } = manyToOne(systems, {
      goal: 'min',
      candidate: 3,
      method: 'pooled',
    });
    const needed = comparisons.map(({ criticalDifference }) => criticalDifference);
    // The second is quoted as 0.55, but 2.17995·√((0.89² + 1.04²)/30) is 0.5448.
    expectClose(needed, [0.56, 0.54, 0.55], 2);
    expect(needed[0] / Math.sqrt((0.96 ** 2 + 1.04 ** 2) / 30)).toBeCloseTo(2.17995, 5);
    expect(outcome).toBe('better-than-all');
  });

  it('tell "better than some" from "no evidence"', () => {
    expect(manyToOne(fifteenEach([2, 0, 1.9]), known).outcome).toBe('better-than-some');
    expect(manyToOne(fifteenEach([2, 9, 1.9]), known).outcome).toBe('no-evidence');
  });

  it('use the exact method only where the means are equally precise', () => {
    const systems = fifteenEach([0, 0, 0]);
    const unequal = { ...known, sigma: [1, 2, 3] };
    expect(manyToOne(systems, known).method).toBe('exact');
    expect(manyToOne(systems, unequal).method).toBe('slepian');
    expect(() => manyToOne(systems, { ...unequal, method: 'exact' })).toThrow('σ²/n differs');
    expect(() => manyToOne(systems, { goal: 'max', candidate: 0, method: 'exact' })).toThrow(
      'without sigma',
    );
  });

  const even = [
    [6, 1],
    [6, 1],
    [6, 1],
    [6, 1],
  ];
  const uneven = [
    [10, 3],
    [25, 1],
    [12, 2],
    [10, 0.5],
  ];
  it.each([
    ['welch', uneven],
    [
      'conservative',
      [
        [3, 9],
        [25, 1],
        [2, 2],
        [10, 0.5],
      ],
    ],
    ['pooled', even],
    ['exact', even, 1],
    ['slepian', uneven, [3, 1, 2, 0.5]],
    ['bonferroni', uneven, [3, 1, 2, 0.5]],
  ])('by the %s method keep false alarms within the level', (method, design, sigma) => {
    const options = { goal: 'max', candidate: 0, method, sigma };
    expectLevel(
      0.05,
      4000,
      (random) => manyToOne(nullSystems(design, random), options).outcome !== 'no-evidence',
    );
  });

  it("by Chebyshev's bound keep the level on the two-point output that is worst for it", () => {
    // Variance 1, and a lead just past the critical one with a chance just under α.
    const chance = 0.049;
    const [high, low] = [Math.sqrt((1 - chance) / chance), -Math.sqrt(chance / (1 - chance))];
    const options = { goal: 'max', candidate: 0, method: 'chebyshev', sigma: [1, 1e-9] };
    expectLevel(0.05, 4000, ({ uniform }) => {
      const systems = [uniform() < chance ? high : low, 0].map((mean) => ({ n: 1, mean }));
      return manyToOne(systems, options).outcome !== 'no-evidence';
    });
  });
});
