import type { Recording } from '../../course.js';
import type { Criterion } from '../../margin/margin-test.js';
import type { EliminationReason } from '../findings.js';
import { Pairs, type Verdict } from '../pairs.js';
import type { Selection } from '../rule.js';
import type { Setup } from '../sampling.js';
import { RoundContestRecorder } from './contest-recorder.js';
import { RoundRule, type RoundOptions } from './round-rule.js';

/**
 * What MVS, CMVS and RAMS share under the adaptive bounds. Each round visits the open pairs in
 * listing order, skipping those that have lost a member.
 */
export abstract class AdaptiveRule extends RoundRule {
  readonly pairs = new Pairs(this.sampling);
  protected abstract readonly reason: EliminationReason;

  /** `criteria` share one accumulator. A pair is judged by `pairCriteria`, which are among them. */
  constructor(
    setup: Setup,
    options: RoundOptions,
    readonly criteria: readonly Criterion[],
    readonly pairCriteria = criteria,
  ) {
    super(setup, options, [criteria[0].measure], { use: 'pairs', top: 0 });
  }

  protected abstract verdict(i: number, j: number): Verdict;

  get noOpenPairs(): boolean {
    return this.pairs.open === 0;
  }

  selection(): Selection {
    return this.pairs.selectionOf(this.sampling.survivors());
  }

  record(): Recording {
    return { contests: (this.recorder = new RoundContestRecorder(this)) };
  }

  override drop(systems: readonly number[]): void {
    super.drop(systems);
    for (const system of systems) this.pairs.drop(system);
  }

  protected judgeRound(): number {
    const { sampling, pairs } = this;
    const tests = pairs.open;
    const [objective] = this.accumulators;
    for (const { measure, readings } of this.criteria) {
      for (const system of sampling.contenders) readings[system] = measure.read(objective, system);
    }
    this.judgeAll();
    sampling.prune();
    this.chooseRound();
    sampling.beginRound(sampling.contenders.filter((system) => this.isOpen(system)));
    return tests;
  }

  protected judgeAll(): void {
    this.forOpenPairs((i, j) => {
      const verdict = this.verdict(i, j);
      if (verdict !== undefined) this.pairs.conclude(i, j, verdict, this.reason);
    });
  }

  protected chooseRound(): void {
    this.forOpenPairs((i, j) => this.pairCriteria.forEach((on) => this.wantFor(on, i, j)));
  }

  /** Whether a system is still being tested. */
  protected isOpen(system: number): boolean {
    return this.pairs.hasOpen(system);
  }

  protected wantFor({ test, readings }: Criterion, i: number, j: number): void {
    const { sampling } = this;
    const { counts, targets } = sampling;
    if (targets[i] > counts[i] && targets[j] > counts[j]) return;
    const [wantsFirst, wantsSecond] = test.wants(readings[i], readings[j]);
    if (wantsFirst) sampling.want(i);
    if (wantsSecond) sampling.want(j);
  }

  private forOpenPairs(visit: (i: number, j: number) => void): void {
    const { pairs } = this;
    const systems = this.sampling.contenders.filter((system) => pairs.hasOpen(system));
    for (let a = 0; a < systems.length; a++) {
      for (let b = a + 1; b < systems.length && pairs.hasOpen(systems[a]); b++) {
        if (pairs.isOpen(systems[a], systems[b])) visit(systems[a], systems[b]);
      }
    }
  }
}
