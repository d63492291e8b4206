import { describe, expect, it } from 'vitest';
import { getNextSnapshot, initialTransition, transition } from 'xstate';
import * as seqsel from '../../src/index.js';
import { procedureNames } from '../../src/machines/registry.js';
import { answer, splitRanks, watch } from '../support/machine.js';
import { normalData } from '../support/selection.js';

const { bestMachine, cmvsMachine, knMachine, mvsMachine, ramsMachine } = seqsel;
const input = { systems: ['a', 'b'], goal: 'max', delta: 0.5 };

describe('a machine driven by hand', () => {
  it('asks for the first stage as it starts', () => {
    const requests = ['a', 'b'].map((system) => ({ system, from: 0, count: 20 }));
    expect(watch(knMachine, { input }).events).toEqual([{ type: 'request-more', requests }]);
  });

  it('passes through the phases of CMVS, and gives the result as its output', () => {
    const systems = ['a', 'b', 'limit'];
    const data = normalData(1, 20_000, [
      [0, 1],
      [0.1, 1],
      [0, 1.5],
    ]);
    const seen = watch(cmvsMachine, {
      input: { ...input, systems, delta: 0.1, sdRatio: 1.5, standard: 'limit' },
    });
    answer(seen, (system, replication) => data[systems.indexOf(system)][replication]);
    expect(seen.states).toEqual(['firstStage', 'feasibility', 'screening', 'decided']);
    expect(seen.events.at(-1)).toEqual({ type: 'decide', ...seen.actor.getSnapshot().output });
  });

  it('shows RAMS narrowing its window', () => {
    const seen = watch(ramsMachine, { input: { ...input, riskAversion: 1 } });
    answer(seen, (system, replication) => splitRanks(system === 'a', replication));
    expect(seen.states).toEqual(['firstStage', 'screening', 'narrowing', 'screening', 'decided']);
  });

  it.each([
    ['end', 'end-of-data'],
    ['cancel', 'cancelled'],
    ['time-up', 'time'],
  ])('ends undecided on %s', (type, reason) => {
    const { actor, states } = watch(knMachine, { input });
    actor.send({ type });
    expect(states.at(-1)).toBe('undecided');
    expect(actor.getSnapshot().output).toMatchObject({ reason, selected: ['a', 'b'] });
    expect(actor.getSnapshot().output.systems[0]).toEqual({
      name: 'a',
      n: 0,
      mean: null,
      sd: null,
    });
  });

  it.each([null, 'late', { message: 'late' }])(
    'refuses %j as the warning of a batch',
    (warning) => {
      const { actor, errors } = watch(knMachine, { input });
      actor.send({ type: 'observe', batches: [{ system: 'a', values: [1], warning }] });
      expect(errors[0].message).toMatch('design "a": warning must be { code, message }');
    },
  );

  it('fails on options that are wrong, or meant for another machine', () => {
    const [error] = watch(mvsMachine, { input: { ...input, procedure: 'kn' } }).errors;
    expect(error.message).toMatch(
      /procedure is "kn", but this is the mvs machine[^]*sdRatio is required/,
    );
  });
});

