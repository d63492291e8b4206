import { fstatSync, read, type Stats } from 'node:fs';
import { open, stat } from 'node:fs/promises';
import { setTimeout as sleep } from 'node:timers/promises';
import { promisify } from 'node:util';

const CHUNK_BYTES = 65_536;
const POLL_MS = 100;

interface Handle {
  read(into: Buffer, at: number, length: number, from: number): Promise<{ bytesRead: number }>;
  close(): Promise<void>;
}

/** Standard input that was redirected from a file. */
const standardInput: Handle = {
  read: (...where) => promisify(read)(0, ...where),
  close: () => Promise.resolve(),
};

export function statOf(path: string): Stats | Promise<Stats> {
  return path === '-' ? fstatSync(0) : stat(path);
}

/** A regular file's bytes from its start. If it is followed they have no end. */
export async function* readFile(
  path: string,
  followed: Stats | undefined,
  signal: AbortSignal,
): AsyncGenerator<Buffer, void> {
  const file: Handle = path === '-' ? standardInput : await open(path);
  // A reader that has stopped asking never brings the loop below to its end.
  const close = (): void => void file.close().catch(() => {});
  signal.addEventListener('abort', close);
  try {
    for (let position = 0; ;) {
      signal.throwIfAborted();
      const chunk = Buffer.allocUnsafe(CHUNK_BYTES);
      const { bytesRead } = await file.read(chunk, 0, chunk.length, position);
      position += bytesRead;
      if (bytesRead > 0) yield chunk.subarray(0, bytesRead);
      else if (followed) await waitForGrowth(path, followed, position, signal);
      else return;
    }
  } finally {
    signal.removeEventListener('abort', close);
    await file.close();
  }
}

async function waitForGrowth(
  path: string,
  opened: Stats,
  position: number,
  signal: AbortSignal,
): Promise<void> {
  await sleep(POLL_MS, undefined, { signal });
  const { ino, size } = await statOf(path);
  if (ino !== opened.ino || size < position) {
    throw new Error('it was replaced or cut short while being followed');
  }
}
