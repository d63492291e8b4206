import type { Summary } from '../arguments/samples.js';
import { Moments } from '../moments.js';
import { Field } from './field.js';
import { keepBest } from './keep-best.js';
import { survivorsAsEquals } from './rule.js';
import type { Column, Rule, Selection } from './rule.js';
import { commonOrigin } from './tracer.js';

/** A round waits in memory until its stages are complete, so a larger one is asked for in parts. */
export const LARGEST_ROUND = 50_000_000;
const PART_OF_A_ROUND = 2 ** 20;
/** Keeps a sample size countable, however small δ is. */
const LARGEST_SAMPLE = 1e15;

/** A rule that samples in one or two rounds of known size, and then selects the best mean. */
export abstract class StagedRule implements Rule {
  readonly field: Field;
  readonly memory: {
    moments: readonly Moments[];
    /** Where the current round ends, for each system. */
    sizes: number[];
    /** How far past the current position requests may reach. */
    window: number;
  };

  constructor(systems: number, firstRound: number) {
    this.field = new Field(systems);
    this.memory = { moments: this.field.sampled.map(() => new Moments()), sizes: [], window: 0 };
    this.beginRound(this.field.sampled.map(() => firstRound));
  }

  /** The sample size that each system needs in all. It may eliminate some of them first. */
  protected abstract afterFirstRound(systems: readonly Summary[]): number[];

  advance(columns: readonly Column[], available: number): void {
    const { position, sampled } = this.field;
    const end = Math.min(position + available, this.nextStop());
    for (const system of sampled) {
      const { values, first } = columns[system];
      this.memory.moments[system].addAll(values, position - first, end - first);
    }
    this.arriveAt(end);
  }

  project(moments: readonly Moments[]): void {
    this.memory.moments = moments;
    this.arriveAt(this.nextStop());
  }

  needed(system: number): number {
    return this.memory.sizes[system];
  }

  useful(system: number): number {
    return Math.min(this.needed(system), this.field.position + this.memory.window);
  }

  selection(): Selection {
    return survivorsAsEquals(this.field);
  }

  private nextStop(): number {
    return this.field.sampled.reduce(
      (least, system) => Math.min(least, this.needed(system)),
      Infinity,
    );
  }

  private arriveAt(position: number): void {
    const { field } = this;
    field.moveTo(position);
    if (position < this.nextStop()) return;
    if (field.phase === 'firstStage') {
      field.phase = 'secondStage';
      this.beginRound(this.afterFirstRound(this.summaries()));
    }
    for (const system of field.sampled) if (this.needed(system) <= position) field.release(system);
    field.prune();
    if (!field.finished) return;
    const means = this.summaries().map(({ mean }) => mean);
    keepBest(field, means, 'worse-mean');
  }

  private beginRound(sizes: readonly number[]): void {
    const { field, memory } = this;
    memory.sizes = sizes.map((size) => Math.min(Math.max(1, Math.ceil(size)), LARGEST_SAMPLE));
    const total = field.survivors().reduce((sum, system) => sum + memory.sizes[system], 0);
    memory.window = total <= LARGEST_ROUND ? total : Math.ceil(PART_OF_A_ROUND / field.active);
  }

  /** Means are taken from a common origin with one division, so whole numbers that tie stay tied. */
  private summaries(): Summary[] {
    const { moments } = this.memory;
    const origin = commonOrigin(moments.map(({ first }) => first));
    return moments.map(({ n, first, sum, sd }, system) => ({
      n: this.field.usedBy(system),
      mean: (n * (first - origin) + sum) / n,
      sd,
    }));
  }
}
