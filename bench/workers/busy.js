import { outputOf } from './output.js';

/** About 10 ms of arithmetic. Watching the clock instead would scale even on a single core. */
export function simulate(job) {
  let sum = 0;
  for (let step = 1; step <= 1_500_000; step++) sum += Math.log(step + job.seed);
  return outputOf(job) + 0 * sum;
}
