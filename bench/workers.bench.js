// How well the adapters use their workers: two threads against one, and 32 sleeping workers.
import { once } from 'node:events';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { Worker } from 'node:worker_threads';
import { lastValueFrom, tap } from 'rxjs';
import { select, selection$ } from 'seqsel';
import { execSimulator, threadSimulator } from 'seqsel/node';
import { race, report, short } from './measure.js';

const fixture = (name) => fileURLToPath(new URL(`workers/${name}`, import.meta.url));
const named = (count) => Array.from({ length: count }, (_, place) => `${place}`);
const procedure = { procedure: 'kn', goal: 'min', delta: 0.2 };

async function speedUp() {
  const options = { ...procedure, systems: named(4), maxObservations: 400 };
  let used;
  const on = (workers) => async () => {
    const simulator = threadSimulator(fixture('busy.js'), { workers });
    ({ used } = (await select({ ...options, simulator })).observations);
  };
  // The same work without seqsel shows what this machine's second core is worth just now.
  const loop = `import(${JSON.stringify(pathToFileURL(fixture('busy.js')))}).then(({ simulate }) => {
    for (let seed = 1; seed <= 200; seed++) simulate({ system: '0', seed });
  })`;
  const bare = () => Promise.all([1, 2].map(() => once(new Worker(loop, { eval: true }), 'exit')));
  const { one, two, plain } = await race({ one: on(1), two: on(2), plain: bare }, 3);
  report({
    work: 'a CPU-bound model on 2 threads, against 1',
    measured: one / two,
    unit: 'times as fast',
    atLeast: 1.7,
    detail: `${used} replications of ${short(one / used)} ms, start-up included; 2 bare threads: ${short(one / plain)}`,
  });
}

/** Counts only the 50 ms of sleep as busy, so every delay in the adapter counts as idle. */
async function occupancy(name, workers, simulator) {
  const systems = named(20);
  const fewSystems = 3;
  const watched = { started: undefined, answers: 0, left: systems.length, share: undefined };
  const counting = {
    async open(signal) {
      const open = await simulator.open(signal);
      const simulate = async (job, signal) => {
        watched.started ??= performance.now();
        const value = await open.simulate(job, signal);
        watched.answers++;
        return value;
      };
      return { workers, simulate, close: () => open.close() };
    },
  };
  const noteElimination = ({ type }) => {
    if (type !== 'eliminate' || --watched.left !== fewSystems) return;
    watched.share = (watched.answers * 50) / (workers * (performance.now() - watched.started));
  };
  const events$ = selection$({ ...procedure, systems, simulator: counting });
  const { used, received } = (await lastValueFrom(events$.pipe(tap(noteElimination)))).observations;
  report({
    work: `${workers} ${name}, 50 ms a replication: time busy`,
    measured: 100 * watched.share,
    unit: '%',
    atLeast: 80,
    detail: `from the first request until ${fewSystems} of ${systems.length} systems are left`,
  });
  report({
    work: `${workers} ${name}: received over used`,
    measured: received / used,
    unit: 'times',
    atMost: 1.25,
    detail: `${used} used, ${received} received, ${watched.answers} run to their end`,
  });
}

await speedUp();
const workers = 32;
await occupancy('threads', workers, threadSimulator(fixture('sleepy.js'), { workers }));
const program = [process.execPath, fixture('sleepy-program.js')];
await occupancy('processes', workers, execSimulator(program, { workers }));
