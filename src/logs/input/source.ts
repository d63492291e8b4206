import { createReadStream, open, type Stats } from 'node:fs';
import { Socket } from 'node:net';
import { addAbortSignal, Readable } from 'node:stream';
import { promisify } from 'node:util';
import { InputError, messageOf } from '../../errors.js';
import type { LogInput } from '../options.js';
import { readFile, statOf } from './file.js';

/** Where a log's bytes come from. */
export interface Source {
  readonly name: string;
  /** A pipe or a followed file: it can be read only once, and its end may never come. */
  readonly live: boolean;
  readonly followed?: boolean;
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
    const stats = await statOf(input);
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
    try {
      for await (const chunk of readFile(path, follow ? stats : undefined, signal)) {
        position += chunk.length;
        yield chunk;
      }
    } catch (error) {
      throw signal.aborted ? error : unreadable(name, error);
    }
  }
  return {
    name,
    live: follow,
    followed: follow,
    identity: stats.ino === 0 ? undefined : `${stats.dev} ${stats.ino}`,
    caughtUp: () => follow && position >= stats.size,
    bytes,
  };
}

function unreadable(name: string, cause: unknown): InputError {
  const missing = (cause as NodeJS.ErrnoException).code === 'ENOENT';
  const reason = missing ? 'there is no such file' : messageOf(cause);
  return new InputError(`cannot read ${name}: ${reason}`, { cause });
}
