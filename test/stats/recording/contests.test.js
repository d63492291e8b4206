import { describe, expect, test } from 'vitest';
import { Moments } from '../../../src/stats/moments.js';
import { designs, recordedRun } from '../../support/runs.js';
import { decide, essence, normalData } from '../../support/selection.js';

const common = { systems: ['a', 'b', 'c'], goal: 'max', delta: 0.25, sdRatio: 1.3, alpha: 0.05 };
const data = normalData(1, 30_000, [
  [0, 1.5],
  [0.4, 1],
  [-1, 2],
]);
const contestsOf = ({ run }) => run.recording.contests;
const momentsAt = (values, stage) => Moments.of(values.slice(0, stage));

/** Each measure from its definition, with G = 1. */
const definitions = {
  mean: ({ mean }) => mean,
  steadiness: ({ variance }) => -Math.log(variance),
  'risk-adjusted mean': ({ mean, sd }) => mean - sd,
};

describe.each([
  { procedure: 'kn' },
  { procedure: 'paulson' },
  { procedure: 'mvs' },
  { procedure: 'cmvs', standard: 'c' },
])('$procedure with the published bounds', (chosen) => {
  const options = { ...common, ...chosen };
  const { run, result } = recordedRun(options, data);
  const contests = contestsOf({ run }).ended();

  test('decides just as it does unrecorded', () => {
    expect(essence(result)).toEqual(essence(decide(options, data)));
  });

  test('records the differences that the data gives', () => {
    expect(contests.length).toBeGreaterThan(1);
    for (const { systems, paths } of contests) {
      for (const { measure, points } of paths) {
        for (const { stage, difference } of points) {
          const [a, b] = systems.map((at) => definitions[measure](momentsAt(data[at], stage)));
          expect(difference).toBeCloseTo(a - b, 9);
        }
      }
    }
  });

  test('ends the contest that a system lost at that stage, beyond a bound, winner first', () => {
    const { system, by, stage } = run.sampling.exits.at(-1);
    const { paths } = contests.find(({ systems }) => systems[0] === by && systems[1] === system);
    const endings = paths.map(({ points }) => points.at(-1));
    expect(endings.map((ending) => ending.stage)).toEqual(paths.map(() => stage));
    expect(endings.some(({ difference, outer }) => difference > outer)).toBe(true);
  });

  test('records the same however the data is cut up', () => {
    const batches = [];
    for (let from = 0; from < 3000; from += 7) {
      common.systems.forEach((system, at) => {
        batches.push({ system, values: data[at].slice(from, from + 7) });
      });
    }
    expect(contestsOf(recordedRun(options, data, batches)).ended()).toEqual(contests);
  });
});

test.each(['kn', 'paulson'])('%s stays between its bounds until the end', (procedure) => {
  const [{ paths }] = contestsOf(recordedRun({ ...common, procedure }, data)).ended();
  const before = paths[0].points.slice(0, -1);
  expect(before.length).toBeGreaterThan(20);
  for (const { difference, outer } of before) expect(Math.abs(difference)).toBeLessThan(outer);
});

test('the published bounds on means are Wang’s, divided by the stage', () => {
  const [{ systems, paths }] = contestsOf(
    recordedRun({ ...common, procedure: 'mvs' }, data),
  ).ended();
  const [level, slope] = [0.05 / 6, (3 * common.delta) / 8];
  for (const { stage: r, outer, inner } of paths[0].points) {
    const v = momentsAt(data[systems[0]], r).variance + momentsAt(data[systems[1]], r).variance;
    const c = (p) => ((r - 1) * (p ** (-2 / (r - 1)) - 1)) / (4 * slope);
    expect(outer).toBeCloseTo(slope + (v * c(level / 2)) / r, 9);
    expect(inner).toBeCloseTo(Math.max(0, common.delta - slope - (v * c(level)) / r), 9);
  }
});

