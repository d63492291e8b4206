import { expect, test } from 'vitest';
import { recordedRun } from '../../support/runs.js';
import { decide, essence, normalData } from '../../support/selection.js';

const options = { systems: ['a', 'b', 'c'], goal: 'max', delta: 0.1 };
const data = normalData(1, 20_000, [
  [0, 1],
  [-0.1, 1],
  [-1, 1],
]);

test('the gap is followed from the first stage to the result, which recording does not change', () => {
  const { run, result } = recordedRun(options, data);
  const { looks } = run.recording.course;
  expect(essence(result)).toEqual(essence(decide(options, data)));
  expect(looks[0].used).toBe(30);
  expect(looks.at(-1)).toEqual({ used: result.observations.used, gap: result.gap, isProven: true });
  expect(looks.slice(0, -1).filter(({ gap }) => gap <= options.delta)).toEqual([]);
});

test('how far a rival may be behind keeps the benefit of pairing after its data is released', () => {
  // Common noise of 50 hides a true difference of 1 from all but the paired differences.
  const [common] = normalData(2, 20_000, [[0, 50]]);
  const shared = data.map((values) => values.map((value, at) => value + common[at]));
  const { run, result } = recordedRun(
    { ...options, delta: 0.5, commonRandomNumbers: true },
    shared,
  );
  const unpaired = 50 * Math.sqrt(2 / result.systems[2].n);
  const behind = run.recording.course.behind(2);
  expect(behind).toBeGreaterThan(-run.leaderboard.standings.ahead[2]);
  expect(behind).toBeLessThan(unpaired);
});
