import type { Warning } from '../machines/protocol.js';
import { commonVarianceP, independenceP } from '../stats/comparisons/assumptions.js';
import { MAX_PAIRED_SYSTEMS } from '../stats/comparisons/pairs.js';
import { alarmScore, isFarFromNormal, isSeriallyCorrelated } from '../stats/diagnostics.js';
import { valuesNeeded } from '../stats/quantiles/sample-quantile.js';
import { count, counted } from '../text/numbers.js';
import type { Comparison } from './comparison.js';
import type { CompareOptions } from './options.js';
import { equallySized, welchIsSafe, type System } from './systems.js';
import { listed } from './text/words.js';
import { PAIRED_TESTS } from './two-systems.js';

type Findings = Omit<Comparison, 'warnings'>;
/** Gives a message where there is cause for one. */
type Check = (
  systems: readonly System[],
  findings: Findings,
  options: CompareOptions,
) => string | false;

/** An assumption is questioned only on evidence this strong. */
const DOUBT = 0.01;

const checks: Record<string, Check> = {
  'single-observation': (systems, _, { sigma }) => {
    const names = namesOf(systems, ({ n }) => n === 1);
    return (
      !!names &&
      !sigma &&
      `one replication gives no variance to judge a mean by; run more of ${names}`
    );
  },
  'zero-variance': (systems, _, { sigma }) => {
    const names = namesOf(systems, ({ sd }) => sd === 0);
    return (
      !!names &&
      !sigma &&
      `every replication of ${names} gave the same value, which is taken as exact; if rare events are possible, run more`
    );
  },
  'non-normal': (systems) => {
    const alarm = alarmScore(systems.length);
    // Cochran's rule: a mean of more than 25γ² values is near enough to normal.
    const names = namesOf(
      systems,
      ({ n, moments }) => n < 25 * moments.skewness ** 2 && isFarFromNormal(moments, alarm),
    );
    return (
      !!names &&
      `the output of ${names} is too skewed for so few replications, so claims about means may be right less often than stated; P(best) and quantiles are not affected`
    );
  },
  'serial-correlation': (systems) => {
    const alarm = alarmScore(systems.length);
    const names = namesOf(systems, ({ moments }) => isSeriallyCorrelated(moments, alarm));
    return (
      !!names &&
      `successive values of ${names} are correlated, but every interval takes them as independent; give one value for each replication, in run order`
    );
  },
  'unequal-variances': (systems, { subset, pairs, candidate, tests }) =>
    (subset.method === 'gupta' ||
      pairs?.method === 'tukey-kramer' ||
      candidate?.method === 'pooled' ||
      !!tests?.some(({ test }) => test === 'pooled-t')) &&
    commonVarianceP(systems) < DOUBT &&
    'the variances differ, but Gupta, Tukey–Kramer and the pooled t take them as equal; prefer the default methods',
  'few-replications': (systems, { pairs, candidate }) =>
    (pairs?.method === 'games-howell' || candidate?.method === 'welch') &&
    !welchIsSafe(systems) &&
    'with so few replications, Games–Howell and Welch can err more often than stated; prefer the default methods',
  'dependent-systems': (systems, { estimator }) =>
    estimator !== 'bem' &&
    independenceP(systems.map(({ values }) => values)) < DOUBT &&
    'the designs rise and fall together, as with common random numbers, but P(best) takes them as independent; --estimator bem does not',
  'unused-replications': (systems, { estimator }) =>
    estimator === 'bem' &&
    !equallySized(systems) &&
    `BEM uses only the first ${counted(Math.min(...systems.map(({ n }) => n)), 'replication')} of each design; --estimator avc uses all`,
  'out-of-step': (_, { estimator, tests }, { skipMissing }) =>
    !!skipMissing &&
    (estimator === 'bem' || !!tests?.some(({ test }) => PAIRED_TESTS.includes(test))) &&
    'BEM and the paired tests match values by position, which a skipped cell shifts; drop such a replication from every design',
  'quantile-out-of-reach': (systems, { quantile }) => {
    const needed = quantile === undefined ? 0 : valuesNeeded(quantile);
    const names = namesOf(systems, ({ n }) => n < needed);
    return (
      !!names &&
      `the ${quantile} quantile needs ${count(needed)} replications; run more of ${names}`
    );
  },
  'too-many-pairs': (systems) =>
    systems.length > MAX_PAIRED_SYSTEMS &&
    `pairs are compared for at most ${count(MAX_PAIRED_SYSTEMS)} designs; choose some with --systems`,
};

export function warningsAbout(...context: Parameters<Check>): Warning[] {
  return Object.entries(checks).flatMap(([code, check]) => {
    const message = check(...context);
    return message ? { code, message } : [];
  });
}

function namesOf(systems: readonly System[], matches: (system: System) => boolean): string {
  return listed(systems.filter(matches).map(({ name }) => name));
}
