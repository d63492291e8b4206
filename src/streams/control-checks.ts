import * as z from 'zod/mini';
import { InputError, show, type OptionProblem } from '../errors.js';
import { asRecord } from '../machines/checked-settings.js';
import { checkValue, wholeNumberFrom, type Expectation } from '../machines/option-checks.js';

export const aFunction = z.custom((value) => typeof value === 'function');

export const aSimulator: Expectation = [
  z.object({ open: aFunction }),
  'what an adapter returns, such as functionSimulator(simulate)',
];

const aSignal = z.object({ aborted: z.boolean(), addEventListener: aFunction });

const MAX_CALLS_AT_ONCE = 100_000;

/** The problems with the options that every way of running a selection takes. */
export function checkControls(options: unknown): OptionProblem[] {
  return checkValue('signal', asRecord(options).signal, [aSignal, 'an AbortSignal']);
}

/** The problems with the options that say how to run replications. */
export function checkModel(options: unknown): OptionProblem[] {
  const { simulate, simulator, workers } = asRecord(options);
  const problems = [
    ...checkValue(
      'simulate',
      simulate,
      [aFunction, 'a function from { system, replication, seed } to a number, or else a simulator'],
      simulator === undefined,
    ),
    ...checkValue('simulator', simulator, aSimulator),
    ...checkValue('workers', workers, wholeNumberFrom(1, MAX_CALLS_AT_ONCE)),
  ];
  if (simulator !== undefined && simulate !== undefined) {
    problems.push({ option: 'simulate', message: 'and simulator are both given; give only one' });
  }
  if (simulator !== undefined && workers !== undefined) {
    problems.push({
      option: 'workers',
      message: 'goes with simulate; give it to the adapter instead',
    });
  }
  return problems;
}

/** Refuses what a simulator's `open` gave unless it can be driven: without `workers`, nothing would run. */
export function checkOpened<Opened>(opened: Opened): Opened {
  const shape = z.object({ workers: z.number(), simulate: aFunction, close: aFunction });
  const [issue] = shape.safeParse(opened).error?.issues ?? [];
  if (issue === undefined) return opened;
  const fault =
    issue.path.length > 0
      ? `its ${String(issue.path[0])} is missing or of the wrong kind`
      : `got ${show(opened)}`;
  throw new InputError(`a simulator's open must give { workers, simulate, close }; ${fault}`);
}
