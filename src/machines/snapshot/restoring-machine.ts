import { StateMachine } from 'xstate';
import type {
  AnyActorRef,
  AnyActorScope,
  AnyMachineSnapshot,
  AnyStateMachine,
  Snapshot,
} from 'xstate';
import { damaged } from '../../stats/stored.js';
import type { Procedure } from '../procedure.js';
import { RUN, type RunSnapshot } from '../run-actor.js';
import { fromVersion1 } from './version-1.js';

/** What XState persists of a machine, as far as it is read here. */
interface Persisted {
  readonly status: string;
  readonly value: unknown;
  readonly context?: { readonly run?: unknown; readonly eliminated?: number };
  readonly children?: object;
}

const Machine = StateMachine as unknown as new (
  config: unknown,
  implementations: unknown,
) => AnyStateMachine;

/**
 * A machine that also restores the snapshots of earlier releases, and that asks again for what a
 * restored run lacks, which XState alone would leave unsaid.
 */
export class RestoringMachine extends Machine {
  constructor(
    { config, implementations }: AnyStateMachine,
    private readonly procedure: Procedure,
  ) {
    super(config, implementations);
  }

  override provide(implementations: Parameters<AnyStateMachine['provide']>[0]): AnyStateMachine {
    return new RestoringMachine(super.provide(implementations), this.procedure);
  }

  override restoreSnapshot(saved: Snapshot<unknown>, scope: AnyActorScope): AnyMachineSnapshot {
    const persisted = this.current(saved as unknown as Persisted);
    const snapshot = super.restoreSnapshot(
      persisted as unknown as Snapshot<unknown>,
      scope as never,
    ) as AnyMachineSnapshot;
    const run = (snapshot.children as Record<string, AnyActorRef | undefined>)[
      RUN
    ]?.getSnapshot() as RunSnapshot | undefined;
    if (run === undefined) throw damaged('its store');
    if (run.status === 'error') throw run.error;
    const isActive = snapshot.status === 'active';
    const eliminated = persisted.context?.eliminated ?? 0;
    const context = run.reporter.contextWith({}, snapshot.value === 'undecided');
    if (isActive) scope.defer(() => scope.self.send({ type: 'announce' }));
    return { ...snapshot, context: { ...context, eliminated } };
  }

  /** A snapshot in the current format. */
  private current(saved: Persisted): Persisted {
    if (saved.context?.run === undefined) return { children: {}, ...saved };
    const { store, phase, announced } = fromVersion1(this.procedure, saved.context.run);
    const isBehind = saved.status === 'active' && phase in this.procedure.phases;
    return {
      ...saved,
      value: isBehind ? phase : saved.value,
      context: { eliminated: announced },
      children: { [RUN]: { src: RUN, snapshot: store } },
    };
  }
}
