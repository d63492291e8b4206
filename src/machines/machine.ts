/** Builds a procedure's machine from its phases. */
import { assertEvent, assign, enqueueActions, setup } from 'xstate';
import type { Actor, ActorRefFromLogic, AnyActorRef, AnyStateMachine } from 'xstate';
import { findingNames } from '../stats/rules/findings.js';
import { settingsFor } from './checked-settings.js';
import type { MachineName } from './declared-options.js';
import type { GuardName, SelectionContext, SelectionMachine } from './machine-types.js';
import type { Procedure } from './procedure.js';
import type { MachineEvent, Result, SelectionEvent } from './protocol.js';
import { procedureOf } from './registry.js';
import { RUN, runLogic } from './run-actor.js';
import type { Order, Report, RunEvent, RunLogic } from './run-actor.js';
import type { MachineInput } from './settings.js';
import { RestoringMachine } from './snapshot/restoring-machine.js';

/** Raised when a guard of the current phase holds for the report that is now in the context. */
interface Judged {
  readonly type: 'judged';
  readonly report: Report;
}

type RunRef = ActorRefFromLogic<RunLogic>;
type Guard = (args: { readonly context: SelectionContext }) => boolean;

const guards = Object.fromEntries<Guard>([
  ...findingNames.map((name): [GuardName, Guard] => [
    name,
    (args) => args.context.findings[name] === true,
  ]),
  ['stopped', ({ context }) => context.stoppedBecause !== null],
]) as Record<GuardName, Guard>;

const inputs = ['observe', 'fail', 'ask-ahead', 'end', 'cancel', 'time-up'] as const;
const endings = ['decided', 'infeasible', 'undecided'] as const;

/** A machine's run. What the machine is sent it only passes on to this. */
export function runOf(machine: AnyActorRef): RunRef {
  return (machine.getSnapshot() as { children: Record<string, RunRef> }).children[RUN];
}

const built = new Map<MachineName, SelectionMachine>();

/** A procedure's machine, built when it is first wanted. */
export function machineOf(procedure: MachineName): SelectionMachine {
  if (!built.has(procedure)) built.set(procedure, build(procedureOf({ procedure })));
  return built.get(procedure)!;
}

function build(procedure: Procedure): SelectionMachine {
  const { phases } = procedure;
  const parts = setup({
    types: {
      context: {} as SelectionContext,
      events: {} as MachineEvent | RunEvent | Judged,
      emitted: {} as SelectionEvent,
      input: {} as MachineInput,
      output: {} as Result,
    },
    actors: { [RUN]: runLogic(procedure) },
    guards,
    actions: {
      file: ({ event, self }) => {
        assertEvent(event, inputs);
        runOf(self).send(event);
      },
      work: enqueueActions(({ context, self, enqueue }, order: Pick<Order, 'type' | 'phase'>) => {
        const isStepwise = hasOtherGuards(self);
        enqueue.sendTo(RUN, { ...order, replyTo: self, announced: context.eliminated, isStepwise });
      }),
      announce: enqueueActions(({ context, event, enqueue }) => {
        assertEvent(event, 'run.eliminated');
        for (const exit of event.eliminations) enqueue.emit({ type: 'eliminate', ...exit });
        enqueue.assign({ eliminated: context.eliminated + event.eliminations.length });
      }),
      update: assign(({ event }) => (event.type === 'run.reported' ? event.report.context : {})),
      decide: enqueueActions(({ event, enqueue }, status: Result['status']) => {
        enqueue.emit({ type: 'decide', ...conclusion(event, status) });
      }),
    },
  });

  /** A phase sets the run to its work, and on each report its guards choose what comes next. */
  const working = Object.entries(phases).map(([phase, { description, next }]) => {
    const work = { type: 'work', params: { type: 'work', phase } } as const;
    // Most reports leave the phase as it is, and then take this one step and no other.
    const proceed = parts.enqueueActions(({ event, check, enqueue }) => {
      assertEvent(event, 'run.reported');
      const { report } = event;
      const { eliminations, requests, isWaiting } = report;
      for (const exit of eliminations) enqueue.emit({ type: 'eliminate', ...exit });
      const way = next.find(({ when }) => check(when));
      const isEnding = way ? !(way.to in phases) : check('stopped');
      if (requests.length > 0 && !isEnding) enqueue.emit({ type: 'request-more', requests });
      if (way || isEnding) enqueue.raise({ type: 'judged', report });
      else if (!isWaiting) enqueue(work);
    });
    const ways = next.map((way) => ({ guard: way.when, target: way.to, description: way.because }));
    const state = parts.createStateConfig({
      description,
      entry: work,
      on: {
        announce: { actions: { type: 'work', params: { type: 'resume', phase } } },
        'run.reported': { actions: ['update', proceed] },
        judged: [...ways, { guard: 'stopped', target: 'undecided' }, { actions: work }],
      },
    });
    return [phase, state] as const;
  });
  const targets = Object.values(phases).flatMap(({ next }) => next.map(({ to }) => to));
  const reached = endings.filter((name) => name === 'undecided' || targets.includes(name));
  const final = reached.map((status) => {
    const state = parts.createStateConfig({
      type: 'final',
      entry: { type: 'decide', params: status },
      output: ({ event }) => conclusion(event, status),
    });
    return [status, state] as const;
  });

  const machine = parts.createMachine({
    id: procedure.name,
    context: ({ input, spawn }) => {
      const run = spawn(RUN, { id: RUN, input: settingsFor(procedure, input, 'machine') });
      return run.getSnapshot().reporter.contextWith({}, false);
    },
    on: {
      ...Object.fromEntries(inputs.map((type) => [type, { actions: 'file' }])),
      'run.eliminated': { actions: 'announce' },
    },
    initial: 'firstStage',
    states: { ...Object.fromEntries(working), ...Object.fromEntries(final) },
    output: ({ event }) => event.output as Result,
  });
  // Its users are not shown the events that pass between it and its run.
  return new RestoringMachine(machine, procedure) as unknown as SelectionMachine;
}

function hasOtherGuards(machine: AnyActorRef): boolean {
  const provided = (machine as Actor<AnyStateMachine>).logic.implementations.guards;
  return (
    provided.stopped !== guards.stopped || findingNames.some((at) => provided[at] !== guards[at])
  );
}

function conclusion(event: MachineEvent | RunEvent | Judged, status: Result['status']): Result {
  assertEvent(event, 'judged');
  return event.report.conclude(status);
}
