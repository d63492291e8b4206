import type { MeasuredOutput } from '../../margin/measured-output.js';
import { baseDepth, depth, reachDown, reachUp } from '../../margin/reach.js';
import { readMean } from '../../margin/readings.js';
import type { Reading, Shape } from '../../margin/readings.js';
import { Differences } from './differences.js';

/** One system as a comparison needs it. */
export interface Entrant {
  readonly system: number;
  readonly shape: Shape;
  readonly reading: Reading;
  /** Whether it is sparse or lopsided. */
  readonly isSparse: boolean;
}

/** How a rival j stands to a leader i. */
export interface Comparison {
  /** The estimate of xⱼ − xᵢ. */
  readonly ahead: number;
  /** The most by which j may be ahead. */
  readonly bound: number;
  /** j's claim to the lead: `ahead`, marked down for being less well known than i. */
  readonly score: number;
  /** (gᵢ/nᵢ)/(gⱼ/nⱼ): how much more an observation of i narrows the bound than one of j. */
  readonly pull: number;
  readonly isLeaderUnbounded: boolean;
  readonly isRivalUnbounded: boolean;
  /** The number of paired differences that the bound rests on, or 0. */
  readonly paired: number;
}

/** Where a close contest is taken to end: at a difference, or else at a number of observations. */
export type Horizon = { readonly difference: number } | { readonly observations: number };

/** A score is marked down by this many standard errors for each √A. */
const CAUTION = 0.75;
/** A first stage shorter than this adds looks at which a variance may be far too small. */
const FEW = 10;
/** Differences that vary by less than this share of the values vary only by rounding. */
const ROUNDING = 2 ** -48;

/**
 * Bounds how far a rival may be ahead of a leader.
 *
 * A wrong answer needs the one true best to look bad, or any of K − m others to look good. Only the
 * second pays for the number of systems, with the depth A = 2 ln(K − m) (Gallager's bound), and it
 * is paid by sampling the leader, which is one system.
 */
export class Comparer {
  horizon: Horizon = { observations: Infinity };
  /** A */
  private readonly crowding: number;
  /** Z₀ */
  private readonly base: number;
  private readonly differences?: Differences;

  constructor(
    private readonly output: MeasuredOutput,
    private readonly design: {
      alpha: number;
      top: number;
      riskAversion: number;
      firstStage: number;
      pairs: boolean;
    },
  ) {
    const { alpha, top, pairs } = design;
    this.crowding = 2 * Math.log(output.table.stretches.length - top);
    this.base = baseDepth(alpha / top);
    if (pairs) this.differences = new Differences(output.table, top);
  }

  /** All that a comparison rests on, besides the two systems' own observations. */
  get circumstances(): unknown[] {
    return [this.finalVariance(1), ...this.output.circumstances];
  }

  entrant(system: number): Entrant {
    const { output } = this;
    const shape = output.shapeOf(system);
    const reading = output.read(system, this.design.riskAversion, shape);
    const isSparse = output.isSparse(system) || reading.unseenDown + reading.unseenUp > 0;
    return { system, shape, reading, isSparse };
  }

  /** xⱼ − xᵢ − 0.75·√A·(√vⱼ − √vᵢ), which keeps a lucky, little-sampled system from taking over. */
  score({ reading: i }: Entrant, { reading: j }: Entrant): number {
    const extraError = Math.sqrt(j.variance) - Math.sqrt(i.variance);
    return j.estimate - i.estimate - CAUTION * Math.sqrt(this.crowding) * extraError;
  }

  /** bound = xⱼ − xᵢ + gᵢ + gⱼ, where gᵢ is the leader's reach down and gⱼ the rival's reach up. */
  compare(leader: Entrant, rival: Entrant, mayPair = true): Comparison {
    return this.compareBy(leader, rival, mayPair ? this.differencesOf(leader, rival) : undefined);
  }

  /** The most by which the rival may be behind: the bound with the two in each other's place. */
  behind(leader: Entrant, rival: Entrant): number {
    const shape = this.differencesOf(leader, rival);
    const reversed = shape && { ...shape, mean: -shape.mean, skewness: -shape.skewness };
    return this.compareBy(rival, leader, reversed).bound;
  }

