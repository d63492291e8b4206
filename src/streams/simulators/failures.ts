import { show } from '../../errors.js';

/** A failure that ends the run whatever retries are left, as another attempt could not mend it. */
export class FinalError extends Error {
  override name = 'FinalError';
}

/** A model's answer, provided that it can be an observation. */
export function observationOf(answer: unknown): number {
  if (typeof answer === 'number' && Number.isFinite(answer)) return answer;
  throw new Error(`the model gave ${show(answer)}, not a finite number`);
}

export function timedOut(seconds: number): Error {
  return new Error(`no answer within the timeout of ${seconds} s`);
}

export function withdrawn(): Error {
  return new Error('the replication is no longer wanted');
}
