// Measures how often each procedure is right and what it spends, and rewrites docs/validation.md.
import { study } from 'seqsel/node';
import { markdownTable, writeRegions } from '../scripts/regions.js';
import { heldOut } from './held-out.js';
import { plannedRegion } from './other-procedures.js';
import { configurations, distanceFromReference } from './reference.js';

const runs = 2000;

const fallsShort = ({ pcsInterval, options }) => pcsInterval[1] < 1 - options.alpha;
const whole = (value) => Math.round(value).toLocaleString('en-US');

/** PCS and mean observations, the PCS in bold where it is significantly below 1 − α. */
function cell(row) {
  if (row === undefined) return '';
  const pcs = row.pcs.toFixed(3);
  return `${row.pcsInterval && fallsShort(row) ? `**${pcs}**` : pcs} / ${whole(row.observations)}`;
}

async function referenceRegion() {
  const rows = await study(configurations, { runs, vary: { bounds: ['published', 'adaptive'] } });
  const rowOf = (id, bounds) => rows.find((row) => row.id === id && row.options.bounds === bounds);
  const withBounds = (bounds) => rows.filter(({ options }) => options.bounds === bounds);
  const furthest = (bounds) =>
    Math.max(...withBounds(bounds).flatMap((row) => Object.values(distanceFromReference(row))));

  const savings = configurations
    .filter(({ printed }) => printed)
    .map(({ id, printed }) => printed.observations / rowOf(id, 'adaptive').observations);
  const saving = Math.exp(
    savings.reduce((sum, ratio) => sum + Math.log(ratio), 0) / savings.length,
  );
  const againstKn = ['slippage', 'staircase', 'spread'].map((name) => {
    const share =
      rowOf(`paulson-${name}`, 'adaptive').observations /
      rowOf(`kn-${name}`, 'published').observations;
    return `${Math.round(100 * share)}% on ${name}`;
  });
  const lowest = Math.min(...withBounds('adaptive').map(({ pcs }) => pcs));
  const short = withBounds('adaptive').filter(fallsShort).length;
  if (furthest('published') > 4 || short > 0) process.exitCode = 1;

  return [
    `- Over the ${savings.length} printed rows, the adaptive bounds use ${saving.toFixed(2)} times fewer observations than printed (geometric mean; from ${Math.min(...savings).toFixed(2)} to ${Math.max(...savings).toFixed(0)} times).`,
    `- Their lowest PCS is ${lowest.toFixed(3)}, and ${short} rows are significantly below 0.95.`,
    `- Of the observations that KN uses, adaptive Paulson uses ${againstKn.join(', ')}.`,
    `- No figure is further from the plain implementation's than ${furthest('published').toFixed(1)} combined standard errors with the published bounds, or ${furthest('adaptive').toFixed(1)} with the adaptive.`,
    '',
    markdownTable(
      ['Configuration', 'Printed', 'Published bounds', 'Adaptive bounds'],
      configurations.map(({ id, printed }) => [
        id,
        ...[printed, rowOf(id, 'published'), rowOf(id, 'adaptive')].map(cell),
      ]),
    ),
  ].join('\n');
}

async function heldOutRegion() {
  const rows = await study(heldOut, { runs });
  const ids = [...new Set(rows.map(({ id }) => id))];
  return markdownTable(
    ['Output', ...new Set(rows.map(({ options }) => options.procedure))],
    ids.map((id) => [id, ...rows.filter((row) => row.id === id).map(cell)]),
  );
}

const regions = {};
for (const [name, measure] of Object.entries({
  reference: referenceRegion,
  'held-out': heldOutRegion,
  planned: plannedRegion,
})) {
  console.error(`Measuring the ${name} configurations; this takes a few minutes.`);
  regions[name] = await measure();
  console.log(`${regions[name]}\n`);
}
await writeRegions('validation.md', regions);
