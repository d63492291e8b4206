import { createActor } from 'xstate';
import { valuesOf } from './selection.js';

/** Starts a machine, and notes its events, the states that it passes through and its errors. */
export function watch(machine, options) {
  const actor = createActor(machine, options);
  const seen = { actor, events: [], states: [], errors: [] };
  actor.on('*', (event) => seen.events.push(event));
  actor.subscribe({
    next: ({ value }) => seen.states.at(-1) !== value && seen.states.push(value),
    error: (error) => seen.errors.push(error),
  });
  actor.start();
  return seen;
}

/** Answers each request until the machine is done, and gives its output. */
export function answer({ actor, events }, valueOf) {
  for (const { requests = [] } of events) {
    const batches = requests.map(({ system, from, count }) => {
      const answers = Array.from({ length: count }, (_, at) => valueOf(system, from + at));
      return { system, from, values: valuesOf(answers) };
    });
    if (actor.getSnapshot().status === 'active') actor.send({ type: 'observe', batches });
  }
  return actor.getSnapshot().output;
}

/** In each hundred, the two systems differ at the 17th smallest value alone, so RAMS's ranks disagree. */
export function splitRanks(isFirst, replication) {
  return replication % 100 < (isFirst ? 17 : 16) ? 0 : 10;
}
