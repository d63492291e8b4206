import type { Shape } from '../moments.js';
import type { OutputTable } from '../output-table.js';

/** The numbers in a row: n, the first difference, and three power sums measured from it. */
const ROW_LENGTH = 5;

/**
 * The differences between a leader's observations and each rival's, replication by replication.
 * Their sums are carried on from round to round, and kept for a few former leaders too, since the
 * lead often passes back. They can always be worked out again, to the last bit.
 */
export class Differences {
  /** By leader, the one used longest ago first. */
  private readonly tables = new Map<number, Float64Array>();
  private readonly capacity: number;
  private leader = -1;
  private rows: Float64Array = new Float64Array(0);

  constructor(
    private readonly output: OutputTable,
    leaders: number,
  ) {
    this.capacity = leaders + Math.min(8, Math.floor(2 ** 20 / output.stretches.length));
  }

  /** Whether both systems' observations are held from the first on. */
  canPair(leader: number, rival: number): boolean {
    const { stretches } = this.output;
    return stretches[leader].start === 0 && stretches[rival].start === 0;
  }

  /** The shape of leader − rival over the replications that both have. It has no kurtosis. */
  shapeOf(leader: number, rival: number): Omit<Shape, 'kurtosis'> {
    const { output } = this;
    const n = Math.min(output.countOf(leader), output.countOf(rival));
    const rows = this.rowsOf(leader);
    const row = ROW_LENGTH * rival;
    const { values: ours, first: ourFirst } = output.stretches[leader];
    const { values: theirs, first: theirFirst } = output.stretches[rival];
    if (rows[row] === 0) rows[row + 1] = ours[0 - ourFirst] - theirs[0 - theirFirst];
    const shift = rows[row + 1];
    let sum = rows[row + 2];
    let squares = rows[row + 3];
    let cubes = rows[row + 4];
    const apart = (ourFirst - theirFirst) | 0;
    const end = (n - ourFirst) | 0;
    for (let at = (rows[row] - ourFirst) | 0; at < end; at++) {
      const difference = ours[at] - theirs[at + apart] - shift;
      const square = difference * difference;
      sum += difference;
      squares += square;
      cubes += square * difference;
    }
    rows[row] = n;
    rows[row + 2] = sum;
    rows[row + 3] = squares;
    rows[row + 4] = cubes;
    const mean = sum / n;
    const m2 = Math.max(0, squares - sum * mean);
    const m3 = cubes - 3 * mean * squares + 2 * sum * mean * mean;
    const skewness = m2 > 0 ? (m3 / m2) * Math.sqrt(n / m2) : 0;
    return { n, mean: shift + mean, variance: m2 / (n - 1), skewness };
  }

  private rowsOf(leader: number): Float64Array {
    if (leader === this.leader) return this.rows;
    const { tables } = this;
    const replaced = tables.has(leader) || tables.size < this.capacity ? leader : oldest(tables);
    const rows =
      tables.get(replaced) ?? new Float64Array(ROW_LENGTH * this.output.stretches.length);
    tables.delete(replaced);
    tables.set(leader, replaced === leader ? rows : rows.fill(0));
    this.leader = leader;
    return (this.rows = rows);
  }
}

function oldest(tables: ReadonlyMap<number, unknown>): number {
  return tables.keys().next().value!;
}
