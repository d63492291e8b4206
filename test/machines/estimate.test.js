import fc from 'fast-check';
import { from, lastValueFrom, toArray } from 'rxjs';
import { describe, expect, it } from 'vitest';
import { createActor } from 'xstate';
import {
  estimate,
  estimateMachine,
  estimateMeans,
  estimation$,
  grid,
  OptionsError,
  select,
} from '../../src/index.js';
import { createRandom } from '../../src/stats/random/random.js';
import { scatter, wholeBatches } from '../support/selection.js';
import { plainEstimate } from './twins/estimate.js';

const shapes = {
  normal: (random) => 10 + 4 * random.normal(),
  skewed: (random) => Math.exp(random.normal()),
  losses: (random) => 9 - Math.exp(random.normal()),
  truth: (random) => random.uniform() < 0.3,
  rare: (random) => random.uniform() < 0.002,
  mostlyZero: (random) => (random.uniform() < 0.02 ? 5 * random.uniform() : 0),
  almostZero: (random) => random.uniform() ** 40,
  nearZero: (random) => random.normal(),
  constant: () => 7.5,
};

const cases = fc
  .record({
    seed: fc.nat(),
    outputs: fc.shuffledSubarray(Object.keys(shapes), { minLength: 1, maxLength: 3 }),
    lengths: fc.array(fc.constantFrom(12, 60, 300, 900, 900), { minLength: 1, maxLength: 3 }),
    precision: fc.constantFrom('10%', '40%', 0.05, 0.6),
    rarest: fc.constantFrom(undefined, 1, 0.03),
  })
  .map(({ seed, outputs, lengths, ...options }) => {
    const random = createRandom(seed);
    const row = () => Object.fromEntries(outputs.map((name) => [name, shapes[name](random)]));
    const data = lengths.map((length) => Array.from({ length }, row));
    return { options: { ...options, systems: lengths.map((_, at) => `s${at}`) }, data };
  });

const numRuns = Number(process.env.LAW_RUNS ?? 40) * 3;
const law = (title, check) =>
  it(title, () =>
    fc.assert(fc.asyncProperty(cases, fc.nat(), check), { seed: 20_261_220, numRuns }),
  );

const pushed = (options, batches) => lastValueFrom(from(batches).pipe(estimateMeans(options)));
const essence = ({ status, reason, systems, warnings, rarestSeen, observations }) => {
  return { status, reason, systems, warnings, rarestSeen, used: observations.used };
};
const modelOf =
  (shape) =>
  ({ seed }) =>
    shape(createRandom(seed));
const ward = modelOf((random) => ({ wait: shapes.skewed(random), late: shapes.truth(random) }));

describe('the laws of an estimate', () => {
  law('each design equals the plain twin run on its own data alone', async ({ options, data }) => {
    const { status, systems } = await pushed(options, wholeBatches(options, data));
    const twins = data.map((rows) => plainEstimate(rows, options));
    expect(status).toBe(twins.every(({ done }) => done) ? 'decided' : 'undecided');
    twins.forEach(({ outputs, ...counts }, at) => {
      expect(systems[at]).toMatchObject(counts);
      for (const [name, { mean, interval, reached }] of Object.entries(outputs)) {
        const near = (value) => expect.closeTo(value, 6);
        const expected = { mean: near(mean), interval: interval.map(near), reached };
        expect(systems[at].outputs[name]).toMatchObject(expected);
      }
    });
  });

  law('the cut and the order of the data change nothing', async ({ options, data }, seed) => {
    const scattered = await pushed(options, scatter(options, data, seed, { shuffled: true }));
    expect(essence(scattered)).toEqual(essence(await pushed(options, wholeBatches(options, data))));
  });

  law('a snapshot at any point changes nothing', async ({ options: given, data }, seed) => {
    // With a record, the other outputs are optional ones, which are stored in another way.
    const [first] = Object.keys(data[0][0]);
    const options = seed % 2 ? given : { ...given, precision: { [first]: given.precision } };
    const batches = scatter(options, data, seed, { shuffled: true });
    const cut = Math.floor(batches.length * createRandom(seed).uniform() ** 2);
    const before = createActor(estimateMachine, { input: options }).start();
    before.send({ type: 'observe', batches: batches.slice(0, cut) });
    const snapshot = JSON.parse(JSON.stringify(before.getPersistedSnapshot()));
    const after = createActor(estimateMachine, { snapshot }).start();
    for (const event of [{ type: 'observe', batches: batches.slice(cut) }, { type: 'end' }])
      if (after.getSnapshot().status === 'active') after.send(event);
    expect(essence(after.getSnapshot().output)).toEqual(essence(await pushed(options, batches)));
  });

  it.each([{}, { maxObservations: 333 }])(
    'workers and batch size change nothing, with %o',
    async (budget) => {
      const options = {
        systems: ['a', 'b'],
        precision: '15%',
        commonRandomNumbers: false,
        ...budget,
      };
      const slowly = async (job) => {
        for (let turns = job.seed % 7; turns > 0; turns--) await null;
        return ward(job);
      };
      const expected = essence(await estimate({ ...options, simulate: ward }));
      expect(expected.status).toBe(budget.maxObservations ? 'undecided' : 'decided');
      for (const other of [{ workers: 9 }, { batchSize: 1 }, { batchSize: 500, workers: 3 }])
        expect(essence(await estimate({ ...options, ...other, simulate: slowly }))).toEqual(
          expected,
        );
    },
  );
});

