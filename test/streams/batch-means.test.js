import fc from 'fast-check';
import { from, lastValueFrom, toArray } from 'rxjs';
import { expect, test } from 'vitest';
import { createRandom } from '../../src/stats/random/random.js';
import { batchMeans } from '../../src/streams/batch-means.js';

const through = (outputs, options) =>
  lastValueFrom(from(outputs).pipe(batchMeans(options), toArray()));

/** xₜ = φxₜ₋₁ + εₜ, whose lag-1 correlation is φ. */
function autoregressive(phi, length, seed) {
  const { normal } = createRandom(seed);
  let x = 0;
  return Array.from({ length }, () => (x = phi * x + normal()));
}

test('drops the warm-up, averages whole batches and keeps systems apart', async () => {
  const outputs = [
    { system: 'a', values: [NaN, 1, 3, 5] },
    { system: '__proto__', values: [99, 10] },
    { system: 'a', values: Float64Array.of(7, 9) },
    { system: '__proto__', values: [20] },
  ];
  expect(await through(outputs, { warmUp: 1, batchSize: 2 })).toEqual([
    { system: 'a', from: 0, values: [2] },
    { system: 'a', from: 1, values: [6] },
    { system: '__proto__', from: 0, values: [15] },
  ]);
});

test('the means do not depend on how the output is cut up', async () => {
  const pieces = fc.array(fc.array(fc.double({ min: -1e6, max: 1e6, noNaN: true })));
  const settings = fc.record({ warmUp: fc.nat(9), batchSize: fc.integer({ min: 1, max: 5 }) });
  const law = fc.asyncProperty(pieces, settings, async (cut, options) => {
    const means = async (lists) => {
      const outputs = lists.map((values) => ({ system: 'a', values }));
      return (await through(outputs, options)).flatMap(({ values }) => values);
    };
    expect(await means(cut)).toEqual(await means([cut.flat()]));
  });
  await fc.assert(law, { seed: 1 });
});

test('warns once when batches are too short for the correlation, and not when they are long', async () => {
  const outputs = ['a', 'b'].map((system, seed) => ({
    system,
    values: autoregressive(0.95, 100_000, seed),
  }));
  const warnings = async (batchSize) =>
    (await through(outputs, { batchSize })).flatMap(({ warning }) => warning ?? []);
  expect(await warnings(10)).toEqual([
    { code: 'correlated-batch-means', message: expect.stringMatching(/"a".*batchSize of 100/) },
  ]);
  expect(await warnings(2000)).toEqual([]);
});

test.each([2, 20])('under 1 in 50 runs with %d independent systems warn', async (count) => {
  // Ten tests at a level of 0.001 give at most 1%; 2% is over three standard errors above that.
  const runs = 1000;
  let warned = 0;
  for (let run = 0; run < runs; run++) {
    const outputs = Array.from({ length: count }, (_, system) => ({
      system: `${system}`,
      values: autoregressive(0, 400, run * count + system),
    }));
    if ((await through(outputs, { batchSize: 1 })).some(({ warning }) => warning)) warned++;
  }
  expect(warned / runs).toBeLessThan(0.02);
});

test('bad settings and bad values are named', async () => {
  expect(() => batchMeans({ warmUp: -1, batchSize: 0 })).toThrow(/warmUp.*batchSize/s);
  expect(() => batchMeans({})).toThrow('batchSize is required');
  await expect(through([{ system: 'a', values: [1, '2'] }], { batchSize: 2 })).rejects.toThrow(
    'design "a", raw value 2: "2" is not a finite number',
  );
  await expect(through([{ system: 'a', value: 1 }], { batchSize: 2 })).rejects.toThrow('a list');
});
