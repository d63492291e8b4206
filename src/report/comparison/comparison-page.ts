import { bestFirst, type Comparison, type Pairs } from '../../compare/comparison.js';
import { conclusion } from '../../compare/conclusion.js';
import type { CompareOptions } from '../../compare/options.js';
import { pairsConfidence } from '../../compare/text/pairs.js';
import { candidateText, testsText } from '../../compare/text/tests.js';
import { chance, range, within } from '../../compare/text/words.js';
import { count, counted, figure, percent } from '../../text/numbers.js';
import { chancesChart, intervalsChart, type Estimate } from '../charts/estimates.js';
import type { Role } from '../charts/roles.js';
import { MOST_ROWS } from '../charts/rows.js';
import { html, Markup, type Content } from '../page/html.js';
import { opening } from '../page/opening.js';
import { page, section } from '../page/page.js';
import { howToRepeat } from '../page/repeat.js';
import { nameCell, table, type PageColumn, type Table } from '../page/table.js';

const meanings: Partial<Record<Role, string>> = {
  chosen: 'Has the best mean',
  contending: 'May have the best mean',
  out: 'Ruled out',
};

/** The report of `seqsel compare`. `args` are the command's arguments. */
export function comparisonPage(
  comparison: Comparison,
  { seed }: CompareOptions,
  args: readonly string[],
): string {
  const { systems, goal, alpha, estimator, subset, pairs } = comparison;
  const kept = subset.systems.length === 1 ? 'chosen' : 'contending';
  const estimates = bestFirst(systems, goal).map((system): Estimate => ({
    ...system,
    role: system.inSubset ? kept : 'out',
  }));
  return page(headlineOf(comparison), [
    summary(comparison),
    intervalsSection(estimates, comparison),
    chancesSection(estimates, comparison),
    figuresSection(estimates, comparison),
    pairs !== null && pairsSection(pairs, alpha),
    testsSection(comparison),
    howToRepeat(args, [
      ['Goal', goal],
      ['Chance of a wrong claim, α', alpha],
      ['Probability of being best by', estimator],
      ['Designs ruled out by', subset.method],
      ['Pairs compared by', pairs?.method],
      ['Seed', seed],
    ]),
  ]);
}

function headlineOf({ systems, subset }: Comparison): string {
  if (systems.length === 1) return `Only one design: ${systems[0].name}`;
  return subset.systems.length === 1 ? `Best mean: ${subset.systems[0]}` : 'No single winner';
}

function summary(comparison: Comparison): Markup {
  const { systems, subset, alpha, warnings } = comparison;
  const replications = systems.reduce((sum, { n }) => sum + n, 0);
  return opening({
    headline: headlineOf(comparison),
    isUnsettled: subset.systems.length > 1,
    findings: [conclusion(comparison)],
    keyFigures: [
      [`${count(subset.systems.length)} of ${count(systems.length)}`, 'designs not ruled out'],
      [percent(1 - alpha), 'confidence'],
      [count(replications), 'replications in all'],
    ],
    guarantee:
      `The subset of designs not ruled out holds the best mean with probability ${percent(1 - alpha)} or more. ` +
      'That assumes independent replications with normally distributed output, and that their number was chosen before any were seen.',
    warnings,
  });
}

function intervalsSection(estimates: readonly Estimate[], { goal, alpha }: Comparison): Markup {
  const roles = new Set(estimates.slice(0, MOST_ROWS).map(({ role }) => role));
  return section(
    'Means and their intervals',
    `Each line is a ${percent(1 - alpha)} confidence interval for one design’s mean, taken by itself.${onlyTheFirst(estimates, 'best means')}`,
    intervalsChart(
      estimates,
      `Mean (${goal === 'max' ? 'right' : 'left'} is better)`,
      [...roles].map((role) => [role, meanings[role]!]),
    ),
  );
}

function chancesSection(estimates: readonly Estimate[], { goal }: Comparison): Markup {
  return section(
    'Probability of being best',
    `If every design were run once, this is the estimated chance that each would give the ${goal === 'max' ? 'highest' : 'lowest'} value. ` +
      `It is not the chance of having the best mean: an erratic design can win often and still be worse on average.${onlyTheFirst(estimates, 'likeliest')}`,
    chancesChart(estimates.toSorted((a, b) => b.probabilityBest - a.probabilityBest)),
  );
}

function onlyTheFirst({ length }: readonly Estimate[], which: string): string {
  return length > MOST_ROWS
    ? ` The chart shows the ${MOST_ROWS} ${which} of ${count(length)}.`
    : '';
}

function figuresSection(estimates: readonly Estimate[], comparison: Comparison): Markup {
  const columns: PageColumn<Estimate>[] = [
    ['Design', nameCell],
    ['Runs', ({ n }) => count(n)],
    ['Mean', ({ mean, interval }) => within(mean, interval)],
    ['Std. dev.', ({ sd }) => figure(sd)],
    ['Best in one run', ({ probabilityBest }) => chance(probabilityBest)],
  ];
  const remark = ({ role, interval, quantile }: Estimate): string =>
    `${meanings[role]}. Interval for the mean: ${range(interval)}.` +
    (quantile
      ? ` ${comparison.quantile} quantile: ${within(quantile.estimate, quantile)} (${range(quantile)}).`
      : '');
  return section(
    'The figures',
    'Estimates from all the runs (replications), with the best mean first.',
    table({ columns, remark }, estimates),
  );
}

function pairsSection({ method, differing, compared }: Pairs, alpha: number): Markup {
  const layout: Table<Pairs['differing'][number]> = {
    columns: [
      ['Design', ({ better }) => better],
      ['Lead', ({ lead }) => figure(lead)],
      ['Interval', range],
    ],
    remark: ({ worse }) => `has a better mean than ${worse}`,
  };
  return section(
    'Pairs that differ',
    `With ${pairsConfidence(method, alpha)}, the means can be told apart in ${count(differing.length)} of ${counted(compared, 'pair')}.`,
    differing.length > 0 && table(layout, differing),
  );
}

/** These are for the analyst, who knows them as the terminal shows them. */
function testsSection(comparison: Comparison): Content {
  const texts = [candidateText, testsText].map((text) => text(comparison, {}));
  const blocks = texts
    .filter((lines) => lines.length > 0)
    .map((lines) => html`<pre>${lines.map((line) => [line, new Markup('\n')])}</pre>`);
  return blocks.length > 0 && section('Tests', 'The tests that were asked for.', blocks);
}
