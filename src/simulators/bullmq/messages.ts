/** What passes through Redis: data only, never code. */
import * as z from 'zod/mini';
import { show } from '../../errors.js';
import type { Answer, DesignParameters, Outputs } from '../../machines/protocol.js';
import type { Job } from '../../streams/simulator.js';

export const JOB_NAME = 'replications';

/** The data of one BullMQ job: replications for one worker to run in turn. */
export const Request = z.object({
  /** The run that asks. */
  run: z.string(),
  replications: z.array(
    z.object({
      system: z.string(),
      replication: z.int(),
      seed: z.int(),
      /** A place in the request's `parameters`, which holds each system's once. */
      parameters: z.optional(z.int()),
      timeout: z.optional(z.number().check(z.positive())),
    }),
  ),
  parameters: z.array(z.custom<DesignParameters>()),
});
export type Request = z.infer<typeof Request>;

/** A replication, and the seconds that it may take. */
export interface Task {
  readonly job: Job;
  readonly timeout?: number;
}

export function requestFor(run: string, tasks: readonly Task[]): Request {
  const places = new Map<DesignParameters, number>();
  const replications = tasks.map(({ job: { system, replication, seed, parameters }, timeout }) => {
    if (parameters && !places.has(parameters)) places.set(parameters, places.size);
    return { system, replication, seed, parameters: parameters && places.get(parameters), timeout };
  });
  return { run, replications, parameters: [...places.keys()] };
}

export function tasksIn(request: Request): Task[] {
  return request.replications.map(({ system, replication, seed, parameters, timeout }) => {
    const job = { system, replication, seed };
    if (parameters === undefined) return { job, timeout };
    // A copy, or what a model does to them would depend on which replications share its job.
    return {
      job: { ...job, parameters: structuredClone(request.parameters[parameters]) },
      timeout,
    };
  });
}

/** JSON has no NaN or Infinity, so such an output travels as `{ number: 'NaN' }`. */
const Output = z.union([
  z.number(),
  z.boolean(),
  z.null(),
  z.string(),
  z.object({ number: z.string() }),
]);
type Output = z.infer<typeof Output>;

const EncodedAnswer = z.union([z.number(), z.array(z.tuple([z.string(), Output]))]);
type EncodedAnswer = z.infer<typeof EncodedAnswer>;

const Outcome = z.union([
  EncodedAnswer,
  z.object({ error: z.string(), final: z.boolean() }),
  /** Not run to its end. If the run still wants it, it asks again. */
  z.literal('released'),
  /** Its job was lost with a worker, so it is to be asked for in a job of its own. */
  z.literal('isolate'),
]);
export type Outcome = z.infer<typeof Outcome>;

/** What became of some of a job's replications. A job that overruns replies twice. */
export const Reply = z.object({
  id: z.string(),
  /** Each with its place in the request. */
  outcomes: z.array(z.tuple([z.int(), Outcome])),
  /** The time spent on the job since it began or last replied. */
  seconds: z.number(),
});
export type Reply = z.infer<typeof Reply>;

export function encodeAnswer(answer: Answer): EncodedAnswer {
  if (typeof answer === 'number') return answer;
  return Object.entries(answer)
    .filter(([, value]) => value !== undefined)
    .map(([name, value]) => [name, encodeOutput(value)]);
}

export function decodeAnswer(answer: EncodedAnswer): Answer {
  if (typeof answer === 'number') return answer;
  return Object.fromEntries(answer.map(([name, value]) => [name, decodeOutput(value)])) as Outputs;
}

/** What is not a number becomes short text, which is enough for the run to say what it was. */
function encodeOutput(value: unknown): Output {
  if (typeof value === 'number') return Number.isFinite(value) ? value : { number: `${value}` };
  if (typeof value === 'boolean' || value === null) return value;
  return typeof value === 'string' ? value.slice(0, 200) : show(value);
}

function decodeOutput(value: Output): unknown {
  return typeof value === 'object' && value !== null ? Number(value.number) : value;
}
