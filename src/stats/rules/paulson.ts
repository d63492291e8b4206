import { ladder, lineWidth, spreadFactor } from '../bounds/line.js';
import { doubtingConstants, mean } from '../bounds/measures.js';
import type { Measure } from '../bounds/measures.js';
import { CAUTIOUS } from '../bounds/pair-test.js';
import type { Reading, Standing } from '../bounds/pair-test.js';
import type { Moments } from '../moments.js';
import type { Gauge } from './contests.js';
import { survivorsAsEquals } from './rule.js';
import type { Column, RuleParameters, Selection } from './rule.js';
import { StagewiseRule } from './stagewise-rule.js';
import { freeze, Tracer } from './tracer.js';
import { Track } from './track.js';
import type { Block } from './track.js';

/** On a rung, i eliminates j when x = x̄ᵢ − x̄ⱼ > 0 and x + slack > (s²ᵢ + s²ⱼ)·width(r). */
interface Rung {
  /** δ − d */
  readonly slack: number;
  readonly width: (stage: number) => number;
}

/** Aᵢⱼ/r = (s²ᵢ + s²ⱼ)(n₀ − 1)(p^(−2/(n₀−1)) − 1)/(2δr) */
function publishedRungs(delta: number, level: number, firstStage: number): Rung[] {
  const reach = spreadFactor(level, firstStage) / (2 * delta);
  return [{ slack: delta / 2, width: (stage) => reach / stage }];
}

function adaptiveRungs(delta: number, level: number): Rung[] {
  return ladder(delta / 2, level).map((line) => ({
    slack: delta - line.slope,
    width: (stage) => lineWidth(line, stage),
  }));
}

/**
 * Paulson's (1964) procedure for the best mean. Its bound splits into one term for each system:
 * i eliminates j when i's floor, x̄ᵢ − s²ᵢ·width, is above j's ceiling, x̄ⱼ + s²ⱼ·width − slack.
 * So the highest floor stands in for every rival, and a stage costs O(K).
 */
export class PaulsonRule extends StagewiseRule implements Gauge {
  /** The published bounds keep each system's variance as it was at n₀. */
  readonly memory: { readonly tracer: Tracer; fixedVariance?: Float64Array };
  readonly measure: Measure;
  readonly track: Track;
  protected readonly gauges = [this];
  private readonly rungs: readonly Rung[];
  /** The rungs and slots that could play a part in an elimination within the block. */
  private liveRungs: Rung[] = [];
  private involved: number[] = [];
  /** By slot: the slot that eliminates it at the current stage, or −1. */
  private readonly beatenBy: Int32Array;

  constructor({ systems, alpha, delta, bounds, firstStage }: RuleParameters) {
    super(systems, firstStage);
    const level = alpha / (systems - 1);
    this.memory = { tracer: new Tracer(systems) };
    this.track = new Track(systems);
    this.beatenBy = new Int32Array(systems).fill(-1);
    if (bounds === 'adaptive') {
      this.measure = doubtingConstants(mean);
      this.rungs = adaptiveRungs(delta, level);
    } else {
      this.measure = mean;
      this.rungs = publishedRungs(delta, level, firstStage);
      this.memory.fixedVariance = new Float64Array(systems);
    }
  }

  get moments(): readonly Moments[] | undefined {
    return this.memory.tracer.moments;
  }

  selection(): Selection {
    return survivorsAsEquals(this.field);
  }

  standing(a: Reading, b: Reading, stage: number): Standing {
    const sum = a.variance + b.variance;
    const lines = this.rungs.map((rung) => sum * rung.width(stage) - rung.slack);
    return {
      difference: a.estimate - b.estimate,
      outer: Math.max(0, Math.min(...lines)),
      inner: 0,
    };
  }

  protected trace(block: Block, columns: readonly Column[]): void {
    this.memory.tracer.trace(block, columns, this.gauges);
    this.fixVariances(block);
  }

  protected freeze(block: Block, moments: readonly Moments[]): void {
    freeze(block, moments, this.gauges);
    this.fixVariances(block);
  }

