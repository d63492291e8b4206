import * as z from 'zod/mini';
import { OptionsError } from '../../errors.js';
import type { OptionProblem } from '../../errors.js';
import { checkValue, wholeNumberFrom } from '../../machines/option-checks.js';
import type { Expectation } from '../../machines/option-checks.js';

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

type Settings = { readonly [Name in keyof typeof expectations]?: number };

/** What is wrong with an adapter's numeric settings. One that is left out is in order. */
export function settingProblems(settings: Settings): OptionProblem[] {
  return Object.entries(expectations).flatMap(([option, expectation]) =>
    checkValue(option, settings[option as keyof Settings], expectation),
  );
}

export function checkSettings(settings: Settings): void {
  const problems = settingProblems(settings);
  if (problems.length > 0) throw new OptionsError(problems);
}
