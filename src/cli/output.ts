/** Standard output and standard error, as every command writes to them. */
import { fstatSync, writeFileSync } from 'node:fs';
import { isatty } from 'node:tty';
import type { Warning } from '../machines/protocol.js';
import { printable } from '../text/printable.js';
import { causeOfFailedWrite } from '../text/write-failure.js';

const { stdout, stderr } = process;
/** Bound now, so that it still reaches standard output after a model's prints are diverted. */
const writeToStream = stdout.write.bind(stdout);
const stats = fstatSync(stdout.fd);
/** Node's stream for a file takes a short write for a whole one. */
const isFile = !(isatty(stdout.fd) || stats.isFIFO() || stats.isSocket());

const lost = new AbortController();
/** Aborts, with the error, once standard output takes no more. */
export const outputLost = lost.signal;

stdout.on('error', (error) => lost.abort(error));
// Losing the reader of standard error must not cost a result or a report.
stderr.on('error', () => {});

/** Writes to standard output. A failure waits for {@link finishOutput}, so a report still follows. */
export function print(text: string): void {
  if (outputLost.aborted) return;
  try {
    if (isFile) writeFileSync(stdout.fd, text);
    else writeToStream(text);
  } catch (error) {
    lost.abort(error);
  }
}

/** Prints each piece once the reader has taken the last, so that gigabytes never pile up. */
export async function printInTurn(pieces: Iterable<string>): Promise<void> {
  for (const piece of pieces) {
    if (outputLost.aborted) return;
    print(piece);
    if (stdout.writableNeedDrain) await new Promise((resolve) => writeToStream('', resolve));
  }
}

export function printWarnings(warnings: readonly Warning[]): void {
  for (const { code, message } of warnings) {
    stderr.write(`warning (${code}): ${printable(message)}\n`);
  }
}

/** Waits until standard output has taken all that was printed, and fails if it could not. */
export async function finishOutput(): Promise<void> {
  if (!isFile) {
    const error = await new Promise((resolve) => writeToStream('', resolve));
    if (error) lost.abort(error);
  }
  const cause = outputLost.reason as NodeJS.ErrnoException | undefined;
  // A reader such as `head` may close the pipe early; that is no failure of ours.
  if (cause === undefined || cause.code === 'EPIPE') return;
  throw new Error(`standard output is incomplete: ${causeOfFailedWrite(cause)}`, { cause });
}

/** Settles when standard error has taken all that was written to it, or is closed. */
export function errorOutputTaken(): Promise<unknown> {
  return new Promise((resolve) => stderr.write('', resolve));
}

/** Whether standard error is a terminal on which a line can be redrawn. */
export function canRedraw(): boolean {
  return process.stderr.isTTY && process.env.TERM !== 'dumb';
}
