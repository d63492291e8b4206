import { describe, expect, it } from 'vitest';
import { bestMachine, select } from '../../src/index.js';
import { createRandom } from '../../src/stats/random/random.js';
import { watch } from '../support/machine.js';
import { mostMisses } from '../support/monte-carlo.js';
import { designs } from '../support/runs.js';
import { decide, normalData } from '../support/selection.js';

const question = { goal: 'max', delta: 1 };
const codesOf = ({ warnings }) => warnings.map(({ code }) => code);

/** The first design is far ahead. */
const plain = (K, options) =>
  select({
    ...question,
    systems: designs(K),
    simulate: ({ system, seed }) => (system === 'design 1' ? 100 : 0) + createRandom(seed).normal(),
    ...options,
  });

describe('a plain winner', () => {
  it.each([
    [2, {}, 74],
    [24, {}, 137],
    [2, { rarest: 0.01 }, 369],
    [2, { alpha: 0.01 }, 106],
    [2, { rarest: 1 }, 10],
    [2, { procedure: 'paulson', bounds: 'adaptive', firstStage: 10 }, 74],
  ])('of %i under %j is run %i times, and the losers no more', async (K, options, runs) => {
    const result = await plain(K, options);
    expect(result.systems.map(({ n }) => n)).toEqual([runs, ...Array(K - 1).fill(10)]);
    expect(result.rarestSeen).toBeCloseTo(
      Math.log((2 * (K - 1)) / (options.alpha ?? 0.05)) / runs,
      12,
    );
    expect(result.warnings).toEqual([]);
  });

  it('needs no watch if its output is exact', async () => {
    const result = await plain(2, {
      exact: ['value'],
      simulate: ({ system }) => system.charCodeAt(7) * 2,
    });
    expect(result).toMatchObject({ observations: { used: 20 }, rarestSeen: 0, warnings: [] });
  });

  it('is decided on a budget that cuts the watch short, with a warning', async () => {
    const result = await plain(2, { maxObservations: 50 });
    expect(result).toMatchObject({ status: 'decided', selected: ['design 1'] });
    expect(result.warnings).toEqual([
      {
        code: 'short-watch',
        message: expect.stringMatching(/takes 74 runs .* "design 1" has had 40.*--rarest/),
      },
    ]);
  });

  it.each(['end', 'cancel', 'time-up'])('is decided at once on %s', (type) => {
    const { actor, events } = watch(bestMachine, { input: { ...question, systems: ['a', 'b'] } });
    const [a, b] = normalData(1, 10, [
      [100, 1],
      [0, 1],
    ]);
    actor.send({
      type: 'observe',
      batches: [
        { system: 'a', values: a },
        { system: 'b', values: b },
      ],
    });
    expect(events.at(-1)).toEqual({
      type: 'request-more',
      requests: [{ system: 'a', from: 10, count: 10 }],
    });
    actor.send({ type });
    expect(actor.getSnapshot().output).toMatchObject({ status: 'decided', selected: ['a'] });
    expect(codesOf(actor.getSnapshot().output)).toEqual(['short-watch']);
  });
});

it('finds a breakdown one day in twenty, which is missed without the watch', async () => {
  const wrongOf = async (rarest) => {
    let wrong = 0;
    for (let seed = 1; seed <= 300; seed++) {
      const simulate = ({ system, seed: day }) => {
        const { normal, uniform } = createRandom(day);
        return normal() + (system === 'sound' ? 0 : 0.999 - (uniform() < 0.05 ? 40 : 0));
      };
      const { selected } = await select({
        ...question,
        systems: ['sound', 'flaky'],
        simulate,
        rarest,
        seed,
      });
      wrong += Number(selected[0] === 'flaky');
    }
    return wrong;
  };
  expect(await wrongOf(undefined)).toBeLessThan(mostMisses(300, 0.05));
  expect(await wrongOf(1)).toBeGreaterThan(100);
});

it('warns of a short watch where only the pairs were too few', () => {
  const [days, own] = normalData(1, 200, [
    [0, 50],
    [0, 0.1],
  ]);
  const data = [
    days.map((value) => value + 3),
    days.slice(0, 30).map((value, at) => value + own[at]),
  ];
  const result = decide(
    { ...question, delta: 10, systems: ['a', 'b'], commonRandomNumbers: true },
    data,
  );
  expect(result).toMatchObject({ status: 'decided', selected: ['a'] });
  expect(result.warnings).toMatchObject([
    { code: 'short-watch', message: expect.stringMatching(/shared noise/) },
  ]);
});

it.each([0, -0.1, 20, '1/20'])('refuses %j as rarest', (rarest) =>
  expect(plain(2, { rarest })).rejects.toThrow(/^rarest must be the chance of the rarest event/),
);

it('says that a published procedure has no watch', async () => {
  expect(codesOf(await plain(2, { procedure: 'kn', rarest: 0.01 }))).toEqual(['ignored-option']);
});

it('gives a run that is out of time the gap that a budget of as many runs would', () => {
  const [a, b] = normalData(1, 10, Array(2).fill([0, 1]));
  const batches = [
    { system: 'a', values: a },
    { system: 'b', values: b },
  ];
  const [timed, budgeted] = [1e9, 20].map((maxObservations) => {
    const { actor } = watch(bestMachine, {
      input: { systems: ['a', 'b'], goal: 'max', maxObservations },
    });
    actor.send({ type: 'observe', batches });
    if (maxObservations > 20) actor.send({ type: 'time-up' });
    return actor.getSnapshot().output;
  });
  expect(timed).toMatchObject({ reason: 'time', gap: budgeted.gap });
});

describe('a limit', () => {
  const limited = (constraint, values) =>
    decide(
      {
        ...question,
        systems: ['a', 'b'],
        objective: 'gain',
        constraints: [{ output: 'ok', ...constraint }],
      },
      [100, 0].map((gain) => values.map((ok, at) => ({ gain: gain + Math.sin(at), ok }))),
    );

  it.each([
    [{ atLeast: 0.99 }, 0.0005],
    [{ atMost: 0.01 }, 0.0005],
    [{ atLeast: 0.999999 }, 5e-8],
    [{ atMost: 0.8 }, 0.01],
    [{ atLeast: 0.5 }, 0.025],
    [{ atLeast: 1 }, 0.05],
    [{ atLeast: -0.9 }, 0.045],
    [{ atLeast: 0.99, tolerance: 0.02 }, 0.02],
  ])('of %j has a tolerance of %d', (constraint, tolerance) => {
    expect(limited(constraint, []).constraints[0].tolerance).toBe(tolerance);
  });

  const oneIn = (every) => Array.from({ length: 5000 }, (_, at) => at % every !== every - 1);

  it('of 0.99 rules out a share of 0.975', () => {
    expect(limited({ atLeast: 0.99 }, oneIn(40)).status).toBe('infeasible');
  });

  it('that the estimate misses brings a warning with both figures', () => {
    const { status, warnings } = limited({ atLeast: 0.99, tolerance: 0.05 }, oneIn(40));
    expect(status).toBe('decided');
    expect(warnings.find(({ code }) => code === 'estimate-misses-limit').message).toMatch(
      /mean ok of a is 0\.97\d+, which is below the limit of 0\.99\..*--tolerance ok=/,
    );
  });
});
