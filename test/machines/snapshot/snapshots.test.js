import { describe, expect, it } from 'vitest';
import { createActor } from 'xstate';
import * as seqsel from '../../../src/index.js';
import { findProcedure, procedureNames } from '../../../src/machines/registry.js';
import { fixtureLines } from '../../support/cli.js';
import { answer, splitRanks, watch } from '../../support/machine.js';
import { normalData } from '../../support/selection.js';

const { bestMachine, knMachine } = seqsel;
const input = { systems: ['a', 'b'], goal: 'max', delta: 0.5 };
const throughJson = (actor) => JSON.parse(JSON.stringify(actor.getPersistedSnapshot()));

/** Restores a stored snapshot, and answers it with the data that its run was given. */
function carryOn({ snapshot, parameters, result }, asked = []) {
  const seen = watch(seqsel[`${result.procedure}Machine`], { snapshot });
  const data = parameters === 'split' ? undefined : normalData(1, 20_000, parameters);
  expect(seen.errors).toEqual([]);
  return answer(seen, (system, replication) => {
    asked.push({ system, replication });
    return data ? data[Number(system)][replication] : splitRanks(system === '0', replication);
  });
}

it('makes a restored actor ask again for what it still lacks', () => {
  const { actor } = watch(knMachine.provide({}), { input });
  actor.send({ type: 'observe', batches: [{ system: 'a', values: [1, 2, 3] }] });
  const requests = [
    { system: 'a', from: 3, count: 17 },
    { system: 'b', from: 0, count: 20 },
  ];
  expect(watch(knMachine.provide({}), { snapshot: throughJson(actor) }).events).toEqual([
    { type: 'request-more', requests },
  ]);
});

it('does not grow with the run', () => {
  const { actor } = watch(knMachine, { input: { ...input, delta: 1e-6 } });
  const data = normalData(2, 5000, [
    [0, 1],
    [0, 1],
  ]);
  const sizeAfter = (rounds) => {
    const batches = input.systems.map((system, at) => ({ system, values: data[at] }));
    for (let round = 0; round < rounds; round++) actor.send({ type: 'observe', batches });
    return JSON.stringify(actor.getPersistedSnapshot()).length;
  };
  const early = sizeAfter(1);
  expect(sizeAfter(100)).toBeLessThan(early + 100);
});

it.each(['best', 'kn'])(
  '%s loses no event from a snapshot that a subscriber takes',
  (procedure) => {
    const machine = seqsel[`${procedure}Machine`];
    const systems = ['0', '1', '2'];
    const data = normalData(3, 5000, [
      [0, 1],
      [0.5, 1],
      [-4, 1],
    ]);
    const valueOf = (system, replication) => data[Number(system)][replication];
    const exitsIn = (events) => events.filter(({ type }) => type === 'eliminate');
    const seen = watch(machine, { input: { ...input, systems, delta: 0.2 } });
    const moments = [];
    seen.actor.subscribe(() => moments.push([throughJson(seen.actor), exitsIn(seen.events)]));
    const result = answer(seen, valueOf);
    expect(moments.length).toBeGreaterThan(4);
    for (const [snapshot, announced] of moments) {
      const restored = watch(machine, { snapshot });
      expect(answer(restored, valueOf)).toEqual(result);
      expect([...announced, ...exitsIn(restored.events)]).toEqual(exitsIn(seen.events));
    }
  },
);

it('keeps the context of a restored actor', () => {
  const { actor } = watch(bestMachine, { input });
  const batches = input.systems.map((system, at) => ({
    system,
    values: normalData(at, 10, [[0, 1]])[0],
  }));
  actor.send({ type: 'observe', batches });
  const { contenders, counts, leaders, gap } = actor.getSnapshot().context;
  expect(gap).toBeGreaterThan(0.5);
  const restored = createActor(bestMachine, { snapshot: throughJson(actor) });
  expect(restored.getSnapshot().context).toMatchObject({ contenders, counts, leaders, gap });
});

