// Compiles src/ to dist/, installing the dependencies first on a fresh clone.
import { execFileSync, execSync } from 'node:child_process';
import { chmodSync, existsSync, rmSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));

// npm pack prints its file name on standard output, so the build keeps to standard error.
const stdio = ['ignore', 2, 2];
const tsc = 'node_modules/typescript/bin/tsc';

if (!existsSync(tsc)) {
  execSync('npm ci --include=dev --ignore-scripts --no-global --no-audit --no-fund', { stdio });
}
rmSync('dist', { recursive: true, force: true });
// Types are checked by `npm run typecheck`; leaving that out here makes the build faster.
execFileSync(process.execPath, [tsc, '--noCheck'], { stdio });
await import('./bundle-command.js');
chmodSync('dist/bin/seqsel.js', 0o755);
