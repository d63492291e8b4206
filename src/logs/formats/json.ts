import { InputError, show } from '../../errors.js';
import { refuseToFollow, type Context } from '../context.js';
import { hasContent, type Text } from '../input/text.js';
import { beyondLimit, LIMITS, mebibytes } from '../limits.js';
import { inMemory, type Row, type Table } from '../table.js';
import { readHyperfine } from './hyperfine.js';
import { cellOf, documentOf, isObject, jsonValueOf, RecordColumns } from './json-values.js';
import type { JsonObject } from './json-values.js';
import { fromDataFrame } from './pandas.js';
import { readPlain } from './plain.js';

const KEY_OF_ARRAY = /("(?:[^"\\]|\\.){0,1000}")\s*:\s*\[/g;

/** One JSON document: an object of arrays, an array of records or of rows, or hyperfine's export. */
export async function readJson(text: Text, context: Context): Promise<Table> {
  const { name } = text;
  refuseToFollow(name, 'a JSON document', context);
  const source = await wholeOf(text);
  const parsed = documentOf(source, name);
  const document = fromDataFrame(parsed) ?? parsed;
  const common = { name, format: 'JSON', unit: 'item' } as const;

  const arrays = isObject(document) ? Object.values(document).filter(Array.isArray) : [];
  const items: unknown = arrays.length === 1 && isObject(arrays[0][0]) ? arrays[0] : document;
  if (!Array.isArray(items)) {
    if (!isObject(document) || arrays.length === 0) {
      throw new InputError(
        `${name} holds no arrays at its top level; write it as {"a": [1.5, 2], "b": [3, 4]}`,
      );
    }
    const keys = keysInOrder(document, source, name);
    const rows = transposed(keys.map((key) => document[key] as unknown[]));
    return { ...common, columns: keys.map(cellOf), ...inMemory(rows) };
  }
  if (!items.every(isObject)) {
    const rows = items.map((item: unknown) => (Array.isArray(item) ? item : [item]).map(cellOf));
    return readPlain({ ...common, ...inMemory(numbered(rows)) }, context);
  }
  const columns = new RecordColumns();
  return (
    readHyperfine(items, isObject(document) ? document : {}, name, context) ?? {
      ...common,
      ...inMemory(numbered(items.map((item) => columns.cellsOf(item)))),
      columns: columns.names,
    }
  );
}

export async function wholeOf({ name, lines }: Text): Promise<string> {
  const parts: string[] = [];
  let length = 0;
  for await (const block of lines()) {
    const part = block.filter(hasContent).join('\n');
    parts.push(part);
    if ((length += part.length) > LIMITS.documentBytes) {
      throw beyondLimit(name, `the document is larger than ${mebibytes(LIMITS.documentBytes)}`);
    }
  }
  return parts.join('\n');
}

/** JSON.parse sorts keys that are numbers and hides one that is repeated, so ask the text. */
function keysInOrder(document: JsonObject, source: string, name: string): string[] {
  const keys = Object.keys(document).filter((key) => Array.isArray(document[key]));
  if (Object.values(document).some(isObject)) return keys;
  const order = new Map<unknown, number>();
  for (const [, quoted] of source.matchAll(KEY_OF_ARRAY)) {
    const key = jsonValueOf(quoted);
    if (key === undefined) continue;
    if (order.has(key)) throw new InputError(`${name} has the key ${show(key)} twice`);
    order.set(key, order.size);
  }
  return keys.sort((a, b) => (order.get(a) ?? 0) - (order.get(b) ?? 0));
}

function transposed(arrays: readonly unknown[][]): Row[] {
  const rows: string[][] = [];
  arrays.forEach((array, position) => {
    array.forEach((item, at) => ((rows[at] ??= [])[position] = cellOf(item)));
  });
  return numbered(rows.map((cells) => Array.from(cells, (cell) => cell ?? '')));
}

function numbered(rows: readonly string[][]): Row[] {
  return rows.map((cells, at) => ({ cells: cells.length > 0 ? cells : [''], line: at + 1 }));
}
