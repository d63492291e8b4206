import type { Random } from '../random/random.js';

export interface VarianceReduction {
  /** Spread each coordinate evenly over the samples, as a Latin hypercube. */
  readonly stratified?: boolean;
  /**
   * Follow each u with (u + ½) mod 1, which swaps large differences for small ones. The usual 1 − u
   * would only change their signs, and so give the same sums.
   */
  readonly antithetic?: boolean;
}

/** `samples` points, each uniform on the unit cube of `dimensions`. */
export function uniformPoints(
  samples: number,
  dimensions: number,
  { stratified, antithetic }: VarianceReduction,
  random: Random,
): number[][] {
  const fresh = antithetic ? Math.ceil(samples / 2) : samples;
  const columns = Array.from({ length: dimensions }, () =>
    stratified ? onePerStratum(fresh, random) : Array.from({ length: fresh }, random.uniform),
  );
  return Array.from({ length: samples }, (_, at) =>
    columns.map((column) => (at < fresh ? column[at] : (column[at - fresh] + 1 / 2) % 1)),
  );
}

/** One value from each of `count` equal parts of (0, 1), in random order (Fisher–Yates). */
function onePerStratum(count: number, { uniform }: Random): number[] {
  const values: number[] = [];
  for (let stratum = 0; stratum < count; stratum++) {
    const place = Math.floor(uniform() * (stratum + 1));
    values[stratum] = values[place];
    values[place] = (stratum + uniform()) / count;
  }
  return values;
}
