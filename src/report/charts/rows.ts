/** What the charts with one row a system share. */
import * as Plot from '@observablehq/plot';
import { MARGIN_BOTTOM } from './axes.js';
import { WIDE } from './draw.js';
import { fitted, textWidth } from './labels.js';
import { byRole, nameStyle, type Role } from './roles.js';

export const MOST_ROWS = 15;

export interface Row {
  readonly name: string;
  readonly role: Role;
  /** Counted from the top. Marks take it as their y. */
  readonly row: number;
}

export interface RowLayout {
  readonly options: Plot.PlotOptions;
  readonly names: Plot.Markish;
  /** The width of the plot itself. */
  readonly pixels: number;
}

const LINE_HEIGHT = 15;

export function inRows<Item>(items: readonly Item[]): (Item & { row: number })[] {
  return items.slice(0, MOST_ROWS).map((item, row) => ({ ...item, row }));
}

/**
 * Names go to the left of a wide chart, and above their rows in a narrow one. `noteLines` keeps
 * room for that many lines of other text directly above each row.
 */
export function rowLayout(
  rows: readonly Row[],
  { width, marginRight, noteLines = 0 }: { width: number; marginRight: number; noteLines?: number },
): RowLayout {
  const isWide = width === WIDE;
  const text = ({ name }: Row): string => fitted(name, isWide ? 260 : width - 48);
  const marginLeft = isWide ? Math.max(...rows.map((row) => textWidth(text(row)))) + 24 : 8;
  const above = LINE_HEIGHT * (noteLines + (isWide ? 0 : 1));
  const rowHeight = above + (above > 0 ? 25 : 28);
  const placing: Plot.TextOptions = isWide
    ? { textAnchor: 'end', dx: -12 }
    : { textAnchor: 'start', dy: -above };
  return {
    options: {
      height: rows.length * rowHeight + MARGIN_BOTTOM,
      marginLeft,
      marginRight,
      marginTop: 0,
      marginBottom: MARGIN_BOTTOM,
      y: { axis: null, domain: [rows.length - 1 + 14 / rowHeight, 14 / rowHeight - 1] },
    },
    names: byRole(rows, (members, role) =>
      Plot.text(members, {
        y: 'row',
        text,
        frameAnchor: 'left',
        stroke: 'white',
        ...placing,
        ...nameStyle(role),
      }),
    ),
    pixels: width - marginLeft - marginRight,
  };
}
