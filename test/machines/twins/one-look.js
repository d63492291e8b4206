/** The plain twin of `best` on a log with no δ. The goal is max, and the systems have as many runs. */
import { qnorm, qt } from 'lib-r-math.js';
import { meanReading, moments, outputOf, reach } from './margin.js';
import { sum } from './plain-run.js';

export function oneLook({ systems, top: m = 1, alpha = 0.05, commonRandomNumbers, ...rest }, data) {
  const baseline = systems.indexOf(rest.baseline);
  const p = alpha / (m * (systems.length - m)) / (baseline < 0 ? 1 : 2);
  const Z = qnorm(1 - p) ** 2;
  const n = data[0].length;
  const { shapes, sparse, forBest } = outputOf(data, { sign: 1, isLastLook: true, alpha });
  const differences = (i, j) => moments(data[i].map((value, at) => value - data[j][at]));

  function bound(i, j) {
    const g = (at, side) =>
      Math.max(
        reach(forBest(at), side, Z),
        ((forBest(at).unseen?.[side] ?? 0) * Math.log(1 / p)) / n,
      );
    const [gi, gj, a, b, d] = [g(i, 'down'), g(j, 'up'), shapes[i], shapes[j], differences(i, j)];
    if (sparse[i] || sparse[j]) return -d.mean + gi + gj;
    if (!commonRandomNumbers) return -d.mean + Math.hypot(gi, gj);
    const apart = d.variance > a.variance + b.variance ? gi + gj : Math.hypot(gi, gj);
    const isSkewed = [a, b].some(({ skewness }) => Math.abs(skewness) > 0.7);
    const skewness =
      Math.min(0, d.skewness) - (isSkewed ? 2 * Math.max(0, b.skewness - a.skewness) : 0);
    const unseen = sum(
      [a, b].map(({ variance, kurtosis }) => variance * Math.max(1, kurtosis - 2)),
    );
    const paired = reach(
      meanReading({ ...d, skewness, variance: d.variance + unseen / n }),
      'down',
      Z,
    );
    return -d.mean + (paired < 0.8 * apart ? paired : apart);
  }

  function ifNormal(i, j) {
    const d = differences(i, j);
    if (commonRandomNumbers) return -d.mean + qt(1 - p, n - 1) * Math.sqrt(d.variance / n);
    const [vi, vj] = [shapes[i].variance / n, shapes[j].variance / n];
    const welch = (vi + vj) ** 2 / ((vi ** 2 + vj ** 2) / (n - 1));
    return -d.mean + qt(1 - p, welch) * Math.sqrt(vi + vj);
  }

  const everyone = [...systems.keys()];
  let leaders = everyone.toSorted((i, j) => shapes[j].mean - shapes[i].mean).slice(0, m);
  if (baseline >= 0 && (leaders[0] === baseline || bound(leaders[0], baseline) >= 0))
    leaders = [baseline];
  const rivals = everyone.filter((j) => !leaders.includes(j));
  const largest = (of) => Math.max(0, ...leaders.flatMap((i) => rivals.map((j) => of(i, j))));
  return {
    leaders: systems.filter((_, at) => leaders.includes(at)),
    gap: largest(bound),
    gapIfNormal: n < 20 ? largest(ifNormal) : undefined,
  };
}
