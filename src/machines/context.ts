import { BestRule } from '../stats/rules/best/best-rule.js';
import type { Findings } from '../stats/rules/findings.js';
import { finiteOrNull } from '../text/json.js';
import type { SelectionContext } from './machine-types.js';
import type { Run } from './run/run.js';
import { contendersOf, scorer } from './run/summaries.js';

const MOST_LISTED = 1000;

/** The context of a run that has no observations yet. */
export function firstContext(candidates: readonly string[]): SelectionContext {
  const contenders = candidates.slice(0, MOST_LISTED);
  return {
    contenders: Object.freeze(contenders),
    counts: Object.freeze(contenders.map(() => 0)),
    remaining: candidates.length,
    eliminated: 0,
    leaders: Object.freeze([]),
    gap: null,
    observations: Object.freeze({ used: 0, received: 0 }),
    findings: Object.freeze({}),
    stoppedBecause: null,
  };
}

/** Makes the contexts of one run. A list that has not changed stays the same object. */
export class ContextMaker {
  private contenders: readonly number[] = [];
  private names: readonly string[] = [];
  private leaders: readonly string[] = Object.freeze([]);
  private exits = -1;
  private readonly scoreOf: (system: number) => number;

  constructor(private readonly run: Run) {
    this.scoreOf = scorer(run);
  }

  make(findings: Findings, isWaiting: boolean): SelectionContext {
    const { run } = this;
    const { rule } = run;
    const { sampling } = rule;
    const { systems } = run.settings;
    if (this.exits !== sampling.exits.length) {
      this.exits = sampling.exits.length;
      this.contenders = contendersOf(run);
      this.names = Object.freeze(this.contenders.slice(0, MOST_LISTED).map((at) => systems[at]));
    }
    const leaders = this.findLeaders().map((system) => systems[system]);
    const isSame =
      leaders.length === this.leaders.length &&
      leaders.every((name, at) => name === this.leaders[at]);
    if (!isSame) this.leaders = Object.freeze(leaders);
    const counts = [];
    for (let at = 0; at < this.names.length; at++)
      counts.push(sampling.countOf(this.contenders[at]));
    return {
      contenders: this.names,
      counts: Object.freeze(counts),
      remaining: this.contenders.length,
      eliminated: this.exits,
      leaders: this.leaders,
      gap: rule instanceof BestRule ? finiteOrNull(rule.gap) : null,
      observations: Object.freeze(run.observations),
      findings: Object.freeze(findings),
      stoppedBecause: (isWaiting && run.stoppedBecause) || null,
    };
  }

  private findLeaders(): readonly number[] {
    const { rule } = this.run;
    if (rule instanceof BestRule) return rule.leaders.toSorted((i, j) => i - j);
    let leader = -1;
    let best = -Infinity;
    for (const system of this.contenders) {
      const score = this.scoreOf(system);
      if (score > best) [leader, best] = [system, score];
    }
    return leader < 0 ? [] : [leader];
  }
}
