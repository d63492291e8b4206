// Ways to build a study's configurations. `runs` is how often to try one, if not the usual number.
import { at, steady } from './shapes.js';

export const copies = (count, system) => Array(count).fill(system);

/** Unless the options say otherwise, the procedure is `best` and the goal is max. */
export function configuration(id, options, systems, { correlation, runs } = {}) {
  return {
    id,
    options: { goal: 'max', commonRandomNumbers: correlation !== undefined, ...options },
    systems: systems.map((system, place) => ({ name: `s${place + 1}`, ...system })),
    correlation,
    runs,
  };
}

/** The `top` systems of the shape `best`, and then their rivals, each a hair over δ behind. */
export function contest(id, { best, rival = best, K = 2, correlation, runs, ...options }) {
  const { delta, top = 1, riskAversion = 0 } = options;
  const place = (shape, score) => at(shape, score + riskAversion * (shape === steady ? 0.1 : 1));
  const rivals = copies(K - top, place(rival, -1.001 * delta));
  const systems = [...copies(top, place(best, 0)), ...rivals];
  return configuration(id, options, systems, { correlation, runs });
}

/** The same configuration with no watch for rare losses, which leaves the margin on its own. */
export const unwatched = (given) => ({
  ...given,
  id: `${given.id}, no watch`,
  options: { ...given.options, rarest: 1 },
});
