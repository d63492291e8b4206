import { contendersOf, scorer, summarizer } from '../../machines/run/summaries.js';
import type { Run } from '../../machines/run/run.js';
import { BestRule } from '../../stats/rules/best/best-rule.js';
import { clip, clipName } from '../../text/clip.js';
import { atMost, count, figure } from '../../text/numbers.js';
import { firstBy } from '../../text/ranking.js';
import { numbers, table, words } from '../../text/table.js';
import type { Outlook } from './pace.js';
import { contention, elimination, lead, remainder, throughput } from './status.js';

/** The room that the view has. */
export interface Canvas {
  readonly columns: number;
  readonly rows: number;
  readonly colour: boolean;
}

const MOST_COLUMNS = 80;
const MOST_CONTENDERS = 10;
const MOST_EXITS = 4;
/** What the table's three columns of numbers usually take. */
const NUMBER_COLUMNS = 32;
/** And what the two take that say how a system stands to the leader. */
const STANDING_COLUMNS = 18;
const BAR_COLUMNS = 12;

const styles = { plain: '', bold: '1', dim: '2' };

type Line = readonly [text: string, style: keyof typeof styles];

/** One frame of the live view. Its lines fit the canvas and are safe for a terminal. */
export function view(run: Run, outlook: Outlook, canvas: Canvas): string[] {
  // Terminals differ on what happens in the last column, so it stays empty.
  const width = Math.min(MOST_COLUMNS, canvas.columns) - 1;
  const head = summary(run, outlook, width);
  const room = canvas.rows - head.length;
  const exits = latestExits(run, Math.min(MOST_EXITS, Math.floor(room / 4)));
  const lines = [...head, ...contenders(run, width, room - exits.length), ...exits];
  return lines.slice(0, canvas.rows).map(([text, style]) => {
    const clipped = clip(text, width);
    return canvas.colour && style !== 'plain' ? `\x1b[${styles[style]}m${clipped}\x1b[m` : clipped;
  });
}

function summary(run: Run, outlook: Outlook, width: number): Line[] {
  const phase = run.phase.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);
  const title = `${contention(run)} (${run.settings.procedure}, ${phase})`;
  const parts = [throughput(run, outlook), remainder(outlook)];
  const choices = [[bar(run, outlook), parts.join(', ')].join(' '), parts.join(', ')];
  const fitting = choices.find((choice) => choice.length <= width);
  return [
    [title, 'bold'],
    ...[...(fitting ? [fitting] : parts), ...lead(run)].map((text): Line => [text, 'plain']),
  ];
}

function bar({ observations: { used } }: Run, { left }: Outlook): string {
  const done =
    left === undefined || used === 0 ? 0 : Math.floor((BAR_COLUMNS * used) / (used + left));
  return '█'.repeat(done) + '░'.repeat(BAR_COLUMNS - done);
}

/** A table of the survivors that lead, in at most `rows` lines. */
function contenders(run: Run, width: number, rows: number): Line[] {
  const survivors = contendersOf(run);
  const room = Math.min(MOST_CONTENDERS, rows - 2);
  const shown = survivors.length <= room ? survivors.length : room - 1;
  if (shown < 1) return [];
  const { rule } = run;
  const best = rule instanceof BestRule && rule.leaders.length > 0 ? rule : undefined;
  const summaryOf = summarizer(run);
  const nameWidth = Math.max(8, width - NUMBER_COLUMNS - (best ? STANDING_COLUMNS : 0));
  const cells = firstBy(survivors, shown, best ? byThreat(best) : byEstimate(run)).map((system) => {
    const { name, n, mean, sd } = summaryOf(system);
    const figures = [count(n), figure(mean), figure(sd)];
    return [clipName(name, nameWidth), ...figures, ...(best ? standing(best, system) : [])];
  });
  const columns = ['system', 'n', 'mean', 'sd', ...(best ? ['may lead by', ''] : [])].map(
    (title, at) => (at === 0 || title === '' ? words : numbers)(title, (row: string[]) => row[at]),
  );
  const [titles, ...body] = table(columns, cells);
  const lines: Line[] = [
    ['', 'plain'],
    [titles, 'dim'],
    ...body.map((row): Line => [row, 'plain']),
  ];
  const hidden = survivors.length - shown;
  return hidden > 0 ? [...lines, [`… and ${count(hidden)} more`, 'dim']] : lines;
}

type Order = (a: number, b: number) => number;

function byEstimate(run: Run): Order {
  const scoreOf = scorer(run);
  return (a, b) => scoreOf(b) - scoreOf(a) || a - b;
}

/** The leaders, and then the rivals that hold the gap open. */
function byThreat({ leaders, standings: { bound } }: BestRule): Order {
  const leading = new Set(leaders);
  return (a, b) => Number(leading.has(b)) - Number(leading.has(a)) || bound[b] - bound[a] || a - b;
}

function standing({ leaders, standings, sampling }: BestRule, system: number): string[] {
  const activity = sampling.required(system) > sampling.countOf(system) ? 'sampling' : '';
  if (leaders.includes(system)) return ['leader', activity];
  const bound = standings.bound[system];
  return [bound === Infinity ? '?' : bound > 0 ? atMost(bound) : '0', activity];
}

function latestExits(run: Run, most: number): Line[] {
  const exits = most > 0 ? run.rule.sampling.exits.slice(-most).reverse() : [];
  const lines = exits.map((exit): Line => [`× ${elimination(run, exit)}`, 'dim']);
  return lines.length > 0 ? [['', 'plain'], ...lines] : [];
}
