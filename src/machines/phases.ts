/** A procedure's phases, and the one loop that works through them for a machine and for a study. */
import type { Findings } from '../stats/rules/findings.js';
import type { Rule } from '../stats/rules/rule.js';

/** One state of a procedure's machine. */
export interface Phase<Own extends Rule = Rule> {
  readonly description: string;
  /** One step of this phase's work: it takes what is ready, and tells whether there was any. */
  judge(rule: Own): boolean;
  /** The ways on, tried in order. `when` names the guard, and `to` a phase or a final state. */
  readonly next: readonly {
    readonly when: keyof Findings;
    readonly to: string;
    readonly because: string;
  }[];
}

/** The usual first phase, which takes n₀ observations of each system and goes on `to` another. */
export function firstStage(
  description: string,
  to = 'screening',
): Phase<Rule & { takeFirstStage(): boolean }> {
  const next = [{ when: 'firstStageComplete', to, because: 'n₀ observations each' }] as const;
  return { description, judge: (rule) => rule.takeFirstStage(), next };
}

/** Whoever a phase is worked for. */
export interface Host {
  /** Whether the guards must see the rule as it stands, before it goes any further. */
  isLookDue(phase: Phase): boolean;
  afterStep?(): void;
  /** Gives the rule something more to work on if it can, and tells whether it did. */
  supply(): boolean;
}

/** Where the rule's findings lead, if anywhere. The guards go by them unless they are replaced. */
export function wayOut({ next }: Phase, rule: Rule): string | undefined {
  for (const { when, to } of next) if (rule[when]) return to;
  return undefined;
}

/**
 * Works until the guards are due a look, and gives true, or until there is nothing to work on. It
 * never leaves the phase: where the guards have passed over a way out, the rule samples on.
 */
export function workIn(phase: Phase, rule: Rule, host: Host): boolean {
  while (!host.isLookDue(phase)) {
    if (phase.judge(rule) || (wayOut(phase, rule) !== undefined && rule.prolong()))
      host.afterStep?.();
    else if (!host.supply()) return false;
  }
  return true;
}
