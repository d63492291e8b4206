/** Infers the columns of a table with a row for each observation. */
import { InputError } from '../../../errors.js';
import { flag } from '../phrases.js';
import type { Marks } from '../table.js';
import * as words from '../vocabulary.js';
import {
  combinations,
  countsWithin,
  findColumn,
  followsFrom,
  isWhole,
  loops,
  namesOf,
  tellRowsApart,
} from './column.js';
import type { Column } from './column.js';
import type { Evidence } from './evidence.js';
import type { LongPlan } from './plan.js';

export function planLong(evidence: Evidence): LongPlan {
  const { columns, options, marks } = evidence;
  const given = options.value === undefined ? [] : [findColumn(columns, options.value, 'value')];
  const asked = [options.system ?? []].flat().map((name) => findColumn(columns, name, 'system'));
  if (asked.includes(given[0])) throw new InputError('--system and --value name the same column');

  const others = columns.filter((column) => !given.includes(column));
  const system =
    asked.length > 0 ? asked : marks ? markedSystem(others, marks) : inferSystem(others, evidence);
  const free = others.filter((column) => !system.includes(column));
  const numbering =
    evidence.numbering === undefined && !marks
      ? unnamedCounter(free, system, given)
      : free.find((column) => column === evidence.numbering);
  const value = given[0] ?? inferValue(free, system, { ...evidence, numbering });
  return { layout: 'long', system, value, ...orderBy(numbering, system, evidence) };
}

/** The columns that are, by name or by look, what the rows are grouped by. */
export function systemCandidates(columns: readonly Column[], evidence: Evidence): Column[] {
  const { numbering } = evidence;
  const open = columns.filter((column) => column !== numbering && isOpen(column));
  const repeats = numbering !== undefined && !tellRowsApart([numbering]);
  return open.filter((column) => {
    const { name, kind, cells, distinct } = column;
    if (words.namesSystem(name) && (kind === 'text' || isWhole(column))) return true;
    if (isValue(column) || distinct < 2 || distinct === cells.length) return false;
    if (kind === 'text') return true;
    if (words.namesSystem(name) || (repeats && isSetting(column, numbering))) return true;
    return loops(column) && !(numbering && !repeats && words.namesReplication(numbering.name));
  });
}

/** Whether a column has one value for each time that the replications start over. */
function isSetting(column: Column, replication: Column): boolean {
  return countsWithin(replication, [column]) && column.distinct <= column.cells.length / 2;
}

function markedSystem(columns: readonly Column[], { parameters, title }: Marks): Column[] {
  const varying = columns.filter(
    ({ name, distinct }) => parameters.includes(name) && distinct > 1 && !words.namesSeed(name),
  );
  return varying.length > 0 ? varying : columns.filter(({ name }) => name === title).slice(0, 1);
}

function inferSystem(columns: readonly Column[], evidence: Evidence): Column[] {
  const plain = columns.filter(({ name }) => words.keyOf(name) === 'system');
  if (plain.length === 1) return plain;

  const candidates = systemCandidates(columns, evidence);
  const named = candidates.filter(({ name }) => words.namesSystem(name));
  const texts = columns.filter((column) => column.kind === 'text' && isOpen(column));
  const varying = candidates.filter(({ distinct }) => distinct > 1);
  // Words outrank numbers, which may be settings or whole-numbered responses.
  const rivals = varying.filter((column) => named.includes(column) || column.kind === 'text');
  const contenders = rivals.length > 0 ? rivals : varying;
  const settles = (column: Column): boolean =>
    contenders.every((other) => followsFrom(other, [column])) ||
    (named.includes(column) && isKey(column, evidence));
  const best = [...named, ...contenders].filter((column) => contenders.includes(column));
  const chosen = best.find(settles);
  if (chosen !== undefined && (rivals.length > 0 || named.length === 0)) return [chosen];

  if (rivals.length === 0) {
    // Nothing tells rows apart yet: there is one system in each file, or in the sample.
    if (evidence.files > 1 && evidence.complete && varying.length === 0) return [];
    const sole = named.length > 0 ? named : contenders.length > 0 ? [] : texts;
    if (sole.length === 1) return sole;
    if (candidates.length + texts.length === 0 && isOneSystem(evidence)) return [];
  }
  const listedColumns = [contenders, candidates, texts, columns.filter(isOpen)].find(
    ({ length }) => length > 0,
  );
  throw whichColumn('names the system', 'system', listedColumns ?? []);
}

