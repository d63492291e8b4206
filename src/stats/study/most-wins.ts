import { indicesOfLargest } from '../multinomial/bem.js';
import { createRandom } from '../random/random.js';
import { nearBest, type Acceptance } from './acceptable.js';

/**
 * Any system whose chance of winning a trial is within a factor θ of the best one's. Those chances
 * have no closed form, so they are simulated until the logarithm of a ratio has a standard error of
 * 1/16 of the zone, which costs as much as some sixty runs. The zone is then narrowed by four such
 * errors, so that a system exactly θ behind counts as wrong: the PCS can only be understated.
 */
export const mostWins =
  ({ theta }: { theta: number }): Acceptance =>
  ({ objective: truth, correlation }) => {
    const zone = Math.log(theta);
    const trials = Math.max(10_000, (2 * truth.length) / (zone / 16) ** 2);
    const random = createRandom(0);
    const wins = truth.map(() => 0);
    for (let trial = 0; trial < trials; trial++) {
      const common = Math.sqrt(correlation) * random.normal();
      const values = truth.map(({ coupled }) =>
        coupled(common + Math.sqrt(1 - correlation) * random.normal(), random),
      );
      const winners = indicesOfLargest(values);
      for (const winner of winners) wins[winner] += 1 / winners.length;
    }
    return nearBest(wins.map(Math.log), (3 / 4) * zone);
  };
