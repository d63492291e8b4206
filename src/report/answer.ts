/** The answer to a question, and how far it can be trusted. Names are not yet escaped. */
import { uses } from '../machines/declared-options.js';
import { measureInWords } from '../machines/guarantees.js';
import type { Result, SystemSummary } from '../machines/protocol.js';
import { procedureOf } from '../machines/registry.js';
import type { Settings } from '../machines/settings.js';
import { listOf } from '../text/list.js';
import { atLeast, atMost, counted, figure, ordinal, percent } from '../text/numbers.js';
import { limitedOutputs, limitInWords, limitsOf, outputMean } from './outputs.js';
import { MOST_NAMES } from './wording.js';

/** A sentence on what to do, and then what has been shown, for someone who reads no further. */
export function answer(result: Result, given: Settings): string[] {
  const settings = withObjective(given, result);
  const sentences =
    result.leaders === undefined
      ? correctSelection(result, settings)
      : goodSelection(result, settings);
  const failed = result.eliminated.filter(({ reason }) => reason === 'failed').length;
  if (failed > 0) sentences.push(`This leaves out ${counted(failed, 'design')} that failed.`);
  return sentences;
}

/** The settings, with the objective's name even if only the data gave it. */
export function withObjective(settings: Settings, { objective }: Result): Settings {
  return { ...settings, objective };
}

/** The gap, if it may be claimed: it is known, and every leader is proven to meet the limits. */
export function provenGap(result: Result): number | undefined {
  const isProven = (name: string): boolean =>
    !result.constraints || summaryOf(result, name).feasibility === 'proven';
  return result.leaders?.length && result.leaders.every(isProven)
    ? (result.gap ?? undefined)
    : undefined;
}

/** What the answer rests on. */
export function basis(result: Result, settings: Settings): string {
  if (settings.bounds !== 'adaptive') {
    const shape = procedureOf(settings).assumesNormal ? ' with normally distributed output' : '';
    return `That assumes independent replications${shape}.`;
  }
  const calibration =
    'The confidence assumes independent replications. It is calibrated by simulation, on skewed output too, and is not a theorem.';
  return result.leaders?.length ? `${precision(result, settings)} ${calibration}` : calibration;
}

function precision({ delta: amount }: Result, { delta }: Settings): string {
  if (delta === undefined) return 'No δ was given, so the answer is as close as the runs allow.';
  const share = typeof delta === 'string' ? ` of the leader's value, or ${figure(amount!)}` : '';
  return `You asked to be within δ = ${delta}${share}.`;
}

/** For the procedures that promise the right answer if the differences are large enough. */
function correctSelection({ status, selected }: Result, settings: Settings): string[] {
  const { aim, proviso } = procedureOf(settings).guarantee(settings);
  const sure = `right with probability ${percent(1 - settings.alpha)} or more, provided ${proviso}.`;
  if (status === 'undecided') return [`The aim is ${aim}.`, `A decision would be ${sure}`];
  if (status === 'infeasible') return [`The aim is ${aim}.`, `This verdict is ${sure}`];
  const names = `${selected.length > 1 ? 'among ' : ''}${listOf(selected, MOST_NAMES)}`;
  return [`Choose ${names} for ${aim}.`, `This selection is ${sure}`];
}

/** For the procedures that bound how far their leaders fall short of the best. */
function goodSelection(result: Result, settings: Settings): string[] {
  const { status, leaders = [], baseline } = result;
  const limits = limitsOf(settings);
  const within = limits.length > 0 ? `, with ${listOf(limits.map(limitInWords), Infinity)}` : '';
  const aim = procedureOf(settings).guarantee(settings).aim + within;
  const confidence = `With ${percent(1 - settings.alpha)} confidence`;
  const theLimits = limits.length > 1 ? 'the limits' : 'the limit';
  if (status === 'infeasible') {
    const wanted = listOf(limits.map(limitInWords), Infinity);
    return [
      `${confidence}, no design strictly meets ${theLimits}: ${wanted}.`,
      ...nearestMiss(result, settings),
    ];
  }
  if (leaders.length === 0) {
    const lack = limits.length > 0 ? `looks like meeting ${theLimits}` : 'leads';
    return [`The aim is ${aim}.`, `No design ${lack} yet.`];
  }

  const names = listOf(leaders, MOST_NAMES);
  const isOne = leaders.length === 1;
  const choice = baseline?.kept ? `Keep ${names}, the present design,` : `Choose ${names}`;
  const lead = baseline?.kept
    ? `${names}, the present design, stays the choice`
    : `${names} ${isOne ? 'leads' : 'lead'}`;
  const action = `${status === 'decided' ? choice : `So far ${lead}`} for ${aim}.`;
  const gap = provenGap(result);
  if (gap === undefined) {
    const doubt =
      result.gap === null
        ? 'another design could be better by any amount'
        : `${isOne ? 'it' : 'one of them'} may miss ${limits.length > 1 ? 'a limit' : 'the limit'}`;
    return [action, `Nothing is proven yet: ${doubt}.`];
  }
  const gain = baseline?.gainAtLeast ?? 0;
  const merits = [
    ...(limits.length > 0 ? [`meets ${theLimits} within tolerance`] : []),
    ...(gain > 0 ? [`beats ${baseline!.name} by at least ${atLeast(gain)}`] : []),
  ];
  const own = merits.length > 0 ? `${isOne ? 'it' : 'each'} ${merits.join(' and ')}, and ` : '';
  const all = own + shortfall(gap, leaders.length, settings);
  return [action, `${confidence}, ${all}.`, ...missedByBaseline(result)];
}

/** With m leaders, what is shown is how far each may be from the m-th best. */
function shortfall(gap: number, leaders: number, settings: Settings): string {
  const limits = limitsOf(settings).length;
  const meets = limits === 0 ? '' : ` that meets the limit${limits > 1 ? 's' : ''}`;
  const measure = measureInWords(settings);
  const [better, worse] = settings.goal === 'max' ? ['higher', 'lower'] : ['lower', 'higher'];
  const by = gap > 0 ? `more than ${atMost(gap)} ` : '';
  const top = uses(settings, 'top') ? settings.top! : 1;
  if (leaders < top) return `there is no other design${meets}`;
  if (top > 1) {
    return `none of them has a ${measure} ${by}${worse} than the ${ordinal(top)} best design${meets}`;
  }
  return `no other design${meets} has a ${gap > 0 ? `${measure} ${by}${better}` : `${better} ${measure}`}`;
}

function missedByBaseline(result: Result): string[] {
  const name = result.baseline?.name;
  if (name === undefined || summaryOf(result, name).feasibility !== 'infeasible') return [];
  return [
    `The present design, ${name}, misses ${result.constraints!.length > 1 ? 'a' : 'the'} limit.`,
  ];
}

function nearestMiss(result: Result, settings: Settings): string[] {
  if (result.nearestMiss === undefined) return [];
  const summary = summaryOf(result, result.nearestMiss);
  const means = limitedOutputs(limitsOf(settings)).map(
    (output) => `mean ${output} ${figure(outputMean(summary, output))}`,
  );
  return [`The nearest miss is ${summary.name}, with an estimated ${listOf(means, Infinity)}.`];
}

function summaryOf({ systems }: Result, system: string): SystemSummary {
  return systems.find(({ name }) => name === system)!;
}
