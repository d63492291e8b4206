/** Arena's results, a file for each scenario. Each statistic becomes a column, with a row a replication. */
import { InputError } from '../../errors.js';
import { refuseToFollow, type Context } from '../context.js';
import type { Text } from '../input/text.js';
import { inMemory, placeOf, widthOf, type Table } from '../table.js';
import { keyOf, runNumberIn } from '../vocabulary.js';

const REPLICATION = /^Summary for Replication (\d+) of/;
/** The sections of a report, with the number of figures after a name. The first is the response. */
const FIGURES = new Map([
  ['TALLY VARIABLES', 5],
  ['DISCRETE-CHANGE VARIABLES', 5],
  ['COUNTERS', 2],
  ['OUTPUTS', 1],
]);

interface Statistic {
  readonly name: string;
  readonly kind: string;
  readonly values: string[];
}

/** `SummaryStats.csv` has a row for each statistic, and the columns `Rep 1`, `Rep 2`, … */
export async function readArenaSummary(table: Table, context: Context): Promise<Table | undefined> {
  const { name, columns } = table;
  const keys = columns.slice(0, 10).map(keyOf);
  const [nameAt, kindAt] = [keys.indexOf('statisticname'), keys.indexOf('statistictype')];
  if (nameAt < 0 || kindAt < 0) return undefined;
  const positions = [...columns.keys()].filter((at) => runNumberIn(columns[at]) >= 0);
  if (positions.length === 0) return undefined;
  refuseToFollow(name, 'Arena results', context);

  const statistics: Statistic[] = [];
  for await (const rows of table.blocks()) {
    for (const { cells, line } of rows) {
      if (widthOf(cells) > columns.length) {
        throw new InputError(
          `${placeOf(table, line)}: the row has more cells than the header; if its numbers have ` +
            'decimal commas, export it again with decimal points',
        );
      }
      const values = positions.map((at) => cells[at] ?? '');
      statistics.push({ name: cells[nameAt] ?? '', kind: cells[kindAt] ?? '', values });
    }
  }
  const replications = positions.map((at) => runNumberIn(columns[at]));
  const { delimiter } = table;
  return { ...tableOf(name, replications, statistics, ''), format: 'Arena summary', delimiter };
}

export function isArenaReport({ head }: Text): boolean {
  return head.slice(0, 500).some((line) => /^\s*ARENA Simulation Results[\s,;]*$/.test(line));
}

/** The `.out` report has sections for each replication, and then a summary of them all. */
export async function readArenaReport(text: Text, context: Context): Promise<Table> {
  const { name } = text;
  refuseToFollow(name, 'an Arena report', context);
  const statistics = new Map<string, Statistic>();
  const replications: number[] = [];
  let [unit, kind, line] = ['', '', 0];
  let inReplication = false;
  let inRows = false;
  for await (const lines of text.lines()) {
    for (const content of lines.map((content) => content.trim().replace(/\s+/g, ' '))) {
      line++;
      const number = REPLICATION.exec(content)?.[1];
      if (number !== undefined) replications.push(Number(number));
      if (number !== undefined || content.startsWith('Output Summary for')) {
        inReplication = number !== undefined;
      }
      unit = /^Base Time Units: *(\w+)/.exec(content)?.[1] ?? unit;
      if (FIGURES.has(content) && inReplication) [kind, inRows] = [content, false];
      else if (content === '' && inRows) kind = '';
      if (
        kind === '' ||
        kind === content ||
        /^(Identifier (Average|Count|Value)|_*$)/.test(content)
      )
        continue;

      inRows = true;
      const [label, value] = splitStatistic(content, FIGURES.get(kind)!, placeOf(text, line));
      const key = `${kind} ${label}`;
      if (!statistics.has(key)) statistics.set(key, { name: label, kind, values: [] });
      statistics.get(key)!.values[replications.length - 1] = value;
    }
  }
  if (statistics.size === 0) {
    throw new InputError(`${name} is an Arena report with no summary of a single replication`);
  }
  return tableOf(name, replications, [...statistics.values()], unit);
}

/** A name may hold spaces and digits, so the figures are counted from the right. */
function splitStatistic(content: string, figures: number, place: string): [string, string] {
  // A negative figure may fill its column, and touch the one before it.
  const words = content.replace(/(?<=[\d)])-(?=\d\.\d+E)/g, ' -').split(' ');
  const isFigure = (word: string): boolean => /^(-?[\d.]|--$|\(\w+\)$|Infinite$)/.test(word);
  if (words.length <= figures || !words.slice(-figures).every(isFigure)) {
    throw new InputError(
      `${place}: the line is not a name and ${figures} figures; is it cut short?`,
    );
  }
  return [words.slice(0, -figures).join(' '), words[words.length - figures]];
}

function tableOf(
  name: string,
  replications: readonly number[],
  statistics: readonly Statistic[],
  unit: string,
): Table {
  const lastCalled = new Map(statistics.map((statistic) => [statistic.name, statistic]));
  const shared = new Set(statistics.filter((s) => lastCalled.get(s.name) !== s).map((s) => s.name));
  const responses = statistics.map(({ name, kind }) =>
    shared.has(name) ? `${kind} ${name}` : name,
  );
  const rows = replications.map((number, at) => ({
    cells: [String(number), ...statistics.map(({ values }) => values[at] ?? ''), unit],
    line: number,
  }));
  return {
    name,
    format: 'Arena report',
    unit: 'replication',
    columns: ['Replication', ...responses, 'Base Time Units'],
    ...inMemory(rows),
    roles: { parameters: [], responses, replication: 'Replication' },
  };
}