test('a long contest that is still open has few points, and reaches the last stage', () => {
  const options = { procedure: 'kn', systems: ['a', 'b'], goal: 'max', delta: 1e-6 };
  const tied = normalData(2, 99_991, Array(2).fill([0, 1]));
  const { ended, paths } = contestsOf(recordedRun(options, tied)).open([1, 0]);
  const { points } = paths[0];
  expect(ended).toBe(false);
  expect(points.length).toBeGreaterThanOrEqual(200);
  expect(points.length).toBeLessThanOrEqual(401);
  expect([points[0].stage, points.at(-1).stage]).toEqual([20, 99_991]);
  expect(points.at(-1).difference).toBeCloseTo(
    Moments.of(tied[1]).mean - Moments.of(tied[0]).mean,
    9,
  );
});

test('there is no path before the first test', () => {
  const short = data.map((values) => values.slice(0, 5));
  const recorder = contestsOf(recordedRun({ ...common, procedure: 'kn' }, short));
  expect(recorder.ended()).toEqual([]);
  expect(recorder.open([0, 1]).paths).toEqual([]);
});

test('among many systems it keeps a million estimates at most, and still the right ones', () => {
  const systems = designs(10_000);
  // Two lead, and the others fall away only after some hundreds of stages.
  const crowd = normalData(
    3,
    400,
    systems.map((_, at) => [at < 2 ? 1 : 0, 1]),
  );
  const options = { procedure: 'paulson', systems, goal: 'max', delta: 0.15 };
  const { run } = recordedRun(options, crowd);
  const recorder = contestsOf({ run });
  expect(run.observations.used).toBeGreaterThan(1.5e6);
  expect(recorder.estimates).toBeLessThanOrEqual(1e6);
  for (const { systems: pair, paths } of recorder.ended()) {
    expect(paths[0].points.length).toBeGreaterThan(50);
    for (const { stage, difference } of paths[0].points) {
      const [a, b] = pair.map((at) => momentsAt(crowd[at], stage).mean);
      expect(difference).toBeCloseTo(a - b, 9);
    }
  }
});

test('when RAMS narrows its window, paths start again and earlier verdicts are kept', () => {
  // At G = 1 the ranks are 15 and 16 of 100. In a, the first estimate is low and the second high.
  const cycle = (valueOf) => Array.from({ length: 12_000 }, (_, at) => valueOf(at % 100));
  const values = [cycle((at) => (at < 15 ? -5 : 1)), cycle(() => 0), cycle(() => -20)];
  const { run, result } = recordedRun({ ...common, procedure: 'rams', riskAversion: 1 }, values);
  expect(result.systems[0].n).toBe(10 * 100 + 10 * 1000);
  const summaries = contestsOf({ run })
    .ended()
    .map(({ systems, paths }) => ({
      systems,
      differences: paths.map(({ points }) => points.map(({ difference }) => difference)),
    }));
  expect(summaries).toEqual([
    { systems: [0, 1], differences: [[1], [1]] },
    { systems: [0, 2], differences: [[18], [21]] },
  ]);
});

describe.each([
  { procedure: 'mvs' },
  { procedure: 'cmvs', standard: 'c' },
  { procedure: 'rams', riskAversion: 1 },
])('$procedure with the adaptive bounds', (chosen) => {
  const options = { ...common, ...chosen, bounds: 'adaptive' };
  const { run, result } = recordedRun(options, data);

  test('decides just as it does unrecorded', () => {
    expect(essence(result)).toEqual(essence(decide(options, data)));
  });

  test('ends a lost contest beyond a bound, at the difference that the data gives', () => {
    const { system, by, stage } = run.sampling.exits.at(-1);
    const [{ systems, paths }] = contestsOf({ run }).ended();
    expect(systems).toEqual([by, system]);
    expect(paths.some(({ points }) => points.at(-1).difference > points.at(-1).outer)).toBe(true);
    for (const { measure, points } of paths) {
      const last = points.at(-1);
      const of = (at, count) => definitions[measure](momentsAt(data[at], count));
      expect(points[0].stage).toBe(40);
      expect(last.difference).toBeCloseTo(of(by, last.stage - stage) - of(system, stage), 9);
    }
  });
});
