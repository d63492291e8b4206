import stringWidth from 'fast-string-width';
import { printable } from './printable.js';

export interface TableColumn<Row> {
  readonly title: string;
  readonly align: 'left' | 'right';
  readonly cell: (row: Row) => string;
}

export function words<Row>(title: string, cell: (row: Row) => string): TableColumn<Row> {
  return { title, align: 'left', cell };
}

export function numbers<Row>(title: string, cell: (row: Row) => string): TableColumn<Row> {
  return { title, align: 'right', cell };
}

/** Lays out rows under their titles, one line each. Cells are made safe for a terminal. */
export function table<Row>(columns: readonly TableColumn<Row>[], rows: readonly Row[]): string[] {
  const cells = [
    columns.map(({ title }) => printable(title)),
    ...rows.map((row) => columns.map(({ cell }) => printable(cell(row)))),
  ];
  const widths = columns.map((_, at) =>
    cells.reduce((widest, row) => Math.max(widest, stringWidth(row[at])), 0),
  );
  const pad = (cell: string, at: number): string => {
    const padding = ' '.repeat(widths[at] - stringWidth(cell));
    return columns[at].align === 'left' ? cell + padding : padding + cell;
  };
  return cells.map((row) => row.map(pad).join('  ').trimEnd());
}
