// Whether an estimate's intervals hold the true mean, and how many runs they take.
import { markdownTable } from '../../scripts/regions.js';
import { cell, fallsShort, measure, require, requireRight, shared, verdict } from '../measure.js';
import { at, gamma, lognormal, mirrored, normal, uniform } from '../shapes.js';

const one = (id, system, precision, { runs, ...options } = {}) => ({
  id,
  options: { precision, ...options },
  systems: [{ name: 'model', ...system }],
  runs,
});

const exponential = { distribution: 'exponential', mean: 1 };
const skewed = { distribution: 'lognormal', mu: 0, sigma: 1 };
const breakdown = (size, every = 20) => ({
  ...at(normal, 10),
  event: size,
  eventChance: 1 / every,
});
const truth = (p) => ({ distribution: 'bernoulli', p });
const mostlyZero = (chance, shape = exponential) => ({ ...shape, chance });

/** Each with the mean runs of a separate, plain implementation. */
export const usual = [
  ['normal, mean 10 and sd 2', at(normal, 10, 2), 74],
  ['normal, mean 10 and sd 8', at(normal, 10, 8), 266],
  ['exponential', exponential, 476],
  ['lognormal of shape 1', skewed, 879],
  ['normal, mean 10 and sd 1, plus 20 one run in 20', breakdown(20), 119],
].map(([id, system, plainCost]) => ({ ...one(id, system, '10%'), plainCost }));

const MOST_OVER_PLAIN = 1.15;

export async function estimates() {
  const rows = await measure(usual, 10_000);
  requireRight(rows);
  rows.forEach((row, place) =>
    require(row.observations <=
      MOST_OVER_PLAIN * usual[place].plainCost, `${row.id} costs too much: ${cell(row)}`),
  );
  return markdownTable(
    ['Output', 'Covered / runs', 'Runs of the plain implementation'],
    rows.map((row, place) => [row.id, cell(row), usual[place].plainCost]),
  );
}

const chances = [0.002, 0.005, 0.01, 0.02, 0.05, 0.1, 0.2, 0.35, 0.5];

