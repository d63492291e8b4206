// The processor time that the coordinating process spends on each replication that it hands out.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { select } from 'seqsel';
import { execSimulator, withJournal } from 'seqsel/node';
import { report, short } from './measure.js';
import { namesFor } from './support/workloads.js';

const maxObservations = 120_000;
const options = {
  procedure: 'kn',
  systems: namesFor(10),
  goal: 'max',
  delta: 1e-6,
  maxObservations,
};
const program = fileURLToPath(new URL('workers/instant-program.js', import.meta.url));
const processes = {
  ...options,
  simulator: execSimulator([process.execPath, program], { workers: 2 }),
};
const folder = mkdtempSync(join(tmpdir(), 'seqsel-'));

const setUps = {
  'an asynchronous function': {
    ...options,
    workers: 32,
    simulate: async ({ seed }) => seed / 2 ** 31,
  },
  '`--exec`': processes,
  '`--exec` with a journal': withJournal(join(folder, 'run.jsonl'), processes),
};

let first;
for (const [work, setUp] of Object.entries(setUps)) {
  const before = process.cpuUsage();
  await select(setUp);
  const { user, system } = process.cpuUsage(before);
  const measured = (user + system) / maxObservations;
  first ??= measured;
  report({
    work,
    measured,
    unit: 'µs a replication',
    detail: `${short(measured / first)} × the first row`,
  });
}
rmSync(folder, { recursive: true });
