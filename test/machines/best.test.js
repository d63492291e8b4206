import fc from 'fast-check';
import { from } from 'rxjs';
import { describe, expect, it } from 'vitest';
import { createActor } from 'xstate';
import { bestMachine, InputError, select } from '../../src/index.js';
import { createRandom } from '../../src/stats/random/random.js';
import { selectFrom } from '../../src/streams/select-best.js';
import { mostMisses } from '../support/monte-carlo.js';
import { decide, normalData, normalModel, valuesOf, wholeBatches } from '../support/selection.js';
import { oneLook } from './twins/one-look.js';
import { asTwinGives } from './twins/plain-run.js';

const namesFor = (list) => list.map((_, at) => `s${at}`);

/**
 * Answers each request with `answer(place, replication)`, until `allowed` observations have been
 * given, and then sends `stop`. Gives the result and each round's requests.
 */
function answerRequests(options, answer, { allowed = Infinity, stop } = {}) {
  const actor = createActor(bestMachine, { input: options });
  const rounds = [];
  actor.on('request-more', ({ requests }) => rounds.push(requests));
  actor.subscribe({ error: () => {} });
  actor.start();
  for (let at = 0; actor.getSnapshot().status === 'active'; at++) {
    if (at === rounds.length) throw new Error('the run is not over, but wants nothing');
    if (at > 5000) throw new Error('the run does not end');
    const batches = rounds[at].map(({ system, from, count }) => {
      const length = Math.min(count, allowed);
      allowed -= length;
      const place = options.systems.indexOf(system);
      const answers = Array.from({ length }, (_, step) => answer(place, from + step));
      return { system, from, values: valuesOf(answers) };
    });
    actor.send({ type: 'observe', batches });
    if (allowed === 0 && actor.getSnapshot().status === 'active') actor.send({ type: stop });
  }
  const { output, error } = actor.getSnapshot();
  if (error) throw error;
  return { result: output, rounds };
}

/** The result for a log, which needs neither a δ nor a budget. */
function replay(options, data) {
  let result;
  from(wholeBatches(options, data))
    .pipe(selectFrom('log', options))
    .subscribe({ next: (event) => (result = event), error: (error) => (result = { error }) });
  if (result.error) throw result.error;
  return result;
}

const throughJson = (value) => JSON.parse(JSON.stringify(value));

describe('the gap', () => {
  const normal = (random) => random.normal();
  const exponential = (random) => -Math.log(random.uniform()) - 1;
  const runs = 300;
  // A large α, so that a few hundred runs can tell it from a larger rate.
  const alpha = 0.2;

  // With two systems the bound has no slack for a crowd; with a skewed best, that one looks worst.
  it.each([
    ['two normal systems', [0, 0.1], [normal, normal], {}],
    ['a skewed best among normal rivals', [0, 0, 0.2], [normal, normal, exponential], {}],
    ['the top two of five', [0, 0, 0, 0.25, 0.25], Array(5).fill(normal), { top: 2 }],
    ['a baseline', [0, 0.3, 0], [normal, normal, normal], { baseline: 's0' }],
  ])('misleads at most α of the time for %s, however a run stops', (_, means, shapes, more) => {
    const options = { systems: namesFor(means), goal: 'max', alpha, delta: 0.08, ...more };
    const benchmark = means.toSorted((a, b) => b - a)[(more.top ?? 1) - 1];
    const random = createRandom(20_261_219);
    const reasons = new Set();
    let [misled, biting] = [0, 0];
    for (let run = 0; run < runs; run++) {
      const allowed = Math.ceil(10 * means.length * 100 ** random.uniform());
      const stop = ['cancel', 'end', undefined][run % 3];
      const { result } = answerRequests(
        { ...options, ...(stop === undefined && { maxObservations: allowed }) },
        (place) => means[place] + shapes[place](random),
        stop && { allowed, stop },
      );
      const weakest = Math.min(
        ...result.leaders.map((name) => means[options.systems.indexOf(name)]),
      );
      const overstatesGain = result.baseline?.gainAtLeast > weakest - means[0];
      if (benchmark - weakest > result.gap || overstatesGain) misled++;
      if (result.gap < Math.max(...means)) biting++;
      expect(result.gap).not.toBeNull();
      reasons.add(result.reason);
    }
    expect(misled).toBeLessThan(mostMisses(runs, alpha));
    // Gaps too wide to be wrong would show nothing.
    expect(biting).toBeGreaterThan(mostMisses(runs, alpha));
    expect([...reasons]).toEqual(expect.arrayContaining(['cancelled', 'end-of-data', 'budget']));
  });
});