// prettier-ignore
export const awkward = [
  ...chances.flatMap((p) => [
    one(`true ${p} of the time, ±50%`, truth(p), '50%'),
    one(`true ${p} of the time, ±20%`, truth(p), '20%', { runs: 2000 }),
    ...[p < 0.05 ? 0.005 : 0.01, 0.02, 0.05, 0.1].map((width) => one(`true ${p} of the time, ±${width}`, truth(p), width, { runs: 2000 })),
  ]),
  ...[0.9, 0.98, 0.998].map((p) => one(`true ${p} of the time, ±1%`, truth(p), '1%')),
  ...[0.5, 0.2, 0.1, 0.05].flatMap((chance) => [
    one(`mostly zero (${chance}), ±25%`, mostlyZero(chance), '25%'),
    one(`mostly zero (${chance}), a wide ±1`, mostlyZero(chance), 1),
    one(`mostly zero (${chance}) and large, ±30`, { ...mostlyZero(chance), times: 100 }, 30),
    one(`mostly zero (${chance}) or lognormal, ±50%`, mostlyZero(chance, skewed), '50%'),
  ]),
  ...[0.01, 0.002].flatMap((chance) => [
    one(`mostly zero (${chance}), ±50%, as rarest`, mostlyZero(chance), '50%', { rarest: chance, runs: 2000 }),
    one(`mostly zero (${chance}) and large, ±3, as rarest`, { ...mostlyZero(chance), times: 100 }, 3, { rarest: chance, runs: 2000 }),
  ]),
  ...[0, 0.02, 0.05, 0.1, 0.15, 0.2, 0.3].flatMap((mean) => [
    one(`normal, mean ${mean} sd, ±20%`, at(normal, mean), '20%'),
    one(`lognormal, mean ${mean} sd, ±50%`, at(lognormal(1), mean), '50%'),
    ...['25%', '50%'].map((share) => one(`mirrored lognormal, mean ${mean} sd, ±${share}`, at(lognormal(1), mean, -1), share)),
  ]),
  ...[0.5, 1, 2].map((mean) => one(`mirrored lognormal, mean ${mean} sd, ±10%`, at(lognormal(1), mean, -1), '10%')),
  ...[0.01, 0.2].flatMap((alpha) => [
    ...usual.map(({ id, systems: [system] }) => one(`${id}, α = ${alpha}`, system, '10%', { alpha, runs: 10_000 })),
    ...[0.01, 0.1, 0.5].map((p) => one(`true ${p} of the time, ±0.05, α = ${alpha}`, truth(p), 0.05, { alpha })),
    one(`mostly zero (0.1), ±50%, α = ${alpha}`, mostlyZero(0.1), '50%', { alpha }),
    one(`normal, mean 0.1 sd, ±20%, α = ${alpha}`, at(normal, 0.1), '20%', { alpha }),
    one(`lognormal, a wide ±10, α = ${alpha}`, skewed, 10, { alpha, runs: 10_000 }),
  ]),
  ...[[uniform, 'uniform'], [gamma(0.3), 'gamma(0.3)'], [gamma(0.05), 'gamma(0.05)'], [lognormal(1), 'lognormal'], [mirrored(lognormal(1)), 'mirrored lognormal']].flatMap(([shape, name]) =>
    [0.1, 0.2, 0.3, 10].map((width) => one(`${name}, ±${width} sd`, shape, width))),
  ...[5, 10, 40, 1000].flatMap((size) => (size < 1000 ? [0.1, 0.3, 1] : [0.3, 1]).map((share) =>
    one(`a breakdown of ${size}, ± ${share} of its effect`, breakdown(size), (share * size) / 20, { runs: 2000 }))),
  ...[5, 20, 1000].map((size) => one(`a breakdown of ${size}, a wide precision`, breakdown(size), 1000)),
  one('a breakdown of 1000, ± 0.1 of its effect, with half its chance as rarest', breakdown(1000), 5, { rarest: 1 / 40 }),
  one('a breakdown of 200 one run in 100, as rarest', breakdown(200, 100), '10%', { rarest: 0.01 }),
];

/**
 * Many of these rows are covered exactly as often as stated, and one in 40 of those looks short by
 * chance. So any that does is judged on five times the trials, from fresh seeds.
 */
export async function coverage() {
  const first = await measure(awkward, 4000);
  const doubtful = awkward.flatMap((row, place) =>
    fallsShort(first[place]) ? { ...row, runs: 5 * first[place].runs } : [],
  );
  const again = await measure(doubtful, 0, shared.seed + 1000);
  const rows = [...first.filter((row) => !fallsShort(row)), ...again];
  return (
    verdict(rows) +
    (again.length > 0 ? ` Of all these, ${again.length} had to be tried again.` : '')
  );
}

/** What an estimate cannot allow for. */
// prettier-ignore
export const beyond = [
  one('A breakdown of 100 sd one run in 100', breakdown(100, 100), '10%'),
  one('Zero, or one run in 100 an exponential of mean 100; ±0.5', { ...mostlyZero(0.01), times: 100 }, 0.5),
  one('Breakdowns one run in 20, of exponential size with a mean of 20 sd', { ...mostlyZero(0.05), times: 20, shift: 10, noise: 1 }, '10%'),
  one('Lognormal of shape 1.5; ±50%', { ...skewed, sigma: 1.5 }, '50%'),
  one('Lognormal of shape 2; ±50%', { ...skewed, sigma: 2 }, '50%'),
  one('A breakdown of 1,000 sd one run in 20; ±5', breakdown(1000), 5, { runs: 10_000 }),
  one('True one time in five; ±0.005', truth(0.2), 0.005, { runs: 20_000 }),
];

export async function estimateLimits() {
  const rows = await measure(beyond, 4000);
  return markdownTable(
    ['Output, and precision if not 10%', 'Covered / runs'],
    rows.map((row) => [row.id, cell(row)]),
  );
}
