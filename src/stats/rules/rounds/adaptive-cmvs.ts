import { Candidates, cmvsLevels } from '../candidates.js';
import type { Selection } from '../rule.js';
import type { Setup } from '../sampling.js';
import { allowedOutcomes, verdictOf } from '../verdicts.js';
import type { Verdict } from '../verdicts.js';
import { AdaptiveRule, Criterion } from './adaptive-rule.js';
import type { RoundOptions } from './round-rule.js';

/** CMVS on the margin: steadiness against the standard, and means among the candidates. */
export class AdaptiveCmvsRule extends AdaptiveRule {
  readonly candidates: Candidates;
  readonly criteria: readonly Criterion[];
  readonly pairCriteria: readonly Criterion[];
  protected readonly reason = 'worse-mean';
  private readonly means: Criterion;
  readonly steadiness: Criterion;

  constructor(
    setup: Setup,
    options: RoundOptions & { delta: number; sdRatio: number; standard: number },
  ) {
    super(setup, options);
    const { mean, variance } = cmvsLevels(setup.alpha, setup.systems);
    this.means = Criterion.mean(options.delta, { inner: mean, outer: mean / 2 });
    this.steadiness = Criterion.steadiness(options.sdRatio, { inner: variance, outer: variance });
    this.criteria = [this.means, this.steadiness];
    this.pairCriteria = [this.means];
    this.candidates = new Candidates(options.standard, this.sampling, this.pairs);
  }

  get allFeasible(): boolean {
    return !this.candidates.hasUnknown;
  }

  get noneFeasible(): boolean {
    return this.candidates.areAllOut;
  }

  /** Judges the means alone, and from the next round on samples the standard no longer. */
  judgeMeans(): boolean {
    this.candidates.acceptSurvivors();
    return this.judge();
  }

  override selection(): Selection {
    return this.candidates.selection();
  }

  override canDrop(system: number): boolean {
    return system !== this.candidates.standard && super.canDrop(system);
  }

  protected override judgeAll(): void {
    const { candidates, steadiness } = this;
    for (const system of this.unknown()) {
      candidates.conclude(system, steadiness.outcome(system, candidates.standard));
    }
    super.judgeAll();
  }

  protected override chooseRound(): void {
    const { standard } = this.candidates;
    for (const system of this.unknown()) this.wantFor(this.steadiness, system, standard);
    super.chooseRound();
  }

  protected override isOpen(system: number): boolean {
    const { candidates } = this;
    if (system === candidates.standard) return candidates.hasUnknown;
    return candidates.isUnknown(system) || super.isOpen(system);
  }

  protected verdict(i: number, j: number): Verdict {
    const allowed = allowedOutcomes(this.candidates.feasible[i], this.candidates.feasible[j]);
    return allowed === 0 ? undefined : verdictOf(this.means.outcome(i, j) & allowed);
  }

  private unknown(): number[] {
    return this.sampling.contenders.filter((system) => this.candidates.isUnknown(system));
  }
}
