// What a result claims besides its selection: the gap, and the least gain over a baseline.
import { from, lastValueFrom } from 'rxjs';
import { select } from 'seqsel';
import { createRandom } from 'seqsel/stats';
import { selectFrom } from '../../dist/streams/select-best.js';
import { cell, repeat, verdict } from '../measure.js';

// Each has mean 0, and all but `steady` a standard deviation of 1.
const normal = (random) => random.normal();
const steady = (random) => random.normal() / 10;
const windfalls = (random) => (Math.exp(random.normal() - 0.5) - 1) / Math.sqrt(Math.E - 1);
/** Usually almost 0 (skewness 4.9): a 30th power of a uniform. */
const spikes = (random) => (random.uniform() ** 30 - 1 / 31) / Math.sqrt(1 / 61 - 1 / 31 ** 2);
const losses = (random) => -windfalls(random);

/** True one time in ten. */
const events = (random) => (Number(random.uniform() < 0.1) - 0.1) / 0.3;

/**
 * The first design has mean 0, and the K − 1 others have the mean `lead`. `log` is how many runs of
 * each there are, if the model is not live, and `shared` the weight of normal noise that is common.
 */
function trial({
  first,
  others = first,
  K = 2,
  lead,
  log,
  shared = [0, 0],
  claim = 'gap',
  ...options
}) {
  const systems = Array.from({ length: K }, (_, place) => `s${place + 1}`);
  const meanOf = (system) => (system === 's1' ? 0 : lead);
  return async (seed) => {
    const random = createRandom(seed);
    const days = [];
    const simulate = ({ system, replication }) => {
      const [own, weight] = system === 's1' ? [first, shared[0]] : [others, shared[1]];
      const common = weight && weight * (days[replication] ??= random.normal());
      return meanOf(system) + own(random) + common;
    };
    const question = { systems, goal: 'max', commonRandomNumbers: shared[0] !== 0, ...options };
    const batchOf = (system) => ({
      system,
      values: Array.from({ length: log }, (_, replication) => simulate({ system, replication })),
    });
    const result = await (log === undefined
      ? select({ ...question, simulate })
      : lastValueFrom(from(systems.map(batchOf)).pipe(selectFrom('log', question))));
    const value = Math.min(...result.leaders.map(meanOf));
    const mark = systems.map(meanOf).sort((a, b) => b - a)[(options.top ?? 1) - 1];
    const isGapTrue = mark - value <= (result[claim] ?? Infinity);
    const isGainTrue = value >= (result.baseline?.gainAtLeast ?? -Infinity);
    return { result, isRight: isGapTrue && isGainTrue };
  };
}

const baseline = 's1';
// With a budget, a log is judged in rounds. It ends long before this one.
const maxObservations = 1e6;

// prettier-ignore
const cases = {
  'the gap, δ/2 behind': { first: normal, lead: -0.15, delta: 0.3 },
  'the gap, a lognormal best': { first: windfalls, others: steady, lead: -0.18, delta: 0.2 },
  'the gap when a budget cuts δ short': { first: normal, K: 3, lead: -0.05, delta: 0.05, maxObservations: 300 },
  'the gain, δ ahead': { first: normal, lead: 0.5, delta: 0.499, baseline },
  'the gain of the luckiest of nine': { first: normal, K: 10, lead: 0.5, delta: 0.499, baseline },
  'the gain of lognormal losses': { first: steady, others: losses, lead: 0.3, delta: 0.299, baseline },
  'the gain over lognormal windfalls': { first: windfalls, others: steady, lead: 0.2, delta: 0.199, baseline },
  'the gain on a budget': { first: normal, K: 3, lead: 0.4, maxObservations: 200, baseline },
  'a log in rounds, of 2': { first: normal, lead: -0.01, log: 2, maxObservations },
  'a log in rounds, of 3, a lognormal best': { first: windfalls, others: steady, lead: -0.1, log: 3, maxObservations },
  'a log in rounds, of 5, K = 20': { first: normal, K: 20, lead: -0.01, log: 5, maxObservations },
  'a log in rounds, of 8, a lognormal best': { first: windfalls, others: steady, lead: -0.01, log: 8, maxObservations },
  'a log in rounds, of 30, lognormal losses': { first: steady, others: losses, lead: -0.01, log: 30, maxObservations },
};

// prettier-ignore
const oneLook = {
  ...Object.fromEntries([2, 3, 5, 10, 20, 100].flatMap((log) => [
    [`${log} normal runs`, { first: normal, lead: -0.001, log }],
    [`${log} normal runs of 5 designs`, { first: normal, K: 5, lead: -0.001, log }],
    [`${log} runs, a lognormal best`, { first: windfalls, others: steady, lead: -0.001, log }],
    [`${log} runs of 5 designs, lognormal losses`, { first: steady, others: losses, K: 5, lead: -0.001, log }],
    [`${log} runs, a lognormal against its opposite`, { first: windfalls, others: losses, lead: -0.001, log }],
    [`${log} paired runs`, { first: steady, shared: [1, 1], lead: -0.001, log }],
    [`${log} paired runs, a lognormal best`, { first: windfalls, others: steady, shared: [3, 3], lead: -0.001, log }],
    [`${log} opposed runs`, { first: steady, shared: [1, -1], lead: -0.001, log }],
    [`${log} runs, a windfall 1 time in 10`, { first: events, others: steady, lead: -0.001, log }],
  ])),
  '1,000 normal runs': { first: normal, lead: -0.001, log: 1000 },
  '300 runs of 20 designs, a noisy best': { first: normal, others: steady, K: 20, lead: -0.001, log: 300 },
  '30 runs of 50 designs, a steady best': { first: steady, others: normal, K: 50, lead: -0.001, log: 30 },
  '30 runs, top 3 of 4': { first: normal, K: 4, lead: 0.001, top: 3, log: 30 },
  '100 runs, a baseline': { first: normal, lead: 0.2, log: 100, baseline },
  '100 runs, a baseline and 4 others': { first: normal, K: 5, lead: 0.2, log: 100, baseline },
};

// prettier-ignore
const ifNormal = {
  '3 runs': { first: normal, lead: -0.001, log: 3 },
  '5 runs, a steady rival': { first: normal, others: steady, lead: -0.001, log: 5 },
  '5 runs of 5 designs': { first: steady, others: normal, K: 5, lead: -0.001, log: 5 },
  '10 paired runs': { first: steady, shared: [1, 1], lead: -0.001, log: 10 },
  'a budget of 30': { first: normal, lead: -0.001, maxObservations: 30 },
  'a budget of 70 for 5 designs': { first: normal, K: 5, lead: -0.001, maxObservations: 70 },
};

/** A known limit: a log cannot wait for a lopsided design's tail to show. */
export const lopsidedLog = (log) => trial({ first: spikes, others: steady, lead: -0.01, log });

async function rowsOf(table, more) {
  const rows = [];
  for (const [id, given] of Object.entries(table))
    rows.push(await repeat(id, 2000, trial({ ...given, ...more })));
  return rows;
}

export async function claims() {
  return verdict(await rowsOf(cases));
}

export async function logs() {
  const claim = { claim: 'gapIfNormal' };
  const [skewed] = await rowsOf({ skewed: oneLook['5 runs, a lognormal best'] }, claim);
  return [
    `- \`gap\`: ${verdict(await rowsOf(oneLook))}`,
    `- \`gapIfNormal\`, on normal output: ${verdict(await rowsOf(ifNormal, claim))} On five runs of a lognormal it gives ${cell(skewed)}.`,
  ].join('\n');
}
