/** Keeps the rows of a table that `--where` asks for. */
import { InputError, show } from '../errors.js';
import { findColumn } from './columns/column.js';
import type { Context } from './context.js';
import { peek, rejoined } from './input/peek.js';
import { plainNumber } from './numbers.js';
import type { LogOptions } from './options.js';
import { listed } from './phrases.js';
import { filtered, type Row, type Table } from './table.js';
import { normalName } from './vocabulary.js';

/** A live source is awaited for this many rows to infer from. */
const LIVE_SAMPLE_ROWS = 8;

interface Condition {
  readonly position: number;
  readonly values: readonly string[];
  readonly test: (row: Row) => boolean;
}

/** Gives nothing if no row matches. */
export async function selectRows(
  table: Table,
  live: boolean,
  { options, note }: Context,
): Promise<Table | undefined> {
  if (Object.keys(options.where ?? {}).length === 0) return table;
  if (table.roles?.run) {
    note(`${table.name} is a journal, so --where does not apply to it`);
    return table;
  }
  const conditions = conditionsOn(table, options);
  let selected = filtered(table, (row) => conditions.every(({ test }) => test(row)));
  if (!table.complete) {
    selected = await resampled(selected, live, live ? LIVE_SAMPLE_ROWS : table.sample.length);
  }
  return selected.sample.length > 0 ? selected : undefined;
}

export function describeNoMatch(table: Table, options: LogOptions): string {
  const conditions = conditionsOn(table, options);
  const unmet = conditions.find(({ test }) => !table.sample.some(test));
  if (unmet === undefined) return 'no row meets every --where at once';
  const { position, values } = unmet;
  const cells = new Set(table.sample.map(({ cells }) => cells[position] ?? ''));
  return (
    `no row has ${values.map(show).join(' or ')} in column ${show(table.columns[position])}, ` +
    `which ${table.complete ? 'holds' : 'begins with'} ${listed([...cells])}`
  );
}

function conditionsOn({ name, columns }: Table, { where = {} }: LogOptions): Condition[] {
  const headings = columns.map((name, position) => ({ name, position }));
  try {
    return Object.entries(where).map(([column, given]) => {
      const { position } = findColumn(headings, column, 'where');
      const values = [given].flat().map(String);
      const wanted = new Set(values.map(meaningOf));
      return {
        position,
        values,
        test: ({ cells }) => wanted.has(meaningOf(cells[position] ?? '')),
      };
    });
  } catch (error) {
    if (error instanceof InputError) error.message = `${name}: ${error.message}`;
    throw error;
  }
}

/** `3`, `3.0` and `3,0` are one value. */
function meaningOf(cell: string): string | number {
  const number = plainNumber(cell.replace(',', '.'));
  return Math.abs(number) <= Number.MAX_SAFE_INTEGER ? number : normalName(cell);
}

/** The rows that match may all lie beyond the start of the file, so a new sample is read. */
async function resampled(table: Table, live: boolean, size: number): Promise<Table> {
  async function* all(): AsyncGenerator<readonly Row[], void> {
    yield* table.blocks();
  }
  let rows = 0;
  const { head, complete, rest } = await peek(all(), ({ length }) => (rows += length) >= size);
  const sample = head.flat();
  if (!live) await rest.return();
  return { ...table, sample, complete, blocks: live ? () => rejoined(sample, rest) : table.blocks };
}
