import { InputError, show } from '../../errors.js';
import { hasContent, parsed, type Text } from '../input/text.js';
import type { Row, Table } from '../table.js';
import { isObject, jsonValueOf, RecordColumns } from './json-values.js';
import { fromDataFrame } from './pandas.js';

/** The first line is an object by itself, and is not a whole document of columns. */
export function isJsonLines({ head, complete }: Text): boolean {
  const lines = head.filter(hasContent);
  const first = jsonValueOf(lines[0]);
  if (!isObject(first)) return false;
  if (lines.length > 1 || !complete) return true;
  return !Object.values(first).some(Array.isArray) && !fromDataFrame(first);
}

export function readJsonLines(text: Text): Table {
  const columns = new RecordColumns();
  const parse = (content: string, line: number): Row | undefined => {
    if (!hasContent(content)) return undefined;
    const record = jsonValueOf(content.trim());
    if (!isObject(record)) {
      throw new InputError(`${text.name} line ${line}: ${show(content)} is not a JSON object`);
    }
    return { cells: columns.cellsOf(record), line };
  };
  const rows = parsed(text, () => ({ parse }));
  return { name: text.name, format: 'JSON Lines', columns: columns.names, ...rows };
}
