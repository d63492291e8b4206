import { pathToFileURL } from 'node:url';
import { afterAll, onTestFinished } from 'vitest';
import { chromiumPath, launchChromium } from '../../scripts/chromium.js';
import { testNeeding } from './optional.js';

export const test = testNeeding('Chromium on PATH (apt install chromium)', chromiumPath);

let launching;
afterAll(async () => (await launching)?.close());

/**
 * Opens a local file, offline. `incidents` gathers whatever a sound page would not do: request
 * another file, open a dialog, throw, or have the browser complain.
 */
export async function openPage(path, options = {}) {
  const browser = await (launching ??= launchChromium());
  const page = await browser.newPage({ offline: true, ...options });
  onTestFinished(() => page.close());
  const url = pathToFileURL(path).href;
  const incidents = [];
  page.on('request', (request) => request.url() !== url && incidents.push(request.url()));
  page.on('pageerror', (error) => incidents.push(error.message));
  page.on('console', (message) => message.type() === 'error' && incidents.push(message.text()));
  page.on('dialog', (dialog) => {
    incidents.push(`dialog: ${dialog.message()}`);
    return dialog.dismiss();
  });
  await page.goto(url);
  return { page, incidents };
}
