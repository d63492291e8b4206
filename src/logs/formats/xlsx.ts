import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import readWorkbook from 'read-excel-file/node';
import { InputError, messageOf, show } from '../../errors.js';
import { count } from '../../text/numbers.js';
import type { Context } from '../context.js';
import { beyondLimit, LIMITS, mebibytes } from '../limits.js';
import { DAYS, isNumber } from '../numbers.js';
import { flag, listed } from '../phrases.js';
import { inMemory, type Grid, type Row } from '../table.js';
import { durationStyles, withDurationsAsText } from './xlsx-durations.js';

const WORKBOOK = 'xl/workbook.xml';

interface Sheet {
  readonly title: string;
  readonly rows: Row[];
}

/** One sheet of a workbook. Cells are read as stored, not as displayed. */
export async function readXlsx(
  bytes: AsyncIterable<Buffer>,
  name: string,
  context: Context,
): Promise<Grid> {
  let sheets: Sheet[];
  try {
    const workbook = await readWorkbook(prepared(await wholeOf(bytes, name), name));
    sheets = workbook.map(({ sheet, data }) => ({
      title: sheet,
      rows: data.map((cells, at) => ({
        cells: cells.map(cellOf),
        line: at + 1,
        stored: cells.map(isStored),
      })),
    }));
  } catch (error) {
    if (error instanceof InputError || context.signal.aborted) throw error;
    const message = `${name} is not a readable xlsx workbook: ${messageOf(error)}`;
    throw new InputError(message, { cause: error });
  }
  const { rows } = chooseSheet(sheets, name, context);
  return {
    name,
    format: 'xlsx',
    unit: 'row',
    ...inMemory(rows.filter((row) => row.cells.length > 0)),
  };
}

async function wholeOf(bytes: AsyncIterable<Buffer>, name: string): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of bytes) {
    chunks.push(chunk);
    checkSize((size += chunk.length), name);
  }
  return Buffer.concat(chunks);
}

/**
 * Repacks a workbook for read-excel-file, which has no limits of its own, fails on a chart sheet,
 * and takes an error such as #DIV/0! for an empty cell and a duration for a date.
 */
function prepared(zip: Buffer, name: string): Buffer {
  let size = 0;
  const wanted = ({ name: path }: { name: string }): boolean => /\.(xml|rels)$/.test(path);
  unzipSync(zip, {
    filter: (part) => {
      if (wanted(part)) checkSize((size += part.originalSize), name);
      return false;
    },
  });
  const parts = unzipSync(zip, { filter: wanted });
  if (!(WORKBOOK in parts)) throw new Error('it is some other kind of zip file');
  const textOf = (path: string): string => (path in parts ? strFromU8(parts[path]) : '');
  parts[WORKBOOK] = strToU8(withoutCharts(textOf(WORKBOOK), textOf('xl/_rels/workbook.xml.rels')));
  const durations = durationStyles(textOf('xl/styles.xml'));
  let cells = 0;
  for (const path of Object.keys(parts).filter((path) => path.startsWith('xl/'))) {
    const xml = textOf(path);
    if ((cells += extentOf(xml)) > LIMITS.sheetCells) {
      throw beyondLimit(name, `its sheets span more than ${count(LIMITS.sheetCells)} cells`);
    }
    const changed = withDurationsAsText(xml.replaceAll(' t="e"', ' t="str"'), durations);
    if (changed !== xml) parts[path] = strToU8(changed);
  }
  return Buffer.from(zipSync(parts, { level: 0 }));
}

/** Takes out of a workbook's list of sheets those that have no cells. */
function withoutCharts(workbook: string, relations: string): string {
  const ids = (relations.match(/<[^<>]*>/g) ?? [])
    .filter((tag) => /(chart|dialog|macro)sheet"/i.test(tag))
    .map((tag) => / Id="([^"]*)"/.exec(tag)?.[1]);
  return workbook.replace(/<(\w+:)?sheet [^<>]*\/>/g, (tag) =>
    ids.includes(/:id="([^"]*)"/.exec(tag)?.[1] ?? '') ? '' : tag,
  );
}

function checkSize(bytes: number, name: string): void {
  if (bytes <= LIMITS.documentBytes) return;
  throw beyondLimit(name, `it unpacks to more than ${mebibytes(LIMITS.documentBytes)}`);
}

/** The cells from A1 to the farthest that is filled. */
function extentOf(xml: string): number {
  let [rows, columns] = [0, 1];
  for (const [, letters, row, empty] of xml.matchAll(/ r="([A-Z]*)(\d+)"[^<>/]{0,200}(\/)?/g)) {
    rows = Math.max(rows, Number(row));
    if (empty) continue;
    const column = [...letters].reduce((sum, letter) => 26 * sum + letter.charCodeAt(0) - 64, 0);
    columns = Math.max(columns, column);
  }
  return rows * columns;
}

function chooseSheet(sheets: readonly Sheet[], name: string, { options, note }: Context): Sheet {
  const titles = sheets.map(({ title }) => title);
  if (options.sheet !== undefined) {
    const asked = options.sheet.toLowerCase();
    const sheet = sheets.find(({ title }) => title.toLowerCase() === asked);
    if (sheet !== undefined) return sheet;
    throw new InputError(`${name} has no sheet ${show(options.sheet)}; it has ${listed(titles)}`);
  }
  if (sheets.length === 1) return sheets[0];
  const numeric = sheets.filter(({ rows }) => rows.some(({ cells }) => cells.some(isNumber)));
  if (numeric.length === 0) throw new InputError(`${name} has no sheet with numbers`);
  if (numeric.length > 1) {
    throw new InputError(
      `${name} has numbers in the sheets ${listed(numeric.map(({ title }) => title))}; ` +
        `choose one, as in ${flag('sheet', numeric[0].title)}`,
    );
  }
  note(`${name}: reading the sheet ${show(numeric[0].title)}, the only one with numbers`);
  return numeric[0];
}

function isStored(value: unknown): boolean {
  return typeof value === 'number' || (typeof value === 'string' && value.endsWith(`[${DAYS}]`));
}

function cellOf(value: unknown): string {
  if (value instanceof Date) return value.toJSON() ?? 'a date';
  return String((value as string | number | boolean | null) ?? '').trim();
}
