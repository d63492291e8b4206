import { count } from '../../text/numbers.js';
import { html, type Content, type Markup } from './html.js';

export type PageColumn<Row> = readonly [title: string, cell: (row: Row) => Content];

export interface Table<Row> {
  /** The first says what a row is about. The others hold numbers. */
  readonly columns: readonly PageColumn<Row>[];
  /** Words that run beneath a row, which leaves them room on a phone. */
  readonly remark?: (row: Row) => string;
}

/** Rows beyond the first are folded away, and beyond the most they are left out. */
const FIRST_ROWS = 15;
export const MOST_LISTED = 1000;

/** `total` counts the rows that there are, of which only the first need be given. */
export function table<Row>(layout: Table<Row>, rows: readonly Row[], total = rows.length): Markup {
  if (total <= 2 * FIRST_ROWS) return plainTable(layout, rows);
  const listed = rows.slice(0, MOST_LISTED);
  const leftOut = total - listed.length;
  return html`${plainTable(layout, rows.slice(0, FIRST_ROWS))}
    <details>
      <summary>${count(total - FIRST_ROWS)} more</summary>
      ${plainTable(layout, listed.slice(FIRST_ROWS))}
      ${leftOut > 0 && html`<p class="note">… and ${count(leftOut)} more; --json lists them all.</p>`}
    </details>`;
}

export function nameCell({ name, role }: { name: string; role: string }): Content {
  return role === 'chosen' || role === 'leading' ? html`<b class="chosen">${name}</b>` : name;
}

function plainTable<Row>({ columns, remark }: Table<Row>, rows: readonly Row[]): Markup {
  // prettier-ignore
  const body = rows.map((row) => html`<tbody>
    <tr>${columns.map(([, cell]) => html`<td>${cell(row)}</td>`)}</tr>
    ${remark && html`<tr><td class="remark" colspan="${String(columns.length)}">${remark(row)}</td></tr>`}
  </tbody>`);
  // prettier-ignore
  return html`<div class="scrolls"><table>
    <thead><tr>${columns.map(([title]) => html`<th>${title}</th>`)}</tr></thead>
    ${body}
  </table></div>`;
}
