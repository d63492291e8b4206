import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { createActor } from 'xstate';
import * as seqsel from '../../src/index.js';
import { procedureNames } from '../../src/machines/registry.js';
import { normalData } from '../support/selection.js';

const { cmvsMachine, knMachine, mvsMachine, ramsMachine } = seqsel;
const input = { systems: ['a', 'b'], goal: 'max', delta: 0.5 };

function watch(machine, options) {
  const actor = createActor(machine, options);
  const seen = { actor, events: [], states: [], errors: [] };
  actor.on('*', (event) => seen.events.push(event));
  actor.subscribe({
    next: ({ value }) => seen.states.at(-1) !== value && seen.states.push(value),
    error: (error) => seen.errors.push(error),
  });
  actor.start();
  return seen;
}

/** Answers each request until the machine is done. */
function answer({ actor, events }, valueOf) {
  for (const { requests = [] } of events) {
    const batches = requests.map(({ system, from, count }) => {
      return {
        system,
        from,
        values: Array.from({ length: count }, (_, at) => valueOf(system, from + at)),
      };
    });
    if (actor.getSnapshot().status === 'active') actor.send({ type: 'observe', batches });
  }
}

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
    answer(seen, (system, replication) =>
      replication % 100 < (system === 'a' ? 17 : 16) ? 0 : 10,
    );
    expect(seen.states).toEqual(['firstStage', 'narrowing', 'decided']);
  });

  it.each([
    ['end', 'end-of-data'],
    ['cancel', 'cancelled'],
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
      expect(errors[0].message).toMatch('system "a": warning must be { code, message }');
    },
  );

  it('fails on options that are wrong, or meant for another machine', () => {
    const [error] = watch(mvsMachine, { input: { ...input, procedure: 'kn' } }).errors;
    expect(error.message).toMatch(
      /procedure is "kn", but this is the mvs machine[^]*sdRatio is required/,
    );
  });
});

describe('snapshots', () => {
  const throughJson = (actor) => JSON.parse(JSON.stringify(actor.getPersistedSnapshot()));

  it('makes a restored actor ask again for what it still lacks', () => {
    const { actor } = watch(knMachine.provide({}), { input });
    actor.send({ type: 'observe', batches: [{ system: 'a', values: [1, 2, 3] }] });
    expect(watch(knMachine.provide({}), { snapshot: throughJson(actor) }).events).toEqual([
      {
        type: 'request-more',
        requests: [
          { system: 'a', from: 3, count: 17 },
          { system: 'b', from: 0, count: 20 },
        ],
      },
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

  it.each([
    ['a later version', (run) => (run.version = 2), /version 1; got version 2/],
    ['a missing part', (run) => delete run.memory.rule.sums, /damaged: "sums" is missing/],
    ['a broken array', (run) => (run.memory.rule.sums.base64 = '!'), /damaged: an array/],
    ['a short array', (run) => (run.memory.rule.sums.base64 = ''), /damaged: an array/],
  ])('refuses %s', (_, damage, message) => {
    const snapshot = throughJson(watch(knMachine, { input }).actor);
    damage(snapshot.context.run);
    expect(watch(knMachine, { snapshot }).errors[0].message).toMatch(message);
  });

  // Stored by version 1 in mid-run, each with the result that its uninterrupted run reached.
  const stored = readFileSync(new URL('../fixtures/snapshots-v1.jsonl', import.meta.url), 'utf8')
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));

  it('has a stored snapshot of every procedure', () => {
    expect(new Set(stored.map(({ result }) => result.procedure))).toEqual(new Set(procedureNames));
  });

  it.each(stored)(
    'carries on from a version 1 snapshot of $name',
    ({ snapshot, parameters, result }) => {
      const seen = watch(seqsel[`${result.procedure}Machine`], { snapshot });
      const data = normalData(1, 20_000, parameters);
      answer(seen, (system, replication) => data[Number(system)][replication]);
      expect(seen.actor.getSnapshot().output).toMatchObject(result);
    },
  );
});
