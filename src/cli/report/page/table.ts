import { count } from '../../text/numbers.js';
import { html } from './html.js';
import type { Content, Markup } from './html.js';

export type Column<Row> = readonly [title: string, cell: (row: Row) => Content];

/** Rows beyond the first are folded away, and beyond the most they are left out. */
const FIRST_ROWS = 20;
const MOST_ROWS = 1000;

/** A table whose first column says what a row is about. The others hold numbers. */
export function table<Row>(columns: readonly Column<Row>[], rows: readonly Row[]): Markup {
  if (rows.length <= 1.5 * FIRST_ROWS) return plainTable(columns, rows);
  const folded = rows.slice(FIRST_ROWS, MOST_ROWS);
  const leftOut = rows.length - MOST_ROWS;
  return html`${plainTable(columns, rows.slice(0, FIRST_ROWS))}
    <details>
      <summary>${count(rows.length - FIRST_ROWS)} more</summary>
      ${plainTable(columns, folded)}
      ${leftOut > 0 && html`<p class="note">… and ${count(leftOut)} more; --json lists them all.</p>`}
    </details>`;
}

/** A cell that names something, with a remark in smaller type beneath. */
export function named(name: string, remark: string, isChosen = false): Markup {
  return html`<bdi class="${isChosen ? 'chosen' : ''}">${name}</bdi> <small>${remark}</small>`;
}

function plainTable<Row>(columns: readonly Column<Row>[], rows: readonly Row[]): Markup {
  const titles = columns.map(([title]) => html`<th>${title}</th>`);
  const cellsOf = (row: Row): Markup[] => columns.map(([, cell]) => html`<td>${cell(row)}</td>`);
  const body = rows.map(
    (row) =>
      html`<tr>
        ${cellsOf(row)}
      </tr>`,
  );
  return html`<div class="scrolls">
    <table>
      <thead>
        <tr>
          ${titles}
        </tr>
      </thead>
      <tbody>
        ${body}
      </tbody>
    </table>
  </div>`;
}