  protected screen(block: Block): boolean {
    this.track.enclose(block);
    const { low, high, variance } = this.track.envelope;
    const hull = block.systems.length;
    const isInvolved = new Uint8Array(hull);
    this.liveRungs = [];
    for (const rung of this.rungs) {
      const { slack } = rung;
      if (high[hull] < low[hull] - slack) break;
      const width = CAUTIOUS * rung.width(block.firstStage + block.count - 1);
      let highestFloor = -Infinity;
      let lowestCeiling = Infinity;
      for (let slot = 0; slot < hull; slot++) {
        highestFloor = Math.max(highestFloor, high[slot] - variance[slot] * width);
        lowestCeiling = Math.min(lowestCeiling, low[slot] + variance[slot] * width - slack);
      }
      if (highestFloor < lowestCeiling) continue;
      this.liveRungs.push(rung);
      for (let slot = 0; slot < hull; slot++) {
        const threatens = high[slot] - variance[slot] * width >= lowestCeiling;
        const isThreatened = low[slot] + variance[slot] * width - slack <= highestFloor;
        if (threatens || isThreatened) isInvolved[slot] = 1;
      }
    }
    this.involved = [];
    for (let slot = 0; slot < hull; slot++) if (isInvolved[slot]) this.involved.push(slot);
    return this.involved.length > 1;
  }

  protected judge(block: Block, t: number): boolean {
    const { field, beatenBy } = this;
    let beaten = 0;
    for (const rung of this.liveRungs) beaten += this.markBeaten(block, t, rung);
    if (beaten > 0) {
      this.involved = this.involved.filter((slot) => {
        const winner = beatenBy[slot];
        if (winner < 0) return true;
        beatenBy[slot] = -1;
        this.recorder?.noteVerdict(block, field.stage, winner, slot, this.gauges);
        field.eliminate(block.systems[slot], block.systems[winner], 'worse-mean');
        return false;
      });
    }
    if (field.active === 1 || this.survivorsTie(block, t)) field.finish();
    return true;
  }

  private fixVariances({ firstStage, count, systems }: Block): void {
    const { fixedVariance } = this.memory;
    if (fixedVariance === undefined || firstStage < this.firstStage) return;
    const { variance } = this.track;
    const isFirstTest = this.field.stage < this.firstStage;
    for (let slot = 0; slot < systems.length; slot++) {
      if (isFirstTest) fixedVariance[systems[slot]] = variance[slot];
      const fixed = fixedVariance[systems[slot]];
      for (let t = 0; t < count; t++) variance[slot * count + t] = fixed;
    }
  }

  /** Notes who is eliminated on one rung, and gives how many more that makes. */
  private markBeaten({ count, firstStage }: Block, t: number, rung: Rung): number {
    const { estimate, variance } = this.track;
    const width = rung.width(firstStage + t);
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
    let beaten = 0;
    for (const slot of this.involved) {
      const ceiling = meanOf(slot) + variance[slot * count + t] * width - rung.slack;
      if (!(floorOf(strongest) > ceiling) || meanOf(slot) === highestMean) continue;
      // A rival must also be ahead. The strongest nearly always is; if not, try those that are.
      const rival = meanOf(strongest) > meanOf(slot) ? strongest : strongestAbove(meanOf(slot));
      if (this.beatenBy[slot] < 0 && floorOf(rival) > ceiling) {
        this.beatenBy[slot] = rival;
        beaten++;
      }
    }
    return beaten;
  }

  /** Whether all survivors have the same mean, with no allowance left between any two. */
  private survivorsTie({ count, firstStage }: Block, t: number): boolean {
    const { involved } = this;
    if (involved.length < this.field.active) return false;
    const { estimate, variance } = this.track;
    const shared = estimate[involved[0] * count + t];
    if (involved.some((slot) => estimate[slot * count + t] !== shared)) return false;
    const variances = Float64Array.from(involved, (slot) => variance[slot * count + t]).sort();
    const [second, largest] = variances.subarray(-2);
    const [{ width, slack }] = this.rungs;
    return (largest + second) * width(firstStage + t) <= slack;
  }
}
