import { show } from '../errors.js';
import type { OptionProblem } from '../errors.js';
import { asRecord, settingsFor } from './checked-settings.js';
import { optionNames } from './option-checks.js';
import { findProcedure, procedureNames } from './registry.js';
import type { ProcedureName } from './registry.js';
import type { MachineOptions, Settings } from './settings.js';

/** The options of a selection. */
export interface Options extends MachineOptions {
  readonly procedure: ProcedureName;
}

/**
 * Checks options and fills in their defaults. Throws an OptionsError that lists every problem,
 * after any that the caller has found with options of its own.
 */
export function parseOptions(options: unknown, problems: readonly OptionProblem[] = []): Settings {
  const name = asRecord(options).procedure;
  const procedure = findProcedure(name);
  if (procedure !== undefined) return settingsFor(procedure, options, problems);
  const choices = `one of ${procedureNames.join(', ')}`;
  const message =
    name === undefined ? `is required: give ${choices}` : `must be ${choices}; got ${show(name)}`;
  return settingsFor(undefined, options, [{ option: 'procedure', message }, ...problems]);
}

/** Those entries of `record`, such as a command's flags, that are options of a selection. */
export function pickOptions(record: object): Partial<Options> {
  const entries = Object.entries(record);
  return Object.fromEntries(
    entries.filter(([name, value]) => optionNames.includes(name) && value !== undefined),
  );
}
