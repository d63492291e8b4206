import { readFile } from 'node:fs/promises';
import { parse } from 'csv-parse/sync';
import { InputError, show } from '../../errors.js';
import type { LogFlags } from './flags.js';

export interface Sample {
  readonly name: string;
  readonly values: Float64Array;
}

/** All the observations in CSV files, with the systems in order of first appearance. */
export async function readSamples(files: readonly string[], flags: LogFlags): Promise<Sample[]> {
  const samples = new Map<string, number[]>();
  for (const file of files) {
    const rows: Record<string, string>[] = parse(await readFile(file), { columns: true });
    for (const row of rows) {
      const cells =
        'system' in row ? [[row.system, row[flags.value ?? 'value']]] : Object.entries(row);
      for (const [name, cell] of cells) {
        if (name === '' || cell === '' || flags.systems?.includes(name) === false) continue;
        if (!Number.isFinite(Number(cell))) throw new InputError(`${show(cell)} is not a number`);
        if (!samples.has(name)) samples.set(name, []);
        samples.get(name)?.push(Number(cell));
      }
    }
  }
  return [...samples].map(([name, values]) => ({ name, values: Float64Array.from(values) }));
}
