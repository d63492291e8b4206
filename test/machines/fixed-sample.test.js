import { firstValueFrom, lastValueFrom, toArray } from 'rxjs';
import { describe, expect, it } from 'vitest';
import { select, selection$ } from '../../src/index.js';
import {
  avcEstimate,
  bemEstimate,
  bemPcs,
  bemSampleSize,
  createRandom,
} from '../../src/stats/index.js';
import { planExperiments } from '../../src/study/configuration.js';
import runTrials from '../../src/study/trials.js';
import { gamble, leadOfTheta, staged } from '../../validation/least-favourable.js';
import { draw, noise } from '../support/fixed-sample.js';
import { decide, normalData, normalModel } from '../support/selection.js';

const systems = ['a', 'b', 'c'];
const options = { systems, goal: 'max', delta: 0.5, sigma: 1, theta: 2 };
const simulate = normalModel({ a: [0, 1], b: [0.2, 2], c: [-9, 1] });
const procedures = ['rinott', 'nsgs', 'bechhofer', 'bem', 'avc'];

/** The requests of each round, and the result. */
async function drive(given) {
  const events = await lastValueFrom(
    selection$({ ...options, simulate, ...given }).pipe(toArray()),
  );
  return {
    rounds: events.flatMap(({ requests }) => (requests ? [requests] : [])),
    result: events.at(-1),
  };
}

function pcsOf(configuration, count) {
  const [experiment] = planExperiments([configuration], {});
  return runTrials({ experiment, seed: 1, from: 0, count }).correct / count;
}

describe('a staged procedure', () => {
  it.each([
    ['bechhofer', 1],
    ['avc', 1],
    ['rinott', 2],
    ['nsgs', 2],
  ])(
    '%s asks for %d rounds, one request a system, and wastes nothing',
    async (procedure, count) => {
      const { rounds, result } = await drive({
        procedure,
        simulate: async (job) => simulate(job),
        workers: 8,
      });
      expect(rounds).toHaveLength(count);
      for (const round of rounds)
        expect(new Set(round.map(({ system }) => system)).size).toBe(round.length);
      expect(result.observations.received).toBe(result.observations.used);
    },
  );

  it('bechhofer takes ⌈2h²σ²/δ²⌉ of each', async () => {
    // 2 × 1.64485² × 3²/0.5² = 194.8
    const { rounds } = await drive({ procedure: 'bechhofer', systems: ['a', 'b'], sigma: 3 });
    expect(rounds[0].map(({ count }) => count)).toEqual([195, 195]);
  });

  it('nsgs spares a clear loser the second round, and a clear winner too', async () => {
    const close = await drive({ procedure: 'nsgs' });
    expect(close.rounds[1].map(({ system }) => system)).toEqual(['a', 'b']);
    const clear = await drive({ procedure: 'nsgs', systems: ['a', 'c'] });
    expect(clear.result).toMatchObject({ selected: ['a'], observations: { used: 40 } });
  });

  it('rinott says exactly what the second round is when a log ends after the first', () => {
    const data = normalData(1, 2000, [
      [0, 1],
      [0, 2],
      [0, 3],
    ]);
    const first = (n) =>
      decide(
        { ...options, procedure: 'rinott' },
        data.map((values) => values.slice(0, n)),
      );
    const { pending, forecast } = first(20);
    const final = first(2000);
    expect(pending.map(({ from, count }) => from + count)).toEqual(final.systems.map(({ n }) => n));
    expect(60 + forecast.observations).toBe(final.observations.used);
    expect(first(10).forecast.observations).toBeGreaterThan(final.observations.used / 4);
  });

  it('asks in parts for a round too large to hold', async () => {
    const huge = { ...options, procedure: 'bechhofer', delta: 1e-6, simulate };
    const { requests } = await firstValueFrom(selection$(huge));
    expect(requests[0].count).toBeLessThan(1e6);
  });
});

