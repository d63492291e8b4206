import type { Criterion } from '../bounds/bounds.js';
import { sampleVariance } from '../bounds/measures.js';
import type { Measure } from '../bounds/measures.js';
import { CAUTIOUS, firstOf } from '../bounds/pair-test.js';
import type { PairTest, Reading, Standing } from '../bounds/pair-test.js';
import type { Gauge } from './contests.js';
import { Track } from './track.js';
import type { Block } from './track.js';

/** A test applied to the readings of a block: first to their envelope, then stage by stage. */
export class TrackedTest implements Gauge {
  readonly measure: Measure;
  readonly track: Track;
  private readonly test: PairTest;
  private count = 0;
  private t = 0;

  constructor(systems: number, { measure, test }: Criterion) {
    this.measure = measure;
    this.test = test;
    this.track = new Track(systems, measure !== sampleVariance);
  }

  beginBlock(block: Block): void {
    this.track.enclose(block);
    this.test.moveTo(block.firstStage + block.count - 1, CAUTIOUS);
    this.count = block.count;
  }

  /** Every outcome that slots `a` and `b` could reach within the block. `b` may be the hull. */
  possible(a: number, b: number): number {
    return this.test.outcomes(this.track.envelope, a, b);
  }

  beginStage(block: Block, t: number): void {
    this.test.moveTo(block.firstStage + t, 1);
    this.t = t;
  }

  /** The outcome for slots `a` and `b` at the current stage. */
  outcome(a: number, b: number): number {
    const { count, t } = this;
    return firstOf(this.test.outcomes(this.track.stages, a * count + t, b * count + t));
  }

  standing(a: Reading, b: Reading, stage: number): Standing {
    this.test.moveTo(stage, 1);
    return this.test.standing(a, b);
  }
}
