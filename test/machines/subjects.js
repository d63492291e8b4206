import fc from 'fast-check';
import * as seqsel from '../../src/index.js';
import { createRandom } from '../../src/stats/random/random.js';
import { adaptiveCmvs, adaptiveMvs, adaptiveRams } from './twins/adaptive.js';
import { kn, paulson } from './twins/best-mean.js';
import { adaptivePaulson, best } from './twins/best.js';
import { avc, bem } from './twins/most-wins.js';
import { cmvs, mvs, rams } from './twins/pairwise.js';
import { bechhofer, nsgs, rinott } from './twins/staged.js';

const oneOf = fc.constantFrom;
const sdRatio = oneOf(1.5, 2);
const riskAversion = oneOf(0, 1, 2);

const allocation = oneOf('adaptive', 'adaptive', 'equal');
const adaptive = { bounds: 'adaptive', allocation };
const onFailure = oneOf('stop', 'stop', 'stop', 'drop');
/** `best` refuses a budget that cannot pay for its first stage. */
const budget = fc.integer({ min: 200, max: 1200 });
const rarest = oneOf(undefined, undefined, 0.2, 1);
const ofBest = {
  rarest,
  allocation,
  onFailure,
  commonRandomNumbers: fc.boolean(),
  riskAversion: oneOf(undefined, undefined, undefined, 0, 0.25, 1),
  firstStage: oneOf(undefined, undefined, 3, 33),
  maxObservations: fc.option(budget, { nil: undefined, freq: 2 }),
};
/** The two ways to say what is to be selected, which do not go together. */
const topOrBaseline = oneOf({}, {}, { top: 2 }, { baseline: 's0' }, { baseline: 's2' });
const constrained = {
  objective: 'yield',
  exact: ['cost'],
  constraints: fc.subarray(
    [
      { output: 'wait', atMost: 10, tolerance: 0.8 },
      { output: 'wait', atLeast: 9 },
      { output: 'late', atMost: 0.2, tolerance: 0.1 },
      { output: 'cost', atMost: 5 },
    ],
    { minLength: 1, maxLength: 3 },
  ),
};

/**
 * Every procedure that the laws apply to. Options may be arbitraries, and `length` is how many
 * replications of each system its data has.
 */
export const subjects = [
  subject('mvs', mvs, { bounds: 'published', sdRatio }),
  subject('cmvs', cmvs, { bounds: 'published', sdRatio, standard: 's1' }),
  subject('paulson', paulson, { bounds: 'published' }),
  subject('rams', rams, { bounds: 'published', riskAversion }, { length: 4000 }),
  subject('kn', kn, {}),
  subject('rinott', rinott, {}),
  subject('nsgs', nsgs, {}),
  subject('bechhofer', bechhofer, { sigma: oneOf(0.1, 1, 2) }),
  subject('bem', bem, { theta: oneOf(1.5, 2, 4) }, { length: 200 }),
  subject('avc', avc, { theta: oneOf(1.5, 2, 4) }, { length: 200 }),

  subject('mvs', adaptiveMvs, { ...adaptive, sdRatio }),
  subject('cmvs', adaptiveCmvs, { ...adaptive, sdRatio, standard: 's1' }),
  subject('rams', adaptiveRams, { ...adaptive, riskAversion }),
  subject('paulson', adaptivePaulson, {
    ...adaptive,
    rarest,
    onFailure,
    commonRandomNumbers: fc.boolean(),
    maxObservations: ofBest.maxObservations,
  }),
  subject('best', best, ofBest),
  subject('best', best, { ...ofBest, delta: oneOf('10%', '25%') }, { variant: 'relative δ' }),
  subject(
    'best',
    best,
    { ...ofBest, delta: undefined, maxObservations: budget },
    { variant: 'no δ' },
  ),
  subject(
    'best',
    best,
    { ...ofBest, ...constrained, delta: oneOf(0.5, 1, undefined), maxObservations: budget },
    { variant: 'constraints' },
  ),
];

/** Rounds get the length to pass 500, where a sparse system comes to be believed. */
function subject(procedure, twin, options, { length, variant = options.bounds } = {}) {
  const name = variant ? `${procedure}, ${variant}` : procedure;
  const machine = seqsel[`${procedure}Machine`];
  const all = { procedure, ...options };
  const cases = twin.inRounds ? casesForRounds(all, 700) : casesForStages(all, length ?? 500);
  return { name, procedure, machine, twin, cases };
}

