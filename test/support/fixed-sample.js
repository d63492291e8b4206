/** What the tests of the fixed-sample statistics share. */
import fc from 'fast-check';
import { expect } from 'vitest';
import { createRandom, Moments } from '../../src/stats/index.js';

/** The worked example of Lessin 2013. */
export const lessin = {
  a: [0.3195, 0.76029, 0.26898, 1.40037, 3.49909, 0.01253, 0.27408, 0.10418, 1.55529, 0.81182],
  b: [0.48383, 1.18579, 0.8397, 0.87125, 0.47615, 2.19601, 0.62893, 4.42322, 0.52177, 1.03523],
};

/** Short lists of few distinct values, so that ties are common. */
export const tiedSample = (maxLength) =>
  fc.array(fc.integer({ min: 0, max: 4 }), { minLength: 1, maxLength });

export const sum = (values) => values.reduce((total, value) => total + value, 0);

/** Every way to take one item from each list. */
export function combinations(lists) {
  return lists.reduce(
    (ways, list) => ways.flatMap((way) => list.map((item) => [...way, item])),
    [[]],
  );
}

export function expectClose(actual, expected, digits) {
  expect(actual).toEqual(expected.map((value) => expect.closeTo(value, digits)));
}

export function draw(n, variate) {
  return Array.from({ length: n }, () => variate());
}

/** Normal systems of mean 0, each given as [n, sd]. */
export function nullSystems(design, random) {
  return design.map(([n, sd]) => Moments.of(draw(n, () => sd * random.normal())));
}

/** The share of seeded trials in which `happens(random, trial)` is true. */
export function rate(trials, happens) {
  const random = createRandom(1);
  let count = 0;
  for (let trial = 0; trial < trials; trial++) if (happens(random, trial)) count++;
  return count / trials;
}

/** Three standard errors of a share of `trials` whose true value is p. */
export const noise = (p, trials) => 3 * Math.sqrt((p * (1 - p)) / trials);

/** An alarm must be no more frequent than its level, and must not be dead either. */
export function expectLevel(level, trials, alarms) {
  const seen = rate(trials, alarms);
  expect(seen).toBeLessThanOrEqual(level + noise(level, trials));
  expect(seen).toBeGreaterThan(0);
}
