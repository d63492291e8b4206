/** OMNeT++ results, from .sca files or from scavetool's CSV. A column is called `module name`. */
import { InputError } from '../../errors.js';
import { refuseToFollow, type Context } from '../context.js';
import type { Text } from '../input/text.js';
import { detached, inMemory, type Grid, type Table } from '../table.js';
import { keyOf } from '../vocabulary.js';

const TOKEN = /"((?:[^"\\]|\\.){0,10000})"|\S+/g;
const CSV_COLUMNS = ['run', 'type', 'module', 'name', 'attrname', 'attrvalue'];
const STATISTIC_FIELDS = ['count', 'sumweights', 'mean', 'stddev', 'min', 'max'];

interface ScalarRecord {
  line: number;
  readonly attributes: Map<string, string>;
  readonly variables: Map<string, string>;
  readonly scalars: Map<string, string>;
}

/** The runs of one file. Each may have thousands of scalars, so if one is asked for, only it is kept. */
class Runs {
  private readonly runs = new Map<string, ScalarRecord>();
  private readonly asked: string | undefined;
  private found = false;

  constructor(
    private readonly name: string,
    context: Context,
  ) {
    refuseToFollow(name, 'OMNeT++ results', context);
    const { value } = context.options;
    this.asked = value === undefined || context.needs?.().size ? undefined : keyOf(value);
  }

  get(id: string, line: number): ScalarRecord {
    let run = this.runs.get(id);
    if (run === undefined) {
      run = { line, attributes: new Map(), variables: new Map(), scalars: new Map() };
      this.runs.set(id, run);
    }
    return run;
  }

  addScalar(run: ScalarRecord, name: string, value: string, line: number): void {
    if (this.asked !== undefined && keyOf(name).endsWith(this.asked)) {
      if (!this.found) for (const { scalars } of this.runs.values()) scalars.clear();
      this.found = true;
      run.line = line;
    } else if (this.found) {
      return;
    }
    run.scalars.set(name, value);
  }

  table(): Table {
    const runs = [...this.runs.values()];
    const variables = runs.map(variablesOf);
    const parameters = [...new Set(variables.flatMap((map) => [...map.keys()]))];
    const responses = [...new Set(runs.flatMap(({ scalars }) => [...scalars.keys()]))];
    const rows = runs.map(({ line, attributes, scalars }, at) => ({
      line,
      cells: [
        attributes.get('repetition') ?? '0',
        attributes.get('configname') ?? 'General',
        ...parameters.map((key) => variables[at].get(key)?.replace(/^"(.*)"$/s, '$1') ?? ''),
        ...responses.map((key) => scalars.get(key) ?? ''),
      ],
    }));
    const columns = ['repetition', 'configname', ...parameters, ...responses];
    const roles = {
      parameters: ['configname', ...parameters],
      responses,
      title: 'configname',
      replication: 'repetition',
    };
    return {
      name: this.name,
      format: 'OMNeT++',
      ...detached({ columns, roles }),
      ...inMemory(detached(rows)),
    };
  }
}

/** Older files have no itervar lines, only an attribute such as `$rate=10, $hosts=2`. */
function variablesOf({ variables, attributes }: ScalarRecord): Map<string, string> {
  if (variables.size > 0) return variables;
  const pairs = (attributes.get('iterationvars') ?? '').split(/(?:^|, )\$(\w+)=/).slice(1);
  return new Map(pairs.flatMap((key, at) => (at % 2 === 0 ? [[key, pairs[at + 1]] as const] : [])));
}

export function isScalarFile({ head }: Text): boolean {
  const [first, second = ''] = head.slice(0, 50).filter((line) => /^\s*[a-z]/.test(line));
  return /^\s*version \d+\s*$/.test(first) || (/^run \S+$/.test(first) && /^attr /.test(second));
}

export async function readScalarFile(text: Text, context: Context): Promise<Table> {
  const runs = new Runs(text.name, context);
  let run: ScalarRecord | undefined;
  /** The result that the attr and field lines describe; until the first, they describe the run. */
  let result: string | undefined;
  let line = 0;
  for await (const lines of text.lines()) {
    for (const content of lines) {
      line++;
      const [kind, first = '', second = '', third = ''] = tokensOf(content);
      if (kind === 'run') [run, result] = [runs.get(first, line), undefined];
      if (run === undefined) continue;
      if (/^(scalar|statistic|par|vector)$/.test(kind)) result = `${first} ${second}`;
      if (kind === 'scalar') runs.addScalar(run, `${first} ${second}`, third, line);
      if (kind === 'field') runs.addScalar(run, `${result}:${first}`, second, line);
      if (kind === 'itervar') run.variables.set(first, second);
      if (kind === 'attr' && result === undefined) run.attributes.set(first, second);
    }
  }
  if (run === undefined) throw new InputError(`${text.name} has no line that begins a run`);
  return runs.table();
}

function tokensOf(line: string): string[] {
  const tokens: string[] = [];
  for (const [bare, quoted] of line.matchAll(TOKEN)) {
    if (tokens.push(quoted?.replace(/\\(["\\])/g, '$1') ?? bare) === 4) break;
  }
  return tokens;
}

/** The CSV-R export: a row for each attribute or result, joined on `run`. */
export async function readScavetool(grid: Grid, context: Context): Promise<Table | undefined> {
  const header = grid.sample
    .slice(0, 20)
    .find(({ cells }) => CSV_COLUMNS.every((key) => cells.some((c) => c.toLowerCase() === key)));
  if (header === undefined) return undefined;
  const keys = header.cells.map(keyOf);
  const runs = new Runs(grid.name, context);
  for await (const rows of grid.blocks()) {
    for (const { cells, line } of rows) {
      const cell = (key: string): string => cells[keys.indexOf(key)] ?? '';
      const [id, type, module, name, key, setting] = CSV_COLUMNS.map(cell);
      const add = (suffix: string, column: string): void =>
        runs.addScalar(runs.get(id, line), `${module} ${name}${suffix}`, cell(column), line);
      if (type === 'runattr') runs.get(id, line).attributes.set(key, setting);
      if (type === 'itervar') runs.get(id, line).variables.set(key, setting);
      if (type === 'scalar') add('', 'value');
      if (type === 'statistic' || type === 'histogram') {
        for (const field of STATISTIC_FIELDS) if (cell(field) !== '') add(`:${field}`, field);
      }
    }
  }
  return runs.table();
}
