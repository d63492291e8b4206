// Times this checkout in turn with another that has been built, such as the last release:
//   node bench/side-by-side.js ../released [engine|workers]
import { resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import { from, lastValueFrom } from 'rxjs';
import * as ours from 'seqsel';
import { race, report, short } from './measure.js';
import { interleave, namesFor, normalColumns } from './support/workloads.js';
import { outputOf } from './workers/output.js';

const [folder, part] = process.argv.slice(2);
const theirs = await import(pathToFileURL(resolve(folder, 'dist/index.js')).href);

async function compare(work, run, rounds) {
  const times = await race({ ours: () => run(ours), theirs: () => run(theirs) }, rounds);
  const detail = `${short(times.ours)} ms against ${short(times.theirs)} ms`;
  report({ work, measured: times.ours / times.theirs, unit: '× the time', atMost: 1.1, detail });
}

async function engine() {
  const replay = (options, batches) => (library) =>
    lastValueFrom(from(batches).pipe(library.selectBest({ goal: 'max', ...options })));
  const zones = { delta: 0.008, sdRatio: 1.006, riskAversion: 1, standard: 's0' };
  for (const K of [2, 10]) {
    const batches = interleave(normalColumns(Array(K).fill(0), 2 ** 20), 4096);
    for (const procedure of ['mvs', 'cmvs', 'rams', 'paulson', 'kn']) {
      const options = { ...zones, procedure, systems: namesFor(K) };
      await compare(`${procedure}, K = ${K}`, replay(options, batches), 200 / K);
    }
  }
  const ones = interleave(normalColumns(Array(10).fill(0), 30_000), 1);
  const kn = { procedure: 'kn', goal: 'max', delta: 1e-6, systems: namesFor(10) };
  await compare('batches of one observation', replay(kn, ones), 5);
  const simulate = ({ seed }) => seed / 2 ** 31;
  for (const [work, options] of Object.entries({
    'a trivial model': { simulate, systems: ['a', 'b'], maxObservations: 5e6 },
    'a trivial model, a stage at a time': { simulate, maxObservations: 1e5 },
    'an asynchronous model': {
      simulate: async (job) => simulate(job),
      workers: 32,
      maxObservations: 120_000,
    },
  })) {
    await compare(work, ({ select }) => select({ ...kn, ...options }), 5);
  }
}

/** The same seeds for each, and no common random numbers, which here would cancel all the noise. */
async function workers() {
  const seeds = [1, 2, 3, 4, 5, 6, 7, 8];
  for (const K of [3, 20, 100]) {
    const systems = Array.from({ length: K }, (_, place) => `${place}`);
    const model = { systems, workers: 32, simulate: (job) => sleep(50, outputOf(job)) };
    const question = { ...model, goal: 'min', delta: 0.2, commonRandomNumbers: false };
    const meanTime = async ({ select }, options) => {
      const started = performance.now();
      const times = seeds.map(async (seed) => {
        await select({ ...question, ...options, seed });
        return performance.now() - started;
      });
      return (await Promise.all(times)).reduce((sum, time) => sum + time) / seeds.length;
    };
    const best = await meanTime(ours, {});
    const paulson = await meanTime(theirs, { procedure: 'paulson', bounds: 'adaptive' });
    report({
      work: `32 workers, 50 ms a replication, K = ${K}: best`,
      measured: best / paulson,
      unit: '× the time of their adaptive Paulson',
      atMost: 1,
      detail: `${short(best / 1000)} s against ${short(paulson / 1000)} s, mean of ${seeds.length} seeds`,
    });
  }
}

if (part !== 'workers') await engine();
if (part !== 'engine') await workers();
