/** `seqsel/stats`: the statistics on their own. Runs in Node and in browsers. */
export { Moments } from './moments.js';
export { createRandom, type Random } from './random/random.js';
