/** Wang's (2012) procedures, which weigh the mean and the variance together. */
import { riskAdjustedMean } from '../../stats/measures/measures.js';
import { CmvsRule } from '../../stats/rules/lockstep/cmvs.js';
import { MvsRule } from '../../stats/rules/lockstep/mvs.js';
import { RamsRule } from '../../stats/rules/lockstep/rams.js';
import {
  AdaptiveCmvsRule,
  AdaptiveMvsRule,
  AdaptiveRamsRule,
} from '../../stats/rules/rounds/mean-and-risk.js';
import {
  bestFeasibleMean,
  bestRiskAdjustedMean,
  efficientSet,
} from '../../stats/study/acceptable.js';
import { bestOf, bestRiskAdjusted, meanOf, measureOf } from '../guarantees.js';
import { checkSystemName } from '../option-checks.js';
import { firstStage } from '../phases.js';
import { defineProcedure, MAX_PAIRWISE_SYSTEMS, type SettingsFor } from '../procedure.js';
import type { Settings } from '../settings.js';

export const mvs = defineProcedure({
  name: 'mvs',
  maxSystems: MAX_PAIRWISE_SYSTEMS,
  assumesNormal: true,
  createRule: (setup, settings) =>
    new (settings.bounds === 'adaptive' ? AdaptiveMvsRule : MvsRule)(setup, settings),
  guarantee: (settings) => ({
    aim: `the ${bestOf(settings)} ${meanOf(settings)} and the least variance, leaving out only what another design beats`,
    proviso: outsideBothZones(settings),
  }),
  accepts: efficientSet,
  phases: {
    firstStage: firstStage('Sample every design until variances can be compared.'),
    screening: {
      description: 'Test each open pair on mean and variance, and drop the dominated.',
      judge: (rule) => rule.judge(),
      next: [{ when: 'noOpenPairs', to: 'decided', because: 'no pair is open' }],
    },
  },
});

export const cmvs = defineProcedure({
  name: 'cmvs',
  maxSystems: MAX_PAIRWISE_SYSTEMS,
  assumesNormal: true,
  check: ({ standard, systems }) => checkSystemName('standard', standard, systems),
  createRule: (setup, settings) =>
    new (settings.bounds === 'adaptive' ? AdaptiveCmvsRule : CmvsRule)(setup, byPlace(settings)),
  guarantee: (settings) => ({
    aim: `the ${bestOf(settings)} ${meanOf(settings)} among the designs that are no more variable than ${settings.standard}`,
    proviso: outsideBothZones(settings),
  }),
  accepts: (settings) => bestFeasibleMean(byPlace(settings)),
  phases: {
    firstStage: firstStage(
      'Sample the candidates and the standard until variances can be compared.',
      'feasibility',
    ),
    feasibility: {
      description: 'Test variances against the standard, while feasible designs drop worse means.',
      judge: (rule) => rule.judge(),
      next: [
        { when: 'noneFeasible', to: 'infeasible', because: 'no candidate is left' },
        { when: 'allFeasible', to: 'screening', because: 'every survivor is feasible' },
      ],
    },
    screening: {
      description: 'Test each open pair on its means. The standard is no longer sampled.',
      judge: (rule) => rule.judgeMeans(),
      next: [{ when: 'noOpenPairs', to: 'decided', because: 'no pair is open' }],
    },
  },
});

function byPlace(
  settings: SettingsFor<'cmvs'>,
): Omit<typeof settings, 'standard'> & { standard: number } {
  return { ...settings, standard: settings.systems.indexOf(settings.standard) };
}

/** Beyond this, Φ(−G) is so small that a single sample needs over 100,000 observations. */
const MAX_PUBLISHED_RISK_AVERSION = 4;

export const rams = defineProcedure({
  name: 'rams',
  maxSystems: MAX_PAIRWISE_SYSTEMS,
  assumesNormal: true,
  check: ({ bounds, riskAversion = 0 }) => {
    if (bounds !== 'published' || riskAversion <= MAX_PUBLISHED_RISK_AVERSION) return [];
    const message = `must be at most ${MAX_PUBLISHED_RISK_AVERSION} with the published bounds; got ${riskAversion}. The adaptive bounds have no limit`;
    return [{ option: 'riskAversion', message }];
  },
  createRule: (setup, settings) =>
    settings.bounds === 'adaptive'
      ? new AdaptiveRamsRule(setup, settings, riskAdjustedMean(settings.riskAversion))
      : new RamsRule(setup, settings),
  guarantee: (settings) => ({
    aim: bestRiskAdjusted(settings),
    proviso: `risk-adjusted means that differ do so by ${settings.delta} or more`,
  }),
  accepts: (settings) => bestRiskAdjustedMean(settings.delta, measureOf(settings)),
  phases: {
    firstStage: firstStage(
      'Take ten samples of each design, or n₀ observations with adaptive bounds.',
    ),
    screening: {
      description: 'Test each open pair on its risk-adjusted mean, and drop the worse.',
      judge: (rule) => rule.judge(),
      next: [
        { when: 'noOpenPairs', to: 'decided', because: 'no pair is open' },
        {
          when: 'ranksDisagree',
          to: 'narrowing',
          because: 'the two ranks disagree on every open pair',
        },
      ],
    },
    narrowing: {
      description: 'Start again with samples ten times the size, whose ranks lie closer.',
      judge: (rule) => rule.narrow(),
      next: [{ when: 'firstStageComplete', to: 'screening', because: 'ten new samples each' }],
    },
  },
});

function outsideBothZones({ delta, sdRatio }: Settings): string {
  return (
    `means that differ do so by ${delta} or more, ` +
    `and standard deviations by a factor of ${sdRatio} or more`
  );
}
