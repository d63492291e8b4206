import { spreadFactor } from '../../bounds/difference-test.js';
import type { StageEstimate, Standing } from '../../bounds/pair-test.js';
import { mean } from '../../measures/measures.js';
import { array, double, type Parts } from '../../stored.js';
import type { Setup } from '../sampling.js';
import { BlockEstimates, type Block, type Gauge } from './block.js';
import { commonOrigin, firstValueOf } from './moment-paths.js';
import { StagewiseRule } from './stagewise-rule.js';

/**
 * KN (Kim and Nelson 2001): the best mean. From n₀ on, i eliminates j when x = x̄ᵢ − x̄ⱼ > 0 and
 * x + δ/2 > Aᵢⱼ/r. The reach Aᵢⱼ = h²·S²ᵢⱼ/(2δ) rests on the variance of the first stage's paired
 * differences, so common random numbers shorten it.
 */
export class KnRule extends StagewiseRule implements Gauge {
  /** The first n₀ observations of each system in turn. */
  readonly firstValues: Float64Array;
  /** Each system's sum, with its values measured from `origin`. */
  readonly sums: Float64Array;
  origin = 0;
  readonly measure = mean;
  readonly estimates: BlockEstimates;
  protected readonly gauges = [this];
  private readonly systems: number;
  /** δ/2 */
  private readonly slack: number;
  /** h²/(2δ) */
  private readonly reachPerVariance: number;
  /** Aᵢⱼ at i·K + j. The diagonal holds each system's least reach with any other. */
  private reach?: Float64Array;
  /** Slots that could eliminate within the block, each followed by the slot that it threatens. */
  private suspects: number[] = [];
  /** By slot: the slot that eliminates it at the current stage, or −1. */
  private readonly beatenBy: Int32Array;

  constructor(setup: Setup, { delta }: { delta: number }) {
    const { systems, alpha, firstStage } = setup;
    super(setup, firstStage);
    this.systems = systems;
    this.slack = delta / 2;
    this.reachPerVariance = spreadFactor((2 * alpha) / (systems - 1), firstStage) / (2 * delta);
    this.estimates = new BlockEstimates(systems, false);
    this.beatenBy = new Int32Array(systems).fill(-1);
    this.firstValues = new Float64Array(systems * firstStage);
    this.sums = new Float64Array(systems);
  }

  state(): Parts {
    const { firstValues, sums } = this;
    return { firstValues: array(firstValues), sums: array(sums), origin: double(this, 'origin') };
  }

  standing(a: StageEstimate, b: StageEstimate, stage: number): Standing {
    const reach = this.reaches(this.firstStage)[a.system * this.systems + b.system];
    const outer = Math.max(0, reach / stage - this.slack);
    return { difference: a.estimate - b.estimate, outer, inner: 0 };
  }

  protected read({ start, count, systems }: Block): void {
    const { stretches } = this.sampling;
    if (start === 1) this.origin = commonOrigin(systems.map((at) => firstValueOf(stretches[at])));
    const { origin, sums, firstValues } = this;
    const { estimate } = this.estimates;
    for (let slot = 0; slot < systems.length; slot++) {
      const system = systems[slot];
      const { values, first } = stretches[system];
      const from = start - 1 - first;
      let sum = sums[system];
      for (let t = 0; t < count; t++) {
        sum += values[from + t] - origin;
        estimate[slot * count + t] = sum / (start + t);
      }
      sums[system] = sum;
      if (start > this.firstStage) continue;
      const row = system * this.firstStage + start - 1;
      for (let t = 0; t < count; t++) firstValues[row + t] = values[from + t];
    }
  }

  protected readEstimates({ systems }: Block): void {
    this.reaches(Math.min(this.firstStage, this.sampling.position));
    systems.forEach(
      (system, slot) => (this.estimates.estimate[slot] = this.objective.momentsOf(system).mean),
    );
  }

