/**
 * Finds a system's place in the listing by its name. Names tend to come round in the same order,
 * so it first tries whichever came next the last time: with 100,000 systems, looking in a Map
 * misses the processor's cache and costs more than all else that is done with an observation.
 */
export class Roster {
  private readonly places = new Map<string, number>();
  private readonly follower: Int32Array;
  private last = 0;

  constructor(private readonly names: readonly string[]) {
    names.forEach((name, place) => this.places.set(name, place));
    this.follower = new Int32Array(names.length);
  }

  placeOf(name: string): number | undefined {
    const guess = this.follower[this.last];
    const place = this.names[guess] === name ? guess : this.places.get(name);
    if (place === undefined) return undefined;
    this.follower[this.last] = place;
    this.last = place;
    return place;
  }
}
