import { OptionsError, show, type OptionProblem } from '../errors.js';
import {
  ESTIMATED_VARIANCE_METHODS,
  KNOWN_VARIANCE_METHODS,
} from '../stats/comparisons/candidate-methods.js';
import { MIN_ALPHA } from '../stats/constants/constants.js';
import type { CandidateMethod, Goal } from '../stats/index.js';
import { ESTIMATORS, PAIR_METHODS, SUBSET_METHODS, TESTS } from './comparison.js';
import type { Estimator, PairMethod, SubsetMethod, TestName } from './comparison.js';

export interface CompareOptions {
  readonly goal: Goal;
  readonly alpha: number;
  readonly estimator: Estimator;
  readonly seed: number;
  readonly subset?: SubsetMethod;
  readonly pairs?: PairMethod;
  readonly candidate?: string;
  readonly candidateMethod?: CandidateMethod;
  /** One for all systems, or one for each in listing order. */
  readonly sigma?: readonly number[];
  readonly test?: readonly (TestName | 'all')[];
  readonly quantile?: number;
  /** Whether rows may have been dropped, which would put the samples out of step. */
  readonly skipMissing?: boolean;
}

export type GivenOptions = Partial<CompareOptions>;

/** Fills in the defaults, and reports at once every problem that can be seen without the data. */
export function checkOptions(given: GivenOptions): CompareOptions {
  const { goal, alpha = 0.05, estimator = 'avc', seed = 1, quantile, sigma, candidate } = given;
  const problems: OptionProblem[] = [];
  const demand = (holds: boolean, option: string, message: string): void => {
    if (!holds) problems.push({ option, message });
  };
  const among = (
    option: string,
    value: string | undefined,
    choices: readonly string[],
    when = '',
  ): void => {
    const message = `must be one of ${choices.join(', ')}${when}, not ${show(value)}`;
    demand(value === undefined || choices.includes(value), option, message);
  };

  demand(goal !== undefined, 'goal', 'is required: max if larger output is better, min if smaller');
  among('goal', goal, ['max', 'min']);
  demand(
    alpha >= MIN_ALPHA && alpha < 1,
    'alpha',
    `must be at least ${MIN_ALPHA} and below 1, not ${alpha}`,
  );
  among('estimator', estimator, ESTIMATORS);
  among('subset', given.subset, SUBSET_METHODS);
  among('pairs', given.pairs, PAIR_METHODS);
  for (const test of given.test ?? []) among('test', test, [...TESTS, 'all']);
  demand(Number.isSafeInteger(seed), 'seed', `must be an integer, not ${seed}`);
  if (quantile !== undefined) {
    demand(quantile > 0 && quantile < 1, 'quantile', `must be between 0 and 1, not ${quantile}`);
  }
  if (sigma === undefined) {
    among('candidateMethod', given.candidateMethod, ESTIMATED_VARIANCE_METHODS, ' without --sigma');
  } else {
    among('candidateMethod', given.candidateMethod, KNOWN_VARIANCE_METHODS, ' with --sigma');
    demand(
      sigma.every((sd) => sd > 0 && sd < Infinity),
      'sigma',
      `must be above 0, not ${sigma.join()}`,
    );
    demand(
      sigma.length === 1 || candidate !== undefined,
      'sigma',
      'can be a list only with --candidate',
    );
  }
  demand(
    given.candidateMethod === undefined || candidate !== undefined,
    'candidateMethod',
    'needs --candidate',
  );

  if (goal === undefined || problems.length > 0) throw new OptionsError(problems);
  return { ...given, goal, alpha, estimator, seed };
}

/** Refuses an option that does not suit the data. */
export function unsuitable(option: keyof CompareOptions, message: string): OptionsError {
  return new OptionsError([{ option, message }]);
}
