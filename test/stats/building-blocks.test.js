import fc from 'fast-check';
import { pnorm } from 'lib-r-math.js';
import { expect, it } from 'vitest';
import { spreadFactor } from '../../src/stats/bounds/difference-test.js';
import { enclose } from '../../src/stats/rules/lockstep/block.js';
import { normalCdf } from '../../src/stats/distributions/tails.js';
import { ranksFrom } from '../../src/stats/order-statistics.js';

it('gives KN’s h² for K = 10, n₀ = 20 and α = 0.05', () => {
  // 19 × (90^(2/19) − 1)
  expect(spreadFactor((2 * 0.05) / 9, 20)).toBeCloseTo(11.5114845387, 9);
});

it('keeps its precision at stage 10¹²', () => {
  expect(spreadFactor(0.05, 1e12)).toBeCloseTo(-2 * Math.log(0.05), 9);
});

it('gives Φ as R does', () => {
  for (let z = -9; z <= 9; z += 0.25) expect(normalCdf(z)).toBeCloseTo(pnorm(z), 14);
});

it('encloses values tightly, and never too tightly', () => {
  const value = fc.oneof(
    fc.double({ min: -1e70, max: 1e70, noNaN: true }),
    fc.integer().map((n) => 1e9 + n / 7),
    fc.constant(0),
  );
  const property = fc.property(
    fc.array(value, { minLength: 1, maxLength: 256, size: 'max' }),
    (values) => {
      const [low, high] = [new Float64Array(1), new Float64Array(1)];
      enclose(Float64Array.from([-1e99, ...values, 1e99]), 1, values.length, low, high, 0);
      const [least, most] = [Math.min(...values), Math.max(...values)];
      const hair = 1e-11 * Math.max(-least, most);
      expect([
        least - hair <= low[0],
        low[0] <= least,
        most <= high[0],
        high[0] <= most + hair,
      ]).not.toContain(false);
    },
  );
  fc.assert(property, { seed: 4, numRuns: 500 });
});

it('selects the order statistics that sorting gives, with ties or without', () => {
  const sample = fc
    .constantFrom(1, 5, 1e6)
    .chain((max) =>
      fc.array(fc.integer({ min: 0, max }), { minLength: 3, maxLength: 300, size: 'max' }),
    );
  const property = fc.property(sample, fc.nat(), (numbers, pick) => {
    const values = Float64Array.from([-1, ...numbers, -1]);
    const rank = 1 + (pick % (numbers.length - 2));
    const ranked = new Float64Array(3);
    ranksFrom(values, 1, numbers.length, rank, ranked);
    expect([...ranked]).toEqual(numbers.toSorted((a, b) => a - b).slice(rank - 1, rank + 2));
    expect([...values]).toEqual([-1, ...numbers, -1]);
  });
  fc.assert(property, { seed: 3, numRuns: 500 });
});
