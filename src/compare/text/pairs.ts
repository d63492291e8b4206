import { count, figure, percent } from '../../text/numbers.js';
import { numbers, words, type TableColumn } from '../../text/table.js';
import type { Comparison, Pairs } from '../comparison.js';
import { fits, shortTable, type Layout } from './layout.js';
import { listed, range } from './words.js';

const methodNames = {
  'games-howell': 'Games–Howell',
  banerjee: "Banerjee's Welch-type intervals",
  'tukey-kramer': 'Tukey–Kramer, equal variances',
};

const pairColumns: TableColumn<Pairs['differing'][number]>[] = [
  words('better', ({ better }) => better),
  words('worse', ({ worse }) => worse),
  numbers('by', ({ lead }) => figure(lead)),
  numbers('interval', range),
];

/** Systems that each beat the same others. */
interface Group {
  readonly better: string[];
  readonly worse: readonly string[];
}

const groupColumns: TableColumn<Group>[] = [
  words('better', ({ better }) => listed(better, 3)),
  words('than', ({ worse }) => listed(worse)),
];

/** A row for each pair that differs, or where they are many, for each group that beats others. */
export function pairsText({ pairs, alpha }: Comparison, layout: Layout): string[] {
  if (pairs === null) return [];
  const { differing, compared, method } = pairs;
  const basis = `with ${pairsConfidence(method, alpha)} (${methodNames[method]})`;
  if (differing.length === 0) return [`No pair can be shown to differ ${basis}.`];
  const heading = `Pairs that differ, ${count(differing.length)} of ${count(compared)}, ${basis}:`;
  if (fits(differing.length, layout))
    return [heading, ...shortTable(pairColumns, differing, layout)];
  return [heading, ...shortTable(groupColumns, groupsOf(differing), layout)];
}

function groupsOf(differing: Pairs['differing']): Group[] {
  const beaten = new Map<string, string[]>();
  for (const { better, worse } of differing) {
    if (!beaten.has(better)) beaten.set(better, []);
    beaten.get(better)?.push(worse);
  }
  const groups: Group[] = [];
  for (const [better, worse] of beaten) {
    const last = groups.at(-1);
    const same =
      last?.worse.length === worse.length && worse.every((name, at) => name === last.worse[at]);
    if (same) last.better.push(better);
    else groups.push({ better: [better], worse });
  }
  return groups;
}

/** The level of Games–Howell is approximate. */
export function pairsConfidence(method: Pairs['method'], alpha: number): string {
  return `${method === 'games-howell' ? 'about ' : ''}${percent(1 - alpha)} confidence overall`;
}