function casesForStages(options, length) {
  const system = fc.record({
    mean: oneOf(0, 0, 0.25, 0.5, 1, 3),
    sd: oneOf(1, 1, 0.25, 0.5, 2),
    shape: oneOf(...Array(5).fill('normal'), 'skewed', 'skewed', 'constant'),
  });
  return cases(
    optionsOf(options, length),
    fc.array(system, { minLength: 2, maxLength: 6 }),
    length,
  );
}

/**
 * No two means are exactly δ or δ/2 apart, where rounding would decide, and none is 0 or 1, which
 * would make constants a true-or-false output. `shared` is the part of the noise that is common.
 */
function casesForRounds(options, length) {
  const system = fc.record({
    mean: oneOf(2, 2, 2.21875, 2.5625, 3.125, 5),
    sd: oneOf(1, 1, 0.25, 0.5, 2),
    shape: oneOf(...Array(10).fill('normal'), 'skewed', 'skewed', 'skewed', 'constant', 'sparse'),
    shared: options.commonRandomNumbers ? oneOf(0, 0.9, 0.9, 1, -0.9) : fc.constant(0),
    ...(options.constraints && {
      wait: oneOf(9.5, 9.5, 8, 10, 10.5, 12),
      late: oneOf(0, 0.05, 0.05, 0.2, 0.5),
      cost: oneOf(1, 1, 5, 5.125, 7),
    }),
  });
  const isBest = options.procedure === 'best';
  const chosen = fc
    .tuple(optionsOf(options, length), isBest ? topOrBaseline : fc.constant({}))
    .map(([some, more]) => ({ ...some, ...more }));
  const systems = (minLength) => fc.array(system, { minLength, maxLength: 6 });
  return fc.oneof(
    cases(chosen, systems(3), length),
    cases(optionsOf(options, length), systems(2), length),
  );
}

function optionsOf(own, length) {
  const options = {
    goal: oneOf('max', 'min'),
    alpha: oneOf(0.05, 0.01, 0.2),
    delta: oneOf(0.5, 0.3, 1),
    firstStage: oneOf(20, 5, 33),
    maxObservations: fc.option(fc.integer({ min: 1, max: 2 * length }), {
      nil: undefined,
      freq: 2,
    }),
    ...own,
  };
  const asArbitrary = ([name, value]) => [
    name,
    value instanceof fc.Arbitrary ? value : fc.constant(value),
  ];
  return fc.record(Object.fromEntries(Object.entries(options).map(asArbitrary)));
}

function cases(options, specifications, length) {
  const shapes = {
    normal: (random) => random.normal(),
    skewed: (random) => -Math.log(random.uniform()) - 1,
    sparse: (random) => (random.uniform() < 0.03 ? random.normal() : 0),
    constant: () => 0,
  };
  return fc.tuple(options, specifications, fc.nat()).map(([chosen, systems, seed]) => {
    const random = createRandom(seed);
    const common = systems.some(({ shared }) => shared)
      ? Array.from({ length }, () => random.normal())
      : [];
    const noise = ({ shape, shared }, at) =>
      shared && shape === 'normal'
        ? shared * common[at] + Math.sqrt(1 - shared ** 2) * random.normal()
        : shapes[shape](random);
    const draw = (spec, at) => {
      // Multiples of 2⁻²⁰, to which 10⁹ can be added exactly.
      const value = Math.round((spec.mean + spec.sd * noise(spec, at)) * 2 ** 20) / 2 ** 20;
      if (!chosen.constraints) return value;
      const wait = spec.wait + random.normal();
      return { yield: value, wait, late: random.uniform() < spec.late, cost: spec.cost };
    };
    const data = systems.map((spec) => Array.from({ length }, (_, at) => draw(spec, at)));
    const given = Object.entries(chosen).filter(([, value]) => value !== undefined);
    return {
      options: { ...Object.fromEntries(given), systems: systems.map((_, at) => `s${at}`) },
      data,
      [fc.toStringMethod]: () => JSON.stringify({ chosen, systems, seed }),
    };
  });
}
