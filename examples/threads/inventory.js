// When should a shop reorder, and up to what level? A model file, run here on two threads.
//   seqsel run --model examples/threads/inventory.js --workers 2 --procedure kn --goal min --delta 0.5
import { createRandom } from 'seqsel/stats';

const policies = {
  'little and often': { reorderAt: 20, upTo: 30 },
  moderate: { reorderAt: 15, upTo: 55 },
  'in bulk': { reorderAt: 20, upTo: 100 },
  'only when out': { reorderAt: 0, upTo: 45 },
};
const costs = { order: 80, holding: 1, shortage: 9 };
const days = 1000;

export const systems = Object.keys(policies);

/** The mean daily cost. All chance comes from `seed`, so it does not matter which thread runs it. */
export function simulate({ system, seed }) {
  const { reorderAt, upTo } = policies[system];
  const { uniform } = createRandom(seed);
  let [stock, cost] = [upTo, 0];
  for (let day = 0; day < days; day++) {
    if (stock <= reorderAt) [stock, cost] = [upTo, cost + costs.order];
    stock -= Math.round(-12 * Math.log(uniform()));
    cost += stock >= 0 ? costs.holding * stock : -costs.shortage * stock;
  }
  return cost / days;
}