  protected screen(block: Block): boolean {
    const { systems } = block;
    const { slack } = this;
    const hull = systems.length;
    const lastStage = block.start + block.count - 1;
    const reach = this.reaches(this.firstStage);
    this.estimates.enclose(block);
    const { low, high } = this.estimates.envelope;
    this.suspects = [];
    for (let loser = 0; loser < hull; loser++) {
      const row = systems[loser] * this.systems;
      if ((high[hull] - low[loser] + slack) * lastStage < reach[row + systems[loser]]) continue;
      for (let winner = 0; winner < hull; winner++) {
        const lead = high[winner] - low[loser];
        const inReach = (lead + slack) * lastStage >= reach[row + systems[winner]];
        if (inReach && lead >= 0 && winner !== loser) this.suspects.push(winner, loser);
      }
    }
    return this.suspects.length > 0;
  }

  protected judgeStage(block: Block, t: number): boolean {
    const { sampling, suspects, beatenBy, slack } = this;
    const { count, systems } = block;
    const { estimate } = this.estimates;
    const reach = this.reaches(this.firstStage);
    let beaten = false;
    let tied = 0;
    for (let at = 0; at < suspects.length; at += 2) {
      const winner = suspects[at];
      const loser = suspects[at + 1];
      const lead = estimate[winner * count + t] - estimate[loser * count + t];
      const surplus =
        (lead + slack) * sampling.stage - reach[systems[loser] * this.systems + systems[winner]];
      if (surplus < 0 || lead < 0) continue;
      if (lead === 0) tied++;
      if (lead === 0 || surplus === 0) continue;
      // Of those that eliminate it, name the one with the best mean.
      const named = beatenBy[loser];
      if (named < 0 || estimate[winner * count + t] > estimate[named * count + t]) {
        beatenBy[loser] = winner;
      }
      beaten = true;
    }
    if (beaten) {
      this.eliminateBeaten(block);
      // Nobody more can be beaten at this stage, but the survivors may tie.
      return this.judgeStage(block, t);
    }
    // With one survivor there are no pairs, so that too counts as all pairs tied.
    if (tied === sampling.active * (sampling.active - 1)) sampling.finish();
    return true;
  }

  private eliminateBeaten(block: Block): void {
    const { sampling, beatenBy, suspects } = this;
    const { systems } = block;
    this.suspects = suspects.filter(
      (slot, at) => beatenBy[slot] < 0 && beatenBy[suspects[at ^ 1]] < 0,
    );
    for (let slot = 0; slot < systems.length; slot++) {
      if (beatenBy[slot] < 0) continue;
      this.recorder?.noteVerdict(block, sampling.stage, beatenBy[slot], slot, this.gauges);
      sampling.eliminate(systems[slot], systems[beatenBy[slot]], 'worse-mean');
      beatenBy[slot] = -1;
    }
  }

  /** The reach of every pair, worked out once from the first `observations` of each system. */
  private reaches(observations: number): Float64Array {
    if (this.reach !== undefined) return this.reach;
    const { systems } = this;
    const reach = pairedVariances(this.firstValues, systems, observations);
    for (let i = 0; i < systems; i++) {
      let least = Infinity;
      for (let j = 0; j < systems; j++) {
        reach[i * systems + j] *= this.reachPerVariance;
        if (j !== i) least = Math.min(least, reach[i * systems + j]);
      }
      reach[i * systems + i] = least;
    }
    return (this.reach = reach);
  }
}

/**
 * S²ᵢⱼ, the variance of the differences between systems i and j, at i·K + j. `values` holds one
 * row for each system, of which the first `n` entries count. Costs O(K²n).
 */
function pairedVariances(values: Float64Array, systems: number, n: number): Float64Array {
  const rowLength = values.length / systems;
  const deviations = new Float64Array(systems * n);
  for (let i = 0; i < systems; i++) {
    // Measured from its first value, a constant row has deviations of exactly 0.
    const row = i * rowLength;
    let sum = 0;
    for (let t = 0; t < n; t++) sum += values[row + t] - values[row];
    for (let t = 0; t < n; t++) deviations[i * n + t] = values[row + t] - values[row] - sum / n;
  }
  const variances = new Float64Array(systems * systems);
  for (let i = 0; i < systems; i++) {
    for (let j = i + 1; j < systems; j++) {
      let squares = 0;
      for (let t = 0; t < n; t++) {
        const difference = deviations[i * n + t] - deviations[j * n + t];
        squares += difference * difference;
      }
      variances[i * systems + j] = variances[j * systems + i] = squares / (n - 1);
    }
  }
  return variances;
}