it('lets a system rest, come back when the leader fades, and win', () => {
  const options = { systems: ['fading', 'resting', 'noisy'], goal: 'max', delta: 0.5 };
  const wobble = (replication) => (replication % 2 ? 1 : -1);
  const models = [
    (at) => (at < 20 ? 0.4 : -1) + wobble(at) / 2,
    (at) => wobble(at) / 2,
    (at) => -0.5 + 6 * wobble(at),
  ];
  const { result, rounds } = answerRequests(options, (place, at) => models[place](at));
  const asked = rounds.map((requests) => requests.some(({ system }) => system === 'resting'));
  expect(asked.map(Number).join('')).toMatch(/^1+0{5,}1/);
  expect(result).toMatchObject({ status: 'decided', selected: ['resting'] });
});

describe('any combination of options and outputs', () => {
  const oneOf = fc.constantFrom;
  const shapes = {
    constant: () => 0,
    normal: (random) => random.normal(),
    count: (random) => Math.floor(3 * random.uniform()),
    sparse: (random) => (random.uniform() < 0.02 ? 5 : 0),
    /** The same as every other system's of this shape. */
    tied: (_, at) => Math.sin(at ** 2),
  };
  const system = fc.record({
    level: oneOf(0, 0, 1, 0.5, -2),
    shape: oneOf(...Object.keys(shapes)),
    chance: oneOf(0, 0, 0.02, 0.1, 0.5, 1),
    cost: oneOf(0, 1, 2, 3),
  });
  const limits = [
    { output: 'late', atMost: 0.1, tolerance: 0.1 },
    { output: 'late', atMost: 0, tolerance: 0.05 },
    { output: 'cost', atMost: 2 },
    { output: 'yield', atLeast: 0, tolerance: 0.5 },
  ];
  const options = fc.record({
    goal: oneOf('max', 'min'),
    objective: oneOf('yield', 'yield', 'late', 'cost'),
    ending: oneOf(
      { delta: 0.5 },
      { delta: '30%', maxObservations: 30_000 },
      { maxObservations: 3001 },
      { delta: 0.25, maxObservations: 250 },
    ),
    aim: oneOf({}, { top: 2 }, { baseline: 's1' }),
    alpha: oneOf(0.05, 0.5),
    firstStage: oneOf(undefined, 2),
    riskAversion: oneOf(undefined, undefined, 1),
    allocation: oneOf('adaptive', 'adaptive', 'equal'),
    commonRandomNumbers: fc.boolean(),
    onFailure: oneOf('stop', 'drop'),
    constraints: fc.oneof(fc.constant([]), fc.subarray(limits)),
    exact: oneOf([], ['cost']),
  });

  it('wants something in every round, ends, and gives a result that JSON can hold', () => {
    const statuses = new Set();
    const systems = fc.array(system, { minLength: 3, maxLength: 6 });
    const law = fc.property(options, systems, fc.nat(), ({ ending, aim, ...rest }, specs, seed) => {
      const random = createRandom(seed);
      const given = { ...rest, ...ending, ...aim, systems: namesFor(specs) };
      const { result } = answerRequests(given, (place, at) => {
        const { level, shape, chance, cost } = specs[place];
        return { yield: level + shapes[shape](random, at), late: random.uniform() < chance, cost };
      });
      expect(throughJson(result)).toStrictEqual(result);
      if (result.status === 'decided') expect(result.selected).toEqual(result.leaders);
      // A bound that is NaN would be reported as an unknown gap.
      if (result.status === 'decided' && given.delta) expect(result.gap).toBeTypeOf('number');
      if (result.reason === 'budget') expect(result.observations.used).toBe(given.maxObservations);
      expect(result.reason).toBeOneOf([undefined, 'budget', 'delta-near-zero']);
      statuses.add(result.status);
    });
    fc.assert(law, { seed: 20_261_219, numRuns: 6 * Number(process.env.LAW_RUNS ?? 40) });
    expect(statuses).toEqual(new Set(['decided', 'undecided', 'infeasible']));
  });
});

