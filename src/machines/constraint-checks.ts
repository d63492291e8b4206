/** Checks the `constraints` option, and fills in each tolerance. */
import { flatMap, map, right } from 'fp-ts/lib/Either.js';
import { pipe } from 'fp-ts/lib/function.js';
import { show } from '../errors.js';
import { isObservation, SMALLEST_FOR_MARGIN } from './observation.js';
import type { Constraint } from './protocol.js';
import type { Settings } from './settings.js';
import { isPlainObject } from './system-checks.js';
import { allOf, invalid, type Validated } from './validated.js';

const DEFAULT_SHARE = 0.05;
const MOST_CONSTRAINTS = 32;
const FIELDS = ['output', 'atMost', 'atLeast', 'tolerance'];

export function listConstraints(
  given: readonly unknown[],
): Validated<Pick<Settings, 'constraints'>> {
  if (given.length > MOST_CONSTRAINTS) {
    return invalid(`has ${given.length} limits, and at most ${MOST_CONSTRAINTS} are taken`);
  }
  return pipe(
    allOf(given.map((one) => pipe(withFields(one), flatMap(withLimit), flatMap(withTolerance)))),
    map((constraints) => ({ constraints })),
  );
}

function withFields(given: unknown): Validated<Constraint> {
  const fields = isPlainObject(given) ? given : {};
  return typeof fields.output === 'string' &&
    Object.keys(fields).every((key) => FIELDS.includes(key))
    ? right(given as Constraint)
    : invalid(`must each be { output, atMost or atLeast, tolerance? }; got ${show(given)}`);
}

function withLimit({ output, atMost, atLeast, tolerance }: Constraint): Validated<Constraint> {
  const limit = atMost ?? atLeast;
  if (atMost !== undefined && atLeast !== undefined) {
    return invalid(`on ${show(output)} has both atMost and atLeast; give them as two constraints`);
  }
  return isObservation(limit)
    ? right({ output, ...(atMost === undefined ? { atLeast } : { atMost }), tolerance })
    : invalid(`on ${show(output)} needs a number as atMost or atLeast; got ${show(limit)}`);
}

/** A limit between 0.5 and 1 is nearly always a share, and what matters is its distance from 1. */
function withTolerance(constraint: Constraint): Validated<Constraint> {
  const { output, atMost, atLeast: limit = atMost!, tolerance: given } = constraint;
  if (given === undefined && limit === 0) {
    return invalid(
      `on ${show(output)} has a limit of 0, so it needs a tolerance: by how much its mean may miss (--tolerance ${output}=E)`,
    );
  }
  const tolerance =
    given ?? toleranceFor(limit > 0.5 && limit < 1 ? Number((1 - limit).toFixed(15)) : limit);
  return isObservation(tolerance) && tolerance >= SMALLEST_FOR_MARGIN
    ? right({ ...constraint, tolerance })
    : invalid(
        `on ${show(output)} needs a tolerance above 0, and at least ${SMALLEST_FOR_MARGIN}; got ${show(tolerance)}`,
      );
}

export function toleranceFor(size: number): number {
  return Number((DEFAULT_SHARE * Math.abs(size)).toPrecision(12));
}
