// The watch for rare losses: what it gives and costs, and attempts to break it.
import { select } from 'seqsel';
import { createRandom } from 'seqsel/stats';
import { markdownTable } from '../../scripts/regions.js';
import { configuration, copies, unwatched } from '../contests.js';
import { cell, measure, repeat, requireRight, verdict, whole } from '../measure.js';
import { at, lognormal, normal } from '../shapes.js';

/** Noise of sd 1, and a loss of J one run in `every`, about a true mean. */
const flaky = (mean, J, every = 20, shape = normal) => ({
  ...at(shape, mean + J / every),
  event: -J,
  eventChance: 1 / every,
});

/** The rivals look better until they lose J, and are truly a hair over δ worse. */
function hidden(id, { K = 2, J = 40, every = 20, best = normal, correlation, runs, ...options }) {
  const { delta = 1, top = 1 } = options;
  const systems = [...copies(top, best), ...copies(K - top, flaky(-1.001 * delta, J, every))];
  return configuration(id, { delta, rarest: 1 / every, ...options }, systems, {
    correlation,
    runs,
  });
}

export const plainLosses = [
  { K: 2, J: 20, delta: 0.5 },
  { K: 2, J: 40, delta: 1 },
  { K: 2, J: 100, delta: 4 },
  { K: 10, J: 40, delta: 1 },
  { K: 2, J: 300, delta: 1, every: 100 },
].map((row) => ({ ...row, ...hidden(`K = ${row.K}, J = ${row.J}, δ = ${row.delta}`, row) }));

/** The same with a correlation of 0.81, where the rivals' losses all come on the same days. */
function sharedLosses({ id, K, J, delta, every = 20 }) {
  const systems = Array.from({ length: K }, (_, place) => `${place}`);
  return repeat(`${id}, paired`, 2000, async (seed) => {
    const own = createRandom(seed);
    const simulate = (job) => {
      const common = createRandom(job.seed);
      const noise = 0.9 * common.normal() + Math.sqrt(0.19) * own.normal();
      if (job.system === '0') return noise;
      return noise - 1.001 * delta + J / every - (common.uniform() < 1 / every ? J : 0);
    };
    const result = await select({ systems, simulate, goal: 'max', delta, rarest: 1 / every, seed });
    return { result, isRight: result.selected[0] === '0' };
  });
}

export async function watch() {
  const studied = plainLosses.map(({ id, options, systems }) => ({ id, options, systems }));
  const [without, usual] = [
    await measure(studied.map(unwatched), 4000),
    await measure(studied, 4000),
  ];
  const paired = [];
  for (const row of plainLosses) paired.push(await sharedLosses(row));
  requireRight([...usual, ...paired]);
  const spaced = Array.from({ length: 10 }, (_, place) => at(normal, -0.5 * place));
  const easy = configuration('easy', { delta: 0.2 }, spaced, { correlation: 0.9 });
  const [bare, watched] = await measure([unwatched(easy), easy], 1000);
  const table = markdownTable(
    ['Designs', 'Loss', 'δ', '`rarest: 1`', 'With the watch', 'And paired'],
    plainLosses.map(({ K, J, delta, every = 20 }, place) => [
      K,
      `${J}, 1 run in ${every}`,
      delta,
      ...[without, usual, paired].map((rows) => cell(rows[place])),
    ]),
  );
  return `${table}\n\nThe price falls on easy questions. Ten designs 0.5 apart, with a correlation of 0.9 and δ = 0.2, took ${whole(watched.observations)} runs with the watch and ${whole(bare.observations)} without.`;
}

/** Cheaper designs look well within a limit until they lose J, and are truly just past its tolerance. */
function pastALimit(id, { K = 2, J = 40, every = 20, sd = 1, correlation, runs, ...options }) {
  const design = (cost, ok) => ({ outputs: { cost: at(normal, cost, sd), ok } });
  const systems = [
    design(0, at(normal, 1)),
    ...copies(K - 1, design(-2, flaky(-0.5005, J, every))),
  ];
  const constraints = [{ output: 'ok', atLeast: 0, tolerance: 0.5 }];
  const question = { goal: 'min', delta: 1, objective: 'cost', constraints, rarest: 1 / every };
  return configuration(
    id,
    { ...question, exact: sd === 0 ? ['cost'] : undefined, ...options },
    systems,
    { correlation, runs },
  );
}

