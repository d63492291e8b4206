import { InputError, show } from '../../../errors.js';
import { counts, roughNumber } from '../numbers.js';
import { listed } from '../phrases.js';
import type { Row, Table } from '../table.js';
import { isMissing, isSummary, keyOf } from '../vocabulary.js';

/** Rows sampled from all the files together, and the fewest from any one. */
const POOLED_ROWS = 10_000;
const FILE_ROWS = 50;

/** A column, and a sample of its cells. */
export interface Column {
  readonly name: string;
  readonly position: number;
  readonly cells: readonly string[];
  /** The cells that are numbers. */
  readonly numbers: readonly number[];
  readonly kind: 'number' | 'text' | 'empty';
  /** How many different cells it has. */
  readonly distinct: number;
}

/** The columns of tables that are read alike, with rows from each. */
export function poolColumns(tables: readonly Table[]): Column[] {
  const share = Math.max(FILE_ROWS, POOLED_ROWS / tables.length);
  // A format that marks its parameters is held whole, and one of them may first vary far down.
  const samples = tables.map(({ sample, marks }) =>
    marks ? sample : withoutSummaries(sample.slice(0, share)),
  );
  const names = [...tables[0].columns];
  const known = new Set(names);
  for (const name of tables.flatMap(({ columns }) => columns)) {
    if (!known.has(name)) names.push(name);
    known.add(name);
  }
  return names.map((name, position) => {
    const cells = tables.flatMap((table, index) => {
      const at = positionIn(table, { name, position });
      return samples[index].map((row) => row.cells[at] ?? '');
    });
    return describe(name, position, cells);
  });
}

/** Leaves out what may be summaries, unless they are so many that they must be systems. */
function withoutSummaries(rows: readonly Row[]): readonly Row[] {
  const rest = rows.filter(({ cells }) => !cells.slice(0, 50).some(isSummary));
  return 2 * rest.length > rows.length ? rest : rows;
}

function describe(name: string, position: number, cells: readonly string[]): Column {
  const numbers = cells.map(roughNumber).filter(Number.isFinite);
  const filled = numbers.length === cells.length ? cells : cells.filter((c) => !isMissing(c));
  const kind =
    filled.length === 0 ? 'empty' : 2 * numbers.length >= filled.length ? 'number' : 'text';
  return { name, position, cells, numbers, kind, distinct: new Set(cells).size };
}

/** Where a column is in one of the tables that were pooled, or −1. */
export function positionIn(table: Table, column: Pick<Column, 'name' | 'position'>): number {
  const { name, position } = column;
  return table.columns[position] === name ? position : table.columns.indexOf(name);
}

/** The column that a flag means: by name, loosely by name, by its last words, or by number. */
export function findColumn(columns: readonly Column[], asked: string, flag: string): Column {
  const key = keyOf(asked);
  const tests: ((column: Column) => boolean)[] = [
    ({ name }) => name === asked,
    ({ name }) => key !== '' && keyOf(name) === key,
    ({ name }) => name.endsWith(` ${asked}`),
    ({ position }) => String(position + 1) === asked,
  ];
  const matches = tests.map((test) => columns.filter(test)).find(({ length }) => length > 0);
  if (matches?.length === 1) return matches[0];
  throw new InputError(
    matches === undefined
      ? `--${flag} ${show(asked)} is not a column; the columns are ${namesOf(columns)}`
      : `--${flag} ${show(asked)} is ambiguous: it could be ${namesOf(matches)}`,
  );
}

export function labelOf({ name, position }: Column): string {
  return name === '' ? `${position + 1} (unnamed)` : show(name);
}

export function namesOf(columns: readonly Column[]): string {
  return listed(columns.map(({ name }) => name).filter(Boolean));
}

export function isWhole({ kind, numbers }: Column): boolean {
  return kind === 'number' && numbers.every(Number.isInteger);
}

/** Each row's cells in some columns, as one key. */
export function keysOf(columns: readonly Column[], rows: number): string[] {
  return Array.from({ length: rows }, (_, at) => columns.map(({ cells }) => cells[at]).join('\0'));
}

/** How many different combinations of cells some columns have. */
export function combinations(columns: readonly Column[]): number {
  return columns.length === 0 ? 1 : new Set(keysOf(columns, columns[0].cells.length)).size;
}

/** Whether no two rows agree in all of some columns. */
export function tellRowsApart(columns: readonly Column[]): boolean {
  return combinations(columns) === columns[0].cells.length;
}

/** Whether a column is constant wherever some others are. */
export function followsFrom(column: Column, others: readonly Column[]): boolean {
  return combinations([column, ...others]) === combinations(others);
}

/** Whether a column numbers the rows of each group from 0 or 1, in any order. */
export function countsWithin(column: Column, groups: readonly Column[]): boolean {
  if (!isWhole(column) || column.numbers.length < column.cells.length) return false;
  const within = new Map<string, number[]>();
  keysOf(groups, column.cells.length).forEach((key, at) => {
    if (!within.has(key)) within.set(key, []);
    within.get(key)?.push(column.numbers[at]);
  });
  return [...within.values()].every((numbers) => counts(numbers.sort((a, b) => a - b)));
}

/** Whether a column goes as a loop over settings would write it: 3 3 4 4 5 5, or 3 4 5 3 4 5. */
export function loops({ cells, distinct }: Column): boolean {
  if (distinct < 2 || cells.length < 2 * distinct) return false;
  const stay = cells.findIndex((cell) => cell !== cells[0]);
  return cells.every((cell, at) => {
    const turn = Math.floor(at / stay);
    return cell === cells[(turn % distinct) * stay];
  });
}
