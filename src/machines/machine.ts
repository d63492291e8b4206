/** What every procedure's machine shares: its events, its final states and how it is stored. */
import { enqueueActions, setup } from 'xstate';
import type {
  EventObject,
  MetaObject,
  ParameterizedObject,
  StateMachine,
  StateSchema,
  StateValue,
} from 'xstate';
import { settingsFor } from './checked-settings.js';
import type { Procedure } from './procedure.js';
import type { MachineEvent, Result, SelectionEvent } from './protocol.js';
import { Run } from './run/run.js';
import type { MachineOptions } from './settings.js';
import { withSnapshots } from './snapshots.js';

export interface SelectionContext {
  /**
   * Updated in place, since a copy for every batch would cost O(K).
   * @internal
   */
  readonly run: Run;
}

export type SelectionMachine = StateMachine<
  SelectionContext,
  MachineEvent,
  Record<string, never>,
  never,
  ParameterizedObject,
  ParameterizedObject,
  never,
  StateValue,
  string,
  MachineOptions,
  Result,
  SelectionEvent & EventObject,
  MetaObject,
  StateSchema
>;

/**
 * One phase of a procedure: what happens in it, and each state that can follow with the reason.
 * The machine moves on when the rule does, by setting `field.phase` or by finishing.
 */
export interface Phase {
  readonly description: string;
  readonly next: Readonly<Record<string, string>>;
}

export interface MachineProcedure extends Procedure {
  readonly machine: SelectionMachine;
}

const shared = setup({
  types: {
    context: {} as SelectionContext,
    events: {} as MachineEvent,
    emitted: {} as SelectionEvent,
    input: {} as MachineOptions,
    output: {} as Result,
  },
  actions: {
    /** Hands the event to the run, and announces the eliminations and requests that follow. */
    take: enqueueActions(({ context: { run }, event, self, enqueue }) => {
      run.take(event);
      for (const news of run.news()) enqueue.emit(news);
      if (run.hasNews) enqueue.sendTo(self, { type: 'announce' });
    }),
    decide: enqueueActions(({ context: { run }, enqueue }) => {
      enqueue.emit({ type: 'decide', ...run.result() });
    }),
  },
  guards: {
    /** Whether the rule has gone on to one of `states`. */
    reached: ({ context: { run } }, states: readonly string[]) =>
      !run.hasNews && states.includes(run.state),
  },
});

/** Builds a procedure's machine from its phases, the first of which must be `firstStage`. */
export function defineProcedure(
  procedure: Procedure,
  phases: Readonly<Record<string, Phase>>,
): MachineProcedure {
  const states = Object.fromEntries(
    Object.entries(phases).map(([name, { description, next }]) => {
      const always = Object.entries(next).map(([target, reason]) => ({
        target,
        description: reason,
        // One batch can carry the rule through several phases; the machine follows step by step.
        guard: { type: 'reached' as const, params: statesFrom(target, name, phases) },
      }));
      // A way straight to the rule's state is preferred to a way round.
      always.sort((a, b) => a.guard.params.length - b.guard.params.length);
      return [name, { description, always }];
    }),
  );
  const targets = Object.values(phases).flatMap(({ next }) => Object.keys(next));
  const endings = [...new Set([...targets.filter((name) => !(name in phases)), 'undecided'])];
  const machine = shared.createMachine({
    id: procedure.name,
    context: ({ input }) => ({ run: new Run(procedure, settingsFor(procedure, input)) }),
    entry: 'take',
    on: { observe: take, 'ask-ahead': take, announce: take, end: take, cancel: take },
    always: {
      target: '.undecided',
      description: 'the budget or the data runs out, or the run is cancelled',
      guard: ({ context: { run } }) => !run.hasNews && run.stoppedBecause !== undefined,
    },
    initial: 'firstStage',
    states: { ...states, ...Object.fromEntries(endings.map((name) => [name, ending])) },
    output: ({ context: { run } }) => run.result(),
  });
  return {
    ...procedure,
    machine: withSnapshots(machine as unknown as SelectionMachine, procedure),
  };
}

const take = { actions: 'take' } as const;
const ending = { type: 'final', entry: 'decide' } as const;

/** `start` and every state that can follow it without coming back through `origin`. */
function statesFrom(
  start: string,
  origin: string,
  phases: Readonly<Record<string, Phase>>,
): string[] {
  const found = new Set([start]);
  for (const state of found) {
    for (const next of Object.keys(phases[state]?.next ?? {})) if (next !== origin) found.add(next);
  }
  return [...found];
}
