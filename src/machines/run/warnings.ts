import { show } from '../../errors.js';
import {
  alarmScore,
  exceedsSigma,
  hasExtremeTails,
  isConstant,
  isFarFromNormal,
  isSeriallyCorrelated,
} from '../../stats/diagnostics.js';
import type { Moments } from '../../stats/moments.js';
import type { Procedure } from '../procedure.js';
import type { Warning } from '../protocol.js';
import type { Settings } from '../settings.js';

interface Check {
  readonly code: string;
  readonly fails: (moments: Moments) => boolean;
  /** Words for what was seen in one system. */
  readonly evidence: (moments: Moments) => string;
  readonly message: (systems: string) => string;
}

const MOST_NAMED = 3;

/** The doubts that the observations used cast on the guarantee: one warning for each kind. */
export function findWarnings(
  procedure: Procedure,
  settings: Settings,
  ledger: readonly Moments[],
): Warning[] {
  return checksFor(procedure, settings).flatMap(({ code, fails, evidence, message }) => {
    const failing = [...ledger.keys()].filter((system) => fails(ledger[system]));
    if (failing.length === 0) return [];
    const named = failing
      .slice(0, MOST_NAMED)
      .map((system) => `${show(settings.systems[system])} (${evidence(ledger[system])})`);
    const others = failing.length - named.length;
    return [{ code, message: message(named.join(', ') + (others ? ` and ${others} more` : '')) }];
  });
}

function checksFor(procedure: Procedure, settings: Settings): Check[] {
  const { systems, bounds, goal, sigma } = settings;
  const alarm = alarmScore(systems.length);
  const sign = goal === 'max' ? 1 : -1;
  const shape = ({ skewness, kurtosis }: Moments): string =>
    `skewness ${(sign * skewness).toFixed(1)}, kurtosis ${kurtosis.toFixed(1)}`;
  const adaptive = `${procedure.hasAdaptiveBounds ? '' : 'paulson with '}adaptive bounds`;
  return [
    {
      code: 'zero-variance',
      fails: isConstant,
      evidence: ({ n }) => `${n} replications`,
      message: (names) =>
        `Every replication is identical, so the variance is zero, for ${names}. ` +
        'Unless that is expected, the model probably ignores its seed: pass the seed to its random number generator.',
    },
    {
      code: 'non-normal',
      fails: (moments) =>
        procedure.assumesNormal && bounds === 'published' && isFarFromNormal(moments, alarm),
      evidence: shape,
      message: (names) =>
        `The output is far from normal for ${names}, so the published bounds may be right less often than stated. ` +
        `Use ${adaptive} (--bounds adaptive), which allow for skewness and kurtosis.`,
    },
    {
      code: 'heavy-tails',
      fails: (moments) => procedure.assumesNormal && hasExtremeTails(moments, alarm),
      evidence: shape,
      message: (names) =>
        `The tails are too heavy even for adaptive bounds for ${names}. ` +
        'Make each observation an average of several runs, or compare a capped or logged output.',
    },
    {
      code: 'sigma-too-small',
      fails: (moments) =>
        procedure.requires.includes('sigma') && exceedsSigma(moments, sigma!, alarm),
      evidence: ({ sd }) => `sd ${sd.toPrecision(3)}`,
      message: (names) =>
        `The output varies more than sigma = ${sigma} allows for ${names}, so too few observations were taken. ` +
        'Raise sigma, or use rinott or kn, which estimate the variances.',
    },
    {
      code: 'serial-correlation',
      fails: (moments) => isSeriallyCorrelated(moments, alarm),
      evidence: ({ autocorrelation }) => `lag-1 autocorrelation ${autocorrelation.toFixed(2)}`,
      message: (names) =>
        `Successive replications are correlated for ${names}, but the guarantee needs them independent. ` +
        'Reset and reseed the model for each replication, keep a log in run order, or take batch means of one long run.',
    },
  ];
}
