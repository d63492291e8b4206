import * as z from 'zod/mini';
import type { OptionProblem } from '../errors.js';
import { asRecord } from '../machines/checked-settings.js';
import { checkValue, wholeNumberFrom } from '../machines/option-checks.js';

const aFunction = z.custom((value) => typeof value === 'function');

export const MAX_WORKERS = 100_000;

/** The problems with the options that every way of running a selection takes. */
export function checkControls(options: unknown): OptionProblem[] {
  const signal = z.object({ aborted: z.boolean(), addEventListener: aFunction });
  return checkValue('signal', asRecord(options).signal, [signal, 'an AbortSignal']);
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
    ...checkValue('simulator', simulator, [
      z.object({ open: aFunction }),
      'what an adapter returns',
    ]),
    ...checkValue('workers', workers, wholeNumberFrom(1, MAX_WORKERS)),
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
