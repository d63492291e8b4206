import fc from 'fast-check';
import { expect, test } from 'vitest';
import { efficientFrontier } from '../../src/report/selection/trade-off.js';

test('the frontier is every point that no other beats, steadiest first', () => {
  const point = fc.record({ mean: fc.integer({ min: -5, max: 5 }), sd: fc.nat(8) });
  const points = fc.uniqueArray(point, { selector: ({ mean, sd }) => `${mean} ${sd}` });
  fc.assert(
    fc.property(points, fc.constantFrom('max', 'min'), (all, goal) => {
      const beats = (a, b) =>
        a !== b && a.sd <= b.sd && (goal === 'max' ? a.mean >= b.mean : a.mean <= b.mean);
      const unbeaten = all.filter((b) => !all.some((a) => beats(a, b)));
      expect(efficientFrontier(all, goal)).toEqual(unbeaten.sort((a, b) => a.sd - b.sd));
    }),
    { seed: 1 },
  );
});
