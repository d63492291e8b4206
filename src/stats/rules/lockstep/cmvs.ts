import { DifferenceTest } from '../../bounds/difference-test.js';
import { OPEN } from '../../bounds/pair-test.js';
import { varianceFirstStage, VarianceRatioTest } from '../../bounds/variance-ratio-test.js';
import { mean, steadiness } from '../../measures/measures.js';
import { array, type Parts } from '../../stored.js';
import { Candidates, cmvsLevels } from '../candidates.js';
import { allowedOutcomes, FEASIBLE, verdictOf, type Verdict } from '../pairs.js';
import type { Selection } from '../rule.js';
import type { Setup } from '../sampling.js';
import { BlockTest, type Block } from './block.js';
import { PairwiseRule } from './pairwise-rule.js';

/** CMVS (Wang 2012): the best mean among the systems that are no more variable than a standard. */
export class CmvsRule extends PairwiseRule {
  readonly candidates: Candidates;
  readonly feasibility: Candidates;
  protected readonly tests: readonly BlockTest[];
  protected readonly gauges: readonly BlockTest[];
  protected readonly reason = 'worse-mean';
  private readonly means: BlockTest;
  private readonly variances: BlockTest;
  /** By slot, the hull included: 1 if it is feasible or could be shown so within the block. */
  private readonly mayBeFeasible: Uint8Array;
  /** The slots whose feasibility could be settled within the block. */
  private doubtful: number[] = [];
  private standardSlot = -1;

  constructor(setup: Setup, options: { delta: number; sdRatio: number; standard: number }) {
    const { delta, sdRatio, standard } = options;
    const { systems } = setup;
    const levels = cmvsLevels(setup.alpha, systems);
    super(setup, varianceFirstStage(sdRatio, levels.variance));
    const onMeans = new DifferenceTest(delta, { outer: levels.mean / 2, inner: levels.mean });
    const limitLevels = { outer: levels.variance, inner: levels.variance };
    const onLimit = new VarianceRatioTest(sdRatio, limitLevels, true);
    this.means = new BlockTest(systems, mean, onMeans);
    this.variances = new BlockTest(systems, steadiness, onLimit);
    this.tests = [this.means];
    this.gauges = [this.means, this.variances];
    this.mayBeFeasible = new Uint8Array(systems + 1);
    this.feasibility = this.candidates = new Candidates(standard, this.sampling, this.pairs);
  }

  get allFeasible(): boolean {
    return !this.candidates.hasUnknown;
  }

  get noneFeasible(): boolean {
    return this.candidates.areAllOut;
  }

  /** Judges the means alone, and samples the standard no longer. */
  judgeMeans(): boolean {
    if (!this.sampling.isActive(this.candidates.standard)) return this.judge();
    this.candidates.acceptSurvivors();
    this.releaseUnneeded();
    this.sampling.prune();
    return true;
  }

  override selection(): Selection {
    return this.candidates.selection();
  }

  state(): Parts {
    return { ...this.sharedState(), feasible: array(this.candidates.feasible) };
  }

  override canDrop(system: number): boolean {
    return system !== this.candidates.standard && super.canDrop(system);
  }

  protected override releaseUnneeded(): void {
    if (this.allFeasible) super.releaseUnneeded();
  }

  protected override screen(block: Block): boolean {
    const { systems } = block;
    this.mayBeFeasible.fill(1, 0, systems.length + 1);
    this.doubtful = [];
    this.standardSlot = systems.indexOf(this.candidates.standard);
    if (this.standardSlot >= 0) {
      this.variances.beginBlock(block);
      systems.forEach((system, slot) => {
        if (!this.candidates.isUnknown(system)) return;
        const possible = this.variances.possible(slot, this.standardSlot);
        if (possible !== OPEN) this.doubtful.push(slot);
        if (!(possible & FEASIBLE)) this.mayBeFeasible[slot] = 0;
      });
    }
    return super.screen(block) || this.doubtful.length > 0;
  }

  protected mayEnd(a: number, b: number): boolean {
    const allowed = allowedOutcomes(this.mayBeFeasible[a], this.mayBeFeasible[b]);
    return (this.means.possible(a, b) & allowed) !== 0;
  }

  protected override judgeStage(block: Block, t: number): boolean {
    let isAnySettled = false;
    if (this.doubtful.length > 0) this.variances.beginStage(block, t);
    for (const slot of this.doubtful) {
      if (this.judgeFeasibility(block, slot)) isAnySettled = true;
    }
    super.judgeStage(block, t);
    if (isAnySettled) this.releaseUnneeded();
    return true;
  }

  protected verdict({ systems }: Block, a: number, b: number): Verdict {
    const { feasible } = this.candidates;
    const allowed = allowedOutcomes(feasible[systems[a]], feasible[systems[b]]);
    return verdictOf(this.means.outcome(a, b) & allowed);
  }

  /** Tells whether it has settled the feasibility of this slot. */
  private judgeFeasibility(block: Block, slot: number): boolean {
    const { candidates, variances, standardSlot } = this;
    if (!candidates.isUnknown(block.systems[slot])) return false;
    const outcome = variances.outcome(slot, standardSlot);
    if (outcome === OPEN) return false;
    this.recorder?.noteVerdict(block, this.sampling.stage, slot, standardSlot, [variances]);
    candidates.conclude(block.systems[slot], outcome);
    return true;
  }
}
