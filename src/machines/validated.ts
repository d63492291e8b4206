/** A value, or everything that is wrong with what was given for it. */
import { getApplicativeValidation, left, right, type Either } from 'fp-ts/lib/Either.js';
import type * as z from 'zod/mini';

/** What an option may be, and the words for that. */
export type Expectation = readonly [schema: z.ZodMiniType, words: string];

export type Validated<Value> = Either<readonly string[], Value>;

const { ap, map } = getApplicativeValidation<readonly string[]>({ concat: (a, b) => [...a, ...b] });

export function invalid(...problems: string[]): Validated<never> {
  return left(problems);
}

/** All the values, or the problems of every one that has any. */
export function allOf<Value>(checks: readonly Validated<Value>[]): Validated<Value[]> {
  const append = (values: Value[]) => (value: Value) => [...values, value];
  return checks.reduce<Validated<Value[]>>((all, next) => ap(map(all, append), next), right([]));
}
