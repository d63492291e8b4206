import { binomialTail } from '../distributions/tails.js';

/** Counts further than this many standard deviations from their mean have a chance below 10⁻¹⁶. */
const REACH = 8.5;

/**
 * The exact chance that the best of k systems wins most of v trials, when its chance of winning one
 * is θ times that of each other system and a tie among t leaders counts 1/t.
 *
 * Multinomial counts are independent Poisson counts given that their total is v. With the best at m
 * wins, let B be the generating function of one rival's count below m, and A that up to m. The best
 * is then selected with weight (A^(k−1) + A^(k−2)·B + … + B^(k−1))/k, since it stands at each of the
 * k places in a random order of precedence. The convolution that picks out a total of v is done as a
 * mean over roots of unity. There are O(√v) of those, and of m, so the cost is O(v log k).
 */
export function multinomialPcs(systems: number, theta: number, trials: number): number {
  if (systems === 2) {
    // An even trial can only make or break a tie, and the two cancel.
    const majority = Math.ceil(trials / 2);
    return binomialTail(majority, 2 * majority - 1, theta / (theta + 1));
  }
  const rivalMean = trials / (theta + systems - 1);
  const [rival, best, total] = [rivalMean, theta * rivalMean, trials].map(poisson);
  if (best.least > rival.most) return 1;
  // A total that differs from v by a whole period would be counted too, so that must be unlikely.
  const period = 2 * Math.ceil((REACH * Math.sqrt(trials)) / 2) + 31;
  const angles = Float64Array.from({ length: period }, (_, at) => (2 * Math.PI * at) / period);
  const [cos, sin] = [angles.map(Math.cos), angles.map(Math.sin)];

  let sum = 0;
  for (let frequency = 0; frequency < period / 2; frequency++) {
    const shift = period - ((frequency * trials) % period);
    let [belowRe, belowIm, term] = [0, 0, 0];
    let phase = (frequency * rival.least) % period;
    for (let wins = rival.least; wins <= best.most; wins++) {
      const upToRe = belowRe + rival.chance(wins) * cos[phase];
      const upToIm = belowIm + rival.chance(wins) * sin[phase];
      if (wins >= best.least) {
        const turn = (phase + shift) % period;
        const weight = turnedPowerSum(
          systems,
          upToRe,
          upToIm,
          belowRe,
          belowIm,
          cos[turn],
          sin[turn],
        );
        term += best.chance(wins) * weight;
      }
      belowRe = upToRe;
      belowIm = upToIm;
      phase = (phase + frequency) % period;
    }
    // Each frequency but 0 has a mirror image with the same real part.
    sum += frequency === 0 ? term : 2 * term;
  }
  return Math.min(1, sum / (systems * period * total.chance(trials)));
}

/**
 * The real part of (cos + i·sin)·Sₖ, where Sₙ = A^(n−1) + A^(n−2)·B + … + B^(n−1) for complex A and
 * B. It follows the bits of k by S₂ₙ = Sₙ(Aⁿ + Bⁿ) and Sₙ₊₁ = A·Sₙ + Bⁿ; the closed form
 * (Aᵏ − Bᵏ)/(A − B) would cancel. The parts are spelled out because this is the hot loop.
 */
function turnedPowerSum(
  k: number,
  aRe: number,
  aIm: number,
  bRe: number,
  bIm: number,
  cos: number,
  sin: number,
): number {
  let sumRe = 1,
    sumIm = 0,
    anRe = aRe,
    anIm = aIm,
    bnRe = bRe,
    bnIm = bIm;
  for (let bit = 30 - Math.clz32(k); bit >= 0; bit--) {
    const s2Re = sumRe * (anRe + bnRe) - sumIm * (anIm + bnIm);
    const s2Im = sumRe * (anIm + bnIm) + sumIm * (anRe + bnRe);
    const a2Re = anRe * anRe - anIm * anIm;
    const a2Im = 2 * anRe * anIm;
    const b2Re = bnRe * bnRe - bnIm * bnIm;
    const b2Im = 2 * bnRe * bnIm;
    const odd = ((k >> bit) & 1) === 1;
    sumRe = odd ? aRe * s2Re - aIm * s2Im + b2Re : s2Re;
    sumIm = odd ? aRe * s2Im + aIm * s2Re + b2Im : s2Im;
    anRe = odd ? aRe * a2Re - aIm * a2Im : a2Re;
    anIm = odd ? aRe * a2Im + aIm * a2Re : a2Im;
    bnRe = odd ? bRe * b2Re - bIm * b2Im : b2Re;
    bnIm = odd ? bRe * b2Im + bIm * b2Re : b2Im;
  }
  return sumRe * cos - sumIm * sin;
}

interface Poisson {
  readonly least: number;
  readonly most: number;
  readonly chance: (count: number) => number;
}

/** The Poisson probabilities that matter, built outward from the mode so that none underflows. */
function poisson(mean: number): Poisson {
  const mode = Math.floor(mean);
  const least = Math.max(0, Math.floor(mean - REACH * Math.sqrt(mean)));
  const most = Math.ceil(mean + REACH * Math.sqrt(mean) + 15);
  const terms = new Float64Array(most - least + 1);
  terms[mode - least] = 1;
  for (let n = mode; n < most; n++) terms[n + 1 - least] = (terms[n - least] * mean) / (n + 1);
  for (let n = mode; n > least; n--) terms[n - 1 - least] = (terms[n - least] * n) / mean;
  const scale = 1 / terms.reduce((sum, term) => sum + term);
  return { least, most, chance: (count) => (count > most ? 0 : scale * terms[count - least]) };
}
