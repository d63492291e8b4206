/** What every benchmark shares: timing contenders in turn, and one way to report a figure. */

/**
 * Times each named function in alternation, so that all meet the same machine, and gives the
 * shortest time of each in milliseconds. The first round also serves to warm them up.
 */
export async function race(contenders, rounds = 5) {
  const best = {};
  for (let round = 0; round < rounds; round++) {
    for (const [name, work] of Object.entries(contenders)) {
      const started = performance.now();
      await work();
      best[name] = Math.min(best[name] ?? Infinity, performance.now() - started);
    }
  }
  return best;
}

/** Prints a figure beside its target, given as `atLeast` or `atMost`, as a Markdown table row. */
export function report({ work, measured, unit, atLeast, atMost, detail = '' }) {
  let verdict = '';
  if (atLeast !== undefined) verdict = `≥ ${short(atLeast)}`;
  if (atMost !== undefined) verdict = `≤ ${short(atMost)}`;
  if (measured < atLeast || measured > atMost) verdict += ', **missed**';
  console.log(`| ${work} | ${short(measured)} ${unit} | ${verdict} | ${detail} |`);
}

export function short(value) {
  return Number(value.toPrecision(3)).toLocaleString('en-US', { maximumFractionDigits: 6 });
}
