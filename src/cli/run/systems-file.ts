import { InputError, show } from '../../errors.js';
import { createContext } from '../../logs/context.js';
import { readDesignTable, type DesignTable } from '../../logs/formats/design-table.js';
import { isNumber } from '../../logs/numbers.js';
import { placeOf } from '../../logs/table.js';
import { keyOf, normalName, truthOf } from '../../logs/vocabulary.js';
import type { DesignParameters } from '../../machines/protocol.js';
import { valueOf } from './grid-flag.js';
import { notify } from './messages.js';

/** What R, Python and spreadsheets write for a number that they lack. */
const NO_NUMBER = /^(#?n\/a|na|nan|#[a-z/0]+[!?])$/i;

/** The designs of `--systems-file`, by name. */
export async function designsIn(path: string): Promise<Record<string, DesignParameters>> {
  const onNote = (note: string): void =>
    notify(note.replace('pass --encoding', 'save it as UTF-8'));
  const table = await readDesignTable(
    path,
    createContext({ onNote }, new AbortController().signal),
  );
  const { columns, rows } = table;
  const positions = namedColumns(table);
  const nameAt = ['name', 'system']
    .map((key) => columns.map(keyOf).indexOf(key))
    .find((at) => at >= 0);
  const numeric = positions.filter((at) =>
    rows.slice(0, 100).some(({ cells }) => isNumber(String(cells[at]))),
  );
  const lines = new Map<string, number>();
  const designs = Object.create(null) as Record<string, DesignParameters>;
  for (const { cells, line } of rows) {
    const refuse = (cause: string): never => {
      throw new InputError(`${placeOf(table, line)}: ${cause}`);
    };
    const stray = cells.findIndex((cell, at) => at > 0 && cell !== '' && !columns[at]);
    if (stray >= 0)
      refuse(`column ${stray + 1} has no name; a cell with a comma in it needs quotes`);
    const empty = positions.find((at) => (cells[at] ?? '') === '');
    if (empty !== undefined) refuse(`${show(columns[empty])} is empty; every design needs a value`);

    const lost = numeric.find((at) => NO_NUMBER.test(String(cells[at])));
    if (lost !== undefined)
      refuse(`${show(columns[lost])} needs a number; got ${show(cells[lost])}`);

    const entries = positions
      .filter((at) => at !== nameAt)
      .map((at) => [columns[at], typed(cells[at], table, refuse)] as const);
    const name =
      nameAt === undefined
        ? entries.map(([key, value]) => `${key}=${spell(value)}`).join(' ')
        : normalName(spell(cells[nameAt]));
    if (lines.has(name))
      refuse(`the design ${show(name)} is on ${table.unit ?? 'line'} ${lines.get(name)} too`);
    lines.set(name, line);
    designs[name] = Object.fromEntries(entries);
  }
  if (rows.length < 2)
    throw new InputError(`${table.name} needs a header and at least two designs`);
  return designs;
}

function namedColumns({ name, columns, rows }: DesignTable): number[] {
  const twice = columns.find((column, at) => column !== '' && columns.indexOf(column) < at);
  const number = columns.find(isNumber);
  // R and pandas number the rows in a first column without a name.
  const isIndex = (): boolean => rows.every(({ cells }) => /^\d*$/.test(spell(cells[0])));
  const fault =
    (number !== undefined && `the header must name the parameters, but has ${show(number)}`) ||
    (twice !== undefined && `the header has ${show(twice)} twice`) ||
    (columns[0] === '' &&
      !isIndex() &&
      'column 1 has no name; call it "name" if it names the designs');
  if (fault) throw new InputError(`${name}: ${fault}`);
  return [...columns.keys()].filter((at) => columns[at] !== '');
}

/** As a value of `--grid`, and as a spreadsheet saves one: `TRUE`, or `0,5` between semicolons. */
function typed(
  cell: unknown,
  { delimiter }: DesignTable,
  refuse: (cause: string) => never,
): unknown {
  if (delimiter === undefined || typeof cell !== 'string') return cell;
  const hasCommas = delimiter === ';';
  if (hasCommas && /^-?[1-9]\d{0,2}\.\d{3}$/.test(cell)) {
    refuse(
      `${show(cell)} is ambiguous; write ${cell.replace('.', '')} or ${cell.replace('.', ',')}`,
    );
  }
  const value = valueOf(hasCommas ? cell.replace(',', '.') : cell);
  if (typeof value !== 'string') return value;
  if (/^[\p{Nd}+\u2212-][\p{Nd}.．,'’\s]*$/u.test(cell) && /\D/.test(cell) && isNumber(cell)) {
    refuse(`${show(cell)} is not a plain number; write it as in -1234.5`);
  }
  return truthOf(cell) ?? cell;
}

function spell(value: unknown): string {
  return typeof value === 'string' ? value : JSON.stringify(value);
}
