import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { avcTheta } from '../../../src/stats/multinomial/sample-size.js';
import { avcSampleSize, bemPcs, bemSampleSize } from '../../../src/stats/index.js';

/** The PCS as a sum over every way that v wins can fall among k systems. */
function enumeratedPcs(systems, theta, replications) {
  const factorial = (n) => (n < 2 ? 1 : n * factorial(n - 1));
  const over = (counts, left) => {
    if (counts.length < systems - 1) {
      let total = 0;
      for (let wins = 0; wins <= left; wins++) total += over([...counts, wins], left - wins);
      return total;
    }
    const all = [...counts, left];
    if (Math.max(...all) > all[0]) return 0;
    const orders = all.reduce((ways, wins) => ways / factorial(wins), factorial(replications));
    const chance = (orders * theta ** all[0]) / (theta + systems - 1) ** replications;
    return chance / all.filter((wins) => wins === all[0]).length;
  };
  return over([], replications);
}

// v for P* = 0.75, 0.90 and 0.95, recomputed exactly. Miller, Nelson and Reilly's are within 5.
const table = [
  [2, 1.2, [55, 199, 327], [37, 133, 217]],
  [2, 2, [5, 15, 23], [3, 9, 15]],
  [2, 1.05, [765, 2761, 4547], [511, 1841, 3031]],
  [3, 1.2, [180, 435, 643], [108, 263, 388]],
  [3, 2, [12, 29, 42], [7, 17, 25]],
  [4, 2, [20, 43, 61], [12, 25, 36]],
  [5, 1.2, [481, 959, 1326], [271, 541, 748]],
  [5, 2, [29, 58, 80], [17, 33, 46]],
];
const sizes = (sizeOf, systems, theta) =>
  [0.25, 0.1, 0.05].map((alpha) => sizeOf({ systems, theta, alpha }));

describe("BEM's exact PCS", () => {
  it('equals an enumeration of all outcomes', () => {
    const design = fc.record({
      systems: fc.integer({ min: 2, max: 7 }),
      theta: fc.integer({ min: 101, max: 2000 }).map((n) => n / 100),
      replications: fc.integer({ min: 1, max: 12 }),
    });
    const agrees = fc.property(design, ({ systems, theta, replications }) => {
      const expected = enumeratedPcs(systems, theta, replications);
      expect(bemPcs({ systems, theta, replications })).toBeCloseTo(expected, 12);
    });
    fc.assert(agrees, { seed: 1, numRuns: 200 });
  });

  it('crosses 0.90 between 434 and 435 replications for k = 3, θ = 1.2', () => {
    // Recomputed by direct convolution.
    expect(bemPcs({ systems: 3, theta: 1.2, replications: 434 })).toBeCloseTo(0.899738459, 9);
    expect(bemPcs({ systems: 3, theta: 1.2, replications: 435 })).toBeCloseTo(0.900082019, 9);
  });

  it('is 1/k for many systems that are all but equal, by symmetry', () => {
    expect(bemPcs({ systems: 1000, theta: 1 + 1e-12, replications: 5000 })).toBeCloseTo(1e-3, 10);
  });
});

describe('the sample sizes', () => {
  it.each(table)('for k = %d, θ = %d match the exact table', (systems, theta, bem, avc) => {
    expect(sizes(bemSampleSize, systems, theta)).toEqual(bem);
    expect(sizes(avcSampleSize, systems, theta)).toEqual(avc);
  });

  it('are 33–44% smaller for AVC where θ is 1.2 or less', () => {
    const savings = table
      .filter(([, theta]) => theta <= 1.2)
      .flatMap(([systems, theta]) => {
        const bem = sizes(bemSampleSize, systems, theta);
        return sizes(avcSampleSize, systems, theta).map((v, at) =>
          Math.round(100 * (1 - v / bem[at])),
        );
      });
    expect([Math.min(...savings), Math.max(...savings)]).toEqual([33, 44]);
  });

  it("use Miller, Nelson and Reilly's θ′ for AVC", () => {
    expect(avcTheta(2, 1.2)).toBeCloseTo(1.2506, 4);
    expect(avcTheta(5, 2)).toBeCloseTo(2.44, 4);
  });

  it.each([
    [2, 1.01],
    [10, 1.2],
    [200, 3],
  ])('are the least that suffice for k = %d, θ = %d', (systems, theta) => {
    const v = bemSampleSize({ systems, theta });
    expect(bemPcs({ systems, theta, replications: v })).toBeGreaterThanOrEqual(0.95);
    expect(bemPcs({ systems, theta, replications: v - 1 })).toBeLessThan(0.95);
  });

  it('are 1 where a single trial is just enough', () => {
    expect(bemSampleSize({ systems: 2, theta: 3, alpha: 0.25 })).toBe(1);
    expect(bemSampleSize({ systems: 3, theta: 1.1, alpha: 0.9 })).toBe(1);
  });

  it('refuse a θ that is out of reach', () => {
    expect(() => bemSampleSize({ systems: 10, theta: 1.0001 })).toThrow('a million replications');
    expect(() => bemSampleSize({ systems: 2, theta: 1 })).toThrow('theta must be a number above 1');
    expect(() => avcSampleSize({ systems: 2, theta: 10 })).toThrow('below 9.899');
  });
});
