import { describeNonObservation, isObservation } from '../../machines/observation.js';

/** A failure that ends the run whatever retries are left, as another attempt could not mend it. */
export class FinalError extends Error {
  override name = 'FinalError';
}

/** A model's answer, provided that it can be an observation. */
export function observationOf(answer: unknown): number {
  if (isObservation(answer)) return answer;
  throw badAnswer(answer);
}

export function badAnswer(answer: unknown): Error {
  return new TypeError(`the answer ${describeNonObservation(answer)}`);
}

export function timedOut(seconds: number, hint = ''): Error {
  return new Error(`no answer within the timeout of ${seconds} s${hint}`);
}

export function withdrawn(): Error {
  return new Error('the replication is no longer wanted');
}
