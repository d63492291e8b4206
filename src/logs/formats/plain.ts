import type { Context } from '../context.js';
import { isNumber } from '../numbers.js';
import { filtered, placeOf, widthOf, type Grid, type Row, type Table } from '../table.js';
import { findHeader, isComment } from './header.js';
import { findTotals } from './totals.js';

/** A table as anyone might save one: finds its header, and leaves only the rows of data. */
export function readPlain(grid: Grid, { options, note }: Context): Table {
  const { columns, groups, dataLine } = findHeader(grid, options.header);
  const worded = columns?.some((name) => name !== '' && !isNumber(name));
  const last = widthOf(columns ?? []) - 1;

  // Files that were joined end to end keep their headers.
  const repeatsHeader = ({ cells }: Row): boolean =>
    cells[last] === columns?.[last] && Boolean(columns?.every((name, at) => name === cells[at]));

  const isData = (row: Row): boolean => {
    if (row.line < dataLine || (row.cells[0] === '' && widthOf(row.cells) === 0)) return false;
    if (!isComment(row)) return !(worded && repeatsHeader(row));
    if (row.cells.some(isNumber)) {
      note(`${placeOf(grid, row.line)} is a comment; such rows are left out`, 'comment');
    }
    return false;
  };

  let table = filtered(grid, isData);
  const totals = table.complete ? findTotals(table.sample) : undefined;
  if (totals !== undefined) {
    note(`${placeOf(grid, totals.line)} sums up the rows above it, so the data ends there`);
    table = filtered(table, ({ line }) => line < totals.line);
  }
  if (columns !== undefined) return { ...table, columns, groups };
  const width = table.sample.reduce((widest, { cells }) => Math.max(widest, widthOf(cells)), 0);
  const numbers = Array.from({ length: width }, (_, at) => String(at + 1));
  return { ...table, columns: numbers, headerless: true };
}
