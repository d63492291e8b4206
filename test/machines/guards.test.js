// Laws of replaced guards, for every procedure and every guard that it has.
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { bestMachine } from '../../src/index.js';
import { findProcedure } from '../../src/machines/registry.js';
import { answer, watch } from '../support/machine.js';
import { decide, essence, normalData, scatter, wholeBatches } from '../support/selection.js';
import { subjects } from './subjects.js';

/** A replaced guard sees every stage, which is slow, so these take a share of the laws' runs. */
const settings = { seed: 20_261_220, numRuns: Math.ceil(Number(process.env.LAW_RUNS ?? 40) / 8) };

function outcome(machine, guards, options, batches) {
  const { actor, errors } = watch(machine.provide({ guards }), { input: options });
  for (const input of [
    ...batches.map((batch) => ({ type: 'observe', batches: [batch] })),
    { type: 'end' },
  ]) {
    if (actor.getSnapshot().status === 'active') actor.send(input);
  }
  expect(errors).toEqual([]);
  return essence(actor.getSnapshot().output);
}

const found = (name, { context }) => context.findings[name] === true;
const hasUsed = (least, { context }) => context.observations.used >= least;

describe.each(subjects)('$name', ({ procedure, machine, cases }) => {
  const ways = Object.values(findProcedure(procedure).phases).flatMap(({ next }) => next);
  const names = [...new Set(ways.map(({ when }) => when))];
  const law = (title, check) =>
    it(title, () => fc.assert(fc.property(cases, fc.nat(), check), settings));

  law('is unchanged by guards that say what the originals do', ({ options, data }) => {
    const guards = Object.fromEntries(names.map((name) => [name, (args) => found(name, args)]));
    expect(outcome(machine, guards, options, wholeBatches(options, data))).toEqual(
      essence(decide(options, data)),
    );
  });

  law(
    'gives one result under a looser guard, however the data comes',
    ({ options, data }, seed) => {
      const early = decide(options, data).observations.used * ((seed % 10) / 10);
      // RAMS would narrow its window for ever.
      const candidates = ['stopped', ...names.filter((name) => name !== 'ranksDisagree')];
      const name = candidates[(seed >> 4) % candidates.length];
      const guards = {
        [name]: (args) =>
          found(name, args) ||
          hasUsed(early, args) ||
          (name === 'stopped' && args.context.stoppedBecause !== null),
      };
      expect(
        outcome(machine, guards, options, scatter(options, data, seed, { shuffled: true })),
      ).toEqual(outcome(machine, guards, options, wholeBatches(options, data)));
    },
  );

  law(
    'samples on under a stricter guard, to one result however the data comes',
    ({ options: given, data }, seed) => {
      const options = { ...given, maxObservations: data[0].length };
      const least = Math.min(decide(options, data).observations.used + 30, data[0].length);
      const name = names[seed % names.length];
      const guards = { [name]: (args) => found(name, args) && hasUsed(least, args) };
      const whole = outcome(machine, guards, options, wholeBatches(options, data));
      expect(
        outcome(machine, guards, options, scatter(options, data, seed, { shuffled: true })),
      ).toEqual(whole);

      const seen = watch(machine.provide({ guards }), { input: options });
      const asked = answer(seen, (system, at) => data[options.systems.indexOf(system)][at]);
      expect(seen.actor.getSnapshot().status).toBe('done');
      expect(essence(asked)).toEqual(whole);
    },
  );

  law('spends its budget if no guard lets it decide', ({ options: given, data }) => {
    const options = { ...given, maxObservations: data[0].length };
    const endings = ways
      .filter(({ to }) => to === 'decided')
      .map(({ when }) => [when, () => false]);
    const seen = watch(machine.provide({ guards: Object.fromEntries(endings) }), {
      input: options,
    });
    const result = answer(seen, (system, at) => data[options.systems.indexOf(system)][at]);
    if (result.status === 'infeasible' || result.reason === 'delta-near-zero') return;
    expect(result.reason).toBe('budget');
    expect(result.observations.used).toBeGreaterThan(data[0].length - options.systems.length);
  });
});

it('narrows the gap to what a stricter guard asks', () => {
  const data = normalData(1, 20_000, Array(2).fill([0, 1]));
  const guards = { withinDelta: ({ context: { gap } }) => gap !== null && gap < 0.1 };
  const input = { systems: ['0', '1'], goal: 'max', delta: 0.5 };
  const [usual, strict] = [bestMachine, bestMachine.provide({ guards })].map((machine) =>
    answer(watch(machine, { input }), (system, at) => data[system][at]),
  );
  expect([usual.gap > 0.1, strict.gap < 0.1, strict.status]).toEqual([true, true, 'decided']);
});

it('ends undecided if a guard will not accept that nobody is left', () => {
  const constraints = [{ output: 'value', atMost: -50 }];
  const input = { systems: ['0', '1'], goal: 'max', delta: 0.5, constraints };
  const machine = bestMachine.provide({ guards: { noneFeasible: () => false } });
  const result = answer(watch(machine, { input }), (_, at) => Math.sin(at));
  expect(result).toMatchObject({ status: 'undecided', reason: 'end-of-data', selected: [] });
});
