/** Plain twins of the staged procedures. They borrow only constants, which have tests of their own. */
import { studentCritical } from '../../../src/stats/distributions/tails.js';
import { bechhoferConstant, rinottConstant } from '../../../src/stats/index.js';
import { describe, pairsOf } from './plain-run.js';

/** Eliminates every survivor short of the best score, the worst first, and calls the rest equal. */
export function keepBest(run, score, reason, stage) {
  const ranked = run.survivors().sort((i, j) => score(j) - score(i));
  for (const i of ranked.toReversed()) {
    if (score(i) < score(ranked[0])) run.eliminate(i, ranked[0], reason, stage);
  }
  run.equal.push(...pairsOf(run.survivors()));
}

/** `sizesAfter` gives each system's total sample size once the first round is in. */
function staged(run, firstRound, sizesAfter) {
  let sizes = run.everyone.map(() => firstRound);
  const isSampled = (i) => !run.isOut(i) && run.seen[i].length < sizes[i];
  const step = (r) => {
    if (r === firstRound) sizes = sizesAfter(run.seen.map(describe));
    if (!run.everyone.some(isSampled))
      keepBest(run, (i) => describe(run.seen[i]).mean, 'worse-mean', r);
  };
  return { isSampled, step };
}

export function bechhofer({ alpha, delta, sigma }, run) {
  const h = bechhoferConstant({ systems: run.everyone.length, alpha });
  const n = Math.ceil((2 * h ** 2 * sigma ** 2) / delta ** 2);
  return staged(run, n, (first) => first.map(() => n));
}

function rinottSizes(first, { delta, firstStage }, alpha) {
  const h = rinottConstant({ systems: first.length, firstStage, alpha });
  return first.map(({ variance }) =>
    Math.max(firstStage, Math.ceil((h ** 2 * variance) / delta ** 2)),
  );
}

export function rinott(options, run) {
  return staged(run, options.firstStage, (first) => rinottSizes(first, options, options.alpha));
}

export function nsgs(options, run) {
  const { alpha, delta, firstStage: n0 } = options;
  const t = studentCritical(1 - (1 - alpha / 2) ** (1 / (run.everyone.length - 1)), n0 - 1);
  return staged(run, n0, (first) => {
    const W = (i, j) => t * Math.sqrt((first[i].variance + first[j].variance) / n0);
    for (const i of run.everyone) {
      const [by] = run.everyone
        .filter((j) => first[i].mean < first[j].mean - Math.max(0, W(i, j) - delta))
        .sort((a, b) => first[b].mean - first[a].mean);
      if (by !== undefined) run.eliminate(i, by, 'worse-mean', n0);
    }
    return run.survivors().length === 1
      ? first.map(() => n0)
      : rinottSizes(first, options, alpha / 2);
  });
}
