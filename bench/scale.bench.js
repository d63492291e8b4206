// How the cost grows with the number of systems and the length of a run.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { race, report, short } from './measure.js';
import { everyPair } from './support/every-pair.js';
import { interleave, label, namesFor, normalColumns, replay } from './support/workloads.js';

function runAlone(options) {
  const script = fileURLToPath(new URL('support/one-run.js', import.meta.url));
  return JSON.parse(
    execFileSync(process.execPath, [script, JSON.stringify(options)], { encoding: 'utf8' }),
  );
}

for (const bounds of ['published', 'adaptive']) {
  const variant = { procedure: 'paulson', bounds };
  const run = (K, repeats) => runAlone({ ...variant, K, repeats, spread: 10, delta: 0.1 });
  const [small, middling, large] = [run(1000, 20), run(10_000, 4), run(100_000, 1)];
  const work = `\`select\`, ${label(variant)}`;
  for (const [K, { nanoseconds }] of [
    ['10,000', middling],
    ['100,000', large],
  ]) {
    report({
      work: `${work}, K = ${K}`,
      measured: nanoseconds / small.nanoseconds,
      unit: '× the time per observation at K = 1,000',
      atMost: 2,
      detail: `${short(nanoseconds)} ns against ${short(small.nanoseconds)} ns`,
    });
  }
  const detail = `${short(large.used / 1e6)} million observations`;
  report({
    work: `${work}, K = 100,000`,
    measured: large.megabytes,
    unit: 'MB at the peak',
    atMost: 500,
    detail,
  });
}

const pairwise = [
  { procedure: 'mvs' },
  { procedure: 'cmvs' },
  { procedure: 'kn' },
  { procedure: 'rams' },
  { procedure: 'rams', bounds: 'adaptive' },
];
for (const variant of pairwise) {
  for (const K of [100, 1000]) {
    // Means evenly spread over one standard deviation, in a scrambled order.
    const means = Array.from({ length: K }, (_, at) => ((at * 37) % K) / K);
    const columns = normalColumns(means, 51_200);
    const batches = interleave(columns, 512);
    const zones = { delta: 0.1, sdRatio: 1.2, riskAversion: 1, standard: 's0' };
    const options = { ...variant, ...zones, goal: 'max', systems: namesFor(K) };
    // Like a driver, it offers no more data to a system that has stopped.
    const { systems, observations } = await replay(options, batches);
    const needed = batches.filter((_, at) => Math.floor(at / K) * 512 < systems[at % K].n);
    const times = await race(
      {
        engine: () => replay(options, needed),
        plain: () => assert.equal(everyPair(options, columns), observations.used),
      },
      3,
    );
    report({
      work: `${label(variant)}, K = ${short(K)}`,
      measured: times.plain / times.engine,
      unit: '× faster than every pair at every stage',
      atLeast: K === 1000 ? 10 : undefined,
      detail: `${short(times.engine)} ms against ${short(times.plain)} ms`,
    });
  }
}

{
  const run = (maxObservations) =>
    runAlone({ procedure: 'mvs', K: 2, spread: 0, delta: 1e-6, sdRatio: 1.1, maxObservations });
  const [shorter, longer] = [run(1e7), run(1e8)];
  report({
    work: 'a run of 10⁸ observations',
    measured: longer.megabytes / shorter.megabytes,
    unit: '× the peak memory of 10⁷',
    atMost: 1.05,
    detail: `${short(longer.megabytes)} MB against ${short(shorter.megabytes)} MB`,
  });
}

for (const procedure of ['paulson', 'kn', 'mvs']) {
  const total = 300_000;
  const contender = (K) => {
    const batches = interleave(normalColumns(Array(K).fill(0), total / K), 1);
    const options = { procedure, goal: 'max', delta: 0.001, sdRatio: 2, systems: namesFor(K) };
    return () => replay(options, batches);
  };
  const { few, many } = await race({ few: contender(10), many: contender(1000) }, 2);
  report({
    work: `batches of one observation, ${procedure}, K = 1,000`,
    measured: many / few,
    unit: '× the cost per batch at K = 10',
    atMost: 3,
    detail: `${short((1000 * many) / total)} µs against ${short((1000 * few) / total)} µs`,
  });
}
