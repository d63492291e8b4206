import { messageOf } from '../../errors.js';
import { isPending } from '../../streams/answers.js';
import { count } from '../../text/numbers.js';

/** A longer line keeps only its end, which is where an answer would be. */
const MAX_LINE_LENGTH = 10_000_000;
const TAIL_LINES = 20;
const TAIL_LINE_LENGTH = 300;

/** `isCut` says that the line was too long, and this is its end. */
export type LineListener = (line: string, isCut: boolean) => void;

export interface LineSplitter {
  readonly write: (text: string) => void;
  /** Passes on a last line that has no line end. */
  readonly flush: () => void;
}

/** Cuts text into lines, leaving out blank ones. Unlike `readline`, it needs bounded memory. */
export function splitLines(onLine: LineListener): LineSplitter {
  let pieces: string[] = [];
  let length = 0;
  const add = (piece: string): void => {
    pieces.push(piece);
    length += piece.length;
    while (length - pieces[0].length > MAX_LINE_LENGTH) length -= pieces.shift()!.length;
  };
  const endLine = (): void => {
    const line = pieces.join('');
    pieces = [];
    length = 0;
    if (line.trim() !== '') onLine(line.slice(-MAX_LINE_LENGTH), line.length > MAX_LINE_LENGTH);
  };
  const write = (text: string): void => {
    for (const [at, piece] of text.split(/[\r\n]/).entries()) {
      if (at > 0) endLine();
      add(piece);
    }
  };
  return { write, flush: endLine };
}

export function lineTooLong(): Error {
  return new Error(
    `the program's answer is on a line of more than ${count(MAX_LINE_LENGTH)} characters, which ` +
      'is the limit; leave traces and other large data out of it',
  );
}

/** Passes on what a model prints, and keeps the last lines to explain a failure. */
export class OutputTail {
  /** Set while the listener is behind. No more should be read from the model until it settles. */
  backlog: Promise<void> | undefined;
  private lines: string[] = [];

  constructor(private readonly onOutput?: (line: string) => unknown) {}

  readonly add = (line: string): void => {
    const taken = this.onOutput?.(line);
    if (isPending(taken)) {
      const clear = (): void => (this.backlog = undefined);
      this.backlog ??= Promise.resolve(taken).then(clear, clear);
    }
    const short = line.length > TAIL_LINE_LENGTH ? `${line.slice(0, TAIL_LINE_LENGTH)}…` : line;
    if (this.lines.push(short.replaceAll('\t', '  ')) > TAIL_LINES) this.lines.shift();
  };

  clear(): void {
    this.lines = [];
  }

  /** The error, with the output so far added to its message. */
  explain(error: unknown): unknown {
    if (this.lines.length === 0) return error;
    const tail = this.lines.map((line) => `\n  ${line}`).join('');
    return new Error(`${messageOf(error)}\nThe model's last output:${tail}`, { cause: error });
  }
}
