import type { OptionProblem } from '../../errors.js';
import { avcTheta, avcThetaLimit, MAX_WIN_SYSTEMS } from '../../stats/multinomial/sample-size.js';
import { AvcRule } from '../../stats/rules/lockstep/avc.js';
import { mostWins } from '../../stats/study/most-wins.js';
import { guaranteeOfMostWins } from '../guarantees.js';
import { defineProcedure } from '../procedure.js';
import type { Settings } from '../settings.js';
import { checkAlpha, checkWinDesign } from './fixed-sample.js';

export const avc = defineProcedure({
  name: 'avc',
  maxSystems: MAX_WIN_SYSTEMS,
  assumesNormal: false,
  check: (settings) => [...checkDesign(settings), ...checkIndependence(settings)],
  createRule: (setup, settings) => new AvcRule(setup, settings),
  guarantee: (settings) => {
    const { aim, proviso } = guaranteeOfMostWins(settings);
    return {
      aim,
      proviso: `${proviso} (AVC's sample size is approximate: in a short run the probability can be a few points lower)`,
    };
  },
  accepts: mostWins,
  phases: {
    firstStage: {
      description: 'Sample every system v times, then count wins over all combinations.',
      judge: (rule) => rule.takeRound(),
      next: [{ when: 'sampleComplete', to: 'decided', because: 'v observations each' }],
    },
  },
});

function checkDesign(settings: Partial<Settings>): OptionProblem[] {
  const { systems = [], theta = 1 } = settings;
  const limit = systems.length < 2 ? Infinity : avcThetaLimit(systems.length);
  if (theta < limit) return checkWinDesign(settings, avcTheta);
  const message = `must be below ${limit.toPrecision(4)} for avc on ${systems.length} systems; got ${theta}. bem has no such limit`;
  return [...checkAlpha(settings), { option: 'theta', message }];
}

function checkIndependence({ commonRandomNumbers }: Partial<Settings>): OptionProblem[] {
  const message = 'cannot be used with avc, which needs independent systems; bem does not';
  return commonRandomNumbers ? [{ option: 'commonRandomNumbers', message }] : [];
}
