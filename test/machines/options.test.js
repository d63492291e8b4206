import { expect, it } from 'vitest';
import { OptionsError, select } from '../../src/index.js';

const valid = {
  procedure: 'mvs',
  systems: ['a', 'b'],
  goal: 'min',
  delta: 1,
  sdRatio: 2,
  simulate: () => 1,
};
const names = (count) => Array.from({ length: count }, (_, at) => `s${at}`);

it.each([
  [{ systems: ['a'] }, /systems must name at least two designs/],
  [{ systems: ['a', 'b', 'a'] }, /systems has a duplicate name, "a"/],
  [{ systems: ['a', 7] }, /systems must hold names as text; got 7/],
  [{ systems: ['a', ''] }, /systems must hold names as text; got ""/],
  [{ systems: 'a,b' }, /systems must be a list of names/],
  [
    { systems: names(2001) },
    /2001 designs, but mvs takes at most 2000; "best" takes up to 2000000/,
  ],
  [{ procedure: 'paulson', systems: names(100_001) }, /at most 100000; "best" takes/],
  [{ delta: 0 }, /delta must be a number above 0.*got 0/],
  [{ delta: -1 }, /delta must be a number above 0.*got -1/],
  [{ delta: Infinity }, /delta must be.*got Infinity/],
  [{ delta: '1' }, /delta must be.*got "1"/],
  [{ delta: undefined }, /delta is required/],
  [{ sdRatio: 1 }, /sdRatio must be a number above 1/],
  [{ alpha: 0 }, /alpha must be a number between 0 and 1/],
  [{ alpha: 1 }, /alpha must be a number between 0 and 1/],
  [{ alpha: NaN }, /alpha must be.*got NaN/],
  [{ goal: undefined }, /goal is required: give "max" or "min"/],
  [{ procedure: 'bset' }, /procedure must be one of best, mvs, cmvs.*got "bset"/],
  [{ procedure: 'best', systems: Array(2_000_001) }, /at most 2000000; split them/],
  [{ procedure: 'best', delta: undefined }, /^delta is needed.*\n.*maxObservations[^\n]*$/],
  [{ procedure: 'best', delta: '-1%' }, /delta must be a number above 0/],
  [{ procedure: 'best', bounds: 'published' }, /bounds cannot be "published" for best/],
  [{ procedure: 'best', top: 2 }, /top must be at most 1 for 2 designs/],
  [{ procedure: 'best', baseline: 'z' }, /baseline is "z", an unknown design/],
  [{ procedure: 'best', maxObservations: 19 }, /maxObservations must be at least 20/],
  [{ delta: '1%' }, /delta must be a number for mvs; only best takes a share/],
  [{ delta: 1e-170 }, /delta is below the limit of 1e-140/],
  [
    { systems: { a: { n: 1 }, b: 2 } },
    /systems gives "b" the parameters 2; they must be an object/,
  ],
  [{ systems: { a: { n: NaN }, b: {} } }, /systems gives "a" the parameters/],
  [{ procedure: '__proto__' }, /procedure must be one of/],
  [{ procedure: 'cmvs' }, /standard is required/],
  [{ procedure: 'cmvs', standard: 'z' }, /standard is "z", an unknown design/],
  [{ procedure: 'rams', riskAversion: 5 }, /riskAversion must be at most 4 with the published/],
  [{ procedure: 'kn', bounds: 'adaptive' }, /bounds cannot be "adaptive" for kn/],
  [{ firstStage: 1 }, /firstStage must be a whole number from 2/],
  [{ maxObservations: 1.5 }, /maxObservations must be a whole number/],
  [{ maxObservation: 100 }, /maxObservation is not an option/],
  [{ simulate: undefined }, /simulate is required/],
  [{ simulator: { open() {} } }, /simulate and simulator are both given/],
  [{ workers: 0 }, /workers must be a whole number/],
  [{ signal: 'stop' }, /signal must be an AbortSignal/],
])('refuses bad options, case %#: $1', async (change, message) => {
  await expect(select({ ...valid, ...change })).rejects.toThrow(message);
});

it('reports every problem together, before any replication is run', async () => {
  let calls = 0;
  const options = { procedure: 'mvs', systems: ['a'], delta: 0, alpha: 2, simulate: () => calls++ };
  const error = await select(options).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(OptionsError);
  const faulty = error.problems.map(({ option }) => option);
  expect(faulty.toSorted()).toEqual(['alpha', 'delta', 'goal', 'sdRatio', 'systems']);
  for (const option of faulty) expect(error.message).toContain(`- ${option} `);
  expect(calls).toBe(0);
});

it('warns of each option that the procedure does not use, and is unmoved by it', async () => {
  const kn = { ...valid, procedure: 'kn', sdRatio: undefined };
  const { warnings, ...result } = await select({ ...kn, riskAversion: 1, standard: 'a' });
  expect(await select(kn)).toEqual({ ...result, warnings: warnings.slice(2) });
  expect(warnings.slice(0, 2)).toEqual([
    { code: 'ignored-option', message: 'standard has no effect under kn; it is for cmvs.' },
    {
      code: 'ignored-option',
      message: 'riskAversion has no effect under kn; it is for best, rams.',
    },
  ]);
});

it('runs best when no procedure is named, with common random numbers on a live model', async () => {
  const seeds = { a: [], b: [] };
  const simulate = ({ system, seed }) => (
    seeds[system].push(seed),
    (system === 'b' ? 9 : 0) + Math.sin(seed)
  );
  const result = await select({ systems: ['a', 'b'], goal: 'max', delta: 1, simulate });
  expect(result).toMatchObject({ procedure: 'best', selected: ['b'], warnings: [] });
  expect(seeds.a).toEqual(seeds.b.slice(0, 10));
});

it('gives the model a copy of the parameters that it cannot change', async () => {
  const systems = { a: { shifts: [1] }, b: { shifts: [2] } };
  const simulate = ({ parameters }) => parameters.shifts.push(3);
  await expect(select({ ...valid, systems, simulate })).rejects.toThrow(/not extensible/);
  expect(Object.isFrozen(systems.a)).toBe(false);
});
