// Finds and starts Chromium, for the browser tests and the README's picture.
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome'];

/** Undefined if there is none on PATH. */
export const chromiumPath = NAMES.flatMap((name) =>
  (process.env.PATH ?? '').split(delimiter).map((folder) => join(folder, name)),
).find(existsSync);

/** Headless, and with nothing of its own to fetch. */
export async function launchChromium() {
  if (chromiumPath === undefined) throw new Error(`none of ${NAMES.join(', ')} is on PATH`);
  const { chromium } = await import('playwright-core');
  return chromium.launch({
    executablePath: chromiumPath,
    args: [
      '--disable-gpu',
      '--disable-quic',
      '--no-first-run',
      '--disable-background-networking',
      '--disable-component-update',
      '--disable-sync',
    ],
  });
}
