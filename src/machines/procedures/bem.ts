import { MAX_WIN_SYSTEMS } from '../../stats/multinomial/sample-size.js';
import { BemRule } from '../../stats/rules/lockstep/bem.js';
import { mostWins } from '../../stats/study/most-wins.js';
import { guaranteeOfMostWins } from '../guarantees.js';
import { defineProcedure } from '../procedure.js';
import { checkWinDesign } from './fixed-sample.js';

export const bem = defineProcedure({
  name: 'bem',
  maxSystems: MAX_WIN_SYSTEMS,
  assumesNormal: false,
  check: (settings) => checkWinDesign(settings),
  createRule: (setup, settings) => new BemRule(setup, settings),
  guarantee: guaranteeOfMostWins,
  accepts: mostWins,
  phases: {
    firstStage: {
      description: 'Sample every system, up to v times, and count who wins each replication.',
      judge: (rule) => rule.countWins(),
      next: [
        { when: 'leaderCannotBePassed', to: 'decided', because: 'the leader cannot be passed' },
      ],
    },
  },
});
