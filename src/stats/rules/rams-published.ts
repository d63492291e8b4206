import { publishedTest } from '../bounds/difference-test.js';
import { mean } from '../bounds/measures.js';
import { BETTER, EQUAL, OPEN } from '../bounds/pair-test.js';
import type { Moments } from '../moments.js';
import { normalCdf } from '../normal.js';
import { PairwiseRule } from './pairwise-rule.js';
import { QuantileWindow } from './quantile-window.js';
import type { EstimateColumn } from './quantile-window.js';
import type { Column, RuleParameters } from './rule.js';
import { Tracer } from './tracer.js';
import { LONGEST_BLOCK } from './track.js';
import type { Block } from './track.js';
import { TrackedTest } from './tracked-test.js';

const FIRST_TESTED_STAGE = 10;

/** Bounds how far a block runs past a verdict, since every stage costs a sample of each system. */
const LONGEST_WASTE = 1 / 16;

/**
 * RAMS (Wang 2012): the best quantile at q = Φ(−G), which for normal output is μ − Gσ. A stage
 * takes a sample of each system and estimates the quantile at two ranks; a verdict needs both.
 */
export class PublishedRamsRule extends PairwiseRule {
  /** The inherited tracer follows the lower rank. */
  declare readonly memory: PairwiseRule['memory'] & { upperTracer: Tracer; window: QuantileWindow };
  protected readonly tests: readonly TrackedTest[];
  protected readonly gauges: readonly TrackedTest[];
  private readonly lower: TrackedTest;
  private readonly upper: TrackedTest;
  private readonly lowerColumns: EstimateColumn[];
  private readonly upperColumns: EstimateColumn[];
  private readonly riskAversion: number;
  /** The pairs whose two ranks disagree at the current stage, as systems. */
  private split: [number, number][] = [];

  constructor({ systems, alpha, delta, riskAversion }: RuleParameters) {
    super(systems, FIRST_TESTED_STAGE);
    const level = alpha / (systems * (systems - 1));
    const testAtRank = (): TrackedTest =>
      new TrackedTest(systems, {
        measure: { ...mean, name: 'risk-adjusted mean' },
        test: publishedTest(delta, { outer: level / 2, inner: level }),
      });
    const columns = (): EstimateColumn[] =>
      Array.from({ length: systems }, () => ({
        values: new Float64Array(LONGEST_BLOCK),
        first: 0,
      }));
    this.lower = testAtRank();
    this.upper = testAtRank();
    this.gauges = this.tests = [this.lower, this.upper];
    this.lowerColumns = columns();
    this.upperColumns = columns();
    this.riskAversion = riskAversion;
    this.memory.upperTracer = new Tracer(systems);
    this.memory.window = new QuantileWindow(systems, normalCdf(-riskAversion));
  }

  /** Its tracers follow the estimates of quantiles, not the observations. */
  override get moments(): undefined {
    return undefined;
  }

  override advance(columns: readonly Column[], available: number): void {
    const { position, stage } = this.field;
    const complete = this.stageAt(position + available) - stage;
    const block = this.nextBlock(Math.min(complete, Math.ceil((stage + 1) * LONGEST_WASTE)));
    const end = complete === 0 ? position + available : this.positionAt(stage + block.count);
    for (const system of block.systems) {
      const [lower, upper] = [this.lowerColumns[system], this.upperColumns[system]];
      lower.first = upper.first = stage;
      this.memory.window.take(system, columns[system], position, end, lower.values, upper.values);
    }
    if (complete === 0) return this.field.moveTo(end, stage);
    this.memory.tracer.trace(block, this.lowerColumns, [this.lower]);
    this.memory.upperTracer.trace(block, this.upperColumns, [this.upper]);
    this.conclude(block);
  }

  protected override positionAt(stage: number): number {
    const { start, size } = this.memory.window;
    return start + stage * size;
  }

  protected override stageAt(position: number): number {
    const { start, size } = this.memory.window;
    return Math.floor((position - start) / size);
  }

  /** A normal sample's quantile has variance σ²·q(1 − q)/(N·φ(G)²). */
  protected override freeze({ systems }: Block, moments: readonly Moments[]): void {
    const { riskAversion } = this;
    const q = normalCdf(-riskAversion);
    const perUnit =
      (q * (1 - q) * 2 * Math.PI * Math.exp(riskAversion ** 2)) / this.memory.window.size;
    for (const { track } of this.tests) {
      systems.forEach((system, slot) => {
        track.estimate[slot] = moments[system].mean - riskAversion * moments[system].sd;
        track.variance[slot] = perUnit * moments[system].variance;
      });
    }
  }

  protected mayEnd(a: number, b: number): boolean {
    return this.lower.possible(a, b) !== OPEN && this.upper.possible(a, b) !== OPEN;
  }

  protected override judge(block: Block, t: number): boolean {
    const { field, pairs } = this;
    this.split = [];
    super.judge(block, t);
    const stillSplit = this.split.filter(([i, j]) => pairs.isOpen(i, j)).length;
    if (pairs.open === 0 || stillSplit < pairs.open) return true;
    this.memory.window.narrow(field.position);
    field.moveTo(field.position, 0);
    field.phase = 'narrowing';
    return false;
  }

  protected judgePair(block: Block, a: number, b: number): void {
    const lower = this.lower.outcome(a, b);
    const upper = this.upper.outcome(a, b);
    if (lower === OPEN || upper === OPEN) return;
    if (lower !== upper) this.split.push([block.systems[a], block.systems[b]]);
    else if (lower === EQUAL) this.settle(block, a, b, 'equal');
    else if (lower === BETTER) this.defeat(block, a, b, 'worse-risk-adjusted-mean');
    else this.defeat(block, b, a, 'worse-risk-adjusted-mean');
  }
}
