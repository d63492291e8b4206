/** What piscina runs inside a thread. */
import { Writable } from 'node:stream';
import type { MessagePort } from 'node:worker_threads';
import { show } from '../../errors.js';
import type { Answer, DesignParameters } from '../../machines/protocol.js';
import { answerOf } from '../../streams/answers.js';
import type { Job, Simulate } from '../../streams/simulator.js';
import { currentThread, killOwnDescendants } from './descendants.js';
import { loadModel, systemsOf } from './model.js';
import { addUnread, type Unread } from './unread.js';

export interface Setup {
  readonly path: string;
  /** Carries the model's output one way, and a request to stop the other. */
  readonly port: MessagePort;
  readonly unread: Unread;
}

/** What comes of a job. It is `refused` where the job is at fault, and not the design. */
export type Reply =
  { readonly answer: Answer } | { readonly error: unknown } | { readonly refused: string };

/** One for each replication, so that the listeners a model adds go when the replication does. */
let stopping = new AbortController();
let simulate: Simulate<Answer>;
let systems: ReadonlyMap<string, DesignParameters | undefined> | undefined;

export const identify = currentThread;

export async function load({ path, port, unread }: Setup): Promise<void> {
  port.on('message', () => stopping.abort());
  process.on('exit', killOwnDescendants);
  // A thread's own streams wait for its event loop, which a model in a tight loop never lets run.
  const output = new Writable({
    write(chunk: Buffer, _encoding, done) {
      const text = chunk.toString();
      addUnread(unread, text);
      port.postMessage(text);
      done();
    },
  });
  process.stdout.write = process.stderr.write = output.write.bind(output);

  const model = await loadModel(path);
  simulate = model.simulate;
  systems = systemsOf(model);
}

export async function run(job: Job): Promise<Reply> {
  // A job that brings its own parameters need not be one of the model's systems.
  if (systems && job.parameters === undefined) {
    if (!systems.has(job.system)) {
      const known = show([...systems.keys()]);
      return { refused: `the model has no such design as ${show(job.system)}, only ${known}` };
    }
    const parameters = systems.get(job.system);
    if (parameters) job = { ...job, parameters };
  }
  if (!stopping.signal.aborted) stopping = new AbortController();
  try {
    return { answer: sendableAnswer(answerOf(await simulate(job, stopping.signal))) };
  } catch (error) {
    return { error: sendableError(error) };
  }
}

/** An output that is a function or an object may not be able to leave the thread, but its text can. */
function sendableAnswer(answer: Answer): Answer {
  if (typeof answer === 'number') return answer;
  const outputs = Object.entries<unknown>(answer).map(([name, value]) => {
    const isPlain = value === null || !['object', 'function', 'symbol'].includes(typeof value);
    return [name, isPlain ? value : show(value)];
  });
  return Object.fromEntries(outputs) as Answer;
}

function sendableError(error: unknown): unknown {
  try {
    const copy = structuredClone(error);
    if (copy instanceof Error || !(error instanceof Error)) return copy;
  } catch {
    // It holds something that cannot leave the thread, such as a function.
  }
  return error instanceof Error ? error.message : show(error);
}
