import { isLeft } from 'fp-ts/lib/Either.js';
import { InputError, OptionsError, refuseAny, show } from '../errors.js';
import type { OptionProblem } from '../errors.js';
import { checkOptions } from './option-checks.js';
import type { Procedure } from './procedure.js';
import type { Settings } from './settings.js';

/** Settings that have passed already, and need no second look on their way into a machine. */
const checked = new WeakSet<object>();

/** Options as a record, whatever a caller without types has passed. */
export function asRecord(options: unknown): Readonly<Record<string, unknown>> {
  if (typeof options === 'object' && options !== null) return options as Record<string, unknown>;
  throw new InputError(`the options must be an object; got ${show(options)}`);
}

/** Gives the settings, or throws one OptionsError with these problems and all others. */
export function settingsFor(
  procedure: Procedure | undefined,
  options: unknown,
  knownProblems: readonly OptionProblem[] = [],
): Settings {
  const record = asRecord(options);
  const problems = [...knownProblems];
  if (procedure && record.procedure !== undefined && record.procedure !== procedure.name) {
    const message = `is ${show(record.procedure)}, but this is the ${procedure.name} machine`;
    problems.push({ option: 'procedure', message });
  }
  if (problems.length === 0 && checked.has(record)) return options as Settings;
  const outcome = checkOptions(record, procedure);
  if (isLeft(outcome)) throw new OptionsError([...problems, ...outcome.left]);
  refuseAny(problems);
  checked.add(Object.freeze(outcome.right));
  return outcome.right;
}
