// How many loaves should a bakery make each day? A program that takes arguments and prints a number.
//   seqsel run --exec "node examples/one-shot/newsvendor.js {system} {seed}" --systems 80,110,140 \
//     --workers 2 --procedure kn --goal max --delta 5 --first-stage 10
import { createRandom } from 'seqsel/stats';

const [loaves, seed] = process.argv.slice(2).map(Number);
const { normal } = createRandom(seed);
const [price, cost, days] = [3, 1, 365];

let sold = 0;
for (let day = 0; day < days; day++) sold += Math.min(loaves, Math.max(0, 100 + 25 * normal()));
console.log((price * sold) / days - cost * loaves);
