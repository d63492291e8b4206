/** The plain twin of `best`, and so of adaptive Paulson. Every system needs two observations. */
import { comparisons, feasibilityTests } from './best-bounds.js';
import { baseDepth, outputOf, SETTLED } from './margin.js';
import { grown, inRounds, sum } from './plain-run.js';

export const best = inRounds(
  (options, run) => selectWithin(options, run, 'not-better'),
  ({ riskAversion }) => (riskAversion ? 20 : 10),
);

export const adaptivePaulson = inRounds((options, run) => {
  const ignored = { top: 1, riskAversion: 0, baseline: undefined };
  return selectWithin({ ...options, ...ignored }, run, 'worse-mean');
});

/** The first of the items with the highest score. */
const highest = (items, score) => items.reduce((a, b) => (score(b) > score(a) ? b : a), items[0]);

function selectWithin(options, run, closeReason) {
  const { systems, top: m = 1, riskAversion, constraints = [], exact = [] } = options;
  const { maxObservations: budget = Infinity, objective = 'value' } = options;
  const baseline = systems.indexOf(options.baseline);
  const share = typeof options.delta === 'string' && parseFloat(options.delta) / 100;
  const hasDelta = options.delta !== undefined;
  const { alpha, rarest = 1 / 20 } = options;
  const W = rarest === 1 ? 0 : Math.ceil(Math.log((2 * (systems.length - m)) / alpha) / rarest);
  const count = (i) => run.seen[i].length;
  const judgeFeasibility = feasibilityTests(options, run, W);
  const worse = riskAversion ? 'worse-risk-adjusted-mean' : 'worse-mean';
  const eliminate = ({ rival, leader, bound }) =>
    run.eliminate(rival, leader, bound < 0 ? worse : closeReason);
  let leaders = [];
  /** Whether the lead has been tied, so that rounding may have settled it. */
  let hasTied = false;

  return (last) => {
    const { states, early } = judgeFeasibility(last);
    const feasibility = constraints.length > 0 ? states : undefined;
    if (run.survivors().length === 0) return { wanted: [], more: { leaders: [], feasibility } };
    const output = outputOf(run.seen, {
      sign: run.sign,
      isExact: exact.includes(objective),
      isLastLook: last,
      alpha: options.alpha,
    });
    const read = (i) => output.forBest(i, riskAversion);

    // Leaders.
    const r = run.survivors().includes(leaders.at(-1))
      ? leaders.at(-1)
      : highest(run.survivors(), (i) => read(i).x);
    const delta = share ? share * Math.abs(read(r).x) : (options.delta ?? 0);
    const finalV = (cost, p) =>
      hasDelta
        ? (baseline < 0 ? delta : delta / 2) ** 2 / baseDepth(p)
        : cost / (last ? run.used() : budget);
    const { compare: bestBound, unpaired } = comparisons(options, run, output, finalV);
    const settles = ({ rival, bound }) => (rival === baseline ? bound < 0 : bound <= delta);
    const compare = (i, j) => {
      const [found, apart] = [bestBound(i, j), unpaired(i, j)];
      if (!(found.paired < W)) return found;
      if (!settles(apart)) return { ...found, hasFewPairs: true };
      return last && settles(found) ? found : { ...apart, score: found.score };
    };
    const score = (j) => (j === r ? 0 : compare(r, j).score) + (j === baseline ? delta / 2 : 0);
    const eligible = run.survivors().filter((i) => states[i] !== 'doubtful');
    const ranked = eligible
      .map((i) => ({ i, score: score(i) }))
      .sort((a, b) => b.score - a.score || (b.i === baseline) - (a.i === baseline));
    leaders = ranked.slice(0, m).map(({ i }) => i);
    hasTied ||= ranked[m - 1]?.score - ranked[m]?.score < 1e-12;
    if (last && eligible.includes(baseline) && leaders[0] !== baseline) {
      if (compare(leaders[0], baseline).bound >= 0) leaders = [baseline];
    }

    // Bounds.
    const standingOf = (j) =>
      leaders.length < m
        ? { rival: j, bound: Infinity }
        : highest(
            leaders.map((i) => compare(i, j)),
            ({ bound }) => bound,
          );
    let rivals = run
      .survivors()
      .filter((j) => !leaders.includes(j))
      .map(standingOf);
    const gap = Math.max(0, ...rivals.map(({ bound }) => bound));
    const figures = { gap, delta, hasTied };
    if (baseline >= 0 && leaders.length > 0 && leaders[0] !== baseline) {
      const { ahead, bound } = (run.isOut(baseline) ? unpaired : compare)(leaders[0], baseline);
      Object.assign(figures, { gain: -ahead, gainAtLeast: -bound });
    }
    const names = leaders.toSorted((i, j) => i - j).map((i) => systems[i]);
    const said = { more: { leaders: names, feasibility }, figures };

    // Eliminate, and stop.
    const lacksPairs = (j) =>
      leaders.length === m && leaders.some((i) => compare(i, j).hasFewPairs);
    const unwatched = run
      .survivors()
      .filter((i) => !last && count(i) < W && (leaders.includes(i) || lacksPairs(i)));
    const areWatched = leaders.every((i) => !unwatched.includes(i));
    if (constraints.length === 0 && options.onFailure !== 'drop' && areWatched) {
      const mayGo = (j) => j !== baseline && !unwatched.includes(j);
      rivals.filter(({ rival, bound }) => bound < 0 && mayGo(rival)).forEach(eliminate);
      rivals = rivals.filter(({ rival }) => !run.isOut(rival));
    }
    const open = rivals.filter((standing) => !settles(standing));
    const unproven = leaders.filter((i) => states[i] !== 'proven' && !early.includes(i));
    const areProven = leaders.length > 0 && unproven.length === 0;
    const doubling = open.length > 0 ? [] : unwatched.map((i) => [i, Math.min(W, 2 * count(i))]);
    if (areProven && doubling.length > 0) return { ...said, wanted: doubling };
    if (areProven && (open.length === 0 || (last && !hasDelta))) {
      rivals.forEach(eliminate);
      return { ...said, wanted: [] };
    }
    const { n, x, v } = read(r);
    if (share && n >= SETTLED && Math.abs(x) <= 3 * Math.sqrt(v)) {
      return { ...said, wanted: [], reason: 'delta-near-zero' };
    }

    // Sample.
    const mustWait = !hasDelta && run.used() >= budget / 2;
    const active = open.filter(({ leader }) => !(mustWait && unproven.includes(leader)));
    return {
      ...said,
      wanted: [...doubling, ...sample(run, { leaders, unproven, active, states, delta, r })],
    };
  };
}

