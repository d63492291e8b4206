import type { Progress } from '../../machines/progress.js';
import type { Leaderboard } from '../../stats/course.js';
import { clip, clipName } from '../../text/clip.js';
import { atMost, count, figure } from '../../text/numbers.js';
import { firstBy } from '../../text/ranking.js';
import { numbers, table, words, type TableColumn } from '../../text/table.js';
import type { Outlook } from './pace.js';
import { contention, latestEliminations, lead, remainder, throughput } from './status.js';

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
export function view(progress: Progress, outlook: Outlook, canvas: Canvas): string[] {
  // Terminals differ on what happens in the last column, so it stays empty.
  const width = Math.min(MOST_COLUMNS, canvas.columns) - 1;
  const head = summary(progress, outlook, width);
  const room = canvas.rows - head.length;
  const exits = latestExits(progress, Math.min(MOST_EXITS, Math.floor(room / 4)));
  const lines = [...head, ...contenders(progress, width, room - exits.length), ...exits];
  return lines.slice(0, canvas.rows).map(([text, style]) => {
    const clipped = clip(text, width);
    return canvas.colour && style !== 'plain' ? `\x1b[${styles[style]}m${clipped}\x1b[m` : clipped;
  });
}

function summary(progress: Progress, outlook: Outlook, width: number): Line[] {
  const phase = progress.phase.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);
  const title = `${contention(progress)} (${progress.settings.procedure}, ${phase})`;
  const parts = [throughput(progress, outlook), remainder(outlook)];
  const choices = [[bar(progress, outlook), parts.join(', ')].join(' '), parts.join(', ')];
  const fitting = choices.find((choice) => choice.length <= width);
  return [
    [title, 'bold'],
    ...[...(fitting ? [fitting] : parts), ...lead(progress)].map((text): Line => [text, 'plain']),
  ];
}

function bar({ observations: { used } }: Progress, { left }: Outlook): string {
  const done =
    left === undefined || used === 0 ? 0 : Math.floor((BAR_COLUMNS * used) / (used + left));
  return '█'.repeat(done) + '░'.repeat(BAR_COLUMNS - done);
}

/** A table of the survivors that lead, in at most `rows` lines. */
function contenders(progress: Progress, width: number, rows: number): Line[] {
  const survivors = progress.contenders;
  const room = Math.min(MOST_CONTENDERS, rows - 2);
  const shown = survivors.length <= room ? survivors.length : room - 1;
  if (shown < 1) return [];
  const board = progress.leaderboard?.leaders.length ? progress.leaderboard : undefined;
  const nameWidth = Math.max(8, width - NUMBER_COLUMNS - (board ? STANDING_COLUMNS : 0));
  const places = firstBy(survivors, shown, board ? byThreat(board) : byEstimate(progress));
  const summaries = progress
    .summaries(places)
    .map((summary, at) => ({ ...summary, place: places[at] }));
  const columns: TableColumn<(typeof summaries)[number]>[] = [
    words('design', ({ name }) => clipName(name, nameWidth)),
    numbers('n', ({ n }) => count(n)),
    numbers('mean', ({ mean }) => figure(mean)),
    numbers('sd', ({ sd }) => figure(sd)),
  ];
  if (board) {
    columns.push(
      numbers('may lead by', ({ place }) => standing(progress, board, place)),
      words('', ({ place, n }) => (progress.sampling.required(place) > n ? 'sampling' : '')),
    );
  }
  const [titles, ...body] = table(columns, summaries);
  const lines: Line[] = [
    ['', 'plain'],
    [titles, 'dim'],
    ...body.map((row): Line => [row, 'plain']),
  ];
  const hidden = survivors.length - shown;
  return hidden > 0 ? [...lines, [`… and ${count(hidden)} more`, 'dim']] : lines;
}

type Order = (a: number, b: number) => number;

function byEstimate(progress: Progress): Order {
  return (a, b) => progress.meritOf(b) - progress.meritOf(a) || a - b;
}

/** The leaders, and then the rivals that hold the gap open. */
function byThreat({ leaders, standings: { bound } }: Leaderboard): Order {
  const leading = new Set(leaders);
  return (a, b) => Number(leading.has(b)) - Number(leading.has(a)) || bound[b] - bound[a] || a - b;
}

function standing(progress: Progress, { leaders, standings }: Leaderboard, system: number): string {
  if (leaders.includes(system)) return 'leader';
  const bound = standings.bound[system];
  return progress.isVacuous(bound) ? '?' : bound > 0 ? atMost(bound) : '0';
}

function latestExits(progress: Progress, most: number): Line[] {
  const lines = latestEliminations(progress, most).map((text): Line => [`× ${text}`, 'dim']);
  return lines.length > 0 ? [['', 'plain'], ...lines] : [];
}
