import {
  orderedTest,
  pairedTTest,
  pooledTTest,
  randomizationTest,
  rankSumTest,
  welchTTest,
} from '../stats/index.js';
import type { PValues } from '../stats/index.js';
import { finiteOrNull } from '../text/json.js';
import { TESTS, type TestName, type TestResult } from './comparison.js';
import { unsuitable, type CompareOptions } from './options.js';
import type { System } from './systems.js';

export const PAIRED_TESTS: readonly TestName[] = ['paired-t', 'randomization'];

type Outcome = Omit<TestResult, 'test' | 'statistic' | 'p'> & { statistic: number; p: PValues };

const tests: Record<TestName, (x: System, y: System, options: CompareOptions) => Outcome> = {
  'welch-t': (x, y) => withStatistic('t', welchTTest(x, y)),
  'pooled-t': (x, y) => withStatistic('t', pooledTTest(x, y)),
  'paired-t': (x, y) => withStatistic('t', pairedTTest(x.values, y.values)),
  'rank-sum': (x, y) => withStatistic('u', rankSumTest(x.values, y.values)),
  ordered: (x, y, { seed }) => withStatistic('below', orderedTest(x.values, y.values, { seed })),
  randomization: (x, y, { seed }) =>
    withStatistic('sum', randomizationTest(x.values, y.values, { seed })),
};

/** The tests asked for. `all` stands for those that the sample sizes allow. */
export function runTests(
  systems: readonly System[],
  names: readonly (TestName | 'all')[],
  options: CompareOptions,
): TestResult[] {
  if (systems.length !== 2) {
    throw unsuitable(
      'test',
      `needs two designs, not ${systems.length}; name them with --systems a,b`,
    );
  }
  const [x, y] = systems;
  return TESTS.flatMap((test) => {
    const lack = lackFor(test, x, y);
    if (lack && names.includes(test))
      throw unsuitable('test', `${test} needs ${lack}, not ${x.n} and ${y.n}`);
    if (lack || !(names.includes(test) || names.includes('all'))) return [];
    const { statistic, p, ...details } = tests[test](x, y, options);
    const [firstBetter, secondBetter] =
      options.goal === 'max' ? [p.greater, p.less] : [p.less, p.greater];
    return {
      test,
      statistic: finiteOrNull(statistic),
      ...details,
      p: { twoSided: p.twoSided, firstBetter, secondBetter },
    };
  });
}

function lackFor(test: TestName, x: System, y: System): string | undefined {
  if (PAIRED_TESTS.includes(test) && x.n !== y.n)
    return 'as many replications of one design as of the other';
  if (test.endsWith('-t') && Math.min(x.n, y.n) < 2)
    return 'two replications or more of each design';
  return undefined;
}

/** Gives a test's own statistic the name that all tests share. */
function withStatistic<Key extends string, Result extends Record<Key, number>>(
  key: Key,
  result: Result,
): Omit<Result, Key> & { statistic: number } {
  const { [key]: statistic, ...rest } = result;
  return { ...rest, statistic };
}
