export type EliminationReason =
  'dominated' | 'infeasible' | 'worse-mean' | 'worse-risk-adjusted-mean' | 'fewer-wins';

/** Where a dominated system was shown to be worse. */
export type Shortfall = 'mean' | 'variance' | 'both';

/** An elimination, with systems given by their place in the listing. */
export interface Exit {
  readonly system: number;
  readonly by: number | null;
  readonly reason: EliminationReason;
  readonly stage: number;
  readonly worseIn?: Shortfall;
}

/**
 * Who is still in the running, and how far they have come. Sampled systems move in step, and one
 * that stops being sampled never starts again. Its fields are stored in snapshots.
 */
export class Field {
  /** The name of the machine state that the rule has reached. */
  phase = 'firstStage';
  /** The observations taken from each system that is still sampled. */
  position = 0;
  /** r, which is the position unless a stage takes several observations. */
  stage = 0;
  /** In listing order. The array is replaced, never changed, and only by {@link prune}. */
  sampled: readonly number[];
  /** How many systems are sampled at this moment. */
  active: number;
  exits: Exit[] = [];
  private eliminated: Uint8Array;
  /** The position at which each system stopped being sampled, or 0. */
  private stoppedAt: Float64Array;
  private usedByStopped = 0;

  constructor(systems: number) {
    const everyone = [];
    for (let system = 0; system < systems; system++) everyone.push(system);
    this.sampled = everyone;
    this.active = systems;
    this.eliminated = new Uint8Array(systems);
    this.stoppedAt = new Float64Array(systems);
  }

  get finished(): boolean {
    return this.active === 0;
  }

  /** The observations taken from all systems together. */
  get used(): number {
    return this.usedByStopped + this.active * this.position;
  }

  usedBy(system: number): number {
    return this.stoppedAt[system] || this.position;
  }

  isSampled(system: number): boolean {
    return this.stoppedAt[system] === 0;
  }

  isEliminated(system: number): boolean {
    return this.eliminated[system] === 1;
  }

  /** Every system that has not been eliminated, sampled or not. */
  survivors(): number[] {
    const survivors = [];
    for (let system = 0; system < this.eliminated.length; system++) {
      if (!this.isEliminated(system)) survivors.push(system);
    }
    return survivors;
  }

  moveTo(position: number, stage = position): void {
    this.position = position;
    this.stage = stage;
  }

  eliminate(
    system: number,
    by: number | null,
    reason: EliminationReason,
    worseIn?: Shortfall,
  ): void {
    const exit = { system, by, reason, stage: this.stage };
    this.exits.push(worseIn === undefined ? exit : { ...exit, worseIn });
    this.eliminated[system] = 1;
    this.release(system);
  }

  /** Stops sampling a system, here at the current position. */
  release(system: number): void {
    if (!this.isSampled(system)) return;
    this.stoppedAt[system] = this.position;
    this.usedByStopped += this.position;
    this.active--;
  }

  /** Ends the procedure, with the survivors selected. */
  finish(): void {
    for (const system of this.sampled) this.release(system);
  }

  /** Brings `sampled` up to date. A rule calls this before `advance` returns. */
  prune(): void {
    if (this.sampled.length === this.active) return;
    this.sampled = this.sampled.filter((system) => this.isSampled(system));
  }
}
