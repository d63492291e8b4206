import { adaptiveTest } from '../bounds/difference-test.js';
import { doubtingConstants, riskAdjustedMean } from '../bounds/measures.js';
import { BETTER, EQUAL, WORSE } from '../bounds/pair-test.js';
import { PairwiseRule } from './pairwise-rule.js';
import type { RuleParameters } from './rule.js';
import type { Block } from './track.js';
import { TrackedTest } from './tracked-test.js';

/** RAMS on μ − Gσ as estimated from moments. A stage is one observation, and there is no window. */
export class AdaptiveRamsRule extends PairwiseRule {
  protected readonly tests: readonly TrackedTest[];
  protected readonly gauges: readonly TrackedTest[];
  private readonly scores: TrackedTest;

  constructor({ systems, alpha, delta, riskAversion, firstStage }: RuleParameters) {
    super(systems, firstStage);
    const level = (2 * alpha) / (systems * (systems - 1));
    this.scores = new TrackedTest(systems, {
      measure: doubtingConstants(riskAdjustedMean(riskAversion)),
      test: adaptiveTest(delta, { outer: level / 2, inner: level }),
    });
    this.gauges = this.tests = [this.scores];
  }

  protected mayEnd(a: number, b: number): boolean {
    return (this.scores.possible(a, b) & (EQUAL | BETTER | WORSE)) !== 0;
  }

  protected judgePair(block: Block, a: number, b: number): void {
    const outcome = this.scores.outcome(a, b);
    if (outcome === EQUAL) this.settle(block, a, b, 'equal');
    else if (outcome === BETTER) this.defeat(block, a, b, 'worse-risk-adjusted-mean');
    else if (outcome === WORSE) this.defeat(block, b, a, 'worse-risk-adjusted-mean');
  }
}
