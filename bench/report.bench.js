// What recording for a report adds to a run, on data that costs nothing to make.
import { from } from 'rxjs';
import { selectBest } from '../dist/index.js';
import { createRandom } from '../dist/stats/index.js';
import { race, report, short } from './measure.js';

const OBSERVATIONS = 4_000_000;
const { normal } = createRandom(1);

for (const [procedure, count, bounds] of [
  ['mvs', 8],
  ['mvs', 8, 'adaptive'],
  ['paulson', 1000],
  ['best', 1000],
]) {
  const systems = Array.from({ length: count }, (_, at) => `system ${at}`);
  const length = OBSERVATIONS / count;
  const batches = systems.map((system) => ({
    system,
    values: Float64Array.from({ length }, normal),
  }));
  // Systems that tie keep the run going to the end of the data.
  const options = { procedure, bounds, systems, goal: 'max', delta: 1e-4, sdRatio: 1.01 };
  const runWith = (watch) => () =>
    from(batches)
      .pipe(selectBest({ ...options, watch }))
      .subscribe();
  const { plain, recorded } = await race({
    plain: runWith(undefined),
    recorded: runWith((progress) => progress.record()),
  });
  report({
    work: `${procedure}${bounds ? `, ${bounds}` : ''}, ${short(count)} systems: time when recorded`,
    measured: recorded / plain,
    unit: '× the time without',
    atMost: 2,
    detail: `${short((1e6 * (recorded - plain)) / OBSERVATIONS)} ns more an observation`,
  });
}
