import { eventsFor, wholeBatches } from './selection.js';
import { grid, select } from '../../src/index.js';
import { createRandom } from '../../src/stats/random/random.js';

/** The run that `data` leads to, recorded as for a report, with its result. */
export function recordedRun(options, data, batches = wholeBatches(options, data)) {
  let run;
  const watch = (started) => (run = started).record();
  const result = eventsFor({ ...options, watch }, batches).at(-1);
  return { run, result };
}

/** The same for a live model. */
export async function simulatedRun(options) {
  let run;
  const result = await select({ ...options, watch: (started) => (run = started).record() });
  return { run, result };
}

/** A constrained question. Cost is 100 a nurse and 5 for priority; the mean wait is 40 / nurses, or 1 less. */
export const staffing = {
  systems: grid({ nurses: [2, 3, 5, 6], triage: ['fifo', 'priority'] }),
  simulate({ parameters: { nurses, triage }, seed }) {
    const { normal } = createRandom(seed);
    const priority = Number(triage === 'priority');
    const wait = 40 / nurses - priority + normal();
    return {
      cost: 100 * nurses + 5 * priority + (nurses + priority) * normal(),
      wait,
      late: wait > 9,
    };
  },
  objective: 'cost',
  goal: 'min',
  delta: 2,
  constraints: [{ output: 'wait', atMost: 10 }],
};

/** "design 1", "design 2" and so on. */
export function designs(count) {
  return Array.from({ length: count }, (_, at) => `design ${at + 1}`);
}

/** A log in the plain form, from an array of values for each system. */
export function csvOf(systems, data) {
  const rows = systems.flatMap((name, at) =>
    data[at].map((value) => `"${name.replaceAll('"', '""')}",${value}\n`),
  );
  return `system,value\n${rows.join('')}`;
}
