/** Finds the columns of the outputs that a question names besides its objective. */
import { InputError, show } from '../../errors.js';
import { UNNAMED_OUTPUT } from '../../machines/settings.js';
import { namesMeasures } from '../vocabulary.js';
import { columnsCalled, findColumn, isValue, type Column } from './column.js';
import type { Evidence } from './evidence.js';
import type { LayoutPlan, Output, Plan } from './plan.js';

const REMEDY = 'give a row for each replication, with a column for each output';

export function planOutputs(
  plan: LayoutPlan,
  measures: readonly Column[],
  { columns, needs, roles, headerless }: Evidence,
): Pick<Plan, 'objective' | 'outputs'> {
  const value = plan.layout === 'long' ? plan.value : undefined;
  const cause = whyOneOutput(plan, measures, roles?.run ? undefined : roles?.responses);
  const named = [...(needs ?? [])].map(([name, option]): Output => {
    const isAbsent = columnsCalled(columns, name).length === 0;
    if (name === UNNAMED_OUTPUT && (isAbsent || !value)) return { name, column: value! };
    if (!value || (isAbsent && cause)) {
      throw new InputError(
        `--${option} ${show(name)} needs a second output, but ${cause}; ${REMEDY}`,
      );
    }
    return { name, column: findColumn(columns, name, option) };
  });
  const own = value && !headerless && !isValue(value) && value.name;
  const objective = named.find(({ column }) => column === value)?.name ?? (own || UNNAMED_OUTPUT);
  // The run that wrote a journal summarised every output.
  const further = plan.layout === 'long' ? plan.further : [];
  const unused = (needs && roles?.run ? columns.slice(2) : further)
    .filter((column) => column !== value && !named.some((output) => output.column === column))
    .map((column) => ({ name: column.name, column, optional: needs?.rest !== 'required' }));
  return { objective, outputs: [...named.filter(({ name }) => name !== objective), ...unused] };
}

function whyOneOutput(
  { layout }: LayoutPlan,
  measures: readonly Column[],
  responses: readonly string[] | undefined,
): string | undefined {
  if (layout === 'wide') return 'the table is read with a column for each design';
  if (layout === 'rows') return 'the table is read with a row for each design';
  if (responses?.length === 1) return `this file is read for ${show(responses[0])} alone`;
  const measure = measures.find(({ name }) => namesMeasures(name));
  return measure && `each row holds one measure, named in column ${show(measure.name)}`;
}
