import { counts } from '../numbers.js';
import { isObject, type JsonObject } from './json-values.js';

/** What pandas' to_json writes, as an object of arrays or an array of rows. Else undefined. */
export function fromDataFrame(document: unknown): JsonObject | unknown[] | undefined {
  if (!isObject(document)) return undefined;
  // orient="split"
  const { columns, data } = document;
  if (Array.isArray(columns) && Array.isArray(data) && data.every(Array.isArray)) {
    return [columns, ...data];
  }
  const [keys, values] = [Object.keys(document), Object.values(document)];
  if (keys.length === 0 || !values.every(isObject)) return undefined;
  // The default: {"a": {"0": 1.5, "1": 2}, "b": {…}}
  if (values.every((column) => Object.keys(column).every((key) => /^\d+$/.test(key)))) {
    return Object.fromEntries(keys.map((key, at) => [key, Object.values(values[at])]));
  }
  // orient="index"
  return keys[0] === '0' && counts(keys.map(Number)) ? values : undefined;
}
