/**
 * The frame of every plain twin: one observation of each sampled system at a time, every stage
 * judged, statistics recomputed from scratch. Twins share no code with src/.
 *
 * A twin is a function of (options, run) that gives `{ isSampled(i), step(r) }`. `step` is called
 * once each sampled system has r observations in `run.seen`, signed so that larger is better.
 */
export function plainRun(twin, givenOptions, data) {
  const options = { alpha: 0.05, firstStage: 20, bounds: 'published', seed: 1, ...givenOptions };
  const { systems, goal, standard, maxObservations = Infinity } = options;
  const everyone = [...systems.keys()];
  const run = {
    everyone,
    seen: systems.map(() => []),
    eliminated: [],
    /** Settled pairs [i, j] with i < j, in any order. */
    equal: [],
    nondominant: [],
    isOut: (i) => run.eliminated.some(({ system }) => system === systems[i]),
    survivors: () => everyone.filter((i) => !run.isOut(i)),
    eliminate(i, by, reason, stage) {
      run.eliminated.push({ system: systems[i], by: systems[by] ?? null, reason, stage });
    },
  };
  const { isSampled, step } = twin(options, run);

  let used = 0;
  let reason;
  for (let r = 1; everyone.some(isSampled); r++) {
    const sampled = everyone.filter(isSampled);
    if (used + sampled.length > maxObservations) reason = 'budget';
    else if (sampled.some((i) => data[i].length < r)) reason = 'end-of-data';
    if (reason) break;
    for (const i of sampled) run.seen[i].push(goal === 'max' ? data[i][r - 1] : -data[i][r - 1]);
    used += sampled.length;
    step(r);
  }

  const isStandard = (i) => options.procedure === 'cmvs' && systems[i] === standard;
  const selected = run.survivors().filter((i) => !isStandard(i));
  const named = (pairs) =>
    pairs
      .filter((pair) => pair.every((i) => selected.includes(i)))
      .sort((a, b) => a[0] - b[0] || a[1] - b[1])
      .map((pair) => pair.map((i) => systems[i]));
  return {
    status: reason ? 'undecided' : selected.length > 0 ? 'decided' : 'infeasible',
    reason,
    selected: selected.map((i) => systems[i]),
    equal: named(run.equal),
    nondominant: named(run.nondominant),
    eliminated: run.eliminated,
    used,
    n: run.seen.map((values) => values.length),
  };
}

/** The parts of a real result that a twin gives. */
export function asTwinGives(result) {
  const { status, reason, selected, equal, nondominant } = result;
  const eliminated = result.eliminated.map(({ system, by, reason, stage }) => {
    return { system, by, reason, stage };
  });
  const n = result.systems.map((system) => system.n);
  const { used } = result.observations;
  return { status, reason, selected, equal, nondominant, eliminated, used, n };
}

export const sum = (values) => values.reduce((total, value) => total + value, 0);

/** Two-pass moments. */
export function describe(values) {
  const n = values.length;
  const mean = sum(values) / n;
  const isConstant = values.every((value) => value === values[0]);
  let [m2, m3, m4] = [0, 0, 0];
  for (const value of isConstant ? [] : values) {
    const deviation = value - mean;
    m2 += deviation * deviation;
    m3 += deviation * deviation * deviation;
    m4 += deviation * deviation * deviation * deviation;
  }
  const skewness = (Math.sqrt(n) * m3) / m2 ** 1.5;
  return { n, mean, variance: m2 / (n - 1), skewness, kurtosis: (n * m4) / m2 ** 2 };
}

/** Every [i, j] with i < j, in listing order. */
export function pairsOf(systems) {
  return systems.flatMap((i, at) => systems.slice(at + 1).map((j) => [i, j]));
}
