import { InputError, show } from '../../errors.js';
import { checkGridSize, grid, type GridValue } from '../../machines/grid.js';
import type { DesignParameters } from '../../machines/protocol.js';
import { parseNames } from '../flags.js';

/** `length` values, which are made only once the grid is known to be small enough. */
interface Values {
  readonly length: number;
  readonly valueAt: (index: number) => GridValue;
}

const NUMBER = String.raw`[+-]?(?:(?:0|[1-9]\d*)(?:\.\d+)?|\.\d+)(?:e[+-]?\d+)?`;
const IS_NUMBER = new RegExp(`^${NUMBER}$`, 'i');
const RANGE = new RegExp(`^(${NUMBER})\\.\\.(${NUMBER})(?::(${NUMBER}))?$`, 'i');

/** The designs of `--grid NAME=A,B`, `--grid NAME=1..9` or `--grid NAME=0.5..2:0.25`, repeated. */
export function gridOf(flags: readonly string[]): Record<string, DesignParameters> {
  const axes = new Map<string, Values[]>();
  for (const text of flags) {
    const [, name, list] = /^([^=]+)=(.+)$/s.exec(text)?.map((part) => part.trim()) ?? [];
    if (!name || !list) throw refusal(text, 'give NAME=A,B or NAME=1..9');
    if (axes.has(name))
      throw refusal(text, `${show(name)} is given twice; list all its values once`);
    axes.set(
      name,
      parseNames(list).map((item) => runOf(item, text)),
    );
  }
  checkGridSize(
    [...axes.values()].map((runs) => runs.reduce((sum, { length }) => sum + length, 0)),
  );
  const valuesOf = ({ length, valueAt }: Values): GridValue[] =>
    Array.from({ length }, (_, at) => valueAt(at));
  return grid(Object.fromEntries([...axes].map(([name, runs]) => [name, runs.flatMap(valuesOf)])));
}

/** A number or a boolean where the text plainly is one. `007` stays text. */
export function valueOf(text: string): GridValue {
  if (IS_NUMBER.test(text) && Math.abs(Number(text)) <= Number.MAX_SAFE_INTEGER)
    return Number(text);
  return text === 'true' || text === 'false' ? text === 'true' : text;
}

function runOf(item: string, flag: string): Values {
  if (item === '') throw refusal(flag, 'one of its values is empty');
  const range = RANGE.exec(item);
  if (range === null || item.includes('...')) {
    if (/^[+-]?\d.*\.\./.test(item))
      throw refusal(flag, 'a range is written 1..9, or with a step 1..9:2');
    return { length: 1, valueAt: () => valueOf(item) };
  }
  const [from, to, step] = [range[1], range[2], range[3] ?? 1].map(Number);
  if (range[3] === undefined && !(Number.isInteger(from) && Number.isInteger(to))) {
    throw refusal(flag, `a range of fractions needs a step, as in ${item}:0.1`);
  }
  if (!(step > 0) || to < from) throw refusal(flag, 'a range must rise, by a step above 0');
  // Rounding keeps 0.1 + 2 × 0.1 from becoming 0.30000000000000004.
  const places = Math.min(100, Math.max(0, 12 - Math.ceil(Math.log10(step))));
  return {
    length: Math.floor((to - from) / step + 1e-9) + 1,
    valueAt: (at) => Number(Number((from + at * step).toFixed(places)).toPrecision(15)) + 0,
  };
}

function refusal(flag: string, cause: string): InputError {
  return new InputError(`--grid ${show(flag)}: ${cause}`);
}
