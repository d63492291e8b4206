/** The studentized range of k means. */
import { chanceOfAny, normalTail } from '../distributions/tails.js';
import { memoize } from '../numerics/memoize.js';
import { criticalValue } from '../numerics/roots.js';
import { overNormal, studentize } from './expectations.js';
import { checkDegreesOfFreedom, checkLevel } from './limits.js';
import type { Level } from './limits.js';

/** P(range > width) for k standard normals: one is least, at z, and another lies past z + width. */
function rangeTail(width: number, systems: number): number {
  const withLeastAt = (z: number): number => {
    const above = normalTail(z);
    const beyond = Math.min(1, normalTail(z + width) / above);
    return above ** (systems - 1) * chanceOfAny(beyond, systems - 1);
  };
  return systems * overNormal(withLeastAt);
}

const tailFor = memoize((systems: number) => studentize((width) => rangeTail(width, systems)), 16);

const solve = memoize((systems: number, df: number, alpha: number): number =>
  criticalValue((q) => tailFor(systems)(q, df), alpha),
);

/** Q(k, ν), the 1 − α quantile of the studentized range. ν may be fractional or infinite. */
export function tukeyConstant({ systems, df, alpha = 0.05 }: Level & { df: number }): number {
  checkLevel(systems, alpha);
  checkDegreesOfFreedom(df);
  return solve(systems, df, alpha);
}
