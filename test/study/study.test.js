import { describe, expect, it } from 'vitest';
import { study } from '../../dist/node.js';
import { planExperiments } from '../../src/study/configuration.js';
import { populationOf } from '../../src/study/systems.js';
import runTrials from '../../src/study/trials.js';
import { createRandom, Moments } from '../../src/stats/index.js';
import { wilsonInterval } from '../../src/stats/study/wilson.js';

const normal = (name, mean, sd = 1) => ({ name, distribution: 'normal', mean, sd });
const configuration = {
  options: { procedure: 'kn', goal: 'min', delta: 0.3, alpha: 0.3 },
  systems: [normal('a', 0), normal('b', 0.3)],
};

function tally(changes, count = 300) {
  const [experiment] = planExperiments([{ ...configuration, ...changes }], {});
  return runTrials({ experiment, seed: 1, from: 0, count });
}

it('gives the same rows on any number of threads, and reports its progress', async () => {
  const seen = [];
  const alone = await study(configuration, {
    runs: 301,
    workers: 1,
    onProgress: (step) => seen.push(step),
  });
  expect(await study(configuration, { runs: 301, workers: 3 })).toEqual(alone);
  expect(await study(configuration, { runs: 301, workers: 1, seed: 2 })).not.toEqual(alone);
  expect(seen.at(-1)).toEqual({ done: 301, total: 301 });
});

it('ends with the rows that are complete when it is aborted, even within a very long run', async () => {
  const controller = new AbortController();
  const onProgress = ({ done }) => done === 10 && setTimeout(() => controller.abort(), 50);
  const rows = await study(configuration, {
    runs: 10,
    vary: { delta: [1, 1e-9] },
    signal: controller.signal,
    onProgress,
  });
  expect(rows.map(({ options }) => options.delta)).toEqual([1]);
});

it('crosses the variations, passing over bounds that a procedure lacks', () => {
  const vary = { procedure: ['kn', 'paulson'], bounds: ['published', 'adaptive'] };
  const planned = planExperiments([configuration], vary).map(
    ({ settings }) => `${settings.procedure} ${settings.bounds}`,
  );
  expect(planned).toEqual(['kn published', 'paulson published', 'paulson adaptive']);
});

it('sets `correct` aside when a variation changes the question', () => {
  const given = { ...configuration, correct: { selected: ['a'] } };
  expect(
    planExperiments([given], { delta: [0.3, 1] }).map(({ correct }) => correct?.selected),
  ).toEqual([[0], undefined]);
});

it('works out the right answer for goal min, and takes either inside the zone', () => {
  const derived = tally({}).correct;
  expect(derived).toBe(tally({ correct: { selected: ['a'] } }).correct);
  expect(derived).toBe(300 - tally({ correct: { selected: ['b'] } }).correct);
  expect(derived).toBeLessThan(300);
  expect(tally({ systems: [normal('a', 0), normal('b', 0.29)] }).correct).toBe(300);
});

it('counts a run that reaches the budget as undecided and wrong', () => {
  const options = { ...configuration.options, maxObservations: 31 };
  expect(tally({ options }, 3)).toEqual({
    correct: 0,
    undecided: 3,
    used: Float64Array.of(30, 30, 30),
  });
});

it('lets KN gain from common random numbers', () => {
  const options = { ...configuration.options, delta: 0.05, alpha: 0.05 };
  const cost = (changes) => Moments.of(tally({ options, ...changes }, 1000).used);
  const [apart, together] = [
    cost({}),
    cost({ options: { ...options, commonRandomNumbers: true } }),
  ];
  // A correlation of 0.5 halves the variance of a difference, and with it the cost.
  const error = Math.sqrt((together.variance + apart.variance / 4) / 1000);
  expect(Math.abs(together.mean - apart.mean / 2)).toBeLessThan(4 * error);
});

