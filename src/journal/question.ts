/** What a journal needs to know of the question that a run asks. */
import { isDeepStrictEqual } from 'node:util';
import { isObservation } from '../machines/observation.js';
import type { Answer, DesignParameters, Outputs } from '../machines/protocol.js';
import { UNNAMED_OUTPUT } from '../machines/settings.js';
import { usageOf } from '../machines/usage.js';
import { isOutputs } from '../streams/answers.js';
import type { JournalHeader } from './format.js';

/** The outputs that the question names, the objective first. */
export function namedOutputs(options: JournalHeader['options']): string[] {
  return usageOf(options).names.filter((name) => name !== undefined);
}

/** A single number is an output too. */
export function outputsOf(answer: Answer): Outputs {
  return typeof answer === 'number' ? { [UNNAMED_OUTPUT]: answer } : answer;
}

/** Gives the test of whether an answer has every output that the question uses. */
export function answersQuestion({ options }: JournalHeader): (answer: unknown) => answer is Answer {
  const names = namedOutputs(options);
  const usage = usageOf(options);
  const takesNumbers = names.every((name) => name === UNNAMED_OUTPUT);
  const isUsable = (value: unknown): boolean => isObservation(value) || typeof value === 'boolean';
  return (answer): answer is Answer => {
    if (!isOutputs(answer)) return takesNumbers && isObservation(answer);
    if (!names.every((name) => isUsable(answer[name]))) return false;
    if (usage.names[0] !== undefined) return true;
    // Without an objective, only a sole output can be compared.
    const values = Object.values(answer);
    const areTaken = usage.rest === 'required' ? values.length > 0 : values.length === 1;
    return areTaken && values.every(isUsable);
  };
}

/** Whether they are the same data, in whatever order. Having none is the same as an empty record. */
export function sameParameters(
  first: DesignParameters = {},
  second: DesignParameters = {},
): boolean {
  const [a, b] = [JSON.stringify(first), JSON.stringify(second)];
  return a === b || isDeepStrictEqual(JSON.parse(a), JSON.parse(b));
}