/** `active` has the standings of the rivals above δ that need not wait. */
function sample(run, { leaders, unproven, active, states, delta, r }) {
  const count = (i) => run.seen[i].length;
  const grow = (i) => [i, grown(count(i))];
  const doubtful = active.filter(({ rival }) => states[rival] === 'doubtful');
  const others = active.filter((standing) => !doubtful.includes(standing));
  const finite = others.map(({ bound }) => bound).filter((bound) => bound < Infinity);
  const line = delta + 0.3 * (Math.max(delta, ...finite) - delta);
  const wanted = [
    ...unproven.map(grow),
    ...doubtful.map(({ rival }) => grow(rival)),
    ...active.filter(({ gi }) => gi === Infinity).map(({ leader }) => grow(leader)),
    ...active.filter(({ gj }) => gj === Infinity).map(({ rival }) => grow(rival)),
  ];
  for (const i of leaders) {
    const own = others.filter(({ leader }) => leader === i);
    const R = sum(own.map(({ pull }) => pull));
    if (R > 0.9) wanted.push([i, count(i) + Math.ceil((Math.min(R, 5) * count(i)) / 10)]);
    // Only a baseline can be alone and below the line.
    const growing = own.filter(({ bound }) => R < 1.5 && (bound >= line || others.length === 1));
    for (const { rival, paired } of growing) {
      wanted.push(...(paired ? [rival, i, r].map((at) => [at, grown(paired)]) : [grow(rival)]));
    }
  }
  return wanted;
}