describe('bem', () => {
  const trials = (winners) =>
    systems.map((name) => [...winners].map((winner) => +(winner === name)));
  // v is 12.
  const short = { ...options, procedure: 'bem', alpha: 0.25 };

  it('stops as soon as the leader cannot be passed', () => {
    const result = decide(short, trials('aaabaaacbbbb'));
    expect(result).toMatchObject({ selected: ['a'], observations: { used: 3 * 7 } });
    expect(result.eliminated.map(({ reason, by }) => [reason, by])).toEqual(
      draw(2, () => ['fewer-wins', 'a']),
    );
  });

  it('gives a tie in wins to the system that got there first', () => {
    expect(decide(short, trials('abababbabacc')).selected).toEqual(['b']);
  });

  it('has exactly the PCS of the full multinomial sample', () => {
    const [systems, theta, runs] = [4, 2, 20_000];
    const replications = bemSampleSize({ systems, theta, alpha: 0.25 });
    const exact = bemPcs({ systems, theta, replications });
    expect(Math.abs(pcsOf(leadOfTheta('bem', systems, theta, 0.25), runs) - exact)).toBeLessThan(
      noise(exact, runs),
    );
  });
});

describe.each(procedures)('%s', (procedure) => {
  it('calls equal constants equal, and picks the best of different ones', async () => {
    const run = (values) =>
      select({ ...options, procedure, simulate: ({ system }) => values[system] });
    expect(await run({ a: 0.1, b: 0, c: 0.1 })).toMatchObject({
      selected: ['a', 'c'],
      equal: [['a', 'c']],
    });
    expect(await run({ a: 1, b: 1.01, c: 0 })).toMatchObject({ selected: ['b'], equal: [] });
  });
});

describe('limits are refused at once', () => {
  const many = (length) => Array.from({ length }, (_, at) => `${at}`);
  it.each([
    [{ procedure: 'rinott', systems: many(10_001) }, 'takes at most 10000'],
    [{ procedure: 'bem', systems: many(2001) }, 'takes at most 2000'],
    [{ procedure: 'nsgs', alpha: 1e-9 }, 'alpha must be at least 1e-8'],
    [{ procedure: 'bem', theta: 1.001 }, 'theta is too close to 1'],
    [{ procedure: 'avc', theta: 50 }, 'theta must be below 11.31'],
    [{ procedure: 'avc', commonRandomNumbers: true }, 'needs independent designs'],
    [{ procedure: 'bechhofer', sigma: undefined }, 'sigma is required'],
  ])('%#: with the cause', async (given, message) => {
    await expect(select({ ...options, simulate, ...given })).rejects.toThrow(message);
  });
});

// validation/other-procedures.js runs these and more at length.
describe('where it is least favoured, the PCS is met by', () => {
  const runs = 2000;
  const configurations = [
    ...staged,
    gamble,
    leadOfTheta('bem', 3, 2, 0.1),
    leadOfTheta('avc', 2, 1.2, 0.1),
  ];

  it.each(configurations)('$options.procedure with $id', (configuration) => {
    const target = 1 - (configuration.options.alpha ?? 0.05);
    const pcs = pcsOf(configuration, runs);
    expect(pcs).toBeGreaterThan(target - noise(target, runs));
    // A study that counted every answer as right would show nothing.
    expect(pcs).toBeLessThan(0.99);
  });

  // BEM's is Miller, Nelson and Reilly's (1998), with standard error 0.0015. AVC's is quoted with it
  // as 0.7614, which cannot be: the estimate has mean 6/11 and sd 0.05773, so it passes ½ with chance
  // about Φ(0.787) = 0.7845, and 400,000 trials in NumPy gave 0.7847.
  it.each([
    ['BEM', bemEstimate, 0.7362],
    ['AVC', avcEstimate, 0.7845],
  ])('%s on exponentials at θ = 1.2, v = 50', (_, estimate, expected) => {
    const { uniform } = createRandom(1);
    const trials = 20_000;
    let correct = 0;
    for (let trial = 0; trial < trials; trial++) {
      const samples = [1.2, 1].map((mean) => draw(50, () => -mean * Math.log(uniform())));
      const [best, other] = estimate(samples, { goal: 'max' });
      correct += Math.abs(best - other) < 1e-9 ? 1 / 2 : Number(best > other);
    }
    expect(Math.abs(correct / trials - expected)).toBeLessThan(
      Math.hypot(noise(expected, trials), 3 * 0.0015),
    );
  });
});
