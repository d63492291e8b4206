import type { Moments } from '../../moments.js';
import type { Parts } from '../../stored.js';
import type { EliminationReason } from '../findings.js';
import { Pairs, type Verdict } from '../pairs.js';
import type { Selection } from '../rule.js';
import type { Setup } from '../sampling.js';
import type { Block, BlockTest } from './block.js';
import { MomentPaths, readEstimates } from './moment-paths.js';
import { StagewiseRule } from './stagewise-rule.js';

/**
 * What MVS, CMVS and RAMS share. Each stage visits the open pairs in listing order, skipping those
 * that have lost a member, and a system is sampled only while it belongs to an open pair.
 */
export abstract class PairwiseRule extends StagewiseRule {
  readonly pairs: Pairs;
  readonly paths: MomentPaths;
  /** The tests by which a pair is judged. */
  protected abstract readonly tests: readonly BlockTest[];
  protected abstract override readonly gauges: readonly BlockTest[];
  protected abstract readonly reason: EliminationReason;
  /** The slots of the pairs that failed the screen, two entries a pair. */
  private suspects: number[] = [];

  constructor(setup: Setup, firstStage: number) {
    super(setup, firstStage);
    this.pairs = new Pairs(this.sampling);
    this.paths = new MomentPaths(setup.systems);
  }

  /** Whether slots `a` and `b` could reach a verdict within the block. `b` may be the hull. */
  protected abstract mayEnd(a: number, b: number): boolean;
  /** The verdict on the open pair in slots `a` < `b` at the current stage. */
  protected abstract verdict(block: Block, a: number, b: number): Verdict;

  get moments(): readonly Moments[] | undefined {
    return this.paths.moments;
  }

  override selection(): Selection {
    return this.pairs.selectionOf(this.sampling.survivors());
  }

  /** What the state of each of them includes. */
  protected sharedState(): Parts {
    return { pairs: this.pairs.state(), paths: this.paths.state() };
  }

  protected override afterDropping(systems: readonly number[]): void {
    for (const system of systems) this.pairs.drop(system);
    this.releaseUnneeded();
  }

  protected read(block: Block): void {
    this.paths.read(block, this.sampling.stretches, this.gauges);
  }

  protected readEstimates(block: Block): void {
    readEstimates(block, this.objective, this.gauges);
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

  protected judgeStage(block: Block, t: number): boolean {
    const { pairs, suspects } = this;
    const { systems } = block;
    const openBefore = pairs.open;
    if (suspects.length > 0) for (const test of this.tests) test.beginStage(block, t);
    let kept = 0;
    for (let at = 0; at < suspects.length; at += 2) {
      const a = suspects[at];
      const b = suspects[at + 1];
      if (!pairs.isOpen(systems[a], systems[b])) continue;
      const verdict = this.verdict(block, a, b);
      if (verdict !== undefined) this.conclude(block, a, b, verdict);
      suspects[kept++] = a;
      suspects[kept++] = b;
    }
    if (kept < suspects.length) suspects.length = kept;
    if (pairs.open < openBefore) this.releaseUnneeded();
    return true;
  }

  protected releaseUnneeded(): void {
    const { pairs, sampling } = this;
    for (const system of sampling.sampled) if (!pairs.hasOpen(system)) sampling.release(system);
  }

  private conclude(block: Block, a: number, b: number, verdict: NonNullable<Verdict>): void {
    const [first, second] = typeof verdict === 'string' || verdict.firstWins ? [a, b] : [b, a];
    this.recorder?.noteVerdict(block, this.sampling.stage, first, second, this.tests);
    this.pairs.conclude(block.systems[a], block.systems[b], verdict, this.reason);
  }
}
