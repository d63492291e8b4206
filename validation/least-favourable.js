/** Configurations in which the best system leads by no more than the procedure is told to detect. */

const named = (systems) => systems.map((system, at) => ({ name: `s${at}`, ...system }));

/** Normal systems with the given standard deviations, the last of them exactly δ ahead. */
function leadOfDelta(id, options, sds) {
  const meanOf = (at) => (at === sds.length - 1 ? 0.5 : 0);
  return {
    id,
    options: { goal: 'max', delta: 0.5, ...options },
    systems: named(sds.map((sd, at) => ({ distribution: 'normal', mean: meanOf(at), sd }))),
  };
}

/** The least of several exponentials is each with a chance in proportion to its rate. */
export function leadOfTheta(procedure, systems, theta, alpha) {
  const rates = [...Array(systems - 1).fill(1), theta];
  return {
    id: `k = ${systems}, θ* = ${theta}`,
    options: { procedure, goal: 'min', theta, alpha },
    systems: named(rates.map((rate) => ({ distribution: 'exponential', rate }))),
  };
}

const rising = [0.5, 1, 1.5, 2, 3];

export const staged = [
  ...[2, 10].map((k) =>
    leadOfDelta(`k = ${k}, σ = 1`, { procedure: 'bechhofer', sigma: 1 }, Array(k).fill(1)),
  ),
  ...['rinott', 'nsgs'].flatMap((procedure) => [
    leadOfDelta('k = 2, σ = 2', { procedure }, [2, 2]),
    leadOfDelta('k = 10, σ = 1', { procedure }, Array(10).fill(1)),
    leadOfDelta('k = 5, the best is noisiest', { procedure }, rising),
    leadOfDelta(
      'k = 5, the best is steadiest, n₀ = 5',
      { procedure, firstStage: 5 },
      rising.toReversed(),
    ),
  ]),
];

/**
 * A gamble that wins 3/8 of the trials, against two steady systems that share the rest. If one of
 * those were no longer sampled, the other would win 5/8.
 */
export const gamble = {
  id: 'k = 3, θ* = 1.2, a gamble against two twins',
  options: { procedure: 'bem', goal: 'max', theta: 1.2, alpha: 0.1 },
  systems: named([
    { distribution: 'uniform', min: 0.1, max: 0.9 },
    { distribution: 'uniform', min: 0.1, max: 0.9 },
    { distribution: 'bernoulli', p: 3 / 8 },
  ]),
};