  private compareBy(leader: Entrant, rival: Entrant, differences?: Shape): Comparison {
    const A = this.crowding;
    const i = leader.reading;
    const j = rival.reading;
    const variance = i.variance + j.variance;
    const spread = Math.sqrt(i.n * i.variance) + Math.sqrt(j.n * j.variance);
    const Z = depth(this.base, variance, this.finalVariance(spread ** 2)) + A / 20;
    const isShared = !this.saysLittle(leader) && !this.saysLittle(rival) && variance > 0;
    const leaderDepth = isShared ? Math.max(A, ((A + Z) * i.variance) / variance) : A + Z;
    const rivalDepth = isShared ? Math.max(0, A + Z - leaderDepth) : Z;
    let leaderReach = reachDown(i, leaderDepth);
    let rivalReach = reachUp(j, rivalDepth);

    if (differences !== undefined) {
      const { n } = differences;
      const paired = this.readPaired(differences, leader.shape, rival.shape);
      const atSameCount = leaderReach * Math.sqrt(i.n / n) + rivalReach * Math.sqrt(j.n / n);
      const toBeat = Math.min(leaderReach + rivalReach, 0.8 * atSameCount);
      const margin = this.pairedMargin(paired, toBeat);
      if (margin < toBeat) {
        return {
          ahead: -paired.estimate,
          bound: margin - paired.estimate,
          score: -paired.estimate - CAUTION * Math.sqrt(A * paired.variance),
          pull: 0,
          isLeaderUnbounded: false,
          isRivalUnbounded: false,
          paired: n,
        };
      }
      const opposition = oppositionOf(differences, leader.shape, rival.shape);
      if (opposition > 0) {
        leaderReach = reachDown(i, (1 + opposition) * leaderDepth);
        rivalReach = reachUp(j, (1 + opposition) * rivalDepth);
      }
    }
    const pull = leaderReach / i.n / (rivalReach / j.n);
    const ahead = j.estimate - i.estimate;
    return {
      ahead,
      bound: ahead + leaderReach + rivalReach,
      score: this.score(leader, rival),
      pull: Number.isNaN(pull) ? 1 : pull,
      isLeaderUnbounded: leaderReach === Infinity,
      isRivalUnbounded: rivalReach === Infinity,
      paired: 0,
    };
  }

  /** g = reach(differences, down, A + depth); Infinity if it plainly cannot be below `toBeat`. */
  private pairedMargin(paired: Reading, toBeat: number): number {
    const { n, variance } = paired;
    // No reach is below √(v·Z).
    if (variance * (this.crowding + this.base) > toBeat ** 2) return Infinity;
    const Z = depth(this.base, variance, this.finalVariance(2 * n * variance));
    return reachDown(paired, this.crowding + Z);
  }

  /** V*. `cost` is the variance of the difference times the observations that gave it. */
  private finalVariance(cost: number): number {
    const { horizon } = this;
    if ('difference' in horizon) return horizon.difference ** 2 / this.base;
    return cost / horizon.observations;
  }

  /** Whether a system's variance is no guide to how the depth should be shared. */
  private saysLittle({ isSparse, shape }: Entrant): boolean {
    if (shape.n < FEW && this.design.firstStage < FEW) return true;
    return isSparse && (shape.variance === 0 || !this.output.extremes.isBinary);
  }

  private differencesOf(leader: Entrant, rival: Entrant): Shape | undefined {
    const { differences } = this;
    if (differences === undefined || leader.isSparse || rival.isSparse) return undefined;
    if (!differences.canPair(leader.system, rival.system)) return undefined;
    const { mean, variance, skewness } = differences.shapeOf(leader.system, rival.system);
    const { origin } = this.output;
    const size = ({ shape }: Entrant): number =>
      Math.abs(origin + shape.mean) + Math.sqrt(shape.variance);
    const isRounding = Math.sqrt(variance) <= ROUNDING * (size(leader) + size(rival));
    const n = Math.min(leader.shape.n, rival.shape.n);
    return { n, mean, variance, skewness: isRounding ? 0 : skewness, kurtosis: 3 };
  }

  /**
   * Pairing can fail on a day not yet seen, so v gains Σ s²·max(1, κ − 2)/n² over the two. Where one
   * has the longer tail, the differences will come to show it: if either |γ| is above 0.7, their γ is
   * taken as min(0, γ) − 2(γⱼ − γᵢ)⁺.
   */
  private readPaired(differences: Shape, i: Shape, j: Shape): Reading {
    const { n, mean, variance, kurtosis } = differences;
    const unseen =
      i.variance * Math.max(1, i.kurtosis - 2) + j.variance * Math.max(1, j.kurtosis - 2);
    const isSkewed = Math.max(Math.abs(i.skewness), Math.abs(j.skewness)) > 0.7;
    const longerTail = isSkewed ? j.skewness - i.skewness : 0;
    const skewness = Math.min(0, differences.skewness) - 2 * Math.max(0, longerTail);
    return readMean({ n, mean, variance: variance + unseen / n, skewness, kurtosis });
  }
}

/**
 * Common random numbers can also make two systems move against each other, by a share
 * ρ = s²_difference/(sᵢ² + sⱼ²) − 1 of their variances. This is ρ less its standard error, (1 − ρ²)/√n.
 */
function oppositionOf({ n, variance }: Shape, i: Shape, j: Shape): number {
  const share = Math.min(1, variance / (i.variance + j.variance) - 1);
  return share - (1 - share ** 2) / Math.sqrt(n);
}
