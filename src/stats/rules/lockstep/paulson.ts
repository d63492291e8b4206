import { spreadFactor } from '../../bounds/difference-test.js';
import { CAUTIOUS, type StageEstimate, type Standing } from '../../bounds/pair-test.js';
import { mean } from '../../measures/measures.js';
import type { Moments } from '../../moments.js';
import { array, type Parts } from '../../stored.js';
import type { Setup } from '../sampling.js';
import { BlockEstimates, type Block, type Gauge } from './block.js';
import { MomentPaths, readEstimates } from './moment-paths.js';
import { StagewiseRule } from './stagewise-rule.js';

/**
 * Paulson's (1964) procedure for the best mean. From n₀ on, i eliminates j when x = x̄ᵢ − x̄ⱼ > 0
 * and x + δ/2 > (s²ᵢ + s²ⱼ)·reach/r, with the variances fixed at n₀.
 *
 * That splits into one term for each system: i's floor, x̄ᵢ − s²ᵢ·reach/r, must be above j's
 * ceiling, x̄ⱼ + s²ⱼ·reach/r − δ/2. So the highest floor stands in for every rival, and a stage
 * costs O(K).
 */
export class PaulsonRule extends StagewiseRule implements Gauge {
  readonly paths: MomentPaths;
  /** Each system's variance as it was at n₀. */
  readonly fixedVariances: Float64Array;
  readonly measure = mean;
  readonly estimates: BlockEstimates;
  protected readonly gauges = [this];
  /** δ/2 */
  private readonly slack: number;
  /** (n₀ − 1)(p^(−2/(n₀−1)) − 1)/(2δ), with p = α/(K − 1) */
  private readonly reach: number;
  /** The slots that could play a part in an elimination within the block. */
  private involved: number[] = [];

  constructor(setup: Setup, { delta }: { delta: number }) {
    const { systems, alpha, firstStage } = setup;
    super(setup, firstStage);
    this.paths = new MomentPaths(systems);
    this.fixedVariances = new Float64Array(systems);
    this.estimates = new BlockEstimates(systems);
    this.slack = delta / 2;
    this.reach = spreadFactor(alpha / (systems - 1), firstStage) / (2 * delta);
  }

  get moments(): readonly Moments[] {
    return this.paths.moments;
  }

  state(): Parts {
    return { paths: this.paths.state(), fixedVariances: array(this.fixedVariances) };
  }

  standing(a: StageEstimate, b: StageEstimate, stage: number): Standing {
    const outer = Math.max(0, (a.variance + b.variance) * (this.reach / stage) - this.slack);
    return { difference: a.estimate - b.estimate, outer, inner: 0 };
  }

  protected read(block: Block): void {
    this.paths.read(block, this.sampling.stretches, this.gauges);
    this.fixVariances(block);
  }

  protected readEstimates(block: Block): void {
    readEstimates(block, this.objective, this.gauges);
    this.fixVariances(block);
  }

  protected screen(block: Block): boolean {
    const { slack } = this;
    this.estimates.enclose(block);
    const { low, high, variance } = this.estimates.envelope;
    const hull = block.systems.length;
    const width = CAUTIOUS * (this.reach / (block.start + block.count - 1));
    let highestFloor = -Infinity;
    let lowestCeiling = Infinity;
    for (let slot = 0; slot < hull; slot++) {
      highestFloor = Math.max(highestFloor, high[slot] - variance[slot] * width);
      lowestCeiling = Math.min(lowestCeiling, low[slot] + variance[slot] * width - slack);
    }
    if (highestFloor < lowestCeiling) return false;
    this.involved = [];
    for (let slot = 0; slot < hull; slot++) {
      const threatens = high[slot] - variance[slot] * width >= lowestCeiling;
      const isThreatened = low[slot] + variance[slot] * width - slack <= highestFloor;
      if (threatens || isThreatened) this.involved.push(slot);
    }
    return this.involved.length > 1;
  }

  protected judgeStage(block: Block, t: number): boolean {
    const { sampling } = this;
    const { systems } = block;
    const defeats = this.defeats(block, t);
    for (const [winner, loser] of defeats) {
      this.recorder?.noteVerdict(block, sampling.stage, winner, loser, this.gauges);
      sampling.eliminate(systems[loser], systems[winner], 'worse-mean');
    }
    if (defeats.length > 0) {
      this.involved = this.involved.filter((slot) => sampling.isActive(systems[slot]));
    }
    if (sampling.active === 1 || this.survivorsTie(block, t)) sampling.finish();
    return true;
  }

  private fixVariances({ start, count, systems }: Block): void {
    if (start < this.firstStage) return;
    const { variance } = this.estimates;
    const isFirstTest = this.sampling.stage < this.firstStage;
    for (let slot = 0; slot < systems.length; slot++) {
      if (isFirstTest) this.fixedVariances[systems[slot]] = variance[slot];
      const fixed = this.fixedVariances[systems[slot]];
      for (let t = 0; t < count; t++) variance[slot * count + t] = fixed;
    }
  }

  /** The slots that are eliminated at the block's stage t, each after the slot that beats it. */
  private defeats({ count, start }: Block, t: number): [number, number][] {
    const { estimate, variance } = this.estimates;
    const width = this.reach / (start + t);
    const meanOf = (slot: number): number => estimate[slot * count + t];
    const floorOf = (slot: number): number => meanOf(slot) - variance[slot * count + t] * width;
    /** Of the slots whose mean is above `least`, the one with the highest floor. */
    const strongestAbove = (least: number): number => {
      let strongest = -1;
      for (const slot of this.involved) {
        if (meanOf(slot) > least && (strongest < 0 || floorOf(slot) > floorOf(strongest))) {
          strongest = slot;
        }
      }
      return strongest;
    };

    const strongest = strongestAbove(-Infinity);
    let highestMean = -Infinity;
    for (const slot of this.involved) highestMean = Math.max(highestMean, meanOf(slot));
    const defeats: [number, number][] = [];
    for (const slot of this.involved) {
      const ceiling = meanOf(slot) + variance[slot * count + t] * width - this.slack;
      if (!(floorOf(strongest) > ceiling) || meanOf(slot) === highestMean) continue;
      // A rival must also be ahead. The strongest nearly always is; if not, try those that are.
      const rival = meanOf(strongest) > meanOf(slot) ? strongest : strongestAbove(meanOf(slot));
      if (floorOf(rival) > ceiling) defeats.push([rival, slot]);
    }
    return defeats;
  }

  /** Whether all survivors have the same mean, with no allowance left between any two. */
  private survivorsTie({ count, start }: Block, t: number): boolean {
    const { involved } = this;
    if (involved.length < this.sampling.active) return false;
    const { estimate, variance } = this.estimates;
    const shared = estimate[involved[0] * count + t];
    if (involved.some((slot) => estimate[slot * count + t] !== shared)) return false;
    const variances = Float64Array.from(involved, (slot) => variance[slot * count + t]).sort();
    const [second, largest] = variances.subarray(-2);
    return (largest + second) * (this.reach / (start + t)) <= this.slack;
  }
}
