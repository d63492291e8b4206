import { sampleVariance } from '../../bounds/measures.js';
import type { Measure } from '../../bounds/measures.js';
import { CAUTIOUS, firstOf } from '../../bounds/pair-test.js';
import type { PairTest, StageEstimate, Standing } from '../../bounds/pair-test.js';
import type { Gauge } from './gauge.js';
import { BlockEstimates } from './block.js';
import type { Block } from './block.js';

/** A test applied to the estimates of a block: first to their envelope, then stage by stage. */
export class BlockTest implements Gauge {
  readonly estimates: BlockEstimates;
  private count = 0;
  private t = 0;

  constructor(
    systems: number,
    readonly measure: Measure,
    private readonly test: PairTest,
  ) {
    this.estimates = new BlockEstimates(systems, measure !== sampleVariance);
  }

  beginBlock(block: Block): void {
    this.estimates.enclose(block);
    this.test.moveTo(block.start + block.count - 1, CAUTIOUS);
    this.count = block.count;
  }

  /** Every outcome that slots `a` and `b` could reach within the block. `b` may be the hull. */
  possible(a: number, b: number): number {
    return this.test.outcomes(this.estimates.envelope, a, b);
  }

  beginStage(block: Block, t: number): void {
    this.test.moveTo(block.start + t, 1);
    this.t = t;
  }

  /** The outcome for slots `a` and `b` at the current stage. */
  outcome(a: number, b: number): number {
    const { count, t } = this;
    return firstOf(this.test.outcomes(this.estimates.stages, a * count + t, b * count + t));
  }

  standing(a: StageEstimate, b: StageEstimate, stage: number): Standing {
    this.test.moveTo(stage, 1);
    return this.test.standing(a, b);
  }
}
