import fc from 'fast-check';
import * as seqsel from '../../src/index.js';
import { createRandom } from '../../src/stats/random/random.js';
import { kn, paulson } from './twins/best-mean.js';
import { avc, bem } from './twins/most-wins.js';
import { cmvs, mvs, rams } from './twins/pairwise.js';
import { bechhofer, nsgs, rinott } from './twins/staged.js';

/**
 * Every procedure that the laws apply to. `options` may hold arbitraries, and `length` is how many
 * replications of each system its data has.
 */
export const subjects = [
  ...['published', 'adaptive'].flatMap((bounds) => [
    subject('mvs', mvs, { bounds, sdRatio: fc.constantFrom(1.5, 2) }),
    subject('cmvs', cmvs, { bounds, sdRatio: fc.constantFrom(1.5, 2), standard: 's1' }),
    subject('paulson', paulson, { bounds }),
  ]),
  subject('rams', rams, { bounds: 'published', riskAversion: fc.constantFrom(0, 1, 2) }, 4000),
  subject('rams', rams, { bounds: 'adaptive', riskAversion: fc.constantFrom(0, 1, 2) }),
  subject('kn', kn, {}),
  subject('rinott', rinott, {}),
  subject('nsgs', nsgs, {}),
  subject('bechhofer', bechhofer, { sigma: fc.constantFrom(0.1, 1, 2) }),
  subject('bem', bem, { theta: fc.constantFrom(1.5, 2, 4) }, 200),
  subject('avc', avc, { theta: fc.constantFrom(1.5, 2, 4) }, 200),
];

function subject(procedure, twin, options, length = 500) {
  const name = options.bounds ? `${procedure}, ${options.bounds}` : procedure;
  const machine = seqsel[`${procedure}Machine`];
  return { name, procedure, machine, twin, cases: cases({ procedure, ...options }, length) };
}

function cases(ownOptions, length) {
  const shapes = {
    normal: (random) => random.normal(),
    skewed: (random) => -Math.log(random.uniform()) - 1,
    constant: () => 0,
  };
  const system = fc.record({
    mean: fc.constantFrom(0, 0, 0.25, 0.5, 1, 3),
    sd: fc.constantFrom(1, 1, 0.25, 0.5, 2),
    shape: fc.constantFrom(...Array(5).fill('normal'), 'skewed', 'skewed', 'constant'),
  });
  const options = {
    goal: fc.constantFrom('max', 'min'),
    alpha: fc.constantFrom(0.05, 0.01, 0.2),
    delta: fc.constantFrom(0.5, 0.3, 1),
    firstStage: fc.constantFrom(20, 5, 33),
    maxObservations: fc.option(fc.integer({ min: 1, max: 2 * length }), {
      nil: undefined,
      freq: 2,
    }),
    ...ownOptions,
  };
  const asArbitrary = ([name, value]) => [
    name,
    value instanceof fc.Arbitrary ? value : fc.constant(value),
  ];
  return fc
    .tuple(
      fc.record(Object.fromEntries(Object.entries(options).map(asArbitrary))),
      fc.array(system, { minLength: 2, maxLength: 6 }),
      fc.nat(),
    )
    .map(([chosen, systems, seed]) => {
      const random = createRandom(seed);
      // Multiples of 2⁻²⁰, to which 10⁹ can be added exactly.
      const draw = ({ mean, sd, shape }) =>
        Math.round((mean + sd * shapes[shape](random)) * 2 ** 20) / 2 ** 20;
      const data = systems.map((spec) => Array.from({ length }, () => draw(spec)));
      const names = systems.map((_, at) => `s${at}`);
      return {
        options: { ...chosen, systems: names },
        data,
        [fc.toStringMethod]: () => JSON.stringify({ chosen, systems, seed }),
      };
    });
}
