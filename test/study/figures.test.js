// A quick subset of `npm run validate`. A study runs in threads, so these use the built package.
import { expect, it } from 'vitest';
import { study } from '../../dist/node.js';
import { contest, unwatched } from '../../validation/contests.js';
import { event, mirrored, normal } from '../../validation/shapes.js';
import { hardCases } from '../../validation/hard-cases.js';
import { heldOut } from '../../validation/held-out.js';
import { fallsShort } from '../../validation/measure.js';
import { edges } from '../../validation/parts/constraints.js';
import { attacks } from '../../validation/parts/watch.js';
import {
  calibrations,
  configurations,
  costsTooMuch,
  distanceFromReference,
} from '../../validation/reference.js';

const quick = ['mvs-a1-100', 'mvs-a1-2', 'cmvs-6', 'cmvs-exp-14', 'rams-g0.5', 'rams-exp-12'];
const subset = configurations.filter(({ id }) => quick.includes(id) || id.endsWith('staircase'));

it('meets the reference figures within four combined standard errors', async () => {
  const rows = await study(subset, {
    runs: 600,
    vary: { bounds: ['published', 'adaptive'], rarest: [1] },
  });
  expect(rows).toHaveLength(15);
  for (const row of rows) {
    const { pcs, observations } = distanceFromReference(row);
    expect(Math.max(pcs, observations), `${row.id}, ${row.options.bounds}`).toBeLessThan(4);
  }
});

it('keeps KN right where the noisiest system is close behind the best', async () => {
  const systems = [
    [0, 3],
    [-5, 0.1],
    [0.5, 0.1],
  ].map(([mean, sd], at) => ({ name: `s${at}`, distribution: 'normal', mean, sd }));
  const options = { procedure: 'kn', goal: 'max', delta: 0.5 };
  const [{ pcsInterval }] = await study(
    { options, systems, correct: { selected: ['s2'] } },
    { runs: 20_000 },
  );
  expect(pcsInterval[0]).toBeGreaterThanOrEqual(0.95);
});

it('keeps the adaptive bounds right on rare events and on uniform output', async () => {
  const hard = heldOut.filter(({ id }) => /^uniform|^Bernoulli.*K = 2, min/.test(id));
  const rows = await study(hard, { runs: 1000 });
  expect(rows).toHaveLength(8);
  expect(rows.filter(fallsShort)).toEqual([]);
});

it('keeps best right at the expected cost', async () => {
  const some = calibrations.filter(({ id }) => /^(noisy-best|common-spread|.*-waits-2)$/.test(id));
  const rows = await study(some.map(unwatched), { runs: 1000 });
  expect(rows).toHaveLength(4);
  expect(rows.filter((row, at) => fallsShort(row) || costsTooMuch(row, some[at].expected))).toEqual(
    [],
  );
});

// Each of these needs a term of the margin that the others do not.
it.each([
  'gamma(0.1) best, steady rival',
  'paired, lognormal against its opposite',
  'paired, lognormal against exponential',
  'G = 10, lognormal losses, steady best',
  'firstStage 2, lognormal best, steady rival',
])('keeps best right on %s', async (name) => {
  const [row] = await study(unwatched(hardCases.find(({ id }) => id === name)), { runs: 4000 });
  expect(row.pcsInterval[1]).toBeGreaterThanOrEqual(0.95);
});

it('watches for longer when any of many rivals may hide a rare loss', async () => {
  const rivals = { best: normal, rival: mirrored(event(0.01)), K: 30 };
  const hidden = contest('', { ...rivals, delta: 1, riskAversion: 2 });
  const [row] = await study(hidden, { runs: 150 });
  expect(row.pcsInterval[1]).toBeGreaterThanOrEqual(0.95);
});

// Each of these needs a part of the watch that the others do not.
it.each([
  'a loss of 10',
  'correlation 1, a loss of 3',
  'top 3 of 4',
  'past a limit by a loss of 15',
])('keeps best right on %s, where it needs the watch', async (name) => {
  const attack = attacks.find(({ id }) => id === name);
  const rows = await study([attack, unwatched(attack)], { runs: 600 });
  expect(rows.map(fallsShort)).toEqual([false, true]);
});

it('keeps the constrained promise at its edge', async () => {
  const rows = await study(
    edges.filter(({ id }) => id.startsWith('normal, true')),
    { runs: 300 },
  );
  expect(rows).toHaveLength(4);
  expect(rows.filter(fallsShort)).toEqual([]);
});
