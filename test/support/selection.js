import { from } from 'rxjs';
import { selectBest } from '../../src/index.js';
import { createRandom } from '../../src/stats/random/random.js';

/** Every event that `selectBest` gives for these batches. */
export function eventsFor(options, batches) {
  const events = [];
  let failure;
  from(batches)
    .pipe(selectBest(options))
    .subscribe({ next: (event) => events.push(event), error: (error) => (failure = error) });
  if (failure) throw failure;
  return events;
}

/** A model's answers as a batch's values: records of outputs become a record of lists. */
export function valuesOf(answers) {
  if (typeof answers[0] !== 'object') return answers;
  const names = new Set(answers.flatMap(Object.keys));
  return Object.fromEntries([...names].map((name) => [name, answers.map((row) => row[name])]));
}

/** One batch for each system. */
export function wholeBatches({ systems }, data) {
  return systems.map((system, at) => ({ system, values: valuesOf(data[at]) }));
}

/** The `decide` event for all of `data`, which holds an array for each system. */
export function decide(options, data) {
  return eventsFor(options, wholeBatches(options, data)).at(-1);
}

/** A result without the parts that depend on how far the data ran ahead of the procedure. */
export function essence(result) {
  const { procedure, status, reason, selected, equal, nondominant } = result;
  const { eliminated, systems, warnings, leaders, gap, delta, baseline, nearestMiss } = result;
  const { used } = result.observations;
  return {
    procedure,
    status,
    reason,
    selected,
    equal,
    nondominant,
    eliminated,
    systems,
    warnings,
    used,
    leaders,
    gap,
    delta,
    baseline,
    nearestMiss,
    gapIfNormal: result.gapIfNormal,
    rarestSeen: result.rarestSeen,
  };
}

/** `count` normal variates for each [mean, sd]. */
export function normalData(seed, count, parameters) {
  const random = createRandom(seed);
  return parameters.map(([mean, sd]) =>
    Array.from({ length: count }, () => mean + sd * random.normal()),
  );
}

/** A `simulate` for systems given as { name: [mean, sd] }. */
export function normalModel(parameters) {
  const entries = new Map(Object.entries(parameters));
  return ({ system, seed }) => {
    const [mean, sd] = entries.get(system);
    return mean + sd * createRandom(seed).normal();
  };
}

/**
 * A `simulate` with named outputs, for systems given as { name: [mean, sd, wait, chance of ok] }.
 * Most of the noise in `yield` is common to the systems that share a seed.
 */
export function outputsModel(parameters) {
  const names = Object.keys(parameters);
  return ({ system, seed }) => {
    const [mean, sd, wait, chance] = parameters[system];
    const own = createRandom(seed + 1 + names.indexOf(system));
    const noise = 0.9 * createRandom(seed).normal() + Math.sqrt(0.19) * own.normal();
    return { yield: mean + sd * noise, wait: wait + own.normal(), ok: own.uniform() < chance };
  };
}

/** The data in pieces of random length: shuffled and partly repeated, or else in order. */
export function scatter({ systems }, data, seed, { shuffled }) {
  const random = createRandom(seed);
  const longest = [1, 7, 60, 1000][seed % 4] * Math.ceil(data[0].length / 500);
  const pieces = systems.flatMap((system, at) => {
    const own = [];
    for (let from = 0, rows; from < data[at].length; from += rows.length) {
      rows = data[at].slice(from, from + Math.ceil(longest * random.uniform()));
      const isTyped = seed % 2 === 0 && typeof rows[0] === 'number';
      own.push({ system, from, values: isTyped ? Float64Array.from(rows) : valuesOf(rows) });
    }
    return own;
  });
  if (!shuffled) return pieces.sort((a, b) => a.from - b.from);
  return [...pieces, ...pieces.filter(() => random.uniform() < 0.1)]
    .map((piece) => ({ piece, turn: piece.from / data[0].length + random.uniform() / 2 }))
    .sort((a, b) => a.turn - b.turn)
    .map(({ piece }) => piece);
}
