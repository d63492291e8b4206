import * as z from 'zod/mini';
import { refuseAny, type OptionProblem } from '../errors.js';
import { asRecord } from '../machines/checked-settings.js';
import { checkNames, checkValue, wholeNumberFrom } from '../machines/option-checks.js';
import type { Expectation } from '../machines/option-checks.js';

/** The most processes or threads that one machine is asked to start. */
const MAX_WORKERS = 1024;
/** Three weeks. A timer overflows a little later. */
const MAX_SECONDS = 21 * 24 * 3600;

const seconds: Expectation = [
  z.number().check(z.gt(0), z.lte(MAX_SECONDS)),
  'a number of seconds, above 0 and at most three weeks',
];

const expectations = {
  workers: wholeNumberFrom(1, MAX_WORKERS),
  retries: wholeNumberFrom(0),
  timeout: seconds,
  startup: seconds,
  lease: seconds,
  patience: seconds,
};

export type AdapterSettings = { readonly [Name in keyof typeof expectations]?: number };

/** What is wrong with an adapter's numeric settings. One that is left out is in order. */
export function settingProblems(settings: AdapterSettings): OptionProblem[] {
  return Object.entries(expectations).flatMap(([option, expectation]) =>
    checkValue(option, settings[option as keyof AdapterSettings], expectation),
  );
}

/** Refuses an adapter's options if one is not `known` or is out of range, or there are `others`. */
export function checkSettings(
  options: AdapterSettings,
  known: readonly string[],
  others: readonly OptionProblem[] = [],
): void {
  refuseAny([...others, ...checkNames(asRecord(options), known), ...settingProblems(options)]);
}
