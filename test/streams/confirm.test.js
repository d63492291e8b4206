import { describe, expect, it, vi } from 'vitest';
import { select } from '../../src/index.js';
import { createRandom } from '../../src/stats/random/random.js';
import { mostMisses } from '../support/monte-carlo.js';
import { decide, essence, normalModel } from '../support/selection.js';

const model = normalModel({ today: [0, 1], better: [2, 1], worse: [-2, 1] });
const options = {
  systems: ['today', 'better', 'worse'],
  goal: 'max',
  delta: 0.5,
  baseline: 'today',
  simulate: model,
};
/** No selection here gets this far. */
const isFresh = ({ replication }) => replication > 1e6;

it.each([true, false])(
  'runs the selection and the baseline on fresh seeds, with common random numbers %s',
  async (commonRandomNumbers) => {
    const jobs = [];
    const simulate = (job) => (jobs.push(job), model(job));
    const given = { ...options, commonRandomNumbers };
    const result = await select({ ...given, confirm: 30, simulate });
    expect(essence(result)).toEqual(essence(await select(given)));

    const fresh = jobs.splice(result.observations.received);
    const earlier = new Set(jobs.map(({ seed }) => seed));
    expect(fresh.filter(({ seed }) => earlier.has(seed))).toEqual([]);
    expect(new Set(fresh.map(({ seed }) => seed)).size).toBe(commonRandomNumbers ? 30 : 60);
    const meanOf = (name) =>
      fresh.filter(({ system }) => system === name).reduce((sum, job) => sum + model(job) / 30, 0);
    const near = (mean) => ({ mean: expect.closeTo(mean, 9) });
    expect(result.confirmed).toMatchObject([
      {
        name: 'better',
        n: 30,
        outputs: { value: near(meanOf('better')) },
        gain: near(meanOf('better') - meanOf('today')),
      },
      { name: 'today', n: 30, outputs: { value: near(meanOf('today')) } },
    ]);
  },
);

it('gives the same intervals for any workers, and under a published procedure', async () => {
  const given = { ...options, procedure: 'kn', baseline: undefined, confirm: 25 };
  const { confirmed } = await select(given);
  expect(confirmed).toMatchObject([{ name: 'better', n: 25 }]);
  const simulate = async (job) => {
    for (let turn = job.seed % 7; turn > 0; turn--) await undefined;
    return model(job);
  };
  expect((await select({ ...given, simulate, workers: 8 })).confirmed).toEqual(confirmed);
});

it('gives intervals that cover the truth, for every kind of output and for the gain', async () => {
  const [runs, alpha] = [400, 0.1];
  const simulate = ({ system, seed }) => {
    const random = createRandom(seed);
    const normal = (system === 'today' ? 5 : 0) + random.normal();
    return { normal, lognormal: Math.exp(random.normal()), late: random.uniform() < 0.1 };
  };
  const truth = { normal: 0, lognormal: Math.exp(0.5), late: 0.1, gain: 5 };
  const given = { systems: ['today', 'new'], baseline: 'today', objective: 'normal', goal: 'min' };
  const misses = { normal: 0, lognormal: 0, late: 0, gain: 0 };
  for (let seed = 0; seed < runs; seed++) {
    const sampling = { delta: 1, alpha, seed, commonRandomNumbers: false, confirm: 40, simulate };
    const [{ outputs, gain }] = (await select({ ...given, ...sampling })).confirmed;
    for (const [name, { interval }] of Object.entries({ ...outputs, gain })) {
      if (!(interval[0] <= truth[name] && truth[name] <= interval[1])) misses[name]++;
    }
  }
  for (const [name, count] of Object.entries(misses)) {
    expect(count, name).toBeLessThan(mostMisses(runs, alpha));
    // An interval that never misses would say nothing.
    expect(count, name).toBeGreaterThan(0);
  }
});

it('allows for a loss in the gain on a true-or-false output, though it has seen none', async () => {
  // The two agree in every fresh replication, which does not show the new one to be no worse.
  const simulate = (job) => ({ late: !isFresh(job) && job.system === 'today' });
  const given = { systems: ['today', 'new'], baseline: 'today', goal: 'min', delta: 0.1 };
  const [{ gain }] = (await select({ ...given, confirm: 20, simulate })).confirmed;
  expect(gain.mean).toBe(0);
  expect(gain.interval[0]).toBeLessThan(-0.1);
  expect(gain.interval[1]).toBeGreaterThan(0.1);
});

it('gives an exact output no margin, and one seen once no interval', async () => {
  let fresh = 0;
  const simulate = (job) => ({
    yield: model(job),
    staff: 1,
    ...(isFresh(job) && fresh++ === 0 && { once: 7 }),
  });
  const given = { ...options, objective: 'yield', exact: ['staff'], confirm: 5, simulate };
  expect((await select(given)).confirmed[0].outputs).toMatchObject({
    staff: { mean: 1, interval: [1, 1] },
    once: { mean: 7, interval: null },
  });
});

describe('the decision is kept, and the simulator closed', () => {
  async function expectKept(misbehave, cause, more) {
    const close = vi.fn();
    const simulate = (job) => (isFresh(job) ? misbehave() : model(job));
    const simulator = { open: () => ({ workers: 1, simulate, close }) };
    const result = await select({
      ...options,
      ...more,
      confirm: 9,
      simulate: undefined,
      simulator,
    });
    const warnings = [{ code: 'not-confirmed', message: expect.stringContaining(cause) }];
    expect(result).toEqual({
      ...(await select({ ...options, onFailure: more?.onFailure })),
      warnings,
    });
    expect(close).toHaveBeenCalledOnce();
  }

  it.each(['stop', 'drop'])('when a fresh replication fails, under onFailure %s', (onFailure) =>
    expectKept(() => Promise.reject(new Error('no licence')), 'no licence', { onFailure }),
  );

  it('when a fresh replication is not a number', () => expectKept(() => NaN, 'NaN'));

  it('when the run is aborted', () => {
    const controller = new AbortController();
    const hang = () => new Promise(() => controller.abort());
    return expectKept(hang, 'interrupted', { signal: controller.signal });
  });
});

it('runs nothing more once the selection itself has been cancelled', async () => {
  const controller = new AbortController();
  const simulate = vi.fn((job) => (job.replication === 15 && controller.abort(), model(job)));
  const given = { ...options, commonRandomNumbers: false, confirm: 9, signal: controller.signal };
  const result = await select({
    ...given,
    systems: ['today', 'better'],
    alpha: 1e-9,
    rarest: 1,
    simulate,
  });
  expect(result).toMatchObject({ reason: 'cancelled', warnings: [{ code: 'not-confirmed' }] });
  expect(simulate.mock.calls.filter(([job]) => isFresh(job))).toEqual([]);
});

it('is refused for pushed data, which cannot be run afresh', () => {
  const pushed = { ...options, simulate: undefined, confirm: 9 };
  expect(() => decide(pushed, [[], [], []])).toThrow('confirm needs a live model');
});
