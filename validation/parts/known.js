// The parts that study a fixed list of configurations.
import { markdownTable } from '../../scripts/regions.js';
import { configuration, copies, unwatched } from '../contests.js';
import { hardCases } from '../hard-cases.js';
import { heldOut } from '../held-out.js';
import { cell, measure, require, verdict } from '../measure.js';
import { calibrations, configurations, costsTooMuch, distanceFromReference } from '../reference.js';

/** Holds each row to its expected cost, and sums them up in a sentence. */
function costs(rows, expected) {
  const excess = rows.map((row, at) => {
    require(!costsTooMuch(row, expected[at]), `${row.id} costs too much: ${cell(row)}`);
    return 100 * (row.observations / expected[at].observations - 1);
  });
  const [least, most] = [Math.min(...excess), Math.max(...excess)];
  return `The costs are from ${(-least).toFixed(1)}% below the plain implementation's to ${most.toFixed(1)}% above.`;
}

/** The plain implementation has no watch, so its costs are matched without one. */
export async function calibration() {
  const bare = await measure(calibrations.map(unwatched), 3000);
  const watched = await measure(calibrations.filter(hasWatch), 3000);
  const expected = calibrations.map((known) => known.expected);
  return `${verdict([...bare, ...watched])} ${costs(bare, expected)}`;
}

export async function hard() {
  return verdict(await measure([...hardCases, ...hardCases.map(unwatched)], 4000));
}

const hasWatch = ({ options }) => ['best', 'paulson'].includes(options.procedure);

/** A steady best against skewed rivals, whose tails are slow to show. */
const skewedRivals = [
  configuration(
    'nine exponential rivals',
    { procedure: 'paulson', bounds: 'adaptive', goal: 'min', delta: 0.3 },
    [
      { distribution: 'normal', mean: 0.699, sd: 0.1 },
      ...copies(9, { distribution: 'exponential', mean: 1 }),
    ],
  ),
  configuration(
    'a lognormal rival',
    { procedure: 'rams', bounds: 'adaptive', goal: 'min', delta: 0.432, riskAversion: 1 },
    [
      { distribution: 'normal', mean: 3.161, sd: 0.216 },
      { distribution: 'lognormal', mu: 0, sigma: 1 },
    ],
  ),
];

export async function heldOutCells() {
  const rows = await measure([...heldOut, ...skewedRivals], 1000);
  return verdict(rows.map((row) => ({ ...row, id: `${row.options.procedure}: ${row.id}` })));
}

export async function reference() {
  const measureWith = async (bounds, runs) => {
    const known = configurations.filter(({ reference }) => bounds in reference);
    const varied = known.map((one) => ({ ...one, options: { ...one.options, bounds, rarest: 1 } }));
    return [await measure(varied, runs), known.map(({ reference }) => reference[bounds])];
  };
  const [published] = await measureWith('published', 500);
  const [adaptive, expected] = await measureWith('adaptive', 1000);
  const find = (rows, id) => rows.find((row) => row.id === id);
  const tableOf = (known) =>
    markdownTable(
      ['Configuration', 'Printed', 'Published bounds', 'Adaptive bounds'],
      known.map(({ id, printed }) => [
        id,
        ...[printed, find(published, id), find(adaptive, id)].map((row) => (row ? cell(row) : '')),
      ]),
    );
  console.log(`${tableOf(configurations)}\n`);

  const savings = configurations
    .filter(({ printed }) => printed)
    .map(({ id, printed }) => printed.observations / find(adaptive, id).observations);
  const saving = savings.reduce((product, ratio) => product * ratio) ** (1 / savings.length);
  require(saving >= 2.7, `the adaptive bounds save only ${saving.toFixed(2)} times`);
  const furthest = Math.max(
    ...published.flatMap((row) => Object.values(distanceFromReference(row))),
  );
  require(furthest <
    4, `a published row is ${furthest.toFixed(1)} standard errors from its figure`);

  const shown = ['mvs-1', 'cmvs-7', 'cmvs-exp-14', 'rams-g1', 'rams-exp-12', 'paulson-spread'];
  return [
    `- Published bounds: no figure is over ${furthest.toFixed(1)} combined standard errors from the plain implementation's.`,
    `- Adaptive bounds: ${verdict(adaptive)} ${costs(adaptive, expected)}`,
    `- Over the ${savings.length} printed rows, they use ${saving.toFixed(2)} times fewer observations than printed (geometric mean; from ${Math.min(...savings).toFixed(2)} to ${Math.max(...savings).toFixed(0)} times).`,
    '',
    tableOf(configurations.filter(({ id }) => shown.includes(id))),
  ].join('\n');
}
