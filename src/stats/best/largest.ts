/** Where the largest value stands: one place, or several if it is tied. */
export function indicesOfLargest(values: ArrayLike<number>): number[] {
  let largest = -Infinity;
  for (let at = 0; at < values.length; at++) if (values[at] > largest) largest = values[at];
  const indices = [];
  for (let at = 0; at < values.length; at++) if (values[at] === largest) indices.push(at);
  return indices;
}
