import type { Stretch } from '../../output-table.js';
import { array, count, field, group, type Part } from '../../stored.js';
import { Sampling, type Setup } from '../sampling.js';

/** The `stoppedAt` of a system that is still sampled. */
export const STILL_SAMPLED = -1;

/** Sampling in which the sampled systems move in step, and one that stops is not tested again. */
export class Lockstep extends Sampling {
  readonly inStep = true;
  /** The observations taken from each system that is still sampled. */
  position = 0;
  /** r, which is the position unless a stage takes several observations. */
  stage = 0;
  /** How many systems are sampled at this moment. */
  active: number;
  /** The position at which each system stopped being sampled. */
  readonly stoppedAt: Float64Array;
  private usedByStopped = 0;
  readonly stretches: readonly Stretch[];

  constructor(setup: Setup) {
    super(setup);
    this.active = setup.systems;
    this.stoppedAt = new Float64Array(setup.systems).fill(STILL_SAMPLED);
    this.stretches = setup.outputs[0].stretches;
  }

  get finished(): boolean {
    return this.active === 0;
  }

  get used(): number {
    return this.usedByStopped + this.active * this.position;
  }

  get isSpent(): boolean {
    return this.spare === 0;
  }

  get contenders(): readonly number[] {
    return this.survivors();
  }

  /** How many more observations of each sampled system the budget pays for. */
  private get spare(): number {
    return Math.floor((this.setup.budget - this.used) / (this.active || this.sampled.length));
  }

  get likely(): readonly number[] {
    return this.sampled;
  }

  countOf(system: number): number {
    return this.isActive(system) ? this.position : this.stoppedAt[system];
  }

  required(system: number): number {
    if (this.isActive(system)) return this.position + 1;
    return this.finished && this.mayBeWanted(system) ? this.stoppedAt[system] + 1 : 0;
  }

  affordable(system: number): number {
    return this.countOf(system) + this.spare;
  }

  /** How many more observations of every sampled system the next step can take. */
  available(): number {
    if (this.finished) return 0;
    let least = this.position + Math.min(this.spare, this.isStepwise ? 1 : Infinity);
    for (const system of this.sampled) least = Math.min(least, this.stretches[system].next);
    return least - this.position;
  }

  mayBeWanted(system: number): boolean {
    if (this.isActive(system)) return true;
    if (!this.isStepwise || this.isEliminated(system)) return false;
    return this.stretches[system].start <= this.stoppedAt[system];
  }

  /** After the end: asks for one more observation of each survivor, or takes it. Nothing is tested. */
  prolong(): boolean {
    const { sampled, stoppedAt, stretches } = this;
    const wanted = this.survivors().filter((system) => this.mayBeWanted(system));
    if (wanted.length !== sampled.length) {
      this.sampled = wanted;
      return true;
    }
    if (sampled.length === 0 || this.isSpent) return false;
    if (sampled.some((system) => stretches[system].next <= stoppedAt[system])) return false;
    for (const system of sampled) stoppedAt[system]++;
    this.usedByStopped += sampled.length;
    return true;
  }

  isActive(system: number): boolean {
    return this.stoppedAt[system] === STILL_SAMPLED;
  }

  moveTo(position: number, stage = position): void {
    this.position = position;
    this.stage = stage;
  }

  release(system: number): void {
    if (!this.isActive(system)) return;
    this.stoppedAt[system] = this.position;
    this.usedByStopped += this.position;
    this.active--;
  }

  /** Ends the sampling, with the survivors selected. */
  finish(): void {
    for (const system of this.sampled) this.release(system);
    this.prune();
  }

  prune(): void {
    if (this.sampled.length === this.active) return;
    this.sampled = this.sampled.filter((system) => this.isActive(system));
  }

  protected ownState(): Part {
    const parts = {
      position: field(this, 'position', count),
      stage: field(this, 'stage', count),
      stoppedAt: array(this.stoppedAt),
    };
    return group(parts, () => {
      this.sampled = this.sampled.filter((system) => this.isActive(system));
      this.active = this.sampled.length;
      this.usedByStopped = this.stoppedAt.reduce((sum, at) => sum + Math.max(0, at), 0);
    });
  }

  protected stageOf(): number {
    return this.stage;
  }
}
