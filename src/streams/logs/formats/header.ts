/** Finds the header among the titles, comments and rows of units that may stand above the data. */
import { InputError } from '../../../errors.js';
import { counts, isNumber, roughNumber } from '../numbers.js';
import { placeOf, widthOf } from '../table.js';
import type { Grid, Row } from '../table.js';
import { isMissing, namesReplication, namesRun, namesSystem } from '../vocabulary.js';

const ROWS_SEARCHED = 250;
const UNIT = /^(-*|%|\(.*\)|\[.*\]|m?s|secs?|seconds|mins?|minutes|h|hrs?|hours|days)$/i;

export interface Header {
  /** Absent if the table has none. */
  readonly columns?: readonly string[];
  /** Nothing above this line is data. */
  readonly dataLine: number;
}

/** What the rows with numbers in them look like. */
interface Body {
  readonly rows: readonly Row[];
  /** The positions of the columns that hold anything, and of those that hold numbers. */
  readonly used: readonly number[];
  readonly numeric: readonly number[];
  /** Whether a row has a label, such as a system's name, that another row of the body has too. */
  readonly sharesLabel: (row: Row) => boolean;
}

export function isComment({ cells }: Row): boolean {
  const first = cells[0].charCodeAt(0);
  if (first !== 35 && first !== 47 && first !== 96) return false;
  // `#1,4.5` and `#N/A,4.5` are data.
  const marker = widthOf(cells) === 1 ? /^(#|\/\/|```)/ : /^(#+|\/\/)(\s|$)/;
  return marker.test(cells[0]) && !isMissing(cells[0]);
}

/** `stated` is whether the user says that there is a header. */
export function findHeader(grid: Grid, stated: boolean | undefined): Header {
  const filled = grid.sample.filter(({ cells }) => widthOf(cells) > 0);
  const rows = filled.filter((row) => !isComment(row)).slice(0, ROWS_SEARCHED);
  if (rows.length === 0) return { dataLine: 1 };
  const body = bodyOf(rows);
  const first = rows.find((row) => spans(row, body)) ?? rows[0];
  if (stated === false) return { dataLine: first.line };

  const header =
    namedHeader(rows, body) ??
    (stated || body.rows.length === 0 || isNumberedHeader(first, body, grid) ? first : undefined);
  if (header === undefined) {
    const above = filled[filled.indexOf(first) - 1];
    return { columns: above && commentedHeader(above, first), dataLine: first.line };
  }
  const below = rows.at(rows.indexOf(header) + 1);
  const last = below !== undefined && isUnits(below, body) ? below : header;
  return { columns: withRowNames(header, body), dataLine: last.line + 1 };
}

function bodyOf(all: readonly Row[]): Body {
  const rows = all.filter(hasNumber);
  const tail = rows.slice(-20);
  const width = Math.max(0, ...(tail.length > 0 ? tail : all).map(({ cells }) => widthOf(cells)));
  const [used, numeric]: number[][] = [[], []];
  const labels = new Map<number, string[]>();
  for (let at = 0; at < width; at++) {
    const cells = tail.map((row) => row.cells[at]).filter(Boolean);
    if (cells.length > 0 || tail.length === 0) used.push(at);
    if (cells.length === 0) continue;
    const known = cells.filter((cell) => !isMissing(cell));
    if (2 * known.filter(isNumber).length >= known.length) numeric.push(at);
    else labels.set(at, column(rows, at));
  }
  const sharesLabel = (row: Row): boolean =>
    [...labels].some(([at, cells]) =>
      cells.some((cell, index) => cell !== '' && cell === row.cells[at] && rows[index] !== row),
    );
  return { rows, used, numeric, sharesLabel };
}

/** The best of the rows above the data that have words where the data has numbers. */
function namedHeader(rows: readonly Row[], body: Body): Row | undefined {
  const end = rows.findIndex(
    (row) => body.sharesLabel(row) || (hasNumber(row) && !row.cells.some(isWord)),
  );
  const candidates = rows
    .slice(0, end < 0 ? undefined : end)
    .filter((row) => spans(row, body) && body.numeric.some((at) => isWord(row.cells[at] ?? '')));
  // The nearest to the data wins a tie; but where no row is surely data, that may be a footer.
  if (end >= 0) candidates.reverse();
  const wordy = candidates.filter((row) => !hasNumber(row));
  return (
    wordy.find(({ cells }) => cells.filter(isKnownName).length > 1) ??
    wordy.find((row) => !isUnits(row, body)) ??
    wordy.at(0) ??
    candidates.at(0)
  );
}

/** Whether a row of numbers names the columns, as `0,1,2` does in a file from pandas. */
function isNumberedHeader(row: Row, body: Body, grid: Grid): boolean {
  const below = body.rows.filter((other) => other.line > row.line);
  const [corner] = body.used;
  const index = column(below, corner);
  if (isKnownName(row.cells[corner] ?? '') && !body.sharesLabel(row)) return true;
  if (row.cells[corner] === '' && below.length > 1) {
    return counts(index.map(roughNumber)) || index.every(isWord);
  }
  const names = body.used.map((at) => roughNumber(row.cells[at] ?? ''));
  if (names.length < 2 || below.length < 2) return false;
  if (names.some(Number.isNaN) || new Set(names).size < names.length) return false;

  const columns = body.used.map((at) => column(below, at).filter(isNumber).map(roughNumber));
  const outlying = names.map((name, at) => isOutlier(name, columns[at]));
  const cells = columns.flat();
  const aloneWhole =
    row.cells.every((cell) => /^\d*$/.test(cell)) &&
    cells.filter(Number.isInteger).length <= cells.length / 4;
  const allOutlying = below.length >= 10 && outlying.every(Boolean);
  if (counts(names)) return aloneWhole || allOutlying;
  if (!allOutlying && !(aloneWhole && below.length >= 3 && outlying.includes(true))) return false;
  throw new InputError(
    `${placeOf(grid, row.line)}: these numbers are unlike those below; ` +
      'pass --header if they name the systems, or --no-header if they are observations',
  );
}

/** Farther from the values than they are spread. */
function isOutlier(value: number, values: readonly number[]): boolean {
  const [low, high] = [Math.min(...values), Math.max(...values)];
  return value < low - (high - low) || value > high + (high - low);
}

/** NumPy writes its header as a comment. */
function commentedHeader(above: Row, first: Row): string[] | undefined {
  if (!isComment(above)) return undefined;
  const names = [above.cells[0].replace(/^(#+|\/\/)\s*/, ''), ...above.cells.slice(1)];
  const width = widthOf(first.cells);
  if (names[0] === '' && widthOf(names) > width) names.shift();
  const prose = names.some((name) => /[:\s]/.test(name)) && !names.some(isKnownName);
  return width > 1 && widthOf(names) === width && !prose ? names : undefined;
}

/** R's write.table has no cell in the header for its row names. */
function withRowNames({ cells, line }: Row, body: Body): readonly string[] {
  const below = body.rows.filter((row) => row.line > line);
  const shifted =
    below.length > 1 &&
    below.every((row) => widthOf(row.cells) === widthOf(cells) + 1) &&
    cells.length === widthOf(cells) &&
    counts(column(below, 0).map(roughNumber));
  return shifted ? ['', ...cells] : cells;
}

/** Whether a row is as wide as the table, which a title is not. */
function spans({ cells }: Row, { used }: Body): boolean {
  const filled = used.filter((at, index) => index === 0 || Boolean(cells[at])).length;
  return filled > used.length / 2 || (filled > 1 && cells.length >= used.length);
}

function isUnits(row: Row, body: Body): boolean {
  const cells = body.numeric.map((at) => row.cells[at] ?? '');
  return cells.some(Boolean) && cells.every((cell) => UNIT.test(cell)) && !body.sharesLabel(row);
}

function isKnownName(cell: string): boolean {
  return namesSystem(cell) || namesReplication(cell) || namesRun(cell) || /^value$/i.test(cell);
}

function isWord(cell: string): boolean {
  return !isMissing(cell) && !isNumber(cell);
}

function hasNumber({ cells }: Row): boolean {
  return cells.some(isNumber);
}

function column(rows: readonly Row[], at: number): string[] {
  return rows.map(({ cells }) => cells[at] ?? '');
}
