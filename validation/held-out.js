// Configurations that played no part in choosing the constants of the adaptive bounds. Each is as
// hard as the guarantee allows: what differs, differs by exactly δ or R, and all else ties.

const normal = (sd = 1) => ({ distribution: 'normal', mean: 0, sd });
const uniform = (sd = 1) => ({ distribution: 'uniform', mean: 0, sd });
/** Of shape `sigma`, shifted to mean 0. */
const lognormal =
  (sigma) =>
  (sd = 1) => {
    const mean = sd / Math.sqrt(Math.expm1(sigma ** 2));
    return { distribution: 'lognormal', mean, sd, shift: -mean };
  };

const scenarios = [
  { id: 'normal, K = 2, δ = σ, α = 0.10', family: normal, K: 2, delta: 1, alpha: 0.1 },
  { id: 'normal, K = 2, δ = 0.05σ, α = 0.01', family: normal, K: 2, delta: 0.05, alpha: 0.01 },
  { id: 'normal, K = 4, δ = σ, α = 0.01', family: normal, K: 4, delta: 1, alpha: 0.01 },
  { id: 'normal, K = 20, δ = 0.5σ', family: normal, K: 20, delta: 0.5 },
  {
    id: 'normal, K = 5, σ from 1 to 3.4, δ = 0.5, α = 0.10',
    family: normal,
    K: 5,
    delta: 0.5,
    alpha: 0.1,
    unequal: true,
  },
  {
    id: 'normal, K = 5, δ = 0.25σ, common random numbers',
    family: normal,
    K: 5,
    delta: 0.25,
    correlation: 0.7,
  },
  { id: 'uniform, K = 3, δ = 0.2σ', family: uniform, K: 3, delta: 0.2 },
  { id: 'lognormal(0.5), K = 3, δ = 0.2σ, max', family: lognormal(0.5), K: 3, delta: 0.2 },
  {
    id: 'lognormal(0.5), K = 3, δ = 0.2σ, min',
    family: lognormal(0.5),
    K: 3,
    delta: 0.2,
    goal: 'min',
  },
  { id: 'lognormal(0.5), K = 3, δ = σ, min', family: lognormal(0.5), K: 3, delta: 1, goal: 'min' },
  {
    id: 'lognormal(0.5), K = 3, δ = 0.2σ, min, common random numbers',
    family: lognormal(0.5),
    K: 3,
    delta: 0.2,
    goal: 'min',
    correlation: 0.7,
  },
  { id: 'lognormal(1), K = 2, δ = 0.2σ, max', family: lognormal(1), K: 2, delta: 0.2 },
  { id: 'lognormal(1), K = 2, δ = 0.2σ, min', family: lognormal(1), K: 2, delta: 0.2, goal: 'min' },
  { id: 'lognormal(1), K = 2, δ = 0.5σ, min', family: lognormal(1), K: 2, delta: 0.5, goal: 'min' },
  {
    id: 'lognormal(1) behind normal, δ = 0.2σ, min',
    family: lognormal(1),
    leader: normal,
    K: 2,
    delta: 0.2,
    goal: 'min',
  },
  {
    id: 'normal behind lognormal(1), δ = 0.2σ, max',
    family: normal,
    leader: lognormal(1),
    K: 2,
    delta: 0.2,
  },
  { id: 'normal, K = 2, all tied, δ = 0.5σ', family: normal, K: 2, delta: 0.5, tied: true },
  {
    id: 'lognormal(0.5), K = 4, all tied, δ = 0.2σ, min',
    family: lognormal(0.5),
    K: 4,
    delta: 0.2,
    goal: 'min',
    tied: true,
  },
];

const R = 1.3;
const G = 1;

function shifted(system, by) {
  return { ...system, shift: (system.shift ?? 0) + by };
}

/** The last candidate leads by δ. Under CMVS a rival has a better mean but R times the standard's sd. */
function systemsFor(procedure, { family, leader = family, K, delta, goal, unequal, tied }) {
  const sign = goal === 'min' ? -1 : 1;
  const sds = Array.from({ length: K }, (_, at) => (unequal ? (R + 0.06) ** at : 1));
  const systems = sds.map((sd, at) => {
    const system = at < K - 1 || tied ? family(sd) : shifted(leader(sd), sign * delta);
    return shifted(system, procedure === 'rams' ? sign * G * sd : 0);
  });
  if (procedure !== 'cmvs') return systems;
  if (K > 2 && !tied) systems[0] = shifted(family(R * sds[K - 1]), 2 * sign * delta);
  return [...systems, family(sds[K - 1])];
}

function configuration(
  procedure,
  { id, delta, alpha = 0.05, goal = 'max', correlation },
  systems,
  extra,
) {
  const standard = `s${systems.length}`;
  const options = {
    procedure,
    bounds: 'adaptive',
    goal,
    alpha,
    delta,
    sdRatio: R,
    riskAversion: G,
    standard,
    ...extra,
  };
  const named = systems.map((system, at) => ({ name: `s${at + 1}`, ...system }));
  return { id, options, systems: named, correlation };
}

/** An event that happens one time in ten, against one that happens at the rate 0.15. */
function rareEvents(procedure, K, goal) {
  const [usual, other] = goal === 'max' ? [0.1, 0.15] : [0.15, 0.1];
  const rates = [...Array(K - 1).fill(usual), other, ...(procedure === 'cmvs' ? [other] : [])];
  const sd = (p) => Math.sqrt(p * (1 - p));
  // With G = 0.5, the risk-adjusted means differ by this much.
  const scoreGap = 0.05 + (goal === 'max' ? -0.5 : 0.5) * (sd(0.15) - sd(0.1));
  return configuration(
    procedure,
    {
      id: `Bernoulli(0.1 and 0.15), K = ${K}, ${goal}`,
      goal,
      delta: procedure === 'rams' ? scoreGap : 0.05,
    },
    rates.map((p) => ({ distribution: 'bernoulli', p })),
    { sdRatio: sd(0.15) / sd(0.1), riskAversion: 0.5 },
  );
}

export const heldOut = ['paulson', 'mvs', 'cmvs', 'rams'].flatMap((procedure) => [
  ...scenarios.map((scenario) =>
    configuration(procedure, scenario, systemsFor(procedure, scenario)),
  ),
  rareEvents(procedure, 2, 'max'),
  rareEvents(procedure, 2, 'min'),
  rareEvents(procedure, 10, 'min'),
]);
