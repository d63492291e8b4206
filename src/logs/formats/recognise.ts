import { InputError } from '../../errors.js';
import { refuseToFollow, type Context } from '../context.js';
import type { Source } from '../input/source.js';
import { hasContent, openText, type Text } from '../input/text.js';
import { unpack } from '../input/unpack.js';
import type { Grid, Table } from '../table.js';
import { isArenaReport, readArenaReport } from './arena.js';
import { readDelimited } from './delimited.js';
import { readJaamSim } from './jaamsim.js';
import { readMesa } from './mesa.js';
import { readNetLogo } from './netlogo.js';
import { isScalarFile, readScalarFile, readScavetool } from './omnetpp.js';
import { readPlain } from './plain.js';

export const ZIP = '504b0304';
const JOURNAL = /^\{\s*"seqsel"\s*:\s*"journal"/;
export const JSON_START = /^\s*(\{\s*("|\}|$)|\[\s*([{["\]]|-?[\d.]+\s*,|$))/;

/** Reads a source as a table, by the format that its content shows. */
export async function openTable(source: Source, shared: Context): Promise<Table> {
  const context = { ...shared, options: { ...shared.options, follow: source.followed } };
  const opened = await unpack(source);
  let table: Table;
  if (opened.start.toString('hex', 0, 4) === ZIP) {
    refuseToFollow(source.name, 'a workbook', context);
    const { readXlsx } = await import('./xlsx.js');
    table = await fromGrid(await readXlsx(opened.bytes, source.name, context), context);
  } else {
    table = await fromText(await openText(source, opened, context), source.live, context);
  }
  return (await readMesa(table, context)) ?? (await readJaamSim(table, context)) ?? table;
}

async function fromText(text: Text, live: boolean, context: Context): Promise<Table> {
  const first = text.head.find(hasContent) ?? '';
  if (JOURNAL.test(text.head[0])) return (await import('./journal.js')).readJournal(text, live);
  if (JSON_START.test(first)) {
    const { isJsonLines, readJsonLines } = await import('./json-lines.js');
    if (isJsonLines(text)) return readJsonLines(text);
    return (await import('./json.js')).readJson(text, context);
  }
  if (/^\s*<(\?xml|!doctype|html)/i.test(first)) {
    throw new InputError(`${text.name} is XML or HTML; export it as CSV`);
  }
  if (isArenaReport(text)) return readArenaReport(text, context);
  if (isScalarFile(text)) return readScalarFile(text, context);
  return fromGrid(readDelimited(text, context), context);
}

async function fromGrid(grid: Grid, context: Context): Promise<Table> {
  return (
    (await readNetLogo(grid, context)) ??
    (await readScavetool(grid, context)) ??
    readPlain(grid, context)
  );
}
