import { isNumber } from '../numbers.js';
import { widthOf, type Row } from '../table.js';
import { isMissing } from '../vocabulary.js';

/** The last rows are the surest to be data, and so say what each column holds. */
const TAIL_ROWS = 20;

/** What the rows with numbers in them look like. A header is found by how it differs. */
export interface Body {
  readonly rows: readonly Row[];
  /** The positions of the columns that hold anything, and of those that hold numbers. */
  readonly used: readonly number[];
  readonly numeric: readonly number[];
  /** Whether a row has a label, such as a system's name, that another row of the body has too. */
  readonly sharesLabel: (row: Row) => boolean;
}

export function bodyOf(all: readonly Row[]): Body {
  const rows = all.filter(hasNumber);
  const tail = (rows.length > 0 ? rows : all).slice(-TAIL_ROWS);
  const width = Math.max(...tail.map(({ cells }) => widthOf(cells)));
  const used: number[] = [];
  const numeric: number[] = [];
  const labelled: number[] = [];
  for (let at = 0; at < width; at++) {
    const cells = cellsAt(tail, at);
    if (!cells.some(Boolean)) continue;
    used.push(at);
    const isNumeric = cells.filter(isNumber).length >= cells.filter(isWord).length;
    (isNumeric ? numeric : labelled).push(at);
  }
  const sharesLabel = (row: Row): boolean =>
    labelled.some(
      (at) =>
        row.cells[at] && rows.some((other) => other !== row && other.cells[at] === row.cells[at]),
    );
  return { rows, used, numeric, sharesLabel };
}

export function isWord(cell = ''): boolean {
  return !isNumber(cell) && !isMissing(cell);
}

export function hasNumber({ cells }: Row): boolean {
  return cells.some(isNumber);
}

export function cellsAt(rows: readonly Row[], position: number): string[] {
  return rows.map(({ cells }) => cells[position] ?? '');
}
