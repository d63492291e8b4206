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
  const met = atLeast === undefined ? measured <= atMost : measured >= atLeast;
  const target = atLeast === undefined ? `≤ ${short(atMost)}` : `≥ ${short(atLeast)}`;
  const verdict = met ? target : `${target}, **missed**`;
  console.log(`| ${work} | ${short(measured)} ${unit} | ${verdict} | ${detail} |`);
}

export function short(value) {
  return Number(value.toPrecision(3)).toLocaleString('en-US', { maximumFractionDigits: 6 });
}
