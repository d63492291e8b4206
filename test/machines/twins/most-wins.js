/** Plain twins of BEM and AVC. They borrow only the sample sizes, which have tests of their own. */
import { avcSampleSize, bemSampleSize } from '../../../src/stats/index.js';
import { sum } from './plain-run.js';
import { keepBest } from './staged.js';

/** Divisible by the size of any tie among up to six systems. */
const WIN = 60;

export function bem({ alpha, theta }, run) {
  const { everyone, seen } = run;
  const v = bemSampleSize({ systems: everyone.length, theta, alpha });
  const points = everyone.map(() => 0);
  const lastWin = everyone.map(() => 0);
  let finished = false;
  const step = (r) => {
    const winners = everyone.filter((i) => seen.every((values) => values[r - 1] <= seen[i][r - 1]));
    for (const i of winners) [points[i], lastWin[i]] = [points[i] + WIN / winners.length, r];
    const [leader] = everyone.toSorted((i, j) => points[j] - points[i] || lastWin[i] - lastWin[j]);
    finished = everyone.every((i) => i === leader || points[i] + (v - r) * WIN <= points[leader]);
    const leads = (i) => points[i] === points[leader] && lastWin[i] === lastWin[leader];
    if (finished) keepBest(run, (i) => points[i] + (leads(i) ? 0.5 : 0), 'fewer-wins', r);
  };
  return { isSampled: () => !finished, step };
}

export function avc({ alpha, theta }, run) {
  const { everyone, seen } = run;
  const v = avcSampleSize({ systems: everyone.length, theta, alpha });
  /** Over the combinations in which system i gives x, counted by how many of the others tie with it. */
  const pointsAt = (i, x) => {
    let ways = [1];
    for (const values of seen.filter((_, j) => j !== i)) {
      const below = values.filter((value) => value < x).length;
      const level = values.filter((value) => value === x).length;
      ways = [...ways, 0].map((count, ties) => count * below + (ways[ties - 1] ?? 0) * level);
    }
    return sum(ways.map((count, ties) => (count * WIN) / (ties + 1)));
  };
  const step = (r) => {
    if (r < v) return;
    const points = everyone.map((i) => sum(seen[i].map((x) => pointsAt(i, x))));
    keepBest(run, (i) => points[i], 'fewer-wins', r);
  };
  return { isSampled: (i) => seen[i].length < v, step };
}
