/**
 * hyperfine --export-json: each of `results` has a `command`, and the `times` of its runs or, from
 * version 2, their `measurements`, each with a value and a unit for every metric.
 */
import { InputError, show } from '../../errors.js';
import type { Context } from '../context.js';
import { inMemory, type Table } from '../table.js';
import { keyOf } from '../vocabulary.js';
import { cellOf, isObject, type JsonObject } from './json-values.js';

export function readHyperfine(
  results: readonly JsonObject[],
  document: JsonObject,
  name: string,
  { options, note }: Context,
): Table | undefined {
  const isResult = (result: JsonObject): boolean =>
    'command' in result && ('mean' in result || arrayOf(result.measurements).some(isObject));
  if (!results.some(isResult)) return undefined;
  const untimed = results.findIndex(
    ({ times, measurements }) => !Array.isArray(times ?? measurements),
  );
  if (untimed >= 0) throw new InputError(`${name}: result ${untimed + 1} has no list of "times"`);

  const runs = results.map(runsOf);
  const settings = results.map(({ parameters }) => (isObject(parameters) ? parameters : {}));
  const parameters = [...new Set(settings.flatMap(Object.keys))];
  const metrics = [...new Set(runs.flat().flatMap(Object.keys))].filter(
    (key) => key !== 'exit_code',
  );
  const asked = options.value ?? cellOf(document.primary_metric ?? 'time_wall_clock');
  const response =
    metrics.find((metric) => keyOf(metric) === keyOf(asked)) ?? metrics[0] ?? 'times';

  const commands = results.map((result) => cellOf(result.name ?? result.command));
  const rows = runs.flatMap((measurements, index) => {
    if (measurements.some(({ exit_code: code }) => code !== undefined && code !== 0)) {
      note(`${name}: ${show(commands[index])} failed in some runs, whose times are kept`);
    }
    const labels = [commands[index], ...parameters.map((key) => valueOf(settings[index][key]))];
    return measurements.map((run, at) => {
      const measured = run[response];
      const unit = isObject(measured) ? cellOf(measured.unit) : '';
      return { cells: [...labels, ...metrics.map((key) => valueOf(run[key])), unit], line: at + 1 };
    });
  });
  // A parameter that is used only in --prepare leaves several results with one command.
  const distinct = new Set(commands).size === results.length;
  return {
    name,
    format: 'hyperfine',
    unit: 'item',
    columns: ['command', ...parameters, ...metrics, 'unit'],
    ...inMemory(rows),
    roles: {
      parameters: ['command', ...(distinct ? [] : parameters)],
      title: 'command',
      responses: [response],
    },
  };
}

/** Version 1 has a list for each metric instead. */
function runsOf(result: JsonObject): JsonObject[] {
  if (!Array.isArray(result.times)) return arrayOf(result.measurements).filter(isObject);
  const [memory, codes] = [arrayOf(result.memory_usage_byte), arrayOf(result.exit_codes)];
  return result.times.map((times: unknown, at) => ({
    times,
    ...(at < memory.length && { memory_usage_byte: memory[at] }),
    exit_code: codes[at],
  }));
}

function valueOf(field: unknown): string {
  return cellOf(isObject(field) ? field.value : field);
}

function arrayOf(value: unknown): unknown[] {
  return Array.isArray(value) ? value : [];
}