it.each([
  [{ systems: 'a' }, 'configuration "1": systems must be a list'],
  [{ id: 'x', systems: [normal('a', 0)] }, 'configuration "x": systems must name at least two'],
  [{ systems: [normal('a', 0), normal('b', 0, -1)] }, 'design "b": normal needs sd ≥ 0'],
  [{ systems: [normal('a', '0'), normal('b', 0)] }, 'design "a": mean must be a number; got "0"'],
  [
    { systems: [{ name: 'a', distribution: 'cauchy' }, normal('b', 0)] },
    'distribution must be one of normal, exponential',
  ],
  [
    { systems: [{ name: 'a', distribution: 'gamma', mean: 1 }, normal('b', 0)] },
    'gamma takes mean and sd, or shape and scale; got mean',
  ],
  [
    { systems: [normal('a', 0), { ...normal('b', 0), chance: 2 }] },
    'chance must be from 0 to 1; got 2',
  ],
  [
    { systems: [normal('a', 0), { ...normal('b', 0), noise: -1 }] },
    'noise must be at least 0; got -1',
  ],
  [
    { systems: [normal('a', 0), { ...normal('b', 0), event: -9 }] },
    'event and eventChance go together',
  ],
  [
    { systems: [normal('a', 0), { ...normal('b', 0), event: -9, eventChance: 20 }] },
    'eventChance must be from 0 to 1; got 20',
  ],
  [
    { systems: [normal('a', 0), { name: 'b', shift: 1, outputs: { cost: normal('', 0) } }] },
    'design "b": shift belongs within one of its outputs',
  ],
  [{ correct: { selected: ['z'] } }, 'correct names an unknown design, "z"'],
  [{ bounds: 'adaptive' }, 'bounds belongs within "options"'],
  [{ correlation: 2 }, 'correlation must be a number from 0 to 1; got 2'],
])('refuses %j', (changes, message) => {
  expect(() => planExperiments([{ ...configuration, ...changes }], {})).toThrow(message);
});

describe.each([
  // The expected moments are the textbook ones.
  [{ distribution: 'normal', mean: 3, sd: 2 }, 3, 2],
  [{ distribution: 'exponential', rate: 4, shift: 1 }, 1.25, 0.25],
  [{ distribution: 'lognormal', mean: 5, sd: 2 }, 5, 2],
  [{ distribution: 'lognormal', mu: 0, sigma: 0.5 }, 1.133148, 0.603901],
  [{ distribution: 'uniform', min: 2, max: 8 }, 5, Math.sqrt(3)],
  [{ distribution: 'uniform', mean: 1, sd: 3 }, 1, 3],
  [{ distribution: 'gamma', shape: 0.25, scale: 2 }, 0.5, 1],
  [{ distribution: 'gamma', mean: 10, sd: 4 }, 10, 4],
  [{ distribution: 'beta', alpha: 2, beta: 5 }, 2 / 7, 0.159719],
  [{ distribution: 'beta', mean: 0.3, sd: 0.4 }, 0.3, 0.4],
  [{ distribution: 'bernoulli', p: 0.1 }, 0.1, 0.3],
  [{ distribution: 'poisson', mean: 0.25 }, 0.25, 0.5],
  [{ distribution: 'poisson', mean: 400 }, 400, 20],
  // E[X²] is 0.2 × 2 × 5² = 10.
  [{ distribution: 'exponential', mean: 5, chance: 0.2 }, 1, 3],
  [{ distribution: 'bernoulli', p: 0.1, times: -10, shift: 3, noise: 4 }, 2, 5],
  [{ distribution: 'normal', mean: 3, sd: 4, event: -10, eventChance: 0.1 }, 2, 5],
  [{ mean: 1, sd: 2, skewness: 1, kurtosis: 5 }, 1, 2],
])('%j', (system, mean, sd) => {
  it('has its stated moments, drawn alone or coupled', () => {
    const n = 100_000;
    const population = populationOf(system);
    expect([population.mean, population.sd]).toEqual([
      expect.closeTo(mean, 5),
      expect.closeTo(sd, 5),
    ]);
    const random = createRandom(6);
    const alone = new Float64Array(n);
    population.fill(random, alone, n);
    for (const values of [alone, alone.map(() => population.coupled(random.normal(), random))]) {
      const drawn = Moments.of(values);
      expect(Math.abs(drawn.mean - mean)).toBeLessThan((4 * sd) / Math.sqrt(n));
      expect(Math.abs(drawn.variance / sd ** 2 - 1)).toBeLessThan(
        4 * Math.sqrt((drawn.kurtosis - 1) / n),
      );
    }
  });
});

it('gives Wilson’s interval, whose ends are where the score test just rejects', () => {
  for (const end of wilsonInterval(81, 263)) {
    expect(Math.abs(81 / 263 - end) / Math.sqrt((end * (1 - end)) / 263)).toBeCloseTo(1.959964, 6);
  }
});
