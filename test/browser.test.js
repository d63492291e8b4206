import { buildSync } from 'esbuild';
import { expect } from 'vitest';
import * as seqsel from '../src/index.js';
import { procedureNames } from '../src/machines/registry.js';
import * as stats from '../src/stats/index.js';
import { openPage, test } from './support/browser.js';
import { root, scratchFile } from './support/cli.js';

/** A page with the built entry points as globals. For a browser, esbuild refuses Node's modules. */
function openBundle() {
  const contents = `
    import * as seqsel from 'seqsel';
    import * as stats from 'seqsel/stats';
    Object.assign(globalThis, { seqsel, stats });`;
  const { outputFiles, warnings } = buildSync({
    stdin: { contents, resolveDir: root },
    bundle: true,
    platform: 'browser',
    format: 'esm',
    write: false,
  });
  expect(warnings).toEqual([]);
  const script = `<script type="module">${outputFiles[0].text}</script>`;
  return openPage(scratchFile('index.html', `<!doctype html><meta charset="utf-8">${script}`));
}

/** Its source is sent to the browser, so it uses nothing from outside itself. */
async function selectWithEach({ select }, { createRandom }, procedures) {
  const models = { slow: [12, 2], quick: [8, 1], erratic: [11, 3], current: [13, 2] };
  const simulate = ({ system, seed }) =>
    models[system][0] + models[system][1] * createRandom(seed).normal();
  const options = { systems: Object.keys(models), simulate, goal: 'min', delta: 1, sdRatio: 1.5 };
  const extras = { standard: 'current', riskAversion: 1, theta: 2, sigma: 3 };
  const outcomes = {};
  for (const procedure of procedures) {
    const { selected, observations } = await select({ ...options, ...extras, procedure });
    outcomes[procedure] = { selected, used: observations.used };
  }
  return outcomes;
}

test('the entry points run every procedure in a browser, as they do in Node', async () => {
  const { page, incidents } = await openBundle();
  const call = `(${selectWithEach})(seqsel, stats, ${JSON.stringify(procedureNames)})`;
  const inBrowser = await page.evaluate(call);

  expect(inBrowser).toEqual(await selectWithEach(seqsel, stats, procedureNames));
  for (const procedure of procedureNames) expect(inBrowser[procedure].selected).toEqual(['quick']);
  expect(await page.evaluate('Object.keys(stats).sort()')).toEqual(Object.keys(stats).sort());
  expect(await page.evaluate('[typeof process, typeof Buffer]')).toEqual([
    'undefined',
    'undefined',
  ]);
  expect(incidents).toEqual([]);
});

test('a long selection lets the page run its timers, and can be cancelled from one', async () => {
  const { page, incidents } = await openBundle();
  const result = await page.evaluate(`seqsel.select({
    procedure: 'kn', systems: ['a', 'b'], goal: 'max', delta: 1e-9,
    simulate: ({ seed }) => stats.createRandom(seed).normal(),
    signal: AbortSignal.timeout(200),
  })`);
  expect(result).toMatchObject({ status: 'undecided', reason: 'cancelled' });
  expect(incidents).toEqual([]);
});
