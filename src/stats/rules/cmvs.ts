import { boundsByName } from '../bounds/bounds.js';
import { BETTER, EQUAL, NO_WORSE, WORSE } from '../bounds/pair-test.js';
import { PairwiseRule } from './pairwise-rule.js';
import type { RuleParameters } from './rule.js';
import type { Block } from './track.js';
import { TrackedTest } from './tracked-test.js';

/** The outcomes against the standard that show a candidate to be no more variable than it. */
const FEASIBLE = BETTER | EQUAL | NO_WORSE;

/** CMVS (Wang 2012): the best mean among the systems that are no more variable than a standard. */
export class CmvsRule extends PairwiseRule {
  declare readonly memory: PairwiseRule['memory'] & {
    /** 1 for a candidate known to be feasible. */
    feasible: Uint8Array;
    /** The number of surviving candidates not yet known to be. */
    unknown: number;
  };
  protected readonly tests: readonly TrackedTest[];
  protected readonly gauges: readonly TrackedTest[];
  private readonly means: TrackedTest;
  private readonly variances: TrackedTest;
  private readonly standard: number;
  /** By slot, the hull included: 1 if it is feasible or could be shown so within the block. */
  private readonly mayBeFeasible: Uint8Array;
  /** The slots whose feasibility could be settled within the block. */
  private doubtful: number[] = [];
  private standardSlot = -1;

  constructor({ systems, alpha, delta, sdRatio, standard, bounds, firstStage }: RuleParameters) {
    const candidates = systems - 1;
    const varianceLevel = alpha / (2 * candidates);
    const meanLevel = alpha / Math.max(2, candidates * (candidates - 1));
    const tests = boundsByName[bounds];
    super(systems, tests.firstStage(sdRatio, varianceLevel, firstStage));
    const onMeans = tests.onMeans(delta, { outer: meanLevel / 2, inner: meanLevel });
    const onLimit = tests.onVarianceLimit(sdRatio, { outer: varianceLevel, inner: varianceLevel });
    this.means = new TrackedTest(systems, onMeans);
    this.variances = new TrackedTest(systems, onLimit);
    this.tests = [this.means];
    this.gauges = [this.means, this.variances];
    this.standard = standard;
    this.mayBeFeasible = new Uint8Array(systems + 1);
    this.memory.feasible = new Uint8Array(systems);
    this.memory.unknown = candidates;
    this.pairs.drop(standard, this.field);
  }

  protected override phaseAfterFirstStage(): string {
    return 'feasibility';
  }

  protected override isCandidate(system: number): boolean {
    return system !== this.standard;
  }

  protected override isNeeded(system: number): boolean {
    return this.memory.unknown > 0 || super.isNeeded(system);
  }

  protected override screen(block: Block): boolean {
    const { systems } = block;
    this.mayBeFeasible.fill(1, 0, systems.length + 1);
    this.doubtful = [];
    if (this.memory.unknown > 0) {
      this.variances.beginBlock(block);
      this.standardSlot = systems.indexOf(this.standard);
      systems.forEach((system, slot) => {
        if (!this.isUnknown(system)) return;
        const possible = this.variances.possible(slot, this.standardSlot);
        if (possible & (FEASIBLE | WORSE)) this.doubtful.push(slot);
        if (!(possible & FEASIBLE)) this.mayBeFeasible[slot] = 0;
      });
    }
    return super.screen(block) || this.doubtful.length > 0;
  }

  protected mayEnd(a: number, b: number): boolean {
    const allowed = allowedOutcomes(this.mayBeFeasible[a], this.mayBeFeasible[b]);
    return (this.means.possible(a, b) & allowed) !== 0;
  }

  protected override judge(block: Block, t: number): boolean {
    const unknownBefore = this.memory.unknown;
    if (this.doubtful.length > 0) this.variances.beginStage(block, t);
    for (const slot of this.doubtful) {
      if (this.isUnknown(block.systems[slot])) this.judgeFeasibility(block, slot);
    }
    super.judge(block, t);
    if (unknownBefore > 0 && this.memory.unknown === 0) {
      this.field.phase = this.memory.feasible.includes(1) ? 'screening' : 'infeasible';
      this.releaseUnneeded();
    }
    return true;
  }

  protected judgePair(block: Block, a: number, b: number): void {
    const { feasible } = this.memory;
    const allowed = allowedOutcomes(feasible[block.systems[a]], feasible[block.systems[b]]);
    const outcome = this.means.outcome(a, b) & allowed;
    if (outcome === EQUAL) this.settle(block, a, b, 'equal');
    else if (outcome === BETTER) this.outrank(block, a, b);
    else if (outcome === WORSE) this.outrank(block, b, a);
  }

  private judgeFeasibility(block: Block, slot: number): void {
    const system = block.systems[slot];
    const outcome = this.variances.outcome(slot, this.standardSlot);
    if (!(outcome & (FEASIBLE | WORSE))) return;
    this.recorder?.noteVerdict(block, this.field.stage, slot, this.standardSlot, [this.variances]);
    this.memory.unknown--;
    if (outcome === WORSE) {
      this.field.eliminate(system, null, 'infeasible');
      this.pairs.drop(system, this.field);
    } else {
      this.memory.feasible[system] = 1;
    }
  }

  private outrank(block: Block, winner: number, loser: number): void {
    if (this.isUnknown(block.systems[loser])) this.memory.unknown--;
    this.defeat(block, winner, loser, 'worse-mean');
  }

  private isUnknown(system: number): boolean {
    return (
      this.isCandidate(system) && !this.memory.feasible[system] && !this.field.isEliminated(system)
    );
  }
}

/** Only a feasible system eliminates another, and only two feasible systems can be equal. */
function allowedOutcomes(aFeasible: number, bFeasible: number): number {
  return (aFeasible ? BETTER : 0) | (bFeasible ? WORSE : 0) | (aFeasible && bFeasible ? EQUAL : 0);
}
