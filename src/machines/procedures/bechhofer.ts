import { MAX_FIXED_SAMPLE_SYSTEMS } from '../../stats/constants/limits.js';
import { BechhoferRule } from '../../stats/rules/lockstep/staged-rule.js';
import { bestMean } from '../../stats/study/acceptable.js';
import { guaranteeOfBestMean } from '../guarantees.js';
import { defineProcedure } from '../procedure.js';
import { checkAlpha } from './fixed-sample.js';

export const bechhofer = defineProcedure({
  name: 'bechhofer',
  maxSystems: MAX_FIXED_SAMPLE_SYSTEMS,
  assumesNormal: true,
  check: checkAlpha,
  createRule: (setup, settings) => new BechhoferRule(setup, settings),
  guarantee: (settings) => {
    const { aim, proviso } = guaranteeOfBestMean(settings);
    return { aim, proviso: `${proviso} and every standard deviation is ${settings.sigma}` };
  },
  accepts: ({ delta }) => bestMean(delta),
  phases: {
    firstStage: {
      description: 'Sample every system as often as σ and δ demand, then compare the means.',
      judge: (rule) => rule.takeFirstRound(),
      next: [{ when: 'sampleComplete', to: 'decided', because: 'n observations each' }],
    },
  },
});
