import type { SelectionContext, SelectionMachine } from './machine.js';
import type { Procedure } from './procedure.js';
import { Run } from './run/run.js';

/**
 * Makes a machine's persisted snapshots plain JSON that no later batch can change, and makes a
 * restored actor repeat its outstanding requests, which XState alone would leave unsaid.
 */
export function withSnapshots(machine: SelectionMachine, procedure: Procedure): SelectionMachine {
  const persist = machine.getPersistedSnapshot.bind(machine);
  const restore = machine.restoreSnapshot.bind(machine);
  const provide = machine.provide.bind(machine);

  machine.getPersistedSnapshot = (snapshot, options) => {
    // An actor whose input was refused has no context.
    const run = (snapshot.context as SelectionContext | undefined)?.run.toJSON();
    return persist({ ...snapshot, context: { run } as unknown as SelectionContext }, options);
  };

  machine.restoreSnapshot = (saved, scope) => {
    const run = Run.fromJSON(procedure, (saved as { context?: { run?: unknown } }).context?.run);
    const snapshot = restore(Object.assign({}, saved, { context: {} }), scope);
    Object.assign(snapshot.context, { run });
    if (snapshot.status === 'active') scope.defer(() => scope.self.send({ type: 'announce' }));
    return snapshot;
  };

  machine.provide = (implementations) => withSnapshots(provide(implementations), procedure);
  return machine;
}
