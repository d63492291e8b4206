import { checkWhole } from '../arguments/checks.js';
import { chanceOfAny, normalTail } from '../distributions/tails.js';
import { memoize } from '../numerics/memoize.js';
import { criticalValue } from '../numerics/roots.js';
import { over, scaleNodes } from './expectations.js';
import { checkLevel } from './limits.js';
import type { Level } from './limits.js';

const solve = memoize((systems: number, df: number, alpha: number): number => {
  const scales = scaleNodes(df, 1, 1 / 8);
  const missChance = (h: number): number =>
    over(scales, (best) => {
      const loss = over(scales, (rival) =>
        normalTail((h * best * rival) / Math.sqrt(best ** 2 + rival ** 2)),
      );
      return chanceOfAny(loss, systems - 1);
    });
  return criticalValue(missChance, alpha);
});

/**
 * Rinott's h (1978), which solves E[E[Φ(h/√(ν/X + ν/Y)) | Y]^(k−1)] = 1 − α for independent χ²
 * variates X and Y with ν = n₀ − 1. The first call takes milliseconds and later ones a look-up.
 */
export function rinottConstant(level: Level & { firstStage: number }): number {
  const { systems, firstStage, alpha = 0.05 } = level;
  checkLevel(systems, alpha);
  checkWhole('firstStage', firstStage, 2);
  return solve(systems, firstStage - 1, alpha);
}
