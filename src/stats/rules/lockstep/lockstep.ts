import type { Stretch } from '../../output-table.js';
import { Sampling } from '../sampling.js';
import type { Setup } from '../sampling.js';

/** The `stoppedAt` of a system that is still sampled. */
export const STILL_SAMPLED = -1;

/** Sampling in which the sampled systems move in step, and one that stops never starts again. */
export class Lockstep extends Sampling {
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
    return this.affordable() === this.position;
  }

  get likely(): readonly number[] {
    return this.sampled;
  }

  countOf(system: number): number {
    return this.isActive(system) ? this.position : this.stoppedAt[system];
  }

  required(system: number): number {
    return this.isActive(system) ? this.position + 1 : 0;
  }

  affordable(): number {
    return this.position + Math.floor((this.setup.budget - this.used) / this.active);
  }

  /** How many more observations every sampled system has ready, within the budget. */
  available(): number {
    if (this.finished) return 0;
    let least = this.affordable();
    for (const system of this.sampled) least = Math.min(least, this.stretches[system].next);
    return least - this.position;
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

  /** Works out all that follows from `stoppedAt`, after that has been set from outside. */
  recount(): void {
    this.sampled = this.sampled.filter((system) => this.isActive(system));
    this.active = this.sampled.length;
    this.usedByStopped = this.stoppedAt.reduce((sum, at) => sum + Math.max(0, at), 0);
  }

  protected stageOf(): number {
    return this.stage;
  }
}
