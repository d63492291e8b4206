import { OptionsError, show } from '../../errors.js';
import type { OptionProblem } from '../../errors.js';

/** The most processes or threads that one machine is asked to start. */
const MAX_WORKERS = 1024;
/** Three weeks. A timer overflows a little later. */
const MAX_SECONDS = 21 * 24 * 3600;

interface Rule {
  readonly accepts: (value: number) => boolean;
  readonly wanted: string;
}

const whole = (least: number, most = Infinity): Rule => ({
  accepts: (value) => Number.isInteger(value) && value >= least && value <= most,
  wanted: `a whole number ${most === Infinity ? `of at least ${least}` : `from ${least} to ${most}`}`,
});

const seconds: Rule = {
  accepts: (value) => value > 0 && value <= MAX_SECONDS,
  wanted: `a number of seconds above 0 and at most ${MAX_SECONDS} (three weeks)`,
};

const RULES = {
  workers: whole(1, MAX_WORKERS),
  retries: whole(0),
  warmUp: whole(0),
  batchSize: whole(1),
  timeout: seconds,
  startup: seconds,
  lease: seconds,
  patience: seconds,
};

type Settings = { readonly [Name in keyof typeof RULES]?: number };

/** What is wrong with an adapter's numeric settings. One that is left out is in order. */
export function settingProblems(settings: Settings): OptionProblem[] {
  return Object.entries(RULES).flatMap(([option, { accepts, wanted }]) => {
    const value = settings[option as keyof Settings];
    const inOrder = value === undefined || (typeof value === 'number' && accepts(value));
    return inOrder ? [] : [{ option, message: `must be ${wanted}, not ${show(value)}` }];
  });
}

export function checkSettings(settings: Settings): void {
  const problems = settingProblems(settings);
  if (problems.length > 0) throw new OptionsError(problems);
}
