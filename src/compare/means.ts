/** The subset and the pairs. Neither pools the variances unless it is told that they are equal. */
import { MAX_GAMES_HOWELL_SYSTEMS, MAX_PAIRED_SYSTEMS } from '../stats/comparisons/pairs.js';
import {
  banerjeePairs,
  gamesHowell,
  guptaSubset,
  tukeyKramer,
  welchSubset,
} from '../stats/index.js';
import { bestFirst, type Comparison, type PairMethod, type Pairs } from './comparison.js';
import { unsuitable, type CompareOptions } from './options.js';
import { equallySized, welchIsSafe, type System } from './systems.js';

const subsetMethods = { welch: welchSubset, gupta: guptaSubset };
const pairMethods = {
  'games-howell': gamesHowell,
  banerjee: banerjeePairs,
  'tukey-kramer': tukeyKramer,
};

export function findSubset(
  systems: readonly System[],
  options: CompareOptions,
): Comparison['subset'] {
  const sigma = commonSigma(options);
  const method =
    options.subset ?? (sigma !== undefined && equallySized(systems) ? 'gupta' : 'welch');
  if (method === 'gupta' && !equallySized(systems)) {
    throw unsuitable(
      'subset',
      'gupta needs the same number of replications of every design; welch does not',
    );
  }
  const { kept } =
    systems.length === 1 ? { kept: [0] } : subsetMethods[method](systems, { ...options, sigma });
  return { method, systems: kept.map((at) => systems[at].name) };
}

export function findPairs(systems: readonly System[], options: CompareOptions): Pairs | null {
  if (systems.length < 2 || systems.length > MAX_PAIRED_SYSTEMS) return null;
  const method = options.pairs ?? defaultPairMethod(systems, options);
  if (method === 'games-howell' && systems.length > MAX_GAMES_HOWELL_SYSTEMS) {
    throw unsuitable(
      'pairs',
      `games-howell takes at most ${MAX_GAMES_HOWELL_SYSTEMS} designs; banerjee takes more`,
    );
  }
  const ranked = bestFirst(systems, options.goal);
  const { differing } = pairMethods[method](ranked, { ...options, sigma: commonSigma(options) });
  return {
    method,
    compared: (systems.length * (systems.length - 1)) / 2,
    differing: differing.map(({ higher, lower, difference, halfWidth }) => ({
      better: ranked[Math.min(higher, lower)].name,
      worse: ranked[Math.max(higher, lower)].name,
      lead: difference,
      low: difference - halfWidth,
      high: difference + halfWidth,
    })),
  };
}

function defaultPairMethod(systems: readonly System[], options: CompareOptions): PairMethod {
  if (commonSigma(options) !== undefined) return 'tukey-kramer';
  return systems.length <= MAX_GAMES_HOWELL_SYSTEMS && welchIsSafe(systems)
    ? 'games-howell'
    : 'banerjee';
}

function commonSigma({ sigma }: CompareOptions): number | undefined {
  return sigma?.length === 1 ? sigma[0] : undefined;
}
