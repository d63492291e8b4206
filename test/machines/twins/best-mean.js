/** Plain twins of Paulson's procedure and KN. */
import { describe, pairsOf, sum } from './plain-run.js';
import { line, measures, rungs, weight } from './plain-tests.js';

/**
 * `allowancesAt(r)` gives, for each rung, the lead in sums that i needs to eliminate j. Of the
 * systems that eliminate j on the first rung where any does, the one named has the highest `merit`.
 */
function bestMean({ firstStage }, run, allowancesAt, merit) {
  let finished = false;
  const step = (r) => {
    if (r < firstStage) return;
    const sums = run.seen.map(sum);
    const allowances = allowancesAt(r);
    const before = run.survivors();
    for (const j of before) {
      const margin = (allowance, i) => sums[i] - sums[j] - allowance(i, j);
      const rivalsOn = (allowance) =>
        before.filter((i) => sums[i] > sums[j] && margin(allowance, i) > 0);
      const allowance = allowances.find((candidate) => rivalsOn(candidate).length > 0);
      if (allowance === undefined) continue;
      const score = (i) => merit(sums[i], margin(allowance, i));
      const by = rivalsOn(allowance).reduce((best, i) => (score(i) > score(best) ? i : best));
      run.eliminate(j, by, 'worse-mean', r);
    }
    const pairs = pairsOf(run.survivors());
    finished = pairs.every(([i, j]) => sums[i] === sums[j] && allowances[0](i, j) <= 0);
    if (finished) run.equal.push(...pairs);
  };
  return { isSampled: (i) => !finished && !run.isOut(i), step };
}

export function paulson(options, run) {
  const { alpha, delta, firstStage: n0, bounds } = options;
  const p = alpha / (run.everyone.length - 1);
  const published = (r) => {
    const s2 = run.seen.map((values) => describe(values.slice(0, n0)).variance);
    const A = (i, j) => ((s2[i] + s2[j]) * (n0 - 1) * (p ** (-2 / (n0 - 1)) - 1)) / (2 * delta);
    return [(i, j) => A(i, j) - (r * delta) / 2];
  };
  const adaptive = (r) => {
    const s2 = run.seen.map((values) => measures.mean(describe(values))[1]);
    return rungs.map((k) => (i, j) => {
      return r * (line((delta / 2) * 3 ** k, weight(k) * p, s2[i] + s2[j], r) - delta);
    });
  };
  return bestMean(options, run, { published, adaptive }[bounds], (_, margin) => margin);
}

export function kn(options, run) {
  const { alpha, delta, firstStage: n0 } = options;
  const h2 = (n0 - 1) * (((2 * alpha) / (run.everyone.length - 1)) ** (-2 / (n0 - 1)) - 1);
  const A = (i, j) => {
    const differences = run.seen[i].slice(0, n0).map((value, t) => value - run.seen[j][t]);
    return (h2 * describe(differences).variance) / (2 * delta);
  };
  return bestMean(
    options,
    run,
    (r) => [(i, j) => A(i, j) - (r * delta) / 2],
    (total) => total,
  );
}
