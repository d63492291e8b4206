import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { vi } from 'vitest';

/** Waits for a condition, for as long as a loaded machine may need. */
export function until(condition) {
  return vi.waitUntil(condition, { timeout: 60_000, interval: 10 });
}

/** A process that has ended but has not been collected yet does not count. */
export function isRunning(pid) {
  if (process.platform !== 'linux') {
    return /^\s*[^Z\s]/.test(spawnSync('ps', ['-o', 'stat=', '-p', pid]).stdout);
  }
  try {
    return !/\) [ZX] /.test(readFileSync(`/proc/${pid}/stat`, 'utf8'));
  } catch {
    return false;
  }
}

/** The complete lines of a JSON Lines file that may still be growing. */
export function jsonLines(path) {
  if (!existsSync(path)) return [];
  const lines = readFileSync(path, 'utf8').split('\n').slice(0, -1);
  return lines.map((line) => JSON.parse(line));
}
