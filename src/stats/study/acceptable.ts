/**
 * Which answers are right, given the true distributions. A difference of 0 must be called equal
 * and one of a whole indifference zone must be found; in between, either verdict is right.
 */
import type { IndexPair } from '../course.js';
import type { Measure } from '../measures/measure.js';
import type { Rule, Selection } from '../rules/rule.js';
import type { Population } from './populations.js';

/** The true distributions, signed so that larger is better. */
export interface Truth {
  readonly objective: readonly Population[];
  /** Those of each further output that the question uses, such as a constraint's. */
  readonly constrained: readonly (readonly Population[])[];
  readonly correlation: number;
}

/** From the truth to a check of the answer of a rule that has finished: whether it is right, or what share is. */
export type Acceptance = (truth: Truth) => (answer: Selection, rule: Rule) => boolean | number;

/** Each of an estimate's intervals is promised by itself, so it is the share that hold that counts. */
export const coverage: Acceptance =
  ({ objective, constrained }) =>
  ({ selected }, { precision }) => {
    const outputs = [objective, ...constrained];
    const held = selected.flatMap((system) =>
      precision!.appraisalsOf(system).filter(({ low, high }, at) => {
        const { mean } = outputs[at][system];
        return low <= mean && mean <= high;
      }),
    );
    return held.length / (selected.length * outputs.length);
  };

/** How far system i is ahead of system j, in indifference zones. */
export type Lead = (i: number, j: number) => number;

/** A lead that is a whole number of zones but for rounding, as 1.05 − 1 is of 0.05, counts as such. */
export function leadIn(scores: readonly number[], zone: number): Lead {
  return (i, j) => {
    const lead = scores[i] === scores[j] ? 0 : (scores[i] - scores[j]) / zone;
    return Math.abs(lead - Math.round(lead)) < 1e-9 ? Math.round(lead) : lead;
  };
}

/** Any choice that is less than a zone behind the best score. */
export function nearBest(scores: readonly number[], zone: number): (answer: Selection) => boolean {
  const lead = leadIn(scores, zone);
  const best = scores.reduce((leader, score, at) => (score > scores[leader] ? at : leader), 0);
  return ({ selected }) => selected.every((system) => lead(best, system) < 1);
}

export const bestMean =
  (delta: number): Acceptance =>
  ({ objective }) =>
    nearBest(meansOf(objective), delta);

interface Zones {
  readonly delta: number;
  readonly sdRatio: number;
}

export const efficientSet =
  ({ delta, sdRatio }: Zones): Acceptance =>
  ({ objective: truth }) => {
    const mean = leadIn(meansOf(truth), delta);
    const steadiness = leadInSteadiness(truth, sdRatio);
    const either = (i: number, j: number, test: (x: number, y: number) => boolean): boolean =>
      test(mean(i, j), steadiness(i, j)) || test(steadiness(i, j), mean(i, j));
    const everyone = [...truth.keys()];
    const mayGo = everyone.map((j) =>
      everyone.some((i) => either(i, j, (x, y) => x > 0 && y > -1)),
    );
    const mustGo = everyone.map((j) =>
      everyone.some((i) => either(i, j, (x, y) => x >= 1 && y >= 0)),
    );
    return ({ selected, equal, nondominant }) => {
      const kept = new Set(selected);
      return (
        everyone.every((system) => (kept.has(system) ? !mustGo[system] : mayGo[system])) &&
        equal.every((pair) => within(mean, pair) && within(steadiness, pair)) &&
        nondominant.every(([i, j]) => mean(i, j) * steadiness(i, j) < 0)
      );
    };
  };

export const bestFeasibleMean =
  ({ delta, sdRatio, standard }: Zones & { standard: number }): Acceptance =>
  ({ objective: truth }) => {
    const steadiness = leadInSteadiness(truth, sdRatio);
    const candidates = [...truth.keys()].filter((system) => system !== standard);
    const feasible = candidates.filter((system) => steadiness(system, standard) >= 0);
    const isBest = allTheBest(leadIn(meansOf(truth), delta), feasible);
    return (answer) => isBest(answer) && answer.selected.every((i) => steadiness(i, standard) > -1);
  };

export const bestRiskAdjustedMean =
  (delta: number, measure: Measure): Acceptance =>
  ({ objective: truth }) => {
    const scores = truth.map(({ mean, sd }) => measure.valueOf(mean, sd));
    return allTheBest(leadIn(scores, delta), [...truth.keys()]);
  };

/** None of `rivals` is a zone ahead of a selected system, and those left out are behind one. */
function allTheBest(lead: Lead, rivals: readonly number[]): (answer: Selection) => boolean {
  return ({ selected, equal }) =>
    equal.every((pair) => within(lead, pair)) &&
    rivals.every(
      (rival) =>
        selected.every((system) => lead(rival, system) < 1) &&
        selected.some((system) => system === rival || lead(system, rival) > 0),
    );
}

function within(lead: Lead, [i, j]: IndexPair): boolean {
  return Math.abs(lead(i, j)) < 1;
}

function meansOf(truth: readonly Population[]): number[] {
  return truth.map(({ mean }) => mean);
}

function leadInSteadiness(truth: readonly Population[], sdRatio: number): Lead {
  return leadIn(
    truth.map(({ sd }) => -Math.log(sd)),
    Math.log(sdRatio),
  );
}