describe('overriding a guard', () => {
  const systems = ['a', 'b', 'c'];
  const data = normalData(1, 40_000, [
    [0, 1],
    [0.2, 1],
    [-3, 1],
  ]);
  const valueOf = (system, replication) => data[systems.indexOf(system)][replication];
  const runs = (procedure, options, guards, model = valueOf) =>
    [{}, guards].map((provided) => {
      const machine = seqsel[`${procedure}Machine`].provide({ guards: provided });
      const seen = watch(machine, { input: { systems, goal: 'max', ...options } });
      return { ...answer(seen, model), states: seen.states };
    });
  const twoLeft = ({ context }) => context.remaining === 2;
  const after = (used) => (args) => args.context.observations.used >= used;
  const delta = 0.1;

  const sooner = [
    ['best', { delta }, { withinDelta: ({ context: { gap } }) => gap !== null && gap < 0.5 }],
    ['mvs', { delta, sdRatio: 1.2 }, { noOpenPairs: twoLeft }],
    ['cmvs', { delta, sdRatio: 1.2, standard: 'c' }, { noOpenPairs: () => true }],
    ['rams', { delta, riskAversion: 1, bounds: 'adaptive' }, { noOpenPairs: twoLeft }],
    ['paulson', { delta }, { noOpenPairs: twoLeft }],
    ['kn', { delta }, { noOpenPairs: twoLeft }],
    ['rinott', { delta }, { sampleComplete: () => true }],
    ['nsgs', { delta }, { oneSurvivor: twoLeft }],
    ['bechhofer', { delta, sigma: 1, batchSize: 10 }, { sampleComplete: after(30) }],
    ['bem', { theta: 1.2, batchSize: 10 }, { leaderCannotBePassed: after(30) }],
    ['avc', { theta: 1.2, batchSize: 10 }, { sampleComplete: after(30) }],
  ];

  it('is tried on every machine', () => {
    expect(sooner.map(([procedure]) => procedure)).toEqual(procedureNames);
  });

  it.each(sooner)('makes %s decide sooner', (procedure, options, guards) => {
    const [usual, changed] = runs(procedure, options, guards);
    expect([usual.status, changed.status]).toEqual(['decided', 'decided']);
    expect(changed.observations.used).toBeLessThan(usual.observations.used);
  });

  it('makes CMVS pass over feasibility, and so sample the standard no further', () => {
    const scaled = (system, replication) =>
      valueOf(system, replication) * (system === 'b' ? 1.5 : 1);
    const options = { delta, sdRatio: 1.2, standard: 'c' };
    const [usual, changed] = runs('cmvs', options, { allFeasible: () => true }, scaled);
    expect([usual.selected, changed.selected]).toEqual([['a'], ['b']]);
    expect(changed.systems[2].n).toBeLessThan(usual.systems[2].n);
  });

  it('keeps RAMS from narrowing its window', () => {
    const options = { systems: ['a', 'b'], delta, riskAversion: 1, maxObservations: 30_000 };
    const model = (system, replication) => splitRanks(system === 'a', replication);
    const [usual, changed] = runs('rams', options, { ranksDisagree: () => false }, model);
    expect([usual.status, changed.reason]).toEqual(['decided', 'budget']);
    expect(changed.states).toEqual(['firstStage', 'screening', 'undecided']);
  });

  it('makes NSGS run its second stage for a lone survivor', () => {
    const options = { systems: ['b', 'c'], delta };
    const [usual, changed] = runs('nsgs', options, { oneSurvivor: () => false });
    expect(usual.systems[0].n).toBe(20);
    expect(changed.systems[0].n).toBeGreaterThan(100);
  });

  it('keeps KN sampling, and testing nothing, if it never reaches screening', () => {
    const options = { delta, maxObservations: 300 };
    const [, changed] = runs('kn', options, { firstStageComplete: () => false });
    expect(changed).toMatchObject({
      reason: 'budget',
      eliminated: [],
      observations: { used: 300 },
    });
  });
});

describe.each(['kn', 'best'])('the pure functions of XState, on %s', (procedure) => {
  const machine = seqsel[`${procedure}Machine`];
  const favouring = (winner) => ({
    type: 'observe',
    batches: input.systems.map((system) => ({
      system,
      values: Array.from(
        { length: 80 },
        (_, at) => Math.sin(at * at) + (system === winner ? 50 : 0),
      ),
    })),
  });

  it('change neither a live run nor an earlier snapshot', () => {
    const { actor, events } = watch(machine, { input });
    const live = actor.getSnapshot();
    const before = JSON.stringify([live, actor.getPersistedSnapshot(), events]);
    getNextSnapshot(machine, live, { type: 'cancel' });
    transition(machine, live, favouring('a'));
    transition(machine, initialTransition(machine, input)[0], favouring('a'));
    expect(JSON.stringify([live, actor.getPersistedSnapshot(), events])).toBe(before);

    const context = JSON.stringify(live.context);
    actor.send(favouring('b'));
    expect(events.at(-1)).toMatchObject({ type: 'decide', status: 'decided', selected: ['b'] });
    expect(JSON.stringify(live.context)).toBe(context);
  });
});

describe('the context', () => {
  const systems = ['a', 'b', 'c'];
  const data = normalData(1, 9000, [
    [0, 1],
    [0.3, 1],
    [-5, 1],
  ]);

  it('is a frozen view that follows the run, and keeps a list that has not changed', () => {
    const seen = watch(bestMachine, { input: { systems, goal: 'max', delta: 0.1, rarest: 1 } });
    const contexts = [seen.actor.getSnapshot().context];
    seen.actor.subscribe(({ context }) => contexts.at(-1) !== context && contexts.push(context));
    const result = answer(
      seen,
      (system, replication) => data[systems.indexOf(system)][replication],
    );

    expect(contexts[0]).toMatchObject({
      contenders: systems,
      counts: [0, 0, 0],
      leaders: [],
      gap: null,
    });
    expect(contexts.at(-1)).toMatchObject({
      contenders: ['b'],
      counts: [result.systems[1].n],
      eliminated: 2,
      leaders: ['b'],
      gap: result.gap,
      observations: result.observations,
    });
    const withTwo = contexts.filter(({ remaining }) => remaining === 2);
    expect(withTwo.length).toBeGreaterThan(5);
    expect(new Set(withTwo.map(({ contenders }) => contenders)).size).toBe(1);
    const parts = contexts.flatMap((context) => Object.values(context));
    expect(parts.filter((part) => !Object.isFrozen(part))).toEqual([]);
  });

  it('lists at most 1,000 contenders', () => {
    const many = Array.from({ length: 1500 }, (_, at) => `s${at}`);
    const { context } = watch(bestMachine, {
      input: { ...input, systems: many },
    }).actor.getSnapshot();
    expect([context.contenders.length, context.counts.length, context.remaining]).toEqual([
      1000, 1000, 1500,
    ]);
  });
});