describe('estimate', () => {
  it('calls a lone design "model", and waits for the watch after reaching its precision', async () => {
    const simulate = modelOf((random) => 100 + random.normal());
    const events = await lastValueFrom(estimation$({ simulate, precision: '5%' }).pipe(toArray()));
    const { type, systems, observations, rarestSeen } = events.pop();
    expect(type).toBe('decide');
    expect(new Set(events.map((event) => event.type))).toEqual(new Set(['request-more']));
    expect(systems).toMatchObject([{ name: 'model', n: 74, reachedAt: 10, done: true }]);
    expect(observations).toEqual({ used: 74, received: 74 });
    expect(rarestSeen).toBeCloseTo(Math.log(40) / 74, 12);
    const counts = [{ rarest: 1 }, { rarest: 0.01 }, { alpha: 0.01 }].map(
      async (more) => (await estimate({ simulate, precision: '5%', ...more })).systems[0].n,
    );
    expect(await Promise.all(counts)).toEqual([30, 369, 106]);
  });

  it('reports the outputs that a record leaves out, even patchy ones, without waiting for them', async () => {
    const simulate = ({ replication, parameters }) => ({
      note: 'text',
      wait: 5 + (replication % 3),
      wild: 1e6 * Math.sin(replication),
      cost: parameters.beds,
      ...(replication >= 40 && { tardy: replication % 2 === 0 ? null : replication }),
    });
    const options = { systems: grid({ beds: [3] }), precision: { wait: 1 }, exact: ['cost'] };
    const { systems, warnings } = await estimate({ ...options, simulate });
    const [{ n, parameters, outputs }] = systems;
    expect([n, parameters, Object.keys(outputs)]).toEqual([
      74,
      { beds: 3 },
      ['wait', 'wild', 'cost', 'tardy'],
    ]);
    expect(outputs.wait).toMatchObject({ precision: 1, reached: true });
    expect(outputs.wild).toMatchObject({ precision: null, reached: null });
    expect(outputs.cost.interval).toEqual([3, 3]);
    expect(outputs.tardy).toMatchObject({ n: 17, mean: 57 });
    expect(outputs.tardy.interval[0]).toBeCloseTo(57 - 2.12 * Math.sqrt(102 / 17), 1);
    expect(warnings.map(({ code }) => code)).not.toContain('zero-variance');
  });

  it('names the output that needed the most runs', async () => {
    const costliest = async (precision) =>
      (await estimate({ simulate: ward, precision })).systems[0].costliest;
    expect(await costliest({ wait: '10%', late: '50%' })).toBe('wait');
    expect(await costliest({ wait: '50%', late: '10%' })).toBe('late');
  });

  it.each([
    ['a constant', shapes.constant, 74, true, ['zero-variance']],
    ['an output that is only 0', () => 0, 533, false, ['zero-variance', 'mean-near-zero']],
    ['a mean of 0', ({ normal }) => normal(), 533, false, ['mean-near-zero']],
  ])('ends on %s, with a warning', async (_, shape, n, reached, codes) => {
    const simulate = modelOf((random) => shape({ normal: () => random.normal() }));
    const { status, systems, warnings } = await estimate({ simulate, precision: '5%' });
    expect(status).toBe('decided');
    expect(systems[0]).toMatchObject({ n, outputs: { value: { reached } } });
    expect(warnings.map(({ code }) => code)).toEqual(codes);
  });

  it('forecasts what each design lacks when the budget runs out', async () => {
    const simulate = ({ system, seed }) =>
      (system === 'calm' ? 0.1 : 1) * createRandom(seed).normal();
    const options = { systems: ['calm', 'wild'], precision: 0.05, simulate };
    const { reason, forecast, pending } = await estimate({ ...options, maxObservations: 600 });
    const { systems } = await estimate(options);
    expect(reason).toBe('budget');
    expect(forecast.systems[0]).toEqual({ system: 'calm', count: 0 });
    expect((526 + forecast.systems[1].count) / systems[1].n).toBeCloseTo(1, 0.5);
    expect(pending).toEqual([{ system: 'wild', from: 526, count: 526 }]);
  });

  it('gives what it has when it is cancelled before any data', async () => {
    const result = await estimate({ simulate: ward, precision: 1, signal: AbortSignal.abort() });
    expect(result).toMatchObject({ status: 'undecided', reason: 'cancelled' });
    expect(result.systems).toEqual([
      { name: 'model', n: 0, done: false, reachedAt: null, costliest: null, outputs: {} },
    ]);
  });

  it('drops a design that fails, if asked to, and gives no estimate of it', async () => {
    const simulate = (job) =>
      job.system === 'b' && job.replication === 20 ? { wait: NaN, late: false } : ward(job);
    const options = { systems: ['a', 'b'], precision: '30%', simulate };
    await expect(estimate(options)).rejects.toThrow('output "wait": NaN is not a finite number');
    const { systems, warnings } = await estimate({ ...options, onFailure: 'drop' });
    expect(systems[0].done).toBe(true);
    expect(systems[1]).toMatchObject({ done: false, failure: expect.stringContaining('NaN') });
    expect(systems[1].outputs).toEqual({});
    expect(warnings.map(({ code }) => code)).toEqual(['dropped-design']);
  });

  it('warns of replications that are correlated', async () => {
    const simulate = ({ replication }) => ({
      fine: createRandom(replication + 1).normal(),
      drift: Math.sin(replication / 9),
    });
    const { warnings } = await estimate({ simulate, precision: 1 });
    expect(warnings).toEqual([
      { code: 'serial-correlation', message: expect.stringContaining('"drift"') },
    ]);
  });

  it('samples on for a stricter guard', () => {
    const patient = estimateMachine.provide({
      guards: { sampleComplete: ({ context }) => context.observations.used >= 200 },
    });
    const actor = createActor(patient, { input: { precision: 1 } }).start();
    const values = Array.from({ length: 1000 }, (_, at) => Math.sin(at * at));
    actor.send({ type: 'observe', batches: [{ system: 'model', values }] });
    expect(actor.getSnapshot().output.systems[0].n).toBe(203);
  });

  it.each([
    [{ precision: 0 }, 'precision must be half the width of an interval, above 0'],
    [{ precision: '0%' }, 'got "0%"'],
    [{ precision: {} }, 'precision must be'],
    [{ precision: { wait: -1 } }, 'precision must be'],
    [{ precision: undefined }, 'precision is required'],
    [{ systems: [] }, 'must name at least one design'],
    [{ goal: 'min' }, 'goal belongs to a selection'],
    [{ constraints: [{ output: 'wait', atMost: 1 }] }, 'constraints belongs to a selection'],
    [{ precison: 1 }, 'precison is not an option; they are precision, systems'],
    [{ precision: { wiat: 1 } }, 'output "wiat" is missing; the outputs are ["wait","late"]'],
    [{ exact: ['wait'] }, 'is listed as exact'],
    [
      { simulate: ({ replication }) => (replication < 20 ? { a: 1 } : { a: 1, b: 2 }) },
      '"b" is missing from other replications',
    ],
    [
      { simulate: ({ replication }) => (replication < 20 ? { a: 1, b: 2 } : { a: 1 }) },
      '"b" is missing',
    ],
    [{ simulate: ({ replication }) => 1e-200 * (replication % 5) }, 'rescale it'],
  ])('refuses %o', async (options, message) => {
    await expect(estimate({ simulate: ward, precision: '5%', ...options })).rejects.toThrow(
      message,
    );
  });

  it('is no procedure of a selection', async () => {
    const options = { systems: ['a', 'b'], goal: 'max', delta: 1, simulate: () => 1 };
    await expect(select({ ...options, procedure: 'estimate' })).rejects.toThrow(OptionsError);
    await expect(select({ ...options, precision: 1 })).rejects.toThrow(
      'precision is not an option',
    );
  });
});
