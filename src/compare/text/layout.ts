import { count } from '../../text/numbers.js';
import { table, type TableColumn } from '../../text/table.js';

export interface Layout {
  /** Show every row, however many. */
  readonly all?: boolean;
}

const SHORT_TABLE = 15;

/** Whether a table of so many rows is shown whole. It is not worth cutting off just a few. */
export function fits(rows: number, { all }: Layout): boolean {
  return all === true || rows <= 2 * SHORT_TABLE;
}

/** A table of the first rows, and a line that counts the rest. */
export function shortTable<Row>(
  columns: readonly TableColumn<Row>[],
  rows: readonly Row[],
  layout: Layout,
): string[] {
  const shown = fits(rows.length, layout) ? rows : rows.slice(0, SHORT_TABLE);
  const lines = table(columns, shown);
  if (shown.length === rows.length) return lines;
  return [...lines, `… and ${count(rows.length - shown.length)} more; --all shows them`];
}
