import { indicesOfLargest } from '../best/largest.js';
import { bemSampleSize } from '../best/sample-size.js';
import { Field } from './field.js';
import { keepBest } from './keep-best.js';
import { survivorsAsEquals } from './rule.js';
import type { Column, Rule, RuleParameters, Selection } from './rule.js';

/** The points for a win. Every number up to 22 divides it, so shared wins add up exactly. */
const WIN = 232_792_560;

/**
 * BEM (Bechhofer, Elmaghraby and Morse 1959): the system that wins most of v replications. Of those
 * with equal counts the first to get there leads, which favours none, and the rule stops as soon as
 * the leader cannot be passed (Bechhofer and Kulkarni 1984). The PCS is that of all v replications.
 *
 * A system that can no longer lead is sampled to the end all the same. Without it, the replications
 * that it would have won go to others, and not in proportion: the guarantee would be lost.
 */
export class BemRule implements Rule {
  readonly field: Field;
  readonly memory: {
    points: Float64Array;
    /** Several only where they reached the top in the same tied replication. */
    leaders: number[];
    /** The position at which it would stop if the leader won every replication from here. */
    earliestStop: number;
  };
  /** v */
  private readonly size: number;

  constructor(parameters: RuleParameters) {
    this.field = new Field(parameters.systems);
    this.size = bemSampleSize(parameters);
    const points = new Float64Array(parameters.systems);
    this.memory = { points, leaders: [0], earliestStop: Math.ceil(this.size / 2) };
  }

  advance(columns: readonly Column[], available: number): void {
    const { field, memory } = this;
    const end = Math.min(field.position + available, memory.earliestStop);
    for (let replication = field.position; replication < end; replication++) {
      this.award(indicesOfLargest(columns.map(({ values, first }) => values[replication - first])));
    }
    field.moveTo(end);

    const { points, leaders } = memory;
    const runnerUp = points.reduce(
      (most, own, system) => (system === leaders[0] ? most : Math.max(most, own)),
      0,
    );
    const exposure = (this.size - end) * WIN - (points[leaders[0]] - runnerUp);
    memory.earliestStop = end + Math.ceil(exposure / (2 * WIN));
    if (exposure > 0) return;
    const scores = Array.from(points, (own, system) => (leaders.includes(system) ? own + 1 : own));
    keepBest(field, scores, 'fewer-wins');
  }

  /** The moments say nothing of wins, so the forecast is the most that it can take. */
  project(): void {
    this.field.moveTo(this.size);
    this.field.finish();
  }

  needed(): number {
    return this.memory.earliestStop;
  }

  useful(): number {
    return this.size;
  }

  selection(): Selection {
    return survivorsAsEquals(this.field);
  }

  private award(winners: readonly number[]): void {
    const { points, leaders } = this.memory;
    const record = points[leaders[0]];
    let top = record;
    for (const winner of winners)
      top = Math.max(top, (points[winner] += Math.floor(WIN / winners.length)));
    if (top > record) this.memory.leaders = winners.filter((winner) => points[winner] === top);
  }
}
