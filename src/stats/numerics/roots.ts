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
