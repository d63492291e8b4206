import type { Moments } from '../moments.js';
import type { EliminationReason, Shortfall } from './field.js';
import { Pairs } from './pairs.js';
import type { Relation } from './pairs.js';
import type { Column, Selection } from './rule.js';
import { StagewiseRule } from './stagewise-rule.js';
import { freeze, Tracer } from './tracer.js';
import type { Block } from './track.js';
import type { TrackedTest } from './tracked-test.js';

/**
 * What MVS, CMVS and RAMS share. Each stage visits the open pairs in listing order, skipping those
 * that have lost a member, and a system is sampled only while it belongs to an open pair.
 */
export abstract class PairwiseRule extends StagewiseRule {
  readonly memory: { readonly pairs: Pairs; readonly tracer: Tracer };
  protected readonly pairs: Pairs;
  /** The tests by which a pair is judged. */
  protected abstract readonly tests: readonly TrackedTest[];
  protected abstract override readonly gauges: readonly TrackedTest[];
  /** The slots of the pairs that failed the screen, two entries a pair. */
  private suspects: number[] = [];

  constructor(systems: number, firstStage: number) {
    super(systems, firstStage);
    this.pairs = new Pairs(systems);
    this.memory = { pairs: this.pairs, tracer: new Tracer(systems) };
  }

  /** Whether slots `a` and `b` could reach a verdict within the block. `b` may be the hull. */
  protected abstract mayEnd(a: number, b: number): boolean;
  /** Judges the open pair in slots `a` < `b` at the current stage. */
  protected abstract judgePair(block: Block, a: number, b: number): void;

  get moments(): readonly Moments[] | undefined {
    return this.memory.tracer.moments;
  }

  selection(): Selection {
    const selected = this.field.survivors().filter((system) => this.isCandidate(system));
    return {
      selected,
      equal: this.pairs.among(selected, 'equal'),
      nondominant: this.pairs.among(selected, 'nondominant'),
    };
  }

  protected isCandidate(_system: number): boolean {
    return true;
  }

  protected isNeeded(system: number): boolean {
    return this.pairs.hasOpen(system);
  }

  protected trace(block: Block, columns: readonly Column[]): void {
    this.memory.tracer.trace(block, columns, this.gauges);
  }

  protected freeze(block: Block, moments: readonly Moments[]): void {
    freeze(block, moments, this.gauges);
  }

  protected screen(block: Block): boolean {
    const { systems } = block;
    const hull = systems.length;
    for (const test of this.tests) test.beginBlock(block);
    // A system that can reach no verdict with the hull can reach none with anyone.
    const exposed = [];
    for (let slot = 0; slot < hull; slot++) if (this.mayEnd(slot, hull)) exposed.push(slot);
    this.suspects = [];
    for (let first = 0; first < exposed.length; first++) {
      for (let second = first + 1; second < exposed.length; second++) {
        const a = exposed[first];
        const b = exposed[second];
        if (this.pairs.isOpen(systems[a], systems[b]) && this.mayEnd(a, b)) {
          this.suspects.push(a, b);
        }
      }
    }
    return this.suspects.length > 0;
  }

  protected judge(block: Block, t: number): boolean {
    const { pairs, suspects } = this;
    const { systems } = block;
    const openBefore = pairs.open;
    if (suspects.length > 0) for (const test of this.tests) test.beginStage(block, t);
    let kept = 0;
    for (let at = 0; at < suspects.length; at += 2) {
      const a = suspects[at];
      const b = suspects[at + 1];
      if (!pairs.isOpen(systems[a], systems[b])) continue;
      this.judgePair(block, a, b);
      suspects[kept++] = a;
      suspects[kept++] = b;
    }
    if (kept < suspects.length) suspects.length = kept;
    if (pairs.open < openBefore) this.releaseUnneeded();
    return true;
  }

  protected releaseUnneeded(): void {
    for (const system of this.field.sampled) if (!this.isNeeded(system)) this.field.release(system);
  }

  protected defeat(
    block: Block,
    winner: number,
    loser: number,
    reason: EliminationReason,
    worseIn?: Shortfall,
  ): void {
    const { systems } = block;
    this.recorder?.noteVerdict(block, this.field.stage, winner, loser, this.tests);
    this.field.eliminate(systems[loser], systems[winner], reason, worseIn);
    this.pairs.drop(systems[loser], this.field);
  }

  protected settle(block: Block, a: number, b: number, relation: Relation): void {
    this.recorder?.noteVerdict(block, this.field.stage, a, b, this.tests);
    this.pairs.close(block.systems[a], block.systems[b], relation);
  }
}
