/**
 * The point between `inside` and `outside` at which `holds` stops being true, to the last bit or to
 * 2⁻¹⁰⁰ of the distance. Neither end is evaluated, so either may be singular.
 */
export function bisect(holds: (x: number) => boolean, inside: number, outside: number): number {
  let middle = (inside + outside) / 2;
  for (let step = 0; step < 100 && middle !== inside && middle !== outside; step++) {
    if (holds(middle)) inside = middle;
    else outside = middle;
    middle = (inside + outside) / 2;
  }
  return middle;
}

/**
 * Where a rising function crosses 0, to within `tolerance`, for functions too costly to bisect.
 * Steps that double bracket the root, and false position closes in on it, with the Illinois rule
 * against an end that sticks. A smooth function takes about ten calls.
 */
export function findRoot(
  rising: (x: number) => number,
  guess: number,
  firstStep: number,
  tolerance: number,
): number {
  let [far, atFar] = [guess, rising(guess)];
  let [near, atNear] = [far, atFar];
  for (let step = atFar < 0 ? firstStep : -firstStep; atNear * atFar > 0; step *= 2) {
    [far, atFar] = [near, atNear];
    near += step;
    atNear = rising(near);
  }
  while (Math.abs(atNear) > 0 && Math.abs(near - far) > tolerance) {
    const share = Number.isFinite(atNear - atFar) ? atNear / (atNear - atFar) : 1 / 2;
    const next = near + share * (far - near);
    if (next === near) break;
    const atNext = rising(next);
    if (atNext * atNear < 0) [far, atFar] = [near, atNear];
    else atFar /= 2;
    [near, atNear] = [next, atNext];
  }
  if (Number.isNaN(atNear)) throw new RangeError(`a numerical search failed at ${near}`);
  return near;
}

/**
 * The value that a statistic exceeds with probability `alpha`, given its upper tail, or 0 if that
 * would be negative. Tails are nearly straight on logarithmic scales, so it is solved there.
 */
export function criticalValue(tail: (x: number) => number, alpha: number): number {
  if (tail(0) <= alpha * (1 + 1e-12)) return 0;
  return Math.exp(findRoot((logX) => Math.log(alpha / tail(Math.exp(logX))), 1, 1 / 4, 1e-12));
}
