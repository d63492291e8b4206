import type { Measure } from '../../bounds/measures.js';
import type { StageEstimate, Standing } from '../../bounds/pair-test.js';
import type { Block, BlockEstimates } from './block.js';

/** A test as an observer sees it: its estimates, and where any two of them stand between its bounds. */
export interface Gauge {
  readonly measure: Measure;
  readonly estimates: BlockEstimates;
  standing(a: StageEstimate, b: StageEstimate, stage: number): Standing;
}

/** Hears what a rule tests. The estimates hold only until the call returns. */
export interface BlockObserver {
  noteBlock(block: Block, gauges: readonly Gauge[]): void;
  /** Slots `a` and `b` reached a verdict by `gauges`. If one eliminated the other, it is `a`. */
  noteVerdict(block: Block, stage: number, a: number, b: number, gauges: readonly Gauge[]): void;
}
