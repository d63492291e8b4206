import { pnorm } from 'lib-r-math.js';
import { describe, expect, it } from 'vitest';
import { createRandom, Moments } from '../../../src/stats/index.js';
import { childSeed, MAX_SEED, replicationSeeds } from '../../../src/stats/random/seeds.js';

describe('normal variates', () => {
  const n = 10_000_000;
  const values = new Float64Array(n);
  createRandom(1).fillNormal(values, 0, n, 0, 1);

  it.each([-4.2, -3.7, -3, -2, -1, -0.1, 0, 0.3, 1.5, 2.5, 3.7, 4.2])(
    'fall below %f as often as they should',
    (z) => {
      let below = 0;
      for (let at = 0; at < n; at++) if (values[at] < z) below++;
      const p = pnorm(z);
      expect(Math.abs(below - n * p)).toBeLessThan(4 * Math.sqrt(n * p * (1 - p)));
    },
  );

  it('have the moments of independent standard normals', () => {
    const { variance, kurtosis, autocorrelation } = Moments.of(values);
    expect(Math.abs(variance - 1)).toBeLessThan(4 * Math.sqrt(2 / n));
    expect(Math.abs(kurtosis - 3)).toBeLessThan(4 * Math.sqrt(24 / n));
    expect(Math.abs(autocorrelation)).toBeLessThan(4 / Math.sqrt(n));
  });

  it('are the same drawn singly', () => {
    const random = createRandom(1);
    expect(Float64Array.from({ length: 5000 }, random.normal)).toEqual(values.slice(0, 5000));
  });
});

it.each([
  ['consecutive seeds', (at) => at],
  ['the seeds of a study’s runs', (at) => childSeed(1, at)],
])('gives unrelated first draws for %s', (_, seedAt) => {
  const n = 100_000;
  const draws = Array.from({ length: n }, (_, at) => createRandom(seedAt(at)).uniform());
  const { mean, autocorrelation } = Moments.of(draws);
  expect(Math.abs(mean - 0.5)).toBeLessThan(4 / Math.sqrt(12 * n));
  expect(Math.abs(autocorrelation)).toBeLessThan(4 / Math.sqrt(n));
});

describe('the seeds of replications', () => {
  const n = 300_000;
  const seedsOf = (system) => {
    const seedOf = replicationSeeds(1, [system]);
    return Array.from({ length: n }, (_, replication) => seedOf(0, replication));
  };
  const seeds = seedsOf('a');

  it('are integers from 1 to 2³¹ − 2 that never repeat', () => {
    expect(seeds.every((seed) => Number.isInteger(seed) && seed >= 1 && seed <= MAX_SEED)).toBe(
      true,
    );
    expect(new Set(seeds).size).toBe(n);
  });

  it('are unrelated from one replication or system to the next', () => {
    const interleaved = seedsOf('b').flatMap((seed, at) => [seeds[at], seed]);
    expect(Math.abs(Moments.of(seeds).autocorrelation)).toBeLessThan(4 / Math.sqrt(n));
    expect(Math.abs(Moments.of(interleaved).autocorrelation)).toBeLessThan(4 / Math.sqrt(2 * n));
  });
});
