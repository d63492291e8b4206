import { left, right } from 'fp-ts/lib/Either.js';
import type { Either } from 'fp-ts/lib/Either.js';
import * as z from 'zod/mini';
import { show } from '../errors.js';
import type { OptionProblem } from '../errors.js';
import { MAX_SYSTEMS } from './procedure.js';
import type { Procedure } from './procedure.js';
import { defaults } from './settings.js';
import type { MachineOptions, Settings } from './settings.js';

/** What an option may be, and the words for that. */
export type Expectation = readonly [schema: z.ZodMiniType, words: string];

const above = (least: number): z.ZodMiniType => z.number().check(z.gt(least));

export const wholeNumberFrom = (least: number, most = Number.MAX_SAFE_INTEGER): Expectation => [
  z.int().check(z.gte(least), z.lte(most)),
  most === Number.MAX_SAFE_INTEGER
    ? `a whole number, ${least} or more`
    : `a whole number from ${least} to ${most}`,
];

const expectations: Record<Exclude<keyof MachineOptions, 'procedure'>, Expectation> = {
  systems: [z.array(z.unknown()), 'a list of names'],
  goal: [z.enum(['max', 'min']), '"max" or "min", to say whether larger or smaller is better'],
  alpha: [z.number().check(z.gt(0), z.lt(1)), 'a number between 0 and 1, such as 0.05'],
  delta: [above(0), 'a number above 0, the smallest difference worth detecting'],
  sdRatio: [above(1), 'a number above 1, the smallest ratio of standard deviations that matters'],
  standard: [z.string(), 'the name of the system whose variance is the limit'],
  riskAversion: [z.number().check(z.gte(0)), 'a number, 0 or more, such as 1'],
  theta: [above(1), 'a number above 1, the smallest ratio of chances of winning that matters'],
  sigma: [above(0), 'a number above 0, the standard deviation that all systems share'],
  firstStage: wholeNumberFrom(2, 1_000_000),
  bounds: [z.enum(['published', 'adaptive']), '"published" or "adaptive"'],
  maxObservations: wholeNumberFrom(1),
  batchSize: wholeNumberFrom(1, 10_000_000),
  maxBuffered: wholeNumberFrom(1, 1_000_000_000),
  seed: [z.int(), 'a whole number'],
  commonRandomNumbers: [z.boolean(), 'true or false'],
};

/** The name of every option that a machine takes. */
export const optionNames = ['procedure', ...Object.keys(expectations)];

/** Options that belong to whatever drives the machine, and so pass unchecked here. */
const driverOptions = ['simulate', 'simulator', 'workers', 'signal', 'watch'];

/** The problem with one value, if it has one. An absent value has one only if it is required. */
export function checkValue(
  option: string,
  value: unknown,
  [schema, words]: Expectation,
  isRequired = false,
): OptionProblem[] {
  if (value === undefined)
    return isRequired ? [{ option, message: `is required: give ${words}` }] : [];
  if (schema.safeParse(value).success) return [];
  return [{ option, message: `must be ${words}; got ${show(value)}` }];
}

/**
 * Checks every option but `procedure` and finds all the problems. An option that the procedure
 * does not use is checked and then ignored, so that one set can serve several procedures.
 */
export function checkOptions(
  options: Readonly<Record<string, unknown>>,
  procedure: Procedure | undefined,
): Either<OptionProblem[], Settings> {
  const required: readonly string[] = ['systems', 'goal', ...(procedure?.requires ?? [])];
  const problems: OptionProblem[] = [];
  const valid: Record<string, unknown> = { procedure: procedure?.name };
  for (const [option, expectation] of Object.entries(expectations)) {
    const value = options[option] === undefined ? defaultOf(option) : options[option];
    const found = checkValue(option, value, expectation, required.includes(option));
    problems.push(...found);
    if (found.length === 0 && value !== undefined) valid[option] = value;
  }
  const settings = valid as Partial<Settings>;
  if (settings.systems) problems.push(...checkSystems(settings.systems, procedure));
  if (procedure) problems.push(...checkAgainstProcedure(settings, procedure));
  problems.push(...checkNames(options, optionNames, driverOptions));
  if (problems.length > 0) return left(problems);
  return right({ ...(settings as Settings), systems: [...settings.systems!] });
}

function defaultOf(option: string): unknown {
  return (defaults as Record<string, unknown>)[option];
}

function checkSystems(systems: readonly unknown[], procedure?: Procedure): OptionProblem[] {
  const messages: string[] = [];
  const most = procedure?.maxSystems ?? MAX_SYSTEMS;
  if (systems.length < 2) {
    messages.push(`must name at least two systems to choose between; got ${show(systems)}`);
  } else if (systems.length > most) {
    const remedy =
      systems.length > MAX_SYSTEMS
        ? `split them into groups of up to ${MAX_SYSTEMS} for "paulson"`
        : `"paulson" takes up to ${MAX_SYSTEMS}`;
    const taker = procedure?.name ?? 'any procedure';
    const message = `names ${systems.length} systems, but ${taker} takes at most ${most}; ${remedy}`;
    return [{ option: 'systems', message }];
  }
  const notAName = systems.findIndex((name) => typeof name !== 'string' || name === '');
  if (notAName >= 0) messages.push(`must hold names as text; got ${show(systems[notAName])}`);
  const seen = new Set<unknown>();
  const repeated = systems.findIndex((name) => seen.size === seen.add(name).size);
  if (repeated >= 0) {
    messages.push(`has a duplicate name, ${show(systems[repeated])}; each must be unique`);
  }
  return messages.map((message) => ({ option: 'systems', message }));
}

function checkAgainstProcedure(settings: Partial<Settings>, procedure: Procedure): OptionProblem[] {
  const problems = procedure.check?.(settings) ?? [];
  if (settings.bounds !== 'adaptive' || procedure.hasAdaptiveBounds) return problems;
  const message = `cannot be "adaptive" for ${procedure.name}; mvs, cmvs, rams and paulson have adaptive bounds`;
  return [...problems, { option: 'bounds', message }];
}

/** A misspelt option would otherwise be silently replaced by its default. */
export function checkNames(
  options: object,
  known: readonly string[],
  unlisted: readonly string[] = [],
): OptionProblem[] {
  return Object.entries(options)
    .filter(([, value]) => value !== undefined)
    .filter(([option]) => !known.includes(option) && !unlisted.includes(option))
    .map(([option]) => ({ option, message: `is not an option; they are ${known.join(', ')}` }));
}