it.each([
  ['a later version', (store) => (store.version = 3), /up to version 2; got version 3/],
  ['a missing part', (store) => delete store.rule.sums, /damaged: store.rule.sums is missing/],
  [
    'a broken array',
    (store) => (store.rule.sums = '!'),
    /damaged: store.rule.sums cannot be decoded/,
  ],
  [
    'a short array',
    (store) => (store.rule.sums = ''),
    /damaged: store.rule.sums has the wrong length/,
  ],
  ['a count that is none', (store) => (store.rule.sampling.position = -1), /damaged: .*position/],
  ['another procedure', (store) => (store.options.procedure = 'mvs'), /this is the kn machine/],
])('refuses %s', (_, damage, message) => {
  const snapshot = throughJson(watch(knMachine, { input }).actor);
  damage(snapshot.children.store.snapshot);
  expect(watch(knMachine, { snapshot }).errors[0].message).toMatch(message);
});

// Each was stored by its own version, with the result that its uninterrupted run reached.
describe('version 1', () => {
  const stored = [...fixtureLines('snapshots-v1'), ...fixtureLines('snapshots-v1-phases')];
  const isAdaptive = ({ snapshot }) =>
    snapshot.context.run.options.bounds === 'adaptive' && snapshot.status === 'active';

  it('is stored for every phase that it had', () => {
    const states = new Set(
      stored.map(({ result, snapshot }) => `${result.procedure} ${snapshot.value}`),
    );
    const expected = procedureNames
      .filter((name) => name !== 'best')
      .flatMap((name) =>
        [...Object.keys(findProcedure(name).phases), 'decided', 'undecided']
          .filter((state) => state !== 'closing')
          .map((state) => `${name} ${state}`),
      );
    expect(states).toEqual(new Set([...expected, 'cmvs infeasible']));
  });

  it.each(stored.filter((entry) => !isAdaptive(entry)))(
    'gives the same result from $name in $snapshot.value',
    (entry) => expect(carryOn(entry)).toMatchObject(entry.result),
  );

  it.each(stored.filter(isAdaptive))(
    'carries on under the margin from $name in $snapshot.value, repeating nothing',
    (entry) => {
      const { inbox, field } = entry.snapshot.context.run.memory;
      const asked = [];
      const result = carryOn(entry, asked);
      const data = normalData(1, 20_000, entry.parameters);
      expect(result.status).toBe('decided');
      expect(result.eliminated.slice(0, field.exits.length)).toEqual(
        entry.result.eliminated.slice(0, field.exits.length),
      );
      expect(
        asked.filter(({ system, replication }) => replication < inbox.backlogs[system].next),
      ).toEqual([]);
      // The moments are those of all the data, old and new.
      result.systems.forEach(({ n, mean }, at) => {
        expect(mean).toBeCloseTo(data[at].slice(0, n).reduce((sum, value) => sum + value) / n, 10);
      });
      expect(result.warnings.some(({ code }) => code === 'earlier-bounds')).toBe(
        field.exits.length > 0,
      );
    },
  );

  it('gives what a fresh run does, if the adaptive bounds had judged nothing yet', () => {
    const early = stored.filter(
      (entry) => isAdaptive(entry) && entry.snapshot.value === 'firstStage',
    );
    expect(early).toHaveLength(4);
    for (const entry of early) {
      const { options } = entry.snapshot.context.run;
      const data = normalData(1, 20_000, entry.parameters);
      const fresh = watch(seqsel[`${options.procedure}Machine`], { input: options });
      const { observations, ...expected } = answer(fresh, (system, at) => data[Number(system)][at]);
      expect(carryOn(entry)).toMatchObject({
        ...expected,
        observations: { used: observations.used },
      });
    }
  });

  it('is refused if it is damaged', () => {
    const snapshot = structuredClone(stored.find(({ name }) => name === 'kn').snapshot);
    delete snapshot.context.run.memory.rule.sums;
    expect(watch(knMachine, { snapshot }).errors[0].message).toMatch(/damaged: .*sums is missing/);
  });
});

describe('version 2', () => {
  const stored = fixtureLines('snapshots-v2');

  it('is stored for every procedure', () => {
    expect(new Set(stored.map(({ result }) => result.procedure))).toEqual(new Set(procedureNames));
  });

  it.each(stored)('gives the same result from $name', (entry) => {
    expect(carryOn(entry)).toMatchObject(entry.result);
  });
});
