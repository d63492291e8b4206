import { count, figure, percent } from '../../text/numbers.js';
import { printable } from '../../text/printable.js';
import { numbers, words, type TableColumn } from '../../text/table.js';
import { bestFirst, type ComparedSystem, type Comparison } from '../comparison.js';
import { conclusion } from '../conclusion.js';
import { shortTable, type Layout } from './layout.js';
import { pairsText } from './pairs.js';
import { candidateText, testsText } from './tests.js';
import { chance, range, within } from './words.js';

/** The comparison for a terminal: the systems, the pairs, what else was asked, and the conclusion. */
export function comparisonText(comparison: Comparison, layout: Layout): string {
  const sections = [systemsText, pairsText, candidateText, testsText].map((text) =>
    text(comparison, layout),
  );
  return [...sections, [conclusion(comparison)]]
    .filter((lines) => lines.length > 0)
    .map((lines) => `${lines.map(printable).join('\n')}\n`)
    .join('\n');
}

const estimatorNames = { avc: 'AVC', bem: 'BEM', kernel: 'kernel densities' };
const subsetNames = { welch: 'Welch-type screen', gupta: "Gupta's subset, equal variances" };

function systemsText(comparison: Comparison, layout: Layout): string[] {
  const { systems, goal, alpha, estimator, subset, quantile } = comparison;
  const confidence = percent(1 - alpha);
  const columns: TableColumn<ComparedSystem>[] = [
    words('design', ({ name }) => name),
    numbers('n', ({ n }) => count(n)),
    numbers('mean', ({ mean, interval }) => within(mean, interval)),
    numbers(`${confidence} interval`, ({ interval }) => range(interval)),
    numbers('sd', ({ sd }) => figure(sd)),
    numbers('P(best)', ({ probabilityBest }) => chance(probabilityBest)),
    words('subset', ({ inSubset }) => (inSubset ? 'yes' : 'no')),
  ];
  if (quantile !== undefined) {
    columns.push(
      numbers(`${quantile} quantile`, (system) => figure(system.quantile?.estimate ?? null)),
      numbers('its interval', (system) => (system.quantile ? range(system.quantile) : '')),
    );
  }
  return [
    ...shortTable(columns, bestFirst(systems, goal), layout),
    '',
    `P(best): the estimated chance of giving the ${goal === 'max' ? 'highest' : 'lowest'} value in one trial (${estimatorNames[estimator]}).`,
    `Subset: holds the best mean with ${confidence} confidence if output is normal (${subsetNames[subset.method]}).`,
  ];
}
