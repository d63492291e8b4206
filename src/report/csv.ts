/** The table of designs, for a spreadsheet. */
import { pricesRisk } from '../machines/guarantees.js';
import type { Progress } from '../machines/progress.js';
import type { Estimate, OutputSummary, Result } from '../machines/protocol.js';
import { UNNAMED_OUTPUT } from '../machines/settings.js';
import { csvCell } from './csv-cells.js';
import { Fates, riskAdjusted, roleNames, type Fate } from './fates.js';
import { outputNames, parameterNames } from './outputs.js';

type CsvColumn = readonly [title: string, cell: (fate: Fate) => unknown];

const ROWS_AT_ONCE = 1000;

/** A row for each design in listing order, in pieces, since the whole may not fit in a string. */
export function* csvPieces(progress: Progress, result: Result): Generator<string> {
  const fates = new Fates(progress, result);
  const columns = columnsOf(progress, result);
  const lineOf = (cells: readonly unknown[]): string => `${cells.map(csvCell).join(',')}\r\n`;
  const header = lineOf(columns.map(([title]) => title));
  // Without a byte order mark Excel misreads UTF-8, and with one some other programs do.
  yield isAscii(header, result) ? header : `\ufeff${header}`;
  for (let from = 0; from < fates.length; from += ROWS_AT_ONCE) {
    const length = Math.min(ROWS_AT_ONCE, fates.length - from);
    const rows = Array.from({ length }, (_, at) => fates.of(from + at));
    yield rows.map((fate) => lineOf(columns.map(([, cell]) => cell(fate)))).join('');
  }
}

function columnsOf({ settings }: Progress, result: Result): CsvColumn[] {
  const columns: CsvColumn[] = [
    ['system', ({ name }) => name],
    ['status', ({ role, exit }) => (exit?.reason === 'failed' ? 'dropped' : roleNames[role])],
    ['outcome', ({ outcome }) => outcome],
    ...parameterNames(result).map((name): CsvColumn => [
      name,
      ({ parameters }) => parameters?.[name],
    ]),
    ['n', ({ n }) => n],
  ];
  const add = (title: string, cell: CsvColumn[1]): unknown => columns.push([title, cell]);
  if (result.constraints) add('feasibility', ({ feasibility }) => feasibility);
  if (pricesRisk(settings)) add('risk-adjusted', (fate) => riskAdjusted(fate, settings));
  const confirmed = new Map(result.confirmed?.map((each) => [each.name, each]));
  const addEstimate = (title: string, of: (fate: Fate) => Estimate | undefined): void => {
    add(`${title} mean`, (fate) => of(fate)?.mean);
    add(`${title} low`, (fate) => of(fate)?.interval?.[0]);
    add(`${title} high`, (fate) => of(fate)?.interval?.[1]);
  };
  const named = outputNames(result);
  for (const output of named.length > 0 ? named : [undefined]) {
    const prefix = output === undefined ? '' : `${output} `;
    const of = (fate: Fate): Fate | OutputSummary | undefined =>
      output === undefined || !fate.outputs ? fate : fate.outputs[output];
    add(`${prefix}mean`, (fate) => of(fate)?.mean);
    add(`${prefix}sd`, (fate) => of(fate)?.sd);
    if (confirmed.size === 0) continue;
    addEstimate(
      `${prefix}confirmed`,
      ({ name }) => confirmed.get(name)?.outputs[output ?? UNNAMED_OUTPUT],
    );
  }
  if (result.confirmed?.some(({ gain }) => gain)) {
    addEstimate('confirmed gain', ({ name }) => confirmed.get(name)?.gain);
  }
  return withDistinctTitles(columns);
}

/** A parameter may be called `n` or `status`. */
function withDistinctTitles(columns: readonly CsvColumn[]): CsvColumn[] {
  const seen = new Map<string, number>();
  return columns.map(([title, cell]) => {
    const times = (seen.get(title) ?? 0) + 1;
    seen.set(title, times);
    return [times > 1 ? `${title} (${times})` : title, cell];
  });
}

function isAscii(header: string, { systems, eliminated }: Result): boolean {
  const isPlain = (value: unknown): boolean =>
    typeof value === 'number' ||
    !/\P{ASCII}/u.test(typeof value === 'string' ? value : (JSON.stringify(value) ?? ''));
  return (
    isPlain(header) &&
    systems.every(
      ({ name, parameters = {} }) => isPlain(name) && Object.values(parameters).every(isPlain),
    ) &&
    eliminated.every(({ message = '' }) => isPlain(message))
  );
}
