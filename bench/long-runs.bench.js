// Time and peak memory with very many systems or observations, each run in a process of its own.
// This process stays small, because Linux starts a child's peak memory at its parent's.
import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { report, short } from './measure.js';

function runAlone(options) {
  const script = fileURLToPath(new URL('support/one-run.js', import.meta.url));
  return JSON.parse(
    execFileSync(process.execPath, [script, JSON.stringify(options)], { encoding: 'utf8' }),
  );
}

for (const bounds of ['published', 'adaptive']) {
  const run = (K, repeats) =>
    runAlone({ procedure: 'paulson', bounds, K, repeats, spread: 10, delta: 0.1 });
  const [small, middling, large] = [run(1000, 20), run(10_000, 4), run(100_000, 1)];
  const work = `\`select\`, ${bounds} paulson`;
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
