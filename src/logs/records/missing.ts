import { positionIn } from '../columns/column.js';
import type { LayoutPlan } from '../columns/plan.js';
import { isNumber } from '../numbers.js';
import type { Row, Table } from '../table.js';
import { truthOf } from '../vocabulary.js';

const isResponse = (cell: string): boolean => isNumber(cell) || truthOf(cell) !== undefined;

/** What to do about a cell that is no number. Dropping such cells is no help if it leaves none. */
export function adviceOnMissing(
  table: Table,
  plan: LayoutPlan,
  row: Row,
  position: number,
  isObjective: boolean,
): string {
  if (plan.layout === 'long' && !plan.value.cells.some(isResponse)) {
    return `, and the column shows no numbers; ${isObjective ? 'choose another with --value' : 'an output is a number, or true or false'}`;
  }
  const cells = sampledResponses(table, plan, row, position);
  return cells.length === 0 || cells.some(isResponse)
    ? '; pass --skip-missing to drop such cells'
    : ', and its design shows no numbers; list the others with --systems';
}

/** The responses of a cell's system, as far as the samples show them. */
function sampledResponses(
  table: Table,
  plan: LayoutPlan,
  { cells }: Row,
  position: number,
): readonly string[] {
  if (plan.layout === 'rows') return plan.values.map(({ position }) => cells[position] ?? '');
  if (!table.complete) return [];
  if (plan.layout === 'wide') {
    return plan.systems.find((column) => column.position === position)?.cells ?? [];
  }
  if (plan.system.length === 0) return table.sample.map(({ cells }) => cells[position] ?? '');
  const labels = plan.system.map((column) => cells[positionIn(table, column)]);
  return plan.value.cells.filter((_, row) =>
    plan.system.every((column, at) => column.cells[row] === labels[at]),
  );
}
