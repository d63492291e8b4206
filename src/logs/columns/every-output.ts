/** For a question that takes every output of a long table, as an estimate does. */
import { InputError } from '../../errors.js';
import { flag } from '../phrases.js';
import { isMissing, truthOf } from '../vocabulary.js';
import { isOpen, labelOf, type Column } from './column.js';
import type { Evidence } from './evidence.js';
import { followsFrom, tellRowsApart } from './patterns.js';

/** Whether its cells are words such as true and false. */
export function holdsTruths(column: Column): boolean {
  const isTruth = (cell: string): boolean => isMissing(cell) || truthOf(cell) !== undefined;
  return column.kind === 'text' && isOpen(column) && column.cells.every(isTruth);
}

/**
 * The true-or-false columns that vary within a design. One may as well be a setting, so it is taken
 * for an output only where the designs were given, or the replication numbers show them to be whole.
 */
export function truthOutputs(
  columns: readonly Column[],
  system: readonly Column[],
  { numbering, options }: Evidence,
): Column[] {
  const varying = columns.filter((column) => holdsTruths(column) && !followsFrom(column, system));
  const areWhole =
    options.system !== undefined || (numbering && tellRowsApart([numbering, ...system]));
  if (varying.length === 0 || areWhole) return varying;
  const [column] = varying;
  const naming = (columns: readonly Column[]): string =>
    columns.map(({ name }) => flag('system', name)).join(' ');
  const otherwise = system.length > 0 ? naming(system) : flag('precision', `${column.name}=0.05`);
  throw new InputError(
    `column ${labelOf(column)} could name the designs or be an output; pass ${naming([...system, column])} ` +
      `if it names them, or ${otherwise} if it is an output`,
  );
}
