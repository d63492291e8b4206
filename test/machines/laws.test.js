import fc from 'fast-check';
import { lastValueFrom, toArray } from 'rxjs';
import { describe, expect, it } from 'vitest';
import { createActor } from 'xstate';
import { selection$ } from '../../src/index.js';
import { procedureNames } from '../../src/machines/registry.js';
import { createRandom } from '../../src/stats/random/random.js';
import {
  decide,
  essence,
  eventsFor,
  scatter,
  valuesOf,
  wholeBatches,
} from '../support/selection.js';
import { subjects } from './subjects.js';
import { asTwinGives, describe as twoPass, plainRounds, plainRun } from './twins/plain-run.js';

/** LAW_RUNS=1000 npm test searches harder. */
const settings = { seed: 20_261_218, numRuns: Number(process.env.LAW_RUNS ?? 40) };

function expectMoments(result, original, { shift = 0, scale = 1 }) {
  result.systems.forEach(({ n, mean, sd }, at) => {
    if (n < 2) return;
    expect((mean - shift) / scale).toBeCloseTo(original.systems[at].mean, 6);
    expect(sd / Math.abs(scale)).toBeCloseTo(original.systems[at].sd, 9);
  });
}

/** Changes the objective. */
const mapData = (data, change) =>
  data.map((rows) =>
    rows.map((row) =>
      typeof row === 'number' ? change(row) : { ...row, yield: change(row.yield) },
    ),
  );

/** The same data with its objective named, beside outputs that the question does not use. */
function withMoreOutputs(data, seed) {
  const random = createRandom(seed);
  const more = (at) => ({
    busy: random.uniform() < 0.3,
    ...(random.uniform() < 0.7 && { patchy: random.uniform() < 0.1 ? null : random.normal() }),
    ...(at >= 40 && { tardy: at }),
  });
  return data.map((rows) =>
    rows.map((row, at) => ({ ...(typeof row === 'number' ? { yield: row } : row), ...more(at) })),
  );
}

/** What a result should say of the outputs of these replications. */
function plainSummaries(rows) {
  const summaries = Object.entries(rows.length > 0 ? valuesOf(rows) : {}).flatMap(([name, all]) => {
    const { n, mean, variance } = twoPass(all.filter((value) => value != null).map(Number));
    const sd = n < 2 ? null : expect.closeTo(Math.sqrt(variance), 9);
    const summary = { mean: expect.closeTo(mean, 9), sd, ...(n < rows.length && { n }) };
    return n === 0 ? [] : [[name, summary]];
  });
  return Object.fromEntries(summaries);
}

/** The result of a machine that is fed these batches: as it is, and restored from JSON on the way. */
function acrossSnapshot(machine, options, batches, seed) {
  const feed = (actor, some) => {
    for (const batch of some) {
      if (actor.getSnapshot().status === 'active')
        actor.send({ type: 'observe', batches: [batch] });
    }
  };
  const finish = (actor, some) => {
    feed(actor, some);
    if (actor.getSnapshot().status === 'active') actor.send({ type: 'end' });
    return actor.getSnapshot().output;
  };
  // Most runs end early in the data, so most cuts are made there.
  const cut = Math.floor(batches.length * createRandom(seed).uniform() ** 3);
  const original = createActor(machine, { input: options }).start();
  feed(original, batches.slice(0, cut));
  const persisted = original.getPersistedSnapshot();
  const expected = finish(original, batches.slice(cut));
  const snapshot = JSON.parse(JSON.stringify(persisted));
  const restored = finish(createActor(machine, { snapshot }).start(), batches.slice(cut));
  return { expected, restored };
}

it('applies the laws to every registered procedure', () => {
  expect(new Set(subjects.map(({ procedure }) => procedure))).toEqual(new Set(procedureNames));
});

