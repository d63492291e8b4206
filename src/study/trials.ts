/** The work of a study. Threads load this module and call its default export. */
import { wayOut, workIn, type Host } from '../machines/phases.js';
import { createRule, type Procedure } from '../machines/procedure.js';
import { procedureOf } from '../machines/registry.js';
import { UNNAMED_OUTPUT } from '../machines/settings.js';
import { createRandom } from '../stats/random/random.js';
import { childSeed } from '../stats/random/seeds.js';
import type { Rule, Selection } from '../stats/rules/rule.js';
import { transformed } from '../stats/study/populations.js';
import { Sampler } from '../stats/study/sampler.js';
import type { Experiment } from './configuration.js';
import { outputOf, studiedOutputs } from './systems.js';

/** Runs `from` to `from + count − 1` of an experiment. Each run has a random stream of its own. */
export interface Trials {
  readonly experiment: Experiment;
  readonly seed: number;
  readonly from: number;
  readonly count: number;
}

export interface Tally {
  readonly correct: number;
  readonly undecided: number;
  /** The observations used by each run. */
  readonly used: Float64Array;
}

/** A share of right answers is counted in these steps, which add up exactly however the runs are split. */
const SHARE_STEPS = 2 ** 24;

export default function runTrials({ experiment, seed, from, count }: Trials): Tally {
  const { settings, systems, correlation } = experiment;
  const procedure = procedureOf(settings);
  const { names, signs } = studiedOutputs(settings, systems);
  const populations = names.map((name, at) =>
    systems.map((system) => transformed(outputOf(system, name), 0, signs[at])),
  );
  const [objective, ...constrained] = populations;
  const isRight = experiment.correct
    ? matches(experiment.correct)
    : procedure.accepts(settings)({ objective, constrained, correlation });
  const sampler = new Sampler(populations, signs, correlation);
  sampler.outputs.forEach((table, at) => {
    table.isExact = settings.exact?.includes(names[at] ?? UNNAMED_OUTPUT) ?? false;
  });
  const tally = { correct: 0, undecided: 0, used: new Float64Array(count) };
  for (let run = 0; run < count; run++) {
    sampler.reset();
    const rule = createRule(procedure, settings, sampler.outputs);
    const random = createRandom(childSeed(seed, from + run));
    if (!play(procedure, rule, () => sampler.draw(rule, random))) tally.undecided++;
    else
      tally.correct +=
        Math.round(SHARE_STEPS * Number(isRight(rule.selection(), rule))) / SHARE_STEPS;
    tally.used[run] = rule.sampling.used;
  }
  return tally;
}

/** Follows the phases as a machine would, without the cost of an actor. False if it ends undecided. */
function play({ phases }: Procedure, rule: Rule, draw: () => void): boolean {
  const { sampling } = rule;
  const host: Host = {
    isLookDue: (phase) => wayOut(phase, rule) !== undefined,
    supply: () => !sampling.finished && !sampling.isSpent && (draw(), true),
  };
  for (let phase = phases.firstStage; phase !== undefined; phase = phases[wayOut(phase, rule)!]) {
    if (!workIn(phase, rule, host)) return false;
  }
  return true;
}

/** Compares the parts of an answer that the configuration gives. */
function matches(correct: Partial<Selection>): (answer: Selection) => boolean {
  const given = (['selected', 'equal', 'nondominant'] as const)
    .filter((part) => correct[part] !== undefined)
    .map((part) => ({ part, text: String(correct[part]) }));
  return (answer) => given.every(({ part, text }) => String(answer[part]) === text);
}
