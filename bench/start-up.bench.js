// How long the command takes to do next to nothing, beside Node doing nothing at all.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { race, report, short } from './measure.js';

const bin = fileURLToPath(new URL('../dist/bin/seqsel.js', import.meta.url));
const folder = mkdtempSync(join(tmpdir(), 'seqsel-'));
const log = join(folder, 'runs.csv');
const rows = Array.from(
  { length: 100 },
  (_, at) => `s${at % 2},${5 * (at % 2) + Math.sin(at * at)}`,
);
writeFileSync(log, ['system,value', ...rows].join('\n'));

const node =
  (...args) =>
  () =>
    execFileSync(process.execPath, args, { stdio: 'ignore' });
const { bare, ...commands } = await race(
  {
    bare: node('-e', '0'),
    '`seqsel --help`': node(bin, '--help'),
    '`seqsel replay` of a small CSV': node(
      bin,
      'replay',
      log,
      '--procedure',
      'kn',
      '--goal',
      'min',
      '--delta',
      '1',
    ),
  },
  15,
);
rmSync(folder, { recursive: true });

for (const [work, time] of Object.entries(commands)) {
  const detail = `${short(time)} ms against ${short(bare)} ms`;
  report({ work, measured: time - bare, unit: 'ms more than `node -e 0`', atMost: 250, detail });
}
