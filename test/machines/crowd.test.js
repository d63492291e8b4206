import { lastValueFrom, tap } from 'rxjs';
import { expect, it } from 'vitest';
import { select, selection$ } from '../../src/index.js';
import { createRandom } from '../../src/stats/random/random.js';
import { essence } from '../support/selection.js';

const K = 20_000;
const meanOf = (system) => (10 * Number(system)) / K;
const options = {
  systems: Array.from({ length: K }, (_, at) => `${at}`),
  goal: 'max',
  delta: 0.2,
  commonRandomNumbers: false,
  simulate: ({ system, seed }) => meanOf(system) + createRandom(seed).normal(),
};

it('selects within δ among a crowd in few large rounds, whatever is asked ahead', async () => {
  let crowdedRounds = 0;
  let progress;
  const events$ = selection$({ ...options, watch: (given) => (progress = given) });
  const isCrowded = ({ type }) => type === 'request-more' && progress.contenders.length > 5000;
  const result = await lastValueFrom(
    events$.pipe(tap((event) => (crowdedRounds += isCrowded(event)))),
  );
  expect(meanOf(K - 1) - meanOf(result.selected[0])).toBeLessThan(options.delta);
  // The leader and then its rivals need only a few steps of growth each to thin the crowd.
  expect(crowdedRounds).toBeLessThan(40);
  expect(essence(await select({ ...options, workers: 64 }))).toEqual(essence(result));
});
