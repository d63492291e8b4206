import { refuseAny, show } from '../errors.js';
import { pickOptions, type Question } from '../machines/options.js';
import type { Constraint } from '../machines/protocol.js';
import type { LimitFlags } from './flags.js';

/** The options that a command's flags stand for. Most have the same name. */
export function questionOf(flags: LimitFlags & { readonly maxTime?: number }): Partial<Question> {
  const { atMost = [], atLeast = [], tolerance = [], maxTime } = flags;
  const tolerances = new Map(tolerance);
  const constraints: Constraint[] = [
    ...atMost.map(([output, limit]) => ({
      output,
      atMost: limit,
      tolerance: tolerances.get(output),
    })),
    ...atLeast.map(([output, limit]) => ({
      output,
      atLeast: limit,
      tolerance: tolerances.get(output),
    })),
  ];
  refuseAny(
    [...tolerances.keys()]
      .filter((name) => !constraints.some(({ output }) => output === name))
      .map((name) => ({
        option: 'tolerance',
        message: `names ${show(name)}, which has no --at-most or --at-least`,
      })),
  );
  return pickOptions({
    ...flags,
    maxSeconds: maxTime,
    constraints: constraints.length > 0 ? constraints : undefined,
  });
}