describe.each(subjects)('$name', ({ name, procedure, machine, twin, cases }) => {
  /** A law is tried on a `share` of the runs. In rounds each run costs more, so it is half. */
  const law = (title, check, share = twin.inRounds ? 0.5 : 1) =>
    it(title, () =>
      fc.assert(
        fc.asyncProperty(cases, fc.nat(), async (...args) => check(...args)),
        { ...settings, numRuns: Math.ceil(share * settings.numRuns) },
      ),
    );

  it('is given cases that decide, so that the laws bite', () => {
    const results = fc
      .sample(cases, { ...settings, numRuns: Math.max(40, settings.numRuns) })
      .map(({ options, data }) => decide(options, data));
    const decided = results.filter(({ status }) => status === 'decided');
    expect(decided.length).toBeGreaterThan(results.length / 4);
    // Without a δ, spending the budget is the decision.
    expect(results.some(({ status }) => status === 'undecided')).toBe(name !== 'best, no δ');
  });

  law(
    'equals its plain twin, stage for stage',
    ({ options, data }) => {
      expect(asTwinGives(decide(options, data))).toEqual(plainRun(twin, options, data));
    },
    1,
  );

  law(
    'does not depend on how the data is cut or in what order it arrives',
    ({ options, data }, seed) => {
      const scattered = eventsFor(options, scatter(options, data, seed, { shuffled: true })).at(-1);
      expect(essence(scattered)).toEqual(essence(decide(options, data)));
    },
  );

  law('mirrors max with min on negated data', ({ options, data }) => {
    const goal = options.goal === 'max' ? 'min' : 'max';
    const mirrored = decide(
      { ...options, goal },
      mapData(data, (value) => -value),
    );
    const original = decide(options, data);
    expect(asTwinGives(mirrored)).toEqual(asTwinGives(original));
    expectMoments(mirrored, original, { scale: -1 });
  });

  law('is unmoved by adding 10⁹ to every value', ({ options: given, data }) => {
    // A share of the leader's value does move with it.
    const options = typeof given.delta === 'string' ? { ...given, delta: 0.4 } : given;
    const shifted = decide(
      options,
      mapData(data, (value) => value + 1e9),
    );
    const original = decide(options, data);
    expect(asTwinGives(shifted)).toEqual(asTwinGives(original));
    expectMoments(shifted, original, { shift: 1e9 });
  });

  law('is unmoved by rescaling the values and δ together', ({ options, data }, seed) => {
    const scale = [1e-9, 0.003, 7, 1e12][seed % 4];
    const rescale = (value) => (typeof value === 'number' ? value * scale : value);
    const inUnits = { delta: rescale(options.delta), sigma: rescale(options.sigma) };
    const scaled = decide(
      { ...options, ...inUnits },
      mapData(data, (value) => value * scale),
    );
    const original = decide(options, data);
    expect(asTwinGives(scaled)).toEqual(asTwinGives(original));
    expectMoments(scaled, original, { scale });
  });

  law('decides once and last, having announced each elimination', ({ options, data }, seed) => {
    const events = eventsFor(options, scatter(options, data, seed, { shuffled: true }));
    expect(events.findIndex(({ type }) => type === 'decide')).toBe(events.length - 1);
    expect(events.filter(({ type }) => type === 'eliminate')).toEqual(
      events.at(-1).eliminated.map((exit) => ({ type: 'eliminate', ...exit })),
    );
  });

  law('selects nobody only when it finds nobody feasible', ({ options, data }) => {
    const { status, selected } = decide(options, data);
    const hasLimits = procedure === 'cmvs' || 'constraints' in options;
    expect(selected.length === 0).toBe(hasLimits && status === 'infeasible');
  });

  law(
    'when it drives, asks for each replication once and never of an eliminated system',
    async ({ options, data }, seed) => {
      // No system can be taken past the end of its data on this budget.
      const maxObservations = Math.min(options.maxObservations ?? Infinity, data[0].length);
      const budgeted = { ...options, maxObservations, batchSize: [undefined, 1, 16][seed % 3] };
      const simulate = ({ system, replication }) =>
        data[options.systems.indexOf(system)][replication];
      const driving =
        seed % 2 ? { simulate } : { simulate: async (job) => simulate(job), workers: 5 };
      const events = await lastValueFrom(selection$({ ...budgeted, ...driving }).pipe(toArray()));
      const next = new Map(options.systems.map((system) => [system, 0]));
      for (const event of events) {
        if (event.type === 'eliminate') next.set(event.system, 'never');
        for (const { system, from, count } of event.requests ?? []) {
          if (from !== next.get(system) || count < 1)
            expect.fail(`${system} was asked from ${from}`);
          next.set(system, from + count);
        }
      }
      expect(essence(events.at(-1))).toEqual(essence(decide(budgeted, data)));
    },
  );

  law('never asks again for a system that it has eliminated', ({ options, data }, seed) => {
    const gone = new Set();
    const askedAgain = [];
    for (const event of eventsFor(options, scatter(options, data, seed, { shuffled: false }))) {
      if (event.type === 'eliminate') gone.add(event.system);
      askedAgain.push(...(event.requests ?? []).filter(({ system }) => gone.has(system)));
    }
    expect(askedAgain).toEqual([]);
  });

  law(
    'gives the same result from a snapshot that has been through JSON',
    ({ options, data }, seed) => {
      const batches = scatter(options, data, seed, { shuffled: seed % 3 === 0 });
      const { expected, restored } = acrossSnapshot(machine, options, batches, seed);
      expect(restored).toEqual(expected);
      expect(essence(expected)).toEqual(
        essence(eventsFor(options, wholeBatches(options, data)).at(-1)),
      );
    },
  );

  law(
    'summarises other outputs, which change nothing, however they come',
    ({ options, data }, seed) => {
      const named = { ...options, objective: 'yield' };
      const rows = withMoreOutputs(data, seed);
      const batches = scatter(named, rows, seed, { shuffled: seed % 3 !== 0 });
      const { expected, restored } = acrossSnapshot(machine, named, batches, seed);
      const original = decide(options, data);
      expect(asTwinGives(expected)).toEqual(asTwinGives(original));
      expect(expected.systems.map(({ outputs = {} }) => outputs)).toEqual(
        original.systems.map(({ n }, at) => plainSummaries(rows[at].slice(0, n))),
      );
      expect(restored).toEqual(expected);
    },
    0.2,
  );

  law(
    'never leaves more pending than its forecast says a decision takes',
    ({ options, data }, seed) => {
      const short = data.map((rows, at) => rows.slice(0, 2 + ((seed + (seed % 3) * at) % 150)));
      const { pending, forecast } = decide(options, short);
      const most = new Map(forecast?.systems.map(({ system, count }) => [system, count]));
      expect(
        pending.filter(({ system, count }) => forecast && !(count <= most.get(system))),
      ).toEqual([]);
    },
  );

  if (procedure !== 'best' && name !== 'paulson, adaptive') return;

  law('gives the gap, the δ and the gain of its twin', ({ options, data }) => {
    const { status, gap, delta = 0, baseline } = decide(options, data);
    if (status === 'infeasible') return;
    const { figures } = plainRounds(twin, options, data);
    const near = (value) => (Number.isFinite(value) ? expect.closeTo(value, 7) : null);
    expect({ gap, delta }).toEqual({ gap: near(figures.gap), delta: near(figures.delta) });
    if (baseline === undefined || baseline.kept) return;
    expect(baseline).toMatchObject({
      gain: near(figures.gain),
      gainAtLeast: near(figures.gainAtLeast),
    });
  });

  law('has selected or eliminated every system at a decision', ({ options, data }) => {
    const { status, selected, leaders, eliminated, gap, delta = Infinity } = decide(options, data);
    const accounted = [...selected, ...eliminated.map(({ system }) => system)];
    expect(accounted.toSorted()).toEqual(options.systems);
    if (status !== 'decided') return;
    expect(selected).toEqual(leaders);
    expect(selected.length).toBeLessThanOrEqual(options.top ?? 1);
    expect(gap ?? Infinity).toBeLessThanOrEqual(delta);
  });
});
