/** Covers the rounding of the sums below, for up to a few thousand values. */
const SLACK = 2 ** -40;

/**
 * Writes to `low[entry]` and `high[entry]` two numbers that enclose the `count` values from
 * `start` on, and lie only a hair outside them. Both are NaN if a value is infinite.
 *
 * A random walk keeps setting new records, so comparisons would keep misleading the processor's
 * branch predictor. This has none: it uses 2·max(a, b) = a + b + |a − b|, four values at a time.
 */
export function enclose(
  values: Float64Array,
  start: number,
  count: number,
  low: Float64Array,
  high: Float64Array,
  entry: number,
): void {
  const last = start + count - 1;
  // Both are kept at four times their size.
  let least = 4 * values[last];
  let most = least;
  for (let at = start; at < last; at += 4) {
    const a = values[at];
    const b = values[at + 1];
    const c = values[Math.min(at + 2, last)];
    const d = values[Math.min(at + 3, last)];
    const lowAB = a + b - Math.abs(a - b);
    const highAB = a + b + Math.abs(a - b);
    const lowCD = c + d - Math.abs(c - d);
    const highCD = c + d + Math.abs(c - d);
    const lowOfFour = lowAB + lowCD - Math.abs(lowAB - lowCD);
    const highOfFour = highAB + highCD + Math.abs(highAB - highCD);
    least = 0.5 * (least + lowOfFour - Math.abs(least - lowOfFour));
    most = 0.5 * (most + highOfFour + Math.abs(most - highOfFour));
  }
  const slack = SLACK * (Math.abs(least) + Math.abs(most));
  low[entry] = 0.25 * (least - slack);
  high[entry] = 0.25 * (most + slack);
}
