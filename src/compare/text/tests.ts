import { show } from '../../errors.js';
import { count, counted, figure, percent } from '../../text/numbers.js';
import { numbers, words, type TableColumn } from '../../text/table.js';
import type { CandidateResult, Comparison, TestName, TestResult } from '../comparison.js';
import { shortTable, type Layout } from './layout.js';
import { pValue } from './words.js';

const candidateMethodNames = {
  welch: "Welch's t, Bonferroni",
  pooled: 'pooled t, Bonferroni',
  conservative: "Welch's t on the smaller sample's degrees of freedom, Bonferroni",
  exact: 'known variances, exact',
  slepian: 'known variances, Slepian',
  bonferroni: 'known variances, Bonferroni',
  chebyshev: 'known variances, Chebyshev',
};

const rivalColumns: TableColumn<CandidateResult['comparisons'][number]>[] = [
  words('against', ({ rival }) => rival),
  numbers('lead', ({ lead }) => figure(lead)),
  numbers('needed', ({ criticalDifference }) => figure(criticalDifference)),
  numbers('p', ({ p }) => pValue(p)),
  numbers('adjusted p', ({ adjustedP }) => pValue(adjustedP)),
  words('better', ({ better }) => (better ? 'yes' : 'not shown')),
];

export function candidateText({ candidate, alpha }: Comparison, layout: Layout): string[] {
  if (candidate === undefined) return [];
  const { name, method, outcome, comparisons } = candidate;
  const beaten = comparisons.filter(({ better }) => better).length;
  const confidence = `with ${percent(1 - alpha)} confidence`;
  const verdict = {
    'better-than-all': `${show(name)} is better than all the others, ${confidence}.`,
    'better-than-some': `${show(name)} is better than some, ${count(beaten)} of ${counted(comparisons.length, 'other')}, ${confidence}.`,
    'no-evidence': `There is no evidence that ${show(name)} is better than any other.`,
  }[outcome];
  return [
    `Candidate ${show(name)}, if named before the data was seen (${candidateMethodNames[method]}):`,
    ...shortTable(
      rivalColumns,
      comparisons.toSorted((a, b) => a.lead - b.lead),
      layout,
    ),
    verdict,
  ];
}

const tStatistic = ({ statistic, df = NaN }: TestResult): string =>
  `t = ${figure(statistic)}, ${Number(df.toFixed(1))} df`;

const statistics: Record<TestName, (result: TestResult) => string> = {
  'welch-t': tStatistic,
  'pooled-t': tStatistic,
  'paired-t': tStatistic,
  'rank-sum': ({ statistic, exact }) => `U = ${statistic}, ${exact ? 'exact' : 'approximate'}`,
  ordered: ({ statistic, positions }) => `L = ${statistic} of ${positions}`,
  randomization: ({ statistic, exact }) =>
    `Σd = ${figure(statistic)}, ${exact ? 'exact' : 'sampled'}`,
};

const testColumns: TableColumn<TestResult>[] = [
  words('test', ({ test }) => test),
  words('statistic', (result) => statistics[result.test](result)),
  numbers('p: they differ', ({ p }) => pValue(p.twoSided)),
  numbers('first is better', ({ p }) => pValue(p.firstBetter)),
  numbers('second is better', ({ p }) => pValue(p.secondBetter)),
];

export function testsText({ tests, systems }: Comparison, layout: Layout): string[] {
  if (tests === undefined) return [];
  const [first, second] = systems.map(({ name }) => show(name));
  return [
    `${first} against ${second}; a p-value holds for a test and side chosen in advance:`,
    ...shortTable(testColumns, tests, layout),
  ];
}
