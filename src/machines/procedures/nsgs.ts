import { MAX_FIXED_SAMPLE_SYSTEMS } from '../../stats/constants/limits.js';
import { NsgsRule } from '../../stats/rules/lockstep/rinott.js';
import { bestMean } from '../../stats/study/acceptable.js';
import { guaranteeOfBestMean } from '../guarantees.js';
import { defineProcedure } from '../procedure.js';
import { checkAlpha } from './fixed-sample.js';

export const nsgs = defineProcedure({
  name: 'nsgs',
  maxSystems: MAX_FIXED_SAMPLE_SYSTEMS,
  assumesNormal: true,
  check: checkAlpha,
  createRule: (setup, settings) => new NsgsRule(setup, settings),
  guarantee: guaranteeOfBestMean,
  accepts: ({ delta }) => bestMean(delta),
  phases: {
    firstStage: {
      description: 'Sample every system, and screen out those that are clearly worse.',
      judge: (rule) => rule.takeFirstRound(),
      next: [
        { when: 'oneSurvivor', to: 'decided', because: 'one survivor' },
        { when: 'firstStageComplete', to: 'secondStage', because: 'several survivors' },
      ],
    },
    secondStage: {
      description: 'Sample each survivor in proportion to its variance, then compare the means.',
      judge: (rule) => rule.takeSecondRound(),
      next: [
        { when: 'sampleComplete', to: 'decided', because: 'Nᵢ observations of each survivor' },
      ],
    },
  },
});