/** Whether a column and the replication together identify a row. */
function isKey(column: Column, { numbering }: Evidence): boolean {
  return (
    numbering !== undefined && !tellRowsApart([numbering]) && tellRowsApart([column, numbering])
  );
}

function isOneSystem({ files, complete, numbering, columns }: Evidence): boolean {
  if (files > 1) return true;
  if (numbering !== undefined && !tellRowsApart([numbering])) return false;
  return complete || columns.filter(isOpen).length === 1;
}

/** A column that counts each system's rows is their replication, whatever it is called. */
function unnamedCounter(free: Column[], system: Column[], given: Column[]): Column | undefined {
  const numeric = free.filter((column) => column.kind === 'number' && isOpen(column));
  if (numeric.length + given.length < 2) return undefined;
  return numeric.find((column) => !isValue(column) && countsWithin(column, system));
}

function inferValue(free: Column[], system: Column[], evidence: Evidence): Column {
  const { marks, numbering } = evidence;
  const open = free.filter(
    (column) =>
      column !== numbering &&
      (marks?.responses?.includes(column.name) ?? !words.namesIdentifier(column.name)) &&
      !(marks && words.namesSeed(column.name)),
  );
  const plain = open.filter(isValue);
  if (plain.length === 1) return plain[0];
  const numeric = open.filter(
    (column) => column.kind === 'number' && !(column.cells.length > 2 && countsWithin(column, [])),
  );
  // A column that is constant for each system is one of its settings.
  const varying = marks?.responses ? [] : numeric.filter((c) => !followsFrom(c, system));
  const candidates = [varying, numeric, open].find(({ length }) => length > 0) ?? [];
  if (candidates.length === 1) return candidates[0];
  throw whichColumn('holds the response', 'value', candidates);
}

function orderBy(
  numbering: Column | undefined,
  system: readonly Column[],
  { options, marks, columns }: Evidence,
): Pick<LongPlan, 'replication' | 'run'> {
  if (numbering === undefined || options.rowOrder) return {};
  // Where the seed is a parameter, each seed's runs start over at 0.
  const seeded = columns.some(
    (column) =>
      marks?.parameters.includes(column.name) &&
      words.namesSeed(column.name) &&
      !followsFrom(column, [numbering, ...system]),
  );
  if (seeded) return {};
  const acrossSystems =
    marks?.replication !== numbering.name &&
    !words.namesReplication(numbering.name) &&
    combinations(system) > 1 &&
    tellRowsApart([numbering]);
  return acrossSystems ? { run: numbering } : { replication: numbering };
}

/** Not ruled out, by its name, as a system or a response. */
export function isOpen({ name, kind }: Column): boolean {
  return kind !== 'empty' && !words.namesIdentifier(name) && !words.namesRemark(name);
}

export function isValue({ name }: Column): boolean {
  return words.keyOf(name) === 'value';
}

function whichColumn(role: string, option: string, candidates: readonly Column[]): InputError {
  if (candidates.length === 0) {
    return new InputError(`no column ${role}; pass --${option} with a column's name or number`);
  }
  const several = option === 'system' ? '; repeat the flag if several name it together' : '';
  return new InputError(
    `cannot tell which column ${role}: it could be ${namesOf(candidates)}. ` +
      `Choose one, as in ${flag(option, candidates[0].name)}${several}`,
  );
}
