import { InputError } from '../../errors.js';
import type { Context } from '../context.js';
import type { Grid, Row } from '../table.js';
import { readLines } from './lines.js';
import { peek, rejoined, type Opened } from './peek.js';
import type { Source } from './source.js';
import { unpack } from './unpack.js';

/** The head of a file is this many lines, or this many characters if its lines are long. */
const HEAD_LINES = 5000;
const HEAD_CHARACTERS = 500_000;
/** It has at least this many lines with a number. A live source is not awaited for more. */
const HEAD_ROWS = 8;

/** A text whose first lines have been read. */
export interface Text {
  readonly name: string;
  readonly head: readonly string[];
  /** The head holds every line. */
  readonly complete: boolean;
  /** All lines from the first, in blocks. */
  readonly lines: () => AsyncIterable<readonly string[]>;
}

export async function openText(source: Source, opened: Opened, context: Context): Promise<Text> {
  const { name, live } = source;
  const peeked = await peek(readLines(opened, name, context), enoughLines(live));
  const head = peeked.head.flat();
  const { complete, rest } = peeked;
  if (complete && head.every((line) => line.trim() === '')) {
    throw new InputError(`${name} is empty`);
  }
  // A file is closed until its turn comes, since a log may have thousands of them.
  if (!live) await rest.return();
  async function* reopened(): AsyncGenerator<string[]> {
    yield* readLines(await unpack(source), name, context);
  }
  return { name, head, complete, lines: live ? () => rejoined(head, rest) : reopened };
}

function enoughLines(live: boolean): (block: string[]) => boolean {
  let lines = 0;
  let characters = 0;
  let rows = 0;
  return (block) => {
    lines += block.length;
    for (const line of block) {
      characters += line.length;
      if (rows < HEAD_ROWS && hasContent(line) && /\d/.test(line)) rows++;
    }
    return lines >= HEAD_LINES || (rows >= HEAD_ROWS && (live || characters >= HEAD_CHARACTERS));
  };
}

/** Neither blank, nor a comment, nor the fence around code in Markdown. */
export function hasContent(line: string): boolean {
  return !/^\s*(#|\/\/|```|$)/.test(line);
}

/** Turns one text into rows, a line at a time. */
export interface LineParser {
  /** The row that this line completes, if any. */
  parse(text: string, line: number): Row | undefined;
  end?(): void;
}

/** The rows of a text, by a new parser each time that they are read. */
export function parsed(
  { head, complete, lines }: Text,
  createParser: () => LineParser,
): Pick<Grid, 'sample' | 'complete' | 'blocks'> {
  async function* blocks(): AsyncGenerator<Row[]> {
    const parser = createParser();
    let before = 0;
    for await (const block of lines()) {
      yield parseBlock(parser, block, before);
      before += block.length;
    }
    parser.end?.();
  }
  const parser = createParser();
  const sample = parseBlock(parser, head, 0);
  if (complete) parser.end?.();
  return { sample, complete, blocks };
}

function parseBlock(parser: LineParser, lines: readonly string[], before: number): Row[] {
  const rows: Row[] = [];
  for (let at = 0; at < lines.length; at++) {
    const row = parser.parse(lines[at], before + at + 1);
    if (row !== undefined) rows.push(row);
  }
  return rows;
}
