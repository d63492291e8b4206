import * as z from 'zod/mini';
import { DifferenceTest } from '../../bounds/difference-test.js';
import { OPEN } from '../../bounds/pair-test.js';
import { normalCdf } from '../../distributions/tails.js';
import { mean } from '../../measures/measures.js';
import { Moments } from '../../moments.js';
import { converted, count, field, list, type Part, type Parts } from '../../stored.js';
import { verdictOf, type Verdict } from '../pairs.js';
import type { Setup } from '../sampling.js';
import { BlockTest, LONGEST_BLOCK, type Block } from './block.js';
import { MomentPaths } from './moment-paths.js';
import { PairwiseRule } from './pairwise-rule.js';
import { QuantileWindow } from './quantile-window.js';

const FIRST_TESTED_STAGE = 10;

/** Bounds how far a block runs past a verdict, since every stage costs a sample of each system. */
const LONGEST_WASTE = 1 / 16;

/** The estimates of the quantile at one of its two ranks. */
interface Rank {
  readonly test: BlockTest;
  readonly paths: MomentPaths;
  /** Each system's estimates within the block, and its moments from before the block. */
  readonly stretches: readonly { readonly values: Float64Array; first: number }[];
  readonly before: readonly Moments[];
}

/**
 * RAMS (Wang 2012): the best quantile at q = Φ(−G), which for normal output is μ − Gσ. A stage
 * takes a sample of each system and estimates the quantile at two ranks; a verdict needs both.
 */
export class RamsRule extends PairwiseRule {
  /** Whether at the last stage the two ranks gave different results for every open pair. */
  ranksDisagree = false;
  /** The inherited `paths` follow the lower rank. */
  readonly upperPaths: MomentPaths;
  readonly window: QuantileWindow;
  protected readonly tests: readonly BlockTest[];
  protected readonly gauges: readonly BlockTest[];
  protected readonly reason = 'worse-risk-adjusted-mean';
  private readonly ranks: readonly Rank[];
  private readonly riskAversion: number;
  /** The pairs whose two ranks disagree at the current stage, as systems. */
  private split: [number, number][] = [];

  constructor(setup: Setup, { delta, riskAversion }: { delta: number; riskAversion: number }) {
    super(setup, FIRST_TESTED_STAGE);
    const { systems, alpha } = setup;
    const level = alpha / (systems * (systems - 1));
    const levels = { outer: level / 2, inner: level };
    const measure = { ...mean, name: 'risk-adjusted mean' } as const;
    const { sampled } = this.sampling;
    this.upperPaths = new MomentPaths(systems);
    this.ranks = [this.paths, this.upperPaths].map((paths) => ({
      test: new BlockTest(systems, measure, new DifferenceTest(delta, levels)),
      paths,
      stretches: sampled.map(() => ({ values: new Float64Array(LONGEST_BLOCK), first: 0 })),
      before: sampled.map(() => new Moments()),
    }));
    this.gauges = this.tests = this.ranks.map(({ test }) => test);
    this.riskAversion = riskAversion;
    this.window = new QuantileWindow(systems, normalCdf(-riskAversion));
  }

  /** Its paths follow the estimates of quantiles, not the observations. */
  override get moments(): undefined {
    return undefined;
  }

  override get firstStageComplete(): boolean {
    return !this.ranksDisagree && super.firstStageComplete;
  }

  get isMidStep(): boolean {
    return this.ranksDisagree;
  }

  /** Starts again with larger samples if the ranks disagree, and takes their first stage. */
  narrow(): boolean {
    if (!this.ranksDisagree) return this.takeFirstStage();
    this.ranksDisagree = false;
    this.window.narrow(this.sampling.position);
    this.sampling.moveTo(this.sampling.position, 0);
    return true;
  }

  state(): Parts {
    const { window } = this;
    const sample = (_: unknown, system: number): Part =>
      converted<Float64Array>(
        Float64Array,
        undefined,
        () => window.samples[system],
        (values) => (window.samples[system] = values),
      );
    return {
      ...this.sharedState(),
      upperPaths: this.upperPaths.state(),
      ranksDisagree: field(this, 'ranksDisagree', z.boolean()),
      sampleSize: field(window, 'size', count),
      samplesFrom: field(window, 'start', count),
      samples: list(window.samples.map(sample)),
    };
  }

  protected override advance(available: number, mayTest = true): void {
    const { position, stage, stretches } = this.sampling;
    const [lower, upper] = this.ranks.map((rank) => rank.stretches);
    const complete = this.stageAt(position + available) - stage;
    const block = this.nextBlock(Math.min(complete, Math.ceil((stage + 1) * LONGEST_WASTE)));
    const end = complete === 0 ? position + available : this.positionAt(stage + block.count);
    this.ranksDisagree = false;
    for (const at of block.systems) {
      lower[at].first = upper[at].first = stage;
      this.window.take(at, stretches[at], position, end, lower[at].values, upper[at].values);
    }
    if (complete === 0) return this.sampling.moveTo(end, stage);
    for (const { test, paths, stretches, before } of this.ranks) {
      for (const system of block.systems) before[system].copy(paths.moments[system]);
      paths.read(block, stretches, [test]);
    }
    this.judgeBlock(block, mayTest);
  }

  protected override positionAt(stage: number): number {
    return this.window.start + stage * this.window.size;
  }

  protected override stageAt(position: number): number {
    return Math.floor((position - this.window.start) / this.window.size);
  }

  /** A normal sample's quantile has variance σ²·q(1 − q)/(N·φ(G)²). */
  protected override readEstimates({ systems }: Block): void {
    const { riskAversion } = this;
    const q = normalCdf(-riskAversion);
    const perUnit = (q * (1 - q) * 2 * Math.PI * Math.exp(riskAversion ** 2)) / this.window.size;
    systems.forEach((system, slot) => {
      const { mean, sd, variance } = this.objective.momentsOf(system);
      for (const { estimates } of this.tests) {
        estimates.estimate[slot] = mean - riskAversion * sd;
        estimates.variance[slot] = perUnit * variance;
      }
    });
  }

  protected mayEnd(a: number, b: number): boolean {
    return this.tests[0].possible(a, b) !== OPEN && this.tests[1].possible(a, b) !== OPEN;
  }

  protected override judgeStage(block: Block, t: number): boolean {
    const { pairs } = this;
    this.split = [];
    super.judgeStage(block, t);
    const stillSplit = this.split.filter(([i, j]) => pairs.isOpen(i, j)).length;
    this.ranksDisagree = pairs.open > 0 && stillSplit === pairs.open;
    if (this.ranksDisagree) this.rewind(block, t + 1);
    return !this.ranksDisagree;
  }

  protected verdict({ systems }: Block, a: number, b: number): Verdict {
    const lower = this.tests[0].outcome(a, b);
    const upper = this.tests[1].outcome(a, b);
    if (lower === upper) return verdictOf(lower);
    if (lower !== OPEN && upper !== OPEN) this.split.push([systems[a], systems[b]]);
    return undefined;
  }

  /** Leaves the moments as though the block had been only `stages` long. */
  private rewind({ systems }: Block, stages: number): void {
    for (const { paths, stretches, before } of this.ranks) {
      for (const system of systems) {
        paths.moments[system].copy(before[system].addAll(stretches[system].values, 0, stages));
      }
    }
  }
}
