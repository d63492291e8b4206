import { InputError, show } from '../../../errors.js';
import type { LogOptions } from '../options.js';
import { flag } from '../phrases.js';
import type { Table } from '../table.js';
import { keyOf, namesReplication, namesRun, namesSystem } from '../vocabulary.js';
import { findColumn, isOpen, isValue } from './column.js';
import type { Column } from './column.js';
import { gatherEvidence } from './evidence.js';
import type { Evidence } from './evidence.js';
import { planLong } from './long.js';
import { isWhole, loops } from './patterns.js';
import type { Plan, RowsPlan } from './plan.js';
import { groupings } from './system.js';
import { areAlike, isSystem, planWide } from './wide.js';

/** The one sensible way to read tables with the same columns. Refuses if there are several. */
export function inferPlan(tables: readonly Table[], options: LogOptions): Plan {
  const evidence = gatherEvidence(tables, options);
  const named = evidence.marks ?? options.value ?? options.system;
  const layout = options.layout ?? (named === undefined ? inferLayout(evidence) : 'long');
  if (layout !== 'long' && options.value !== undefined) {
    throw new InputError(`--value has no meaning with --layout ${layout}`);
  }
  return { long: planLong, wide: planWide, rows: planRows }[layout](evidence);
}

function inferLayout(evidence: Evidence): Plan['layout'] {
  const { columns, numbering, files } = evidence;
  if (columns.some(isValue)) return 'long';
  const measures = columns.filter(
    (column) => column !== numbering && column.kind === 'number' && isSystem(column, evidence),
  );
  if (hasRowPerSystem(evidence, measures)) return 'rows';
  if (columns.some(({ name }) => keyOf(name) === 'system')) return 'long';

  const candidates = groupings(columns, evidence);
  if (candidates.some(({ kind, name }) => kind === 'text' || namesSystem(name))) return 'long';
  if (measures.length > 1) return numericLayout(evidence, measures, candidates);
  const labelled = columns.some((column) => column.kind === 'text' && isOpen(column));
  const unrun = columns.some((column) => column.kind === 'empty' && isSystem(column, evidence));
  return labelled || (files > 1 && !unrun) ? 'long' : 'wide';
}

/** Where all is numbers, a column may be a system's output or the setting that names a system. */
function numericLayout(
  evidence: Evidence,
  measures: Column[],
  settings: Column[],
): 'long' | 'wide' {
  const { restarts, headerless, complete } = evidence;
  const responses = measures.filter((column) => !settings.includes(column));
  if (settings.length > 0 && restarts && responses.length > 0 && !areAlike(measures)) return 'long';

  const fractional = responses.length > 0 && !responses.some(isWhole);
  if (headerless) {
    const [first] = measures;
    const doubtful =
      measures.length <= 3 && loops(first) && isWhole(first) && !isWhole(measures.at(-1)!);
    if (doubtful) throw whichLayout(first);
    return 'wide';
  }
  if (areAlike(measures) || responses.length === 0) return 'wide';
  if (settings.length > 0 && fractional) return 'long';
  // A long file that is sorted by a setting shows only its first value.
  const constant = measures.filter(({ distinct, numbers }) => distinct === 1 && numbers[0] !== 0);
  const doubtful = [
    ...settings,
    ...(complete || constant.length === measures.length ? [] : constant),
  ];
  if (doubtful.length > 0) throw whichLayout(doubtful[0]);
  return 'wide';
}

function whichLayout({ name }: Column): InputError {
  return new InputError(
    `column ${show(name)} could name the systems or hold the output of one; ` +
      `pass ${flag('system', name)} or --layout wide`,
  );
}

/** Each row starts with a name of its own, and the other columns are numbered replications. */
function hasRowPerSystem({ columns, headerless, files }: Evidence, measures: Column[]): boolean {
  const [first, ...rest] = columns;
  if (first.kind !== 'text' || first.distinct * files < first.cells.length) return false;
  const isRun = (name: string): boolean => {
    const stem = name.replace(/\d+$/, '');
    return stem !== name && (namesRun(stem) || namesReplication(stem) || /^r$/i.test(stem));
  };
  if (rest.length < 2 || first.cells.some((cell) => isRun(cell) || /^\d+[-/:]/.test(cell))) {
    return false;
  }
  if (headerless)
    return (
      measures.length === rest.length &&
      !rest.some(({ distinct }) => distinct === 1 && first.cells.length > 1)
    );
  return rest.every(({ name }) => isRun(name) || /^\d+$/.test(name));
}

function planRows({ columns, options }: Evidence): RowsPlan {
  const [asked] = [options.system ?? []].flat();
  if (asked !== undefined) return { layout: 'rows', name: findColumn(columns, asked, 'system') };
  const [first] = columns;
  const labels = first.kind === 'text' || first.name === '' || namesSystem(first.name);
  return { layout: 'rows', name: labels ? first : undefined };
}
