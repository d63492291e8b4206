import { constantWatch, MeasuredOutput } from '../../margin/measured-output.js';
import { Sampling } from '../sampling.js';
import type { Setup } from '../sampling.js';

/** Why no round will follow this one. Snapshots hold these words, and those of `RoundStatus`. */
export type LastRound = 'budget' | 'end-of-data' | 'interrupted';

/** The round waits for its observations, or to be judged; or else nothing is wanted. */
export type RoundStatus = 'waiting' | 'taken' | 'idle';

/** The count after a round in which a system grows as usual, by ⌈n/10⌉. */
export function grown(count: number): number {
  return count + Math.max(1, Math.ceil(count / 10));
}

/**
 * Sampling in rounds, at a count for each system. One that is not wanted rests, and can be wanted
 * again. The rounds depend on the data alone, never on how or when it arrives.
 */
export class Rounds extends Sampling {
  readonly counts: Float64Array;
  /** The count that each system is to reach in this round. */
  readonly targets: Float64Array;
  /** The objective, and then the output of each constraint. */
  readonly outputs: readonly MeasuredOutput[];
  /** The systems that have not been eliminated, as of the last {@link prune}. */
  contenders: readonly number[];
  likely: readonly number[];
  used = 0;
  status: RoundStatus = 'idle';
  last?: LastRound;
  /** The observations that this round takes. */
  private size = 0;

  /** With `isEqual`, every contender grows in every round. */
  constructor(
    setup: Setup,
    private readonly isEqual: boolean,
  ) {
    super(setup);
    this.contenders = this.likely = this.sampled;
    this.counts = new Float64Array(setup.systems);
    this.targets = new Float64Array(setup.systems).fill(setup.firstStage);
    const isLastLook = (): boolean => this.last !== undefined;
    this.outputs = setup.outputs.map(
      (table, at) =>
        new MeasuredOutput(table, this.counts, at > 0, isLastLook, constantWatch(setup)),
    );
    this.begin();
  }

  get finished(): boolean {
    return this.status === 'idle';
  }

  get isSpent(): boolean {
    return this.used >= this.setup.budget;
  }

  countOf(system: number): number {
    return this.counts[system];
  }

  required(system: number): number {
    return this.targets[system];
  }

  affordable(system: number): number {
    const spare = Math.max(0, this.setup.budget - this.used - this.size);
    return this.targets[system] + Math.floor(spare / this.likely.length);
  }

  isActive(system: number): boolean {
    return !this.isEliminated(system);
  }

  release(system: number): void {
    this.targets[system] = this.counts[system];
  }

  prune(): void {
    if (this.contenders.length + this.exits.length === this.setup.systems) return;
    const { eliminated } = this;
    const left = (systems: readonly number[]): number[] => {
      const kept = [];
      for (const system of systems) if (eliminated[system] === 0) kept.push(system);
      return kept;
    };
    this.contenders = left(this.contenders);
    if (this.status === 'taken') return; // The next round is about to replace the others.
    this.sampled = left(this.sampled);
    this.likely = left(this.likely);
  }

  /** Puts a system in the next round, up to at least `target`. */
  want(system: number, target = grown(this.counts[system])): void {
    this.targets[system] = Math.max(this.targets[system], target);
  }

  /** Begins a round of the systems that are wanted. `likely` are those that may be wanted soon. */
  beginRound(likely: readonly number[]): void {
    const { counts, targets } = this;
    this.prune();
    const isEqual = this.isEqual && this.contenders.some((at) => targets[at] > counts[at]);
    if (isEqual) for (const system of this.contenders) targets[system] = grown(counts[system]);
    this.likely = isEqual ? this.contenders : likely;
    this.begin();
  }

  /** Makes this round the last, and makes it all that has arrived in unbroken order. */
  endWith(last: LastRound): void {
    const { stretches } = this.outputs[0].table;
    for (const system of this.contenders) this.targets[system] = stretches[system].next;
    this.begin();
    this.status = 'waiting';
    this.take();
    this.last = last;
  }

  /** Takes the round's observations if they have all arrived, and tells whether it did. */
  take(): boolean {
    const { counts, targets, sampled, outputs } = this;
    const { stretches } = outputs[0].table;
    if (this.status !== 'waiting' || this.last !== undefined) return false;
    if (sampled.some((system) => stretches[system].next < targets[system])) return false;
    for (const output of outputs) {
      for (const system of sampled) output.take(system, counts[system], targets[system]);
    }
    this.skip();
    if (this.isSpent) this.last = 'budget';
    return true;
  }

  /** Counts the round's observations as taken, without reading them. */
  skip(): void {
    const { counts, targets } = this;
    for (const system of this.sampled) {
      this.used += targets[system] - counts[system];
      counts[system] = targets[system];
    }
    this.status = 'taken';
  }

  /** Works out who is sampled from the targets, and cuts them in proportion to fit the budget. */
  begin(): void {
    const { counts, targets } = this;
    const wanted = [];
    for (const system of this.contenders) if (targets[system] > counts[system]) wanted.push(system);
    this.sampled = wanted;
    this.size = this.sampled.reduce((sum, system) => sum + targets[system] - counts[system], 0);
    this.status = this.size > 0 ? 'waiting' : 'idle';
    const left = this.setup.budget - this.used;
    if (left === 0 || this.size <= left) return;
    // Rounding the running total spends the budget to the last observation.
    let [asked, granted] = [0, 0];
    for (const system of this.sampled) {
      asked += targets[system] - counts[system];
      const grant = Math.round((asked / this.size) * left) - granted;
      targets[system] = counts[system] + grant;
      granted += grant;
    }
    this.sampled = this.sampled.filter((system) => targets[system] > counts[system]);
    this.size = left;
  }

  /** Works out all that follows from the counts and targets, after they have been set from outside. */
  recount(): void {
    const { counts, outputs, status } = this;
    this.used = counts.reduce((sum, count) => sum + count, 0);
    this.contenders = this.survivors();
    for (const { extremes } of outputs) {
      counts.forEach((count, system) => count > 0 && extremes.include(system, count));
    }
    this.begin();
    this.status = status;
  }

  protected stageOf(system: number): number {
    return this.counts[system];
  }
}
