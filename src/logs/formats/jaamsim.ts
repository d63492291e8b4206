/** JaamSim's .dat: Scenario, Replication, the run parameters, then the outputs. */
import { refuseToFollow, type Context } from '../context.js';
import { inMemory, type Row, type Table } from '../table.js';
import { keyOf } from '../vocabulary.js';

export async function readJaamSim(table: Table, context: Context): Promise<Table | undefined> {
  const [scenario = '', replication = '', ...expressions] = table.columns;
  const recognised =
    keyOf(scenario) === 'scenario' &&
    keyOf(replication) === 'replication' &&
    /^\d+$/.test(table.sample[0]?.cells[0]) &&
    (/\.dat(\.gz)?$/i.test(table.name) || expressions.some((name) => /\[.+\]\./.test(name)));
  if (!recognised) return undefined;
  refuseToFollow(table.name, 'JaamSim results', context);

  // A row without a replication holds its scenario's means and half-widths.
  const rows: Row[] = [];
  for await (const block of table.blocks()) {
    for (const row of block) if (row.cells[1] !== '') rows.push(row);
  }
  return {
    ...table,
    ...inMemory(rows),
    format: 'JaamSim',
    roles: { parameters: [scenario], replication },
  };
}