describe('a log with no δ and no budget', () => {
  const options = { systems: ['a', 'b', 'c'], goal: 'max' };

  const logs = (length) =>
    Array.from({ length: 24 }, (_, seed) => {
      const [days] = normalData(seed + 100, length, [[0, 3]]);
      const weights = [
        [0, 0, 0],
        [1, 1, 1],
        [1, -1, 1],
      ][seed % 3];
      const data = normalData(seed, length, [
        [0, 1],
        [0.2, 2],
        [-3, 1],
      ]).map((values, at) =>
        values.map((value, day) =>
          at === 2 && seed % 8 === 7 && day > 0 ? -3 : value + weights[at] * days[day],
        ),
      );
      const extra = [{}, { top: 2 }, { baseline: 'a' }, {}][seed % 4];
      return {
        given: { ...options, ...extra, commonRandomNumbers: seed % 3 > 0, rarest: 1 },
        data,
      };
    });

  it.each([2, 3, 9, 10, 19, 20, 150])(
    'of %i replications is judged as its twin judges it',
    (length) => {
      for (const { given, data } of logs(length)) {
        const { status, leaders, gap, gapIfNormal, observations } = replay(given, data);
        const near = (value) => value && expect.closeTo(value, 5 - Math.log10(1 + value));
        const twin = oneLook(given, data);
        expect([status, observations.used]).toEqual(['decided', 3 * length]);
        expect({ leaders, gap, gapIfNormal }).toEqual({
          leaders: twin.leaders,
          gap: near(twin.gap),
          gapIfNormal: near(twin.gapIfNormal),
        });
      }
    },
  );

  it('is read to its end, however plain the answer', () => {
    const data = normalData(1, 500, [
      [0, 1],
      [50, 1],
      [0, 1],
    ]);
    expect(replay(options, data)).toMatchObject({ gap: 0, observations: { used: 1500 } });
  });

  it('has no leader and no gap when it is empty', () => {
    const result = replay(options, [[], [], []]);
    expect(result).toMatchObject({ status: 'undecided', leaders: [], gap: null, eliminated: [] });
    expect(result.pending).toEqual(
      options.systems.map((system) => ({ system, from: 0, count: 10 })),
    );
  });

  it.each([
    ['one replication of each', [[1], [3], [2]]],
    ['one replication of a rival', [[1, 2], [3, 4], [9]]],
    ['none of a rival', [[1, 2], [3, 4], []]],
  ])('has a leader, but decides nothing, with %s', (_, data) => {
    const result = replay(options, data);
    expect(result).toMatchObject({ status: 'undecided', reason: 'end-of-data', eliminated: [] });
    expect(result).toMatchObject({ selected: options.systems, leaders: ['b'], gap: null });
    expect(throughJson(result)).toStrictEqual(result);
  });
});

