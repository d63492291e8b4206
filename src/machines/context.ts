import type { Findings } from '../stats/rules/findings.js';
import { finiteOrNull } from '../text/json.js';
import type { SelectionContext } from './machine-types.js';
import type { Progress } from './progress.js';
import type { UndecidedReason } from './protocol.js';

const MOST_LISTED = 1000;

/** Makes the contexts of one run. A list that has not changed stays the same object. */
export class ContextMaker {
  private contenders: readonly number[] = [];
  private names: readonly string[] = [];
  private leaders: readonly string[] = Object.freeze([]);
  private exits = -1;

  constructor(private readonly progress: Progress) {}

  make(findings: Findings, stoppedBecause: UndecidedReason | null): SelectionContext {
    const { progress } = this;
    const { settings, leaderboard, sampling } = progress;
    const { systems } = settings;
    if (this.exits !== sampling.exits.length) {
      this.exits = sampling.exits.length;
      this.contenders = progress.contenders;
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
      gap: finiteOrNull(leaderboard?.gap ?? Infinity),
      observations: Object.freeze(progress.observations),
      findings: Object.freeze(findings),
      stoppedBecause,
    };
  }

  private findLeaders(): readonly number[] {
    const { progress } = this;
    if (progress.leaderboard) return progress.leaderboard.leaders.toSorted((i, j) => i - j);
    if (progress.precision) return [];
    let leader = -1;
    let best = -Infinity;
    for (const system of this.contenders) {
      const score = progress.meritOf(system);
      if (score > best) [leader, best] = [system, score];
    }
    return leader < 0 ? [] : [leader];
  }
}
