import { positionIn } from './columns/column.js';
import type { Part } from './parts.js';
import { LongReader } from './records/long.js';
import { withOneMeasure } from './records/one-measure.js';
import type { Pass } from './records/responses.js';
import type { RowReader } from './records/rows.js';
import { inRunOrder } from './records/run-order.js';
import type { Sorter } from './records/sorter.js';
import { rowsReader } from './records/transposed.js';
import { wideReader } from './records/wide.js';

/** One pass over a log. Enters its rows in a sorter, and yields the part in hand after each block. */
export async function* readParts(
  parts: readonly Part[],
  sorter: Sorter,
  pass: Pass,
): AsyncGenerator<Part, void> {
  for (const part of parts) {
    declareSystems(part, sorter);
    const reader = withOneMeasure(readerFor(part, sorter, pass), part.table, part.plan.measures);
    for await (const rows of part.table.blocks()) {
      pass.signal.throwIfAborted();
      for (const row of rows) reader.read(row);
      yield part;
    }
    reader.end?.();
  }
}

/** The systems of a file that lists them at its start. */
export function declaredSystems({ plan, table }: Part): readonly string[] | undefined {
  return plan.layout === 'wide'
    ? plan.systems.map(({ name }) => name)
    : table.roles?.run?.options.systems;
}

/** A journal's options may refer to its systems, so their names stay as they were written. */
export function declareSystems(part: Part, sorter: Sorter): void {
  const { name, roles } = part.table;
  for (const system of declaredSystems(part) ?? []) {
    sorter.seriesOf(system, name, roles?.run !== undefined);
  }
}

function readerFor({ table, plan, fileSystem }: Part, sorter: Sorter, pass: Pass): RowReader {
  if (plan.layout === 'wide') return wideReader(table, plan, sorter, pass);
  if (plan.layout === 'rows') return rowsReader(table, plan, fileSystem, sorter, pass);
  const reader = new LongReader(table, plan, fileSystem, sorter, pass);
  return plan.run ? inRunOrder(reader, table, positionIn(table, plan.run)) : reader;
}
