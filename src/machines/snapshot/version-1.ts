/**
 * Turns a snapshot of format 1, which held the whole run in the machine's context, into format 2.
 * It lays out what version 1 stored under the keys of version 2, and leaves the checks to that.
 */
import * as z from 'zod/mini';
import { Extremes, EXTREMES_LENGTH } from '../../stats/measures/extremes.js';
import { Moments } from '../../stats/moments.js';
import { rowsOf } from '../../stats/output-table.js';
import { STILL_SAMPLED } from '../../stats/rules/lockstep/lockstep.js';
import { commonOrigin } from '../../stats/rules/lockstep/moment-paths.js';
import { stateOf } from '../../stats/rules/rule.js';
import { count, damaged, decode, toJson } from '../../stats/stored.js';
import { settingsFor } from '../checked-settings.js';
import type { Procedure } from '../procedure.js';
import { Run } from '../run/run.js';
import type { Settings } from '../settings.js';
import { unknownVersion, VERSION } from './version-2.js';

const bytes = z.pipe(
  z.object({ base64: z.string() }),
  z.transform(({ base64 }) => base64),
);
const doubles = z.pipe(
  bytes,
  z.transform((base64) => decode(Float64Array, base64, 'an array')),
);
const double = z.pipe(
  z.number(),
  z.transform((value) => Float64Array.of(value)),
);
const number = z.number();
const sums = { first: number, sum: number, last: number, m2: number, m3: number, m4: number };
const moments = z.array(
  z.pipe(
    z.object({ n: count, ...sums, squaredSteps: number }),
    z.transform((fields) => Object.assign(new Moments(), fields)),
  ),
);
const rows = z.pipe(
  moments,
  z.transform((bySystem: Moments[]) => rowsOf(bySystem)),
);
const paths = z.object({ moments: rows, origin: double });

const memorySchema = z.object({
  field: z.object({
    phase: z.string(),
    position: count,
    stage: count,
    exits: z.array(z.unknown()),
    stoppedAt: doubles,
  }),
  rule: z.partial(
    z.object({
      pairs: z.object({ open: count, status: bytes, openBySystem: bytes }),
      tracer: paths,
      upperTracer: paths,
      feasible: bytes,
      fixedVariance: bytes,
      firstValues: bytes,
      sums: bytes,
      origin: double,
      moments: rows,
      sizes: z.array(number),
      window: z.union([number, z.object({ size: count, start: count, samples: z.array(bytes) })]),
      points: bytes,
      leaders: z.array(count),
      earliestStop: number,
      samples: z.array(bytes),
    }),
  ),
  inbox: z.object({
    backlogs: z.array(z.object({ values: doubles, first: count, next: count })),
    received: count,
  }),
  ledger: moments,
  notes: z.object({ warnings: z.array(z.unknown()), stoppedBy: z.string(), announcedExits: count }),
});

type Memory = z.infer<typeof memorySchema>;

const EARLIER_BOUNDS = {
  code: 'earlier-bounds',
  message:
    'This run was restored from a release whose adaptive bounds could be wrong on skewed output, ' +
    'and what it had settled by then stands. For the full guarantee, run it again.',
};

/** The store's snapshot, the phase that the rule had reached, and the eliminations announced. */
export function fromVersion1(
  procedure: Procedure,
  saved: unknown,
): { store: unknown; phase: string; announced: number } {
  const { version, options, memory: given } = (saved ?? {}) as Record<string, unknown>;
  if (version !== 1) throw unknownVersion(version);
  const settings = settingsFor(procedure, options, 'snapshot');
  const parsed = memorySchema.safeParse(given);
  if (!parsed.success) throw damaged(parsed.error.issues[0].path.join('.') || 'its memory');
  const memory = parsed.data;
  const { field, inbox, ledger, notes } = memory;
  const isAdaptive = settings.bounds === 'adaptive';
  const pairsAtFirst = ((ledger.length - 1) * (ledger.length - (memory.rule.feasible ? 2 : 0))) / 2;
  const hasSettled = field.exits.length > 0 || (memory.rule.pairs?.open ?? Infinity) < pairsAtFirst;
  const store = {
    version: VERSION,
    options: settings,
    stoppedBy: notes.stoppedBy || undefined,
    received: inbox.received,
    warnings: [...notes.warnings, ...(isAdaptive && hasSettled ? [EARLIER_BOUNDS] : [])],
    failures: [],
    hasNamedOutputs: false,
    variedEarly: variedEarly(memory, settings),
    outputs: [{ moments: rowsOf(ledger), held: held(memory) }],
    otherOutputs: [],
    rule: isAdaptive ? inRounds(memory, procedure, settings) : inLockstep(memory),
  };
  return { store: toJson(store), phase: field.phase, announced: notes.announcedExits };
}

