import { DifferenceTest } from '../../bounds/difference-test.js';
import { varianceFirstStage, VarianceRatioTest } from '../../bounds/variance-ratio-test.js';
import { mean, steadiness } from '../../measures/measures.js';
import type { Parts } from '../../stored.js';
import { jointVerdict, type Verdict } from '../pairs.js';
import type { Setup } from '../sampling.js';
import { BlockTest, type Block } from './block.js';
import { PairwiseRule } from './pairwise-rule.js';

/** MVS (Wang 2012): the systems that no other beats on mean and variance together. */
export class MvsRule extends PairwiseRule {
  protected readonly tests: readonly BlockTest[];
  protected readonly gauges: readonly BlockTest[];
  protected readonly reason = 'dominated';
  private readonly means: BlockTest;
  private readonly variances: BlockTest;

  constructor(setup: Setup, { delta, sdRatio }: { delta: number; sdRatio: number }) {
    const { systems, alpha } = setup;
    const level = alpha / (systems * (systems - 1));
    const levels = { outer: level / 2, inner: level };
    super(setup, varianceFirstStage(sdRatio, level));
    const onVariances = new VarianceRatioTest(sdRatio, levels, false);
    this.means = new BlockTest(systems, mean, new DifferenceTest(delta, levels));
    this.variances = new BlockTest(systems, steadiness, onVariances);
    this.gauges = this.tests = [this.means, this.variances];
  }

  state(): Parts {
    return this.sharedState();
  }

  /** Under these bounds, any two conclusive outcomes make a verdict. */
  protected mayEnd(a: number, b: number): boolean {
    return this.means.possible(a, b) !== 0 && this.variances.possible(a, b) !== 0;
  }

  protected verdict(_block: Block, a: number, b: number): Verdict {
    return jointVerdict(this.means.outcome(a, b), this.variances.outcome(a, b));
  }
}
