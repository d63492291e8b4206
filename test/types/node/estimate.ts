import { estimate, estimateMachine, estimateMeans, grid, type EstimateResult } from 'seqsel';
import { study, threadSimulator, withJournal } from 'seqsel/node';
import { createActor } from 'xstate';

const lone: EstimateResult = await estimate({ simulate: ({ seed }) => seed, precision: '5%' });
export const ends: readonly [number, number] | null = lone.systems[0].outputs.value.interval;

await estimate({
  systems: grid({ beds: [2, 3] }),
  simulate: ({ parameters }) => ({ wait: 10 / parameters.beds, late: false }),
  precision: { wait: 0.5, late: '10%' },
});

const named = await estimate(
  withJournal('run.jsonl', { systems: ['a', 'b'], simulate: ({ seed }) => seed, precision: 1 }),
);
export const name: 'a' | 'b' = named.systems[0].name;

await estimate({ simulator: threadSimulator('model.js'), precision: 1 });
estimateMeans({ systems: ['a'], precision: 1 });
export const output: EstimateResult | undefined = createActor(estimateMachine, {
  input: { precision: 1 },
}).getSnapshot().output;
await study({ options: { precision: '5%' }, systems: [] }, { vary: { precision: [1, '2%'] } });

// @ts-expect-error An estimate needs a precision.
await estimate({ simulate: () => 1 });
// @ts-expect-error A goal belongs to a selection.
await estimate({ simulate: () => 1, precision: 1, goal: 'max' });