function held({ inbox: { backlogs } }: Memory): object {
  const spans = backlogs.flatMap(({ first, next, values }) => [first, next, values.length]);
  const values = new Float64Array(
    backlogs.reduce((sum, backlog) => sum + backlog.values.length, 0),
  );
  backlogs.reduce((at, backlog) => (values.set(backlog.values, at), at + backlog.values.length), 0);
  return { spans: Float64Array.from(spans), values };
}

/** Where the first stage is no longer held, a system that has varied at all is taken to have then. */
function variedEarly({ ledger, inbox }: Memory, { firstStage }: Settings): Uint8Array {
  return Uint8Array.from(ledger, ({ n, first, m2 }, system) => {
    const backlog = inbox.backlogs[system];
    if (backlog?.first !== 0) return Number(m2 > 0);
    return Number(
      backlog.values.subarray(0, Math.min(n, firstStage)).some((value) => value !== first),
    );
  });
}

function inLockstep({ field, rule }: Memory): object {
  const { position, stage, exits, phase } = field;
  const { window, tracer, upperTracer, fixedVariance, sizes, ...same } = rule;
  return {
    ...same,
    eliminations: exits,
    sampling: { position, stage, stoppedAt: field.stoppedAt.map((at) => at || STILL_SAMPLED) },
    paths: tracer,
    fixedVariances: fixedVariance,
    ...(typeof window === 'object'
      ? {
          upperPaths: upperTracer,
          ranksDisagree: false,
          sampleSize: window.size,
          samplesFrom: window.start,
          samples: window.samples,
        }
      : {
          window,
          sizes: sizes && Float64Array.from(sizes),
          isInSecondRound: phase === 'secondStage',
        }),
  };
}

/** The adaptive bounds carry on in rounds, from each system's moments. */
function inRounds(memory: Memory, procedure: Procedure, settings: Settings): object {
  const { field, rule, ledger } = memory;
  const counts = Float64Array.from(ledger, ({ n }) => n);
  const isInFirstStage = field.position < settings.firstStage;
  return {
    ...(stateOf(new Run(procedure, settings).rule).save() as object),
    eliminations: field.exits,
    pairs: rule.pairs,
    feasible: rule.feasible,
    sampling: {
      counts,
      targets: isInFirstStage ? counts.map(() => settings.firstStage) : counts,
      likely: Int32Array.from(counts.keys()),
      status: isInFirstStage ? 'waiting' : 'taken',
      origin: Float64Array.of(commonOrigin(ledger.map(({ first }) => first))),
      extremes: [extremesOf(memory)],
    },
  };
}

/**
 * Version 1 kept no extremes, so they come from the observations that it still held: all of them,
 * up to 1,024. Earlier ones count as the usual value, which errs towards calling a system sparse,
 * and its range is at least √(M₄/M₂), the least that its moments allow.
 */
function extremesOf({ ledger, inbox }: Memory): Float64Array {
  const extremes = new Extremes(ledger.length, 1);
  const { rows: table } = extremes;
  ledger.forEach(({ n, m2, m4, skewness }, system) => {
    const { values, first, next } = inbox.backlogs[system];
    const start = Math.min(first, n);
    const row = EXTREMES_LENGTH * system;
    const { first: firstValue } = ledger[system];
    const known = start < n ? values.subarray(0, n - start) : Float64Array.of(firstValue);
    if (n > 0)
      extremes.take(
        system,
        { values: known, first: 0, start: 0, next, end: next },
        0,
        known.length,
      );
    if (start === 0) return;
    const usual = table[row + 2] >= table[row + 3] ? 2 : 3;
    table[row + usual] += n - known.length;
    if (m2 === 0) return void (table[row + 2] = table[row + 3] = n);
    const range = Math.max(table[row + 1] - table[row], Math.sqrt(m4 / m2));
    if (skewness > 0) table[row + 1] = table[row] + range;
    else table[row] = table[row + 1] - range;
  });
  return table;
}
