let scratch = new Float64Array(0);

/**
 * Writes X₍w₎, X₍w+1₎, … of the `size` values from `start` on into `ranked`, where w = `rank`
 * counts from 1. Takes time linear in `size`, on average, and leaves `values` as they are.
 */
export function ranksFrom(
  values: Float64Array,
  start: number,
  size: number,
  rank: number,
  ranked: Float64Array,
): void {
  if (scratch.length < size) scratch = new Float64Array(size);
  for (let at = 0; at < size; at++) scratch[at] = values[start + at];
  // Once the highest rank is in place, each lower one is the largest of what lies before it.
  const highest = rank + ranked.length - 2;
  placeRank(scratch, size, highest);
  ranked[ranked.length - 1] = scratch[highest];
  for (let place = highest - 1; place >= rank - 1; place--) {
    let largest = place;
    for (let at = 0; at < place; at++) if (scratch[at] > scratch[largest]) largest = at;
    ranked[place - rank + 1] = scratch[largest];
    scratch[largest] = scratch[place];
  }
}

/**
 * Quickselect (Hoare 1961): rearranges the first `size` values so that index `place` holds what
 * sorting would put there, with nothing larger before it.
 */
function placeRank(values: Float64Array, size: number, place: number): void {
  let low = 0;
  let high = size;
  while (high - low > 1) {
    const pivot = medianOfThree(values[low], values[(low + high) >> 1], values[high - 1]);
    const below = partition(values, low, high, pivot, 0);
    if (place < below) {
      high = below;
    } else if (below > low) {
      low = below;
    } else {
      // The pivot is the smallest value: set it and all its ties aside.
      low = partition(values, low, high, pivot, 1);
      if (place < low) return;
    }
  }
}

/**
 * Moves the values below `pivot` to the front, and its ties too if `withTies` is 1, and gives where
 * they end. It swaps every value: on random data that is cheaper than a branch that cannot be
 * predicted.
 */
function partition(
  values: Float64Array,
  low: number,
  high: number,
  pivot: number,
  withTies: number,
): number {
  let front = low;
  for (let at = low; at < high; at++) {
    const value = values[at];
    values[at] = values[front];
    values[front] = value;
    front += +(value < pivot) | (withTies & +(value === pivot));
  }
  return front;
}

function medianOfThree(a: number, b: number, c: number): number {
  return Math.max(Math.min(a, b), Math.min(Math.max(a, b), c));
}
