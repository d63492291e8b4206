import { pipeline, Readable } from 'node:stream';
import { InputError, messageOf } from '../../errors.js';
import { beyondLimit, LIMITS } from '../limits.js';
import { peekAtBytes, type Opened } from './peek.js';
import type { Source } from './source.js';

/** Opens a source at its first byte, undoing gzip. */
export async function unpack(source: Source): Promise<Opened> {
  const opened = await peekAtBytes(source.bytes());
  const gzipped = opened.start[0] === 0x1f && opened.start[1] === 0x8b;
  return gzipped ? peekAtBytes(gunzip(opened.bytes, source.name)) : opened;
}

async function* gunzip(packed: AsyncIterable<Buffer>, name: string): AsyncGenerator<Buffer, void> {
  const { createGunzip } = await import('node:zlib');
  // A failure of either stream comes out of the loop below.
  const stream = pipeline(Readable.from(packed), createGunzip({ chunkSize: 65_536 }), () => {});
  let size = 0;
  try {
    for await (const chunk of stream as AsyncIterable<Buffer>) {
      size += chunk.length;
      if (size > Math.max(LIMITS.lineBytes, LIMITS.gzipRatio * stream.bytesWritten)) {
        throw beyondLimit(name, `it unpacks to more than ${LIMITS.gzipRatio} times its size`);
      }
      yield chunk;
    }
  } catch (error) {
    if (!String((error as NodeJS.ErrnoException).code).startsWith('Z_')) throw error;
    throw new InputError(`${name} is a damaged gzip file: ${messageOf(error)}`, { cause: error });
  }
}
