import { createReadStream, fstatSync, open, read } from 'node:fs';
import type { Stats } from 'node:fs';
import { open as openFile, stat } from 'node:fs/promises';
import { Socket } from 'node:net';
import { addAbortSignal, Readable } from 'node:stream';
import { setTimeout as sleep } from 'node:timers/promises';
import { promisify } from 'node:util';
import { InputError, messageOf } from '../../../errors.js';
import type { LogInput } from '../options.js';

const CHUNK_BYTES = 65_536;
const POLL_MS = 100;

/** Where a log's bytes come from. */
export interface Source {
  readonly name: string;
  /** A pipe or a followed file: it can be read only once, and its end may never come. */
  readonly live: boolean;
  /** The same for two paths to one file. */
  readonly identity?: string;
  /** Live, and read as far as it went when it was opened. */
  readonly caughtUp: () => boolean;
  readonly bytes: () => AsyncGenerator<Buffer, void>;
}

export async function openSource(
  input: LogInput,
  follow: boolean,
  signal: AbortSignal,
): Promise<Source> {
  if (typeof input !== 'string') {
    const stream = input instanceof Readable ? input : Readable.from(input);
    return streamSource('the stream', stream, signal);
  }
  const name = input === '-' ? 'standard input' : input;
  try {
    const stats = input === '-' ? fstatSync(0) : await stat(input);
    if (stats.isDirectory()) throw new Error('it is a folder; name the files in it');
    if (stats.isFile()) return fileSource(name, input, stats, follow, signal);
    return streamSource(name, input === '-' ? process.stdin : await openPipe(input, stats), signal);
  } catch (error) {
    throw unreadable(name, error);
  }
}

/** A file stream would block a thread on a quiet pipe, and the process could then not exit. */
async function openPipe(path: string, stats: Stats): Promise<Readable> {
  if (path === '/dev/stdin') return process.stdin;
  if (!stats.isFIFO()) return createReadStream(path);
  return new Socket({ fd: await promisify(open)(path, 'r'), readable: true, writable: false });
}

function streamSource(name: string, stream: Readable, signal: AbortSignal): Source {
  // An error reaches whoever reads the stream; with no reader it must not end the process.
  addAbortSignal(signal, stream).on('error', () => {});
  async function* bytes(): AsyncGenerator<Buffer, void> {
    for await (const chunk of stream) yield Buffer.from(chunk as Uint8Array | string);
  }
  return { name, live: true, caughtUp: () => true, bytes };
}

function fileSource(
  name: string,
  path: string,
  stats: Stats,
  follow: boolean,
  signal: AbortSignal,
): Source {
  let position = 0;

  async function* bytes(): AsyncGenerator<Buffer, void> {
    let file;
    try {
      file = path === '-' ? undefined : await openFile(path);
      for (position = 0; ;) {
        signal.throwIfAborted();
        const chunk = await readChunk(file?.fd ?? 0, position);
        position += chunk.length;
        if (chunk.length > 0) yield chunk;
        else if (follow) await waitForGrowth();
        else return;
      }
    } catch (error) {
      throw signal.aborted ? error : unreadable(name, error);
    } finally {
      await file?.close();
    }
  }

  async function waitForGrowth(): Promise<void> {
    await sleep(POLL_MS, undefined, { signal });
    const now = path === '-' ? fstatSync(0) : await stat(path);
    if (now.ino !== stats.ino || now.size < position) {
      throw new Error('it was replaced or cut short while being followed');
    }
  }

  return {
    name,
    live: follow,
    identity: stats.ino === 0 ? undefined : `${stats.dev} ${stats.ino}`,
    caughtUp: () => follow && position >= stats.size,
    bytes,
  };
}

async function readChunk(descriptor: number, position: number): Promise<Buffer> {
  const chunk = Buffer.allocUnsafe(CHUNK_BYTES);
  const { bytesRead } = await promisify(read)(descriptor, chunk, 0, chunk.length, position);
  return chunk.subarray(0, bytesRead);
}

function unreadable(name: string, cause: unknown): InputError {
  const missing = (cause as NodeJS.ErrnoException).code === 'ENOENT';
  const reason = missing ? 'there is no such file' : messageOf(cause);
  return new InputError(`cannot read ${name}: ${reason}`, { cause });
}