describe('a relative δ', () => {
  const options = { systems: ['a', 'b'], goal: 'min', delta: '5%' };
  const around = (level) => normalModel({ a: [level, 1], b: [level, 1.5] });

  it.each([10, -10])('is that share of the size of a leader near %i', async (level) => {
    const { status, delta, gap } = await select({ ...options, simulate: around(level) });
    expect(status).toBe('decided');
    expect(delta).toBeCloseTo(0.5, 1);
    expect(gap).toBeLessThanOrEqual(delta);
  });

  it('ends the run and asks for a number, if the leader cannot be told from 0', async () => {
    const result = await select({ ...options, simulate: around(0), commonRandomNumbers: false });
    expect(result).toMatchObject({ status: 'undecided', reason: 'delta-near-zero' });
    expect(result.warnings).toEqual([
      { code: 'delta-near-zero', message: expect.stringContaining('Give delta as a number') },
    ]);
    expect(result.observations.used).toBeLessThan(3000);
  });

  it('still decides for a leader at 0 whose rival is surely worse', async () => {
    const simulate = normalModel({ a: [0, 1], b: [5, 1] });
    expect(await select({ ...options, simulate })).toMatchObject({ selected: ['a'] });
  });
});

describe('constraints', () => {
  const options = {
    systems: ['cheap', 'dear', 'dearest'],
    goal: 'min',
    delta: 0.5,
    objective: 'cost',
    exact: ['cost'],
  };
  const designs = { cheap: [1, 14], dear: [2, 9], dearest: [3, 7] };
  const simulate = ({ system, seed }) => {
    const [cost, wait] = designs[system];
    return { cost, wait: wait + createRandom(seed).normal() };
  };
  const within = (atMost, more) =>
    select({ ...options, simulate, constraints: [{ output: 'wait', atMost }], ...more });

  it('select the cheapest design that meets them, and are stated with their tolerance', async () => {
    expect(await within(10)).toMatchObject({
      selected: ['dear'],
      eliminated: [
        { system: 'cheap', by: null, reason: 'infeasible' },
        { system: 'dearest', by: 'dear', reason: 'worse-mean' },
      ],
      constraints: [{ output: 'wait', atMost: 10, tolerance: 0.5 }],
    });
  });

  it('name the nearest miss when nothing meets them', async () => {
    const expected = { status: 'infeasible', selected: [], nearestMiss: 'dearest' };
    expect(await within(5)).toMatchObject(expected);
  });

  it('give fewer than `top`, with a warning, when fewer meet them', async () => {
    expect(await within(8, { top: 2 })).toMatchObject({
      status: 'decided',
      selected: ['dearest'],
      warnings: [{ code: 'too-few-feasible' }],
    });
  });

  it('replace a baseline that misses them, though at a loss', async () => {
    const { selected, baseline } = await within(10, { baseline: 'cheap' });
    expect(selected).toEqual(['dear']);
    expect(baseline).toEqual({ name: 'cheap', kept: false, gain: -1, gainAtLeast: -1 });
  });
});

describe('an output whose variances would underflow', () => {
  const atScale = (scale) =>
    normalData(1, 2000, [
      [0, scale],
      [scale, scale],
    ]);
  const common = { systems: ['a', 'b'], goal: 'max' };

  it.each([
    { procedure: 'best', delta: 5e-171 },
    { procedure: 'best', delta: '10%' },
    { procedure: 'best', maxObservations: 500 },
    { procedure: 'kn', delta: 5e-171 },
    { procedure: 'rams', bounds: 'adaptive', delta: 5e-171, riskAversion: 1 },
    { procedure: 'mvs', delta: 1, sdRatio: 1.5 },
    { procedure: 'mvs', bounds: 'adaptive', delta: 1, sdRatio: 1.5 },
  ])('is refused at a scale of 1e-170 under %j', (options) => {
    const attempt = () => decide({ ...common, ...options }, atScale(1e-170));
    expect(attempt).toThrow(InputError);
    expect(attempt).toThrow('rescale the output');
  });

  it.each([1e-69, 1e68])('is not yet met at %d, which decides as a scale of 1 does', (scale) => {
    const at = (size) =>
      asTwinGives(decide({ ...common, delta: size / 2, riskAversion: 1 }, atScale(size)));
    expect(at(scale)).toEqual(at(1));
  });
});