/** Losses whose size is exponential, with a mean of 40. */
export const variedLoss = {
  distribution: 'exponential',
  mean: 40,
  chance: 0.05,
  times: -1,
  shift: 0.999,
  noise: 1,
};

// prettier-ignore
export const attacks = [
  ...[3, 6, 10, 1000].map((J) => hidden(`a loss of ${J}`, { J, delta: J / 40 })),
  ...[0.1, 0.25].map((delta) => hidden(`a loss of 20, δ = ${delta}`, { J: 20, delta })),
  hidden('a loss of 400, δ = 19', { J: 400, delta: 19 }),
  hidden('a loss 1 run in 10', { J: 20, every: 10, rarest: 1 / 20 }),
  hidden('a loss 1 run in 5, as rarest', { J: 10, every: 5 }),
  hidden('a loss 1 run in 1,000, as rarest', { J: 2000, every: 1000, runs: 1000 }),
  ...[0.2, 0.01].map((alpha) => hidden(`α = ${alpha}`, { alpha, runs: 10_000 })),
  ...[0.5, 0.99, 1].map((correlation) => hidden(`correlation ${correlation}`, { correlation })),
  hidden('correlation 0.99, a loss smaller than the noise', { J: 1, delta: 0.025, correlation: 0.99 }),
  hidden('correlation 1, a loss of 3', { J: 3, delta: 0.1, correlation: 1 }),
  hidden('correlation 0.9, K = 10', { K: 10, correlation: 0.9, runs: 1000 }),
  hidden('K = 100', { K: 100, J: 100, delta: 4, runs: 500 }),
  hidden('K = 300', { K: 300, J: 100, delta: 4, runs: 100 }),
  hidden('K = 100, correlation 0.9', { K: 100, J: 100, delta: 4, correlation: 0.9, runs: 500 }),
  hidden('top 3 of 4', { K: 4, top: 3 }),
  hidden('top 3 of 10', { K: 10, top: 3, runs: 1000 }),
  hidden('top 3 of 6, correlation 0.9', { K: 6, top: 3, correlation: 0.9, runs: 1000 }),
  hidden('a lognormal best', { best: lognormal(1) }),
  hidden('adaptive Paulson', { procedure: 'paulson', bounds: 'adaptive' }),
  hidden('equal allocation', { K: 3, allocation: 'equal' }),
  hidden('a baseline that has the loss', { baseline: 's2' }),
  configuration('a baseline a hair ahead', { delta: 1, baseline: 's1' }, [normal, flaky(-0.001, 40)]),
  configuration('a baseline a hair ahead of 9, paired', { delta: 1, baseline: 's1' }, [normal, ...copies(9, flaky(-0.001, 40))], { correlation: 0.9, runs: 1000 }),
  configuration('a baseline a hair ahead, a small loss, paired', { delta: 0.05, baseline: 's1' }, [normal, flaky(-0.001, 2)], { correlation: 0.99 }),
  configuration('both have losses', { delta: 1 }, [flaky(0, 40), flaky(-1.001, 100)]),
  configuration('a loss on top of lognormal losses', { delta: 1 }, [normal, flaky(-1.001, 40, 20, at(lognormal(1), 0, -1))]),
  configuration('δ = 1%', { delta: '1%' }, [at(normal, 100), flaky(98.98, 40)]),
  configuration('G = 0.5', { delta: 1, riskAversion: 0.5 }, [normal, flaky(2.886, 40)]),
  configuration('a budget of 300 and no δ', { maxObservations: 300 }, [normal, flaky(-0.5, 40)]),
  pastALimit('past a limit', {}),
  pastALimit('past a limit by a loss of 15', { J: 15 }),
  pastALimit('past a limit, an exact cost', { sd: 0 }),
  pastALimit('past a limit, paired', { K: 3, correlation: 0.9, runs: 1000 }),
  pastALimit('past a limit, K = 30', { K: 30, sd: 0, runs: 300 }),
  pastALimit('past a limit, with a baseline', { K: 3, baseline: 's2', runs: 1000 }),
  pastALimit('past a limit 1 run in 100, as rarest', { J: 200, every: 100, runs: 1000 }),
];

export async function losses() {
  return verdict(await measure(attacks, 4000));
}
