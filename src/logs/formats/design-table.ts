/** A table with a row for each design. Unlike a log it may hold no numbers, so nothing is inferred from them. */
import { InputError } from '../../errors.js';
import { MAX_SYSTEMS } from '../../machines/procedure.js';
import { count } from '../../text/numbers.js';
import type { Context } from '../context.js';
import { openSource } from '../input/source.js';
import { hasContent, openText, type Text } from '../input/text.js';
import { unpack } from '../input/unpack.js';
import { beyondLimit } from '../limits.js';
import { widthOf, type Grid, type Row } from '../table.js';
import { commonestDelimiter, readDelimited } from './delimited.js';
import { isComment } from './header.js';
import { isJsonLines } from './json-lines.js';
import { documentOf, isObject } from './json-values.js';
import { wholeOf } from './json.js';
import { JSON_START, ZIP } from './recognise.js';

export interface DesignTable extends Pick<Grid, 'name' | 'unit' | 'delimiter'> {
  readonly columns: readonly string[];
  /** The cells are text, except that JSON's keep their types. */
  readonly rows: readonly { readonly cells: readonly unknown[]; readonly line: number }[];
}

export async function readDesignTable(path: string, context: Context): Promise<DesignTable> {
  const source = await openSource(path, false, context.signal);
  const opened = await unpack(source);
  if (opened.start.toString('hex', 0, 4) === ZIP) {
    throw new InputError(`${source.name} is a workbook; save its designs as CSV`);
  }
  const text = await openText(source, opened, context);
  if (JSON_START.test(text.head.find(hasContent) ?? '')) return fromJson(text);
  return fromGrid(readDelimited(text, context, commonestDelimiter(text)));
}

async function fromGrid(grid: Grid): Promise<DesignTable> {
  const isFilled = (row: Row): boolean => widthOf(row.cells) > 0 && !isComment(row);
  const sample = grid.sample.filter(isFilled);
  // A title has a single cell.
  const header = sample.find(({ cells }) => widthOf(cells) > 1) ?? sample.at(0);
  const columns = header?.cells ?? [];
  const repeatsHeader = ({ cells }: Row): boolean =>
    columns.every((name, at) => name === cells[at]);
  const rows: Row[] = [];
  for await (const block of grid.blocks()) {
    for (const row of block) {
      if (isFilled(row) && row.line > header!.line && !repeatsHeader(row)) rows.push(row);
    }
    checkSize(grid.name, rows);
  }
  return { ...grid, columns, rows };
}

/** An array of records, or JSON Lines. */
async function fromJson(text: Text): Promise<DesignTable> {
  const { name } = text;
  const whole = await wholeOf(text);
  const isLines = isJsonLines(text) && whole.trim().includes('\n');
  const records = documentOf(isLines ? `[${whole.trim().split(/\n+/).join()}]` : whole, name);
  if (!Array.isArray(records) || !records.every(isObject)) {
    throw new InputError(`${name} must list the designs, as in [{"nurses": 2}, {"nurses": 3}]`);
  }
  checkSize(name, records);
  const columns = [...new Set(records.flatMap(Object.keys))];
  const rows = records.map((record, at) => ({
    cells: columns.map((key) => record[key]),
    line: at + 1,
  }));
  return { name, unit: 'item', columns, rows };
}

function checkSize(name: string, { length }: readonly unknown[]): void {
  if (length > MAX_SYSTEMS)
    throw beyondLimit(name, `it has more than ${count(MAX_SYSTEMS)} designs`);
}
