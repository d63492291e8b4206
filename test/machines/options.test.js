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
  [{ systems: ['a'] }, /systems must name at least two systems/],
  [{ systems: ['a', 'b', 'a'] }, /systems has a duplicate name, "a"/],
  [{ systems: ['a', 7] }, /systems must hold names as text; got 7/],
  [{ systems: ['a', ''] }, /systems must hold names as text; got ""/],
  [{ systems: 'a,b' }, /systems must be a list of names/],
  [
    { systems: names(2001) },
    /2001 systems, but mvs takes at most 2000; "paulson" takes up to 100000/,
  ],
  [{ procedure: 'paulson', systems: names(100_001) }, /at most 100000; split them/],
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
  [{ procedure: 'best' }, /procedure must be one of mvs, cmvs, rams.*got "best"/],
  [{ procedure: '__proto__' }, /procedure must be one of/],
  [{ procedure: 'cmvs' }, /standard is required/],
  [{ procedure: 'cmvs', standard: 'z' }, /standard is "z", an unknown system/],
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

it('ignores an option that the procedure does not use', async () => {
  const result = await select({ ...valid, procedure: 'kn', riskAversion: 1, standard: 'a' });
  expect(result.selected).toEqual(['a', 'b']);
});
