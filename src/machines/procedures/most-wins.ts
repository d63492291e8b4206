/** The procedures that select the system most likely to win a single trial. */
import type { OptionProblem } from '../../errors.js';
import {
  avcTheta,
  avcThetaLimit,
  MAX_WIN_REPLICATIONS,
  MAX_WIN_SYSTEMS,
  roughSampleSize,
} from '../../stats/multinomial/sample-size.js';
import { AvcRule, BemRule } from '../../stats/rules/lockstep/most-wins.js';
import { LARGEST_ROUND } from '../../stats/rules/lockstep/staged-rule.js';
import { mostWins } from '../../stats/study/most-wins.js';
import { bestOf, type Guarantee } from '../guarantees.js';
import { defineProcedure } from '../procedure.js';
import type { Settings } from '../settings.js';
import { checkAlpha } from './best-mean.js';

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
      description: 'Sample every design, up to v times, and count who wins each replication.',
      judge: (rule) => rule.countWins(),
      next: [
        { when: 'leaderCannotBePassed', to: 'decided', because: 'the leader cannot be passed' },
      ],
    },
  },
});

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
      description: 'Sample every design v times, then count wins over all combinations.',
      judge: (rule) => rule.takeRound(),
      next: [{ when: 'sampleComplete', to: 'decided', because: 'v observations each' }],
    },
  },
});

function checkDesign(settings: Partial<Settings>): OptionProblem[] {
  const { systems = [], theta = 1 } = settings;
  const limit = systems.length < 2 ? Infinity : avcThetaLimit(systems.length);
  if (theta < limit) return checkWinDesign(settings, avcTheta);
  const message = `must be below ${limit.toPrecision(4)} for avc on ${systems.length} designs; got ${theta}. bem has no such limit`;
  return [...checkAlpha(settings), { option: 'theta', message }];
}

function checkIndependence({ commonRandomNumbers }: Partial<Settings>): OptionProblem[] {
  const message = 'cannot be used with avc, which needs independent designs; bem does not';
  return commonRandomNumbers ? [{ option: 'commonRandomNumbers', message }] : [];
}

/** `ratio` gives the θ at which BEM's sample size is taken. */
function checkWinDesign(
  settings: Partial<Settings>,
  ratio = (_systems: number, theta: number): number => theta,
): OptionProblem[] {
  const { systems = [], theta, alpha } = settings;
  const k = systems.length;
  const problems = checkAlpha(settings);
  if (problems.length > 0 || !theta || !alpha || k < 2 || k > MAX_WIN_SYSTEMS) return problems;
  const size = roughSampleSize(k, ratio(k, theta), alpha);
  const most = Math.min(MAX_WIN_REPLICATIONS, Math.floor(LARGEST_ROUND / k));
  if (size <= most) return [];
  const message = `is too close to 1 at ${theta}: it would take about ${size.toPrecision(2)} replications of each design, and the limit for ${k} designs is ${most}`;
  return [{ option: 'theta', message }];
}

function guaranteeOfMostWins(settings: Settings): Guarantee {
  return {
    aim: `the best chance of giving the ${bestOf(settings)} ${settings.objective ?? 'value'} in a single trial`,
    proviso: `the best is at least ${settings.theta} times as likely to win as the next`,
    eliminatesEquals: true,
  };
}
