// Redraws docs/report.png: the top of the clinic example's report. Needs a build, and Chromium.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { launchChromium } from './chromium.js';

const COMMAND =
  'dist/cli/main.js run --model examples/clinic/model.js --procedure mvs --goal min ' +
  '--bounds adaptive --delta 20 --sd-ratio 1.5 --quiet --report';
const WIDTH = 800;
const MARGIN = 20;

process.chdir(fileURLToPath(new URL('..', import.meta.url)));
const browser = await launchChromium();
const folder = mkdtempSync(join(tmpdir(), 'seqsel-picture-'));
try {
  const report = join(folder, 'report.html');
  execFileSync(process.execPath, [...COMMAND.split(' '), report], { stdio: 'inherit' });
  const viewport = { width: WIDTH, height: 1200 };
  const page = await browser.newPage({ viewport, deviceScaleFactor: 1.25 });
  await page.goto(pathToFileURL(report).href);
  const header = await page.locator('header').boundingBox();
  const chart = await page.locator('figure').first().boundingBox();
  const top = header.y - MARGIN;
  const clip = { x: 0, y: top, width: WIDTH, height: chart.y + chart.height + MARGIN - top };
  await page.screenshot({ path: 'docs/report.png', clip });
} finally {
  await browser.close();
  rmSync(folder, { recursive: true, force: true });
}
