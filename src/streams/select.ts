import { defer, filter, lastValueFrom, type Observable } from 'rxjs';
import type { Checked, Unless } from '../machines/call-types.js';
import type { Known } from '../machines/name-types.js';
import { parseOptions, type Options, type Question } from '../machines/options.js';
import type {
  Answer,
  AnswerLike,
  DesignParameters,
  Result,
  SelectionEvent,
} from '../machines/protocol.js';
import { checkControls, checkModel } from './control-checks.js';
import type { Controls } from './controls.js';
import { drive } from './driver.js';
import type { DesignJob, Job, Simulate, Simulator } from './simulator.js';

/** Either `simulate` or `simulator`. */
export interface ModelOptions<Value = number, Task = Job> {
  readonly simulate?: Simulate<Value, Task>;
  /** With an asynchronous `simulate`: how many replications to run at once. Default 1. */
  readonly workers?: number;
  /** What an adapter returns. */
  readonly simulator?: Simulator<Value, Task>;
}

/** The procedure's options, and the model. */
export interface SelectOptions extends Options, Controls, ModelOptions {}

/** The same, in every form that they can take. */
export interface LiveQuestion<Name extends string = string, Value = Answer, Task = Job<Name>>
  extends Question<Name>, Controls, ModelOptions<Value, Task> {}

/** The job that a call's model gets. It has parameters if `systems` is a record. */
type JobFor<Name extends string, Given> = JobAmong<Name, Given['systems' & keyof Given]>;

export type JobAmong<Name extends string, Listed> = Listed extends readonly unknown[]
  ? Job<Name>
  : DesignJob<ParametersIn<Listed[keyof Listed]>, Name>;

type ParametersIn<Design> = Design extends object
  ? [keyof Design] extends [never]
    ? DesignParameters
    : Design
  : never;

/** The options of a call that drives a model. */
export type LiveCall<Name extends string, Given, Goal extends string, Value> = Checked<
  SelectOptions,
  LiveQuestion<Name, Value, NoInfer<JobFor<Name, Given>>>,
  Given,
  Goal,
  Unless<Given, 'simulate' | 'simulator', 'a model is needed, as simulate or simulator'>
>;

/** Drives a model until the procedure ends. Each subscription is a run; unsubscribing stops it. */
export function selection$<
  Name extends string,
  const Given,
  Goal extends string,
  Value extends AnswerLike<Value> = number,
>(options: LiveCall<Name, Given, Goal, Value>): Observable<SelectionEvent<Known<Name>>>;
export function selection$(options: LiveQuestion): Observable<SelectionEvent> {
  return defer(() => {
    const problems = [...checkModel(options), ...checkControls(options)];
    return drive(parseOptions(options, problems, 'model'), simulatorOf(options), options);
  });
}

/** Drives a model until the procedure ends, and gives the result. */
export function select<
  Name extends string,
  const Given,
  Goal extends string,
  Value extends AnswerLike<Value> = number,
>(options: LiveCall<Name, Given, Goal, Value>): Promise<Result<Known<Name>>>;
export function select(options: LiveQuestion): Promise<Result> {
  return resultOf(selection$(options));
}

/** The result that a run's `decide` event carries. */
export async function resultOf<Event extends { readonly type: string }>(
  events$: Observable<Event>,
): Promise<Omit<Extract<Event, { type: 'decide' }>, 'type'>> {
  // Filtered first, so that each request can be collected at once: short-lived arrays are cheap.
  const decision$ = events$.pipe(
    filter((event): event is Extract<Event, { type: 'decide' }> => event.type === 'decide'),
  );
  const { type: _type, ...result } = await lastValueFrom(decision$);
  return result;
}

/** The simulator that checked options name, in either of their two ways. */
export function simulatorOf({
  simulator,
  simulate,
  workers = 1,
}: ModelOptions<Answer>): Simulator<Answer> {
  return simulator ?? { open: () => ({ workers, simulate: simulate!, close: () => {} }) };
}
