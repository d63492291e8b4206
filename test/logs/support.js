import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { lastValueFrom, toArray } from 'rxjs';
import { expect } from 'vitest';
import { InputError } from '../../src/errors.js';
import { readLog } from '../../src/node.js';
import { root, scratchFolder } from '../support/cli.js';

export const fixture = (name) => join(root, 'test/fixtures/logs', name);

/** Writes `{ name: content }`, or one content as runs.csv, and gives the paths. */
export function written(files, folder = scratchFolder()) {
  const named = typeof files === 'string' || Buffer.isBuffer(files) ? { 'runs.csv': files } : files;
  return Object.entries(named).map(([name, content]) => {
    writeFileSync(join(folder, name), content);
    return join(folder, name);
  });
}

/** Reads inputs to their end. Gives `[system, values]` in order of appearance, and the notes. */
export async function readInputs(inputs, options = {}) {
  const notes = [];
  const onNote = (note) => notes.push(note);
  const batches = await lastValueFrom(readLog(inputs, { ...options, onNote }).pipe(toArray()));
  const systems = new Map();
  for (const { system, values } of batches) {
    if (!systems.has(system)) systems.set(system, []);
    systems.get(system).push(...values);
  }
  return { entries: [...systems], values: Object.fromEntries(systems), notes: notes.join('\n') };
}

export const read = (files, options) => readInputs(written(files), options);

export const valuesOf = async (files, options) => (await read(files, options)).values;

/** The message of the InputError that a promise fails with. */
export async function refusalOf(promise) {
  const error = await promise.then(
    (result) => expect.fail(`it was read as ${JSON.stringify(result.values ?? result)}`),
    (thrown) => thrown,
  );
  expect(error, error.stack).toBeInstanceOf(InputError);
  return error.message;
}

export const refusal = (files, options) => refusalOf(read(files, options));

/** Lines of text, each with its line end. */
export const lines = (...rows) => rows.flat().join('\n') + '\n';

export const range = (count, from = 0) => Array.from({ length: count }, (_, at) => from + at);

/** Output around a level, which repeats only after 97 replications. */
export const wobble = (level, replication) => level + ((replication * 37) % 97) / 100;

/** Rows of `system,value` that go round the systems, given as `{ name: level }`. */
export function rounds(levels, count, from = 0) {
  return range(count, from).flatMap((replication) =>
    Object.entries(levels).map(
      ([name, level], at) => `${name},${wobble(level, replication * (at + 1))}`,
    ),
  );
}
