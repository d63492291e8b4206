import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { formatEntry, formatHeader } from '../../src/journal/format.js';
import { fixture, lines, read, readInputs, refusal, refusalOf, valuesOf } from './support.js';
import { workbook } from './workbook.js';

const AB = { a: [1.5, 2.5], b: [3, 4] };
const textOf = (name) => readFileSync(fixture(name), 'utf8');

describe('NetLogo', () => {
  const ESCAPED = { narrow: [10, 12], wide: [18, 20] };
  const sheet = textOf('netlogo-6.4-spreadsheet.csv');
  const preamble = sheet.split('\n').slice(0, 6);

  it("takes each run's last step from a table, in run order, by the parameter that varies", async () => {
    const { values, notes } = await read(textOf('netlogo-6.4-table.csv'), { value: 'escaped' });
    expect(values).toEqual(ESCAPED);
    expect(notes).toContain('NetLogo table, design from column "door"');
  });

  it('offers only the reporters as the response', async () => {
    expect(await refusal(textOf('netlogo-6.4-table.csv'))).toContain(
      'it could be "escaped", "mean [speed] of turtles". Choose one, as in --value escaped',
    );
  });

  it('reads the same from a spreadsheet, with or without its summary rows', async () => {
    expect(await valuesOf(sheet)).toEqual(ESCAPED);
    expect(await valuesOf(sheet.replace(/^"\[(reporter|final|min|max|mean)\]".*\n/gm, ''))).toEqual(
      ESCAPED,
    );
  });

  it.each(['[final value]', '[initial & final values]'])('reads %s', async (label) => {
    const text = lines(preamble, '"[run number]","1","2","3"', '"q","0","0","1"', [
      '"[steps]","9","9","9"',
      '',
      `"${label}","width","width","width"`,
      ',"5.5","6.5","7.5"',
    ]);
    expect(await valuesOf(text)).toEqual({ 0: [5.5, 6.5], 1: [7.5] });
  });

  it('names a system by all the parameters that vary, but never by a seed', async () => {
    const text = lines(preamble, '"[run number]","p","q","random-seed","[step]","y"', [
      '1,1,5,11,9,0.5',
      '2,1,5,12,9,1.5',
      '4,2,6,11,9,2.5',
    ]);
    const { values, notes } = await read(text);
    expect(values).toEqual({ 'p=1 q=5': [0.5, 1.5], 'p=2 q=6': [2.5] });
    expect(notes).toContain('lacks run 3');
  });

  it('carries on in a second experiment, but refuses two in one file', async () => {
    const table = textOf('netlogo-6.4-table.csv');
    const more = lines(table.split('\n').slice(0, 7), '1,50,wide,1,7,1');
    const { wide } = await valuesOf({ 'a.csv': table, 'b.csv': more }, { value: 'escaped' });
    expect(wide).toEqual([18, 20, 7]);
    expect(await refusal(`${table}3,50,wide,1,7,1\n`)).toMatch(/line 17: run 3 has this step at/);
  });

  it('names a run that stops short of the others, in a table or a spreadsheet', async () => {
    const table = lines(preamble, '"[run number]","q","[step]","y"', '1,0,50,5', '2,0,50,6', [
      ...['3,1,50,7', '4,1,2,0.25', '4,1,3,0.5'],
    ]);
    const spreadsheet = lines(preamble, '"[run number]",1,2,3,4', 'q,0,0,1,1', [
      ...['[steps],50,50,50,3', '[final value],y,y,y,y', ',5,6,7,0.5'],
    ]);
    for (const text of [table, spreadsheet]) {
      expect((await read(text)).notes).toContain(
        'run 4 stops at step 3, while 3 others reach step 50',
      );
      const { values, notes } = await read(text, { where: { '[step]': 50 } });
      expect(values).toEqual({ 0: [5, 6], 1: [7] });
      expect(notes).not.toContain('stops');
    }
  });

  it('suspects no run where the model stops by itself', async () => {
    const rows = [31, 50, 44, 31].map((step, at) => `${at + 1},${at % 2},${step},2.5`);
    const { notes } = await read(lines(preamble, '"[run number]","q","[step]","y"', rows));
    expect(notes).not.toContain('stops');
  });

  it('refuses the statistics output, which has no runs', async () => {
    expect(await refusal(lines(preamble, '"q","[step]","(mean) y"', '1,9,2.5'))).toContain(
      'lists no runs',
    );
  });
});

describe('JaamSim', () => {
  const run = (...waits) =>
    lines(
      'Scenario\tReplication\t[Till].Wait',
      waits.map((wait, at) => `1\t${at + 1}\t${wait}`),
      '1\t\t99',
    );

  it('leaves out the summary of each scenario', async () => {
    const { values } = await readInputs(fixture('jaamsim.dat'), { value: '[Till].Wait/1[min]' });
    expect(values).toEqual({ 1: [4.5, 5.5, 5], 2: [3, 2, 4] });
  });

  it('names systems after their files when each has Scenario 1, and reads units', async () => {
    const files = { 'one.dat': run('4.5[min]', '5[min]'), 'two.dat': run('3[min]', '2[min]') };
    expect(await valuesOf(files)).toEqual({ one: [4.5, 5], two: [3, 2] });
  });

  it('refuses to mix units', async () => {
    const files = { 'one.dat': run('4.5[min]'), 'two.dat': run('0.1[h]') };
    expect(await refusal(files)).toMatch(/two.dat line 2: "0.1\[h\]" .* is not in \[min\]/);
  });
});

describe('Mesa', () => {
  it("takes each run's last step, and tells parameters from reporters", async () => {
    const { values } = await readInputs(fixture('mesa-steps.csv'));
    expect(values).toEqual({ 1: [10, 12], 2: [18, 20] });
  });

  it("reads the model's reporters from rows for each agent, and not the agents' own", async () => {
    const text = lines('RunId,iteration,Step,n,Gini,AgentID,Wealth', [
      ...['0,0,9,5,0.4,1,2', '0,0,9,5,0.4,2,0', '1,0,9,6,0.5,1,1', '1,0,9,6,0.5,2,3'],
    ]);
    expect(await valuesOf(text)).toEqual({ 5: [0.4], 6: [0.5] });
    expect(await refusal(text, { value: 'Wealth' })).toContain('differs between agents');
  });

  it('takes a seed among the parameters for a replication', async () => {
    const text = lines('RunId,iteration,Step,n,seed,y', [
      ...['0,0,9,5,7,0.1', '1,0,9,5,8,0.2', '2,0,9,6,7,0.3', '3,0,9,6,8,0.4'],
    ]);
    expect(await valuesOf(text)).toEqual({ 5: [0.1, 0.2], 6: [0.3, 0.4] });
  });
});

describe('OMNeT++', () => {
  const value = 'Net.sink delay:mean';
  const sca = (rate, repetition, delay) =>
    textOf('omnetpp-run.sca')
      .replace('rate 10', `rate ${rate}`)
      .replace('repetition 0', `repetition ${repetition}`)
      .replace('0.8', delay);

  it("joins scavetool's rows on their run", async () => {
    const { values } = await readInputs(fixture('omnetpp-scavetool.csv'), { value });
    expect(values).toEqual({ 10: [0.8, 1], 20: [0.5, 0.3] });
  });

  it('takes a bare name only if one module has it', async () => {
    expect(
      await refusalOf(readInputs(fixture('omnetpp-scavetool.csv'), { value: 'delay:mean' })),
    ).toContain('could be "Net.sink delay:mean", "Net.relay delay:mean"');
    const { values } = await readInputs(fixture('omnetpp-run.sca'), { value: 'packets lost' });
    expect(values).toEqual({ Link: [7] });
  });

  it('makes one log of a file for each run, in the order of their repetitions', async () => {
    const files = { a: sca(10, 1, 0.2), b: sca(10, 0, 0.1), c: sca(20, 0, 0.3) };
    expect(await valuesOf(files, { value })).toEqual({ 10: [0.1, 0.2], 20: [0.3] });
  });

  it('names the line of a scalar that is no number', async () => {
    expect(await refusal({ 'r.sca': sca(10, 0, '-nan') }, { value })).toMatch(
      /r.sca line 9: "-nan"/,
    );
  });

  it('reads the fields of a statistic, and the iteration variables of version 2', async () => {
    const run = (id, hosts, mean) => [
      `run General-${id}`,
      `attr iterationvars "$hosts=${hosts}, $queue=\\"red\\""`,
      'attr repetition 0',
      'statistic Net.sink "end to end"',
      'field count 12',
      `field mean ${mean}`,
      'attr repetition 7',
      'bin\t-inf\t0',
    ];
    const text = lines('version 2', run(0, 5, 0.25), run(1, 9, 0.75));
    expect(await valuesOf(text, { value: 'end to end:mean' })).toEqual({ 5: [0.25], 9: [0.75] });
  });

  it("reads the fields of a histogram in scavetool's CSV", async () => {
    const text = lines('run,type,module,name,attrname,attrvalue,value,count,mean,binedges', [
      'r0,runattr,,,configname,Slow,,,,',
      'r0,histogram,Net.sink,delay:histogram,,,,12,0.25,"0 1 2"',
    ]);
    expect(await valuesOf(text, { value: 'delay:histogram:mean' })).toEqual({ Slow: [0.25] });
  });
});

describe('Arena', () => {
  const report = textOf('arena-report.out');
  const summary = textOf('arena-depot.SummaryStats.csv');

  it.each([
    ['Truck.TotalTime', [1.25, 1.75]],
    ['Wait at Dock 2', [0.375, 0.625]],
    ['Balance', [-150_000, 250]],
    ['Turned away', [7, 9]],
    ['System.NumberOut', [41, 45]],
  ])('reads %s from each replication of a report', async (value, depot) => {
    const prompted = `SIMAN Run Controller.\n\n0.0 Hours>${report}`.replaceAll('\n', '\r\n');
    const files = { 'depot.out': report, 'prompted.out': prompted };
    expect(await valuesOf(files, { value })).toEqual({ depot, prompted: depot });
  });

  it('takes a tally without observations for a missing value', async () => {
    expect(await refusal({ 'a.out': report }, { value: 'Repair.Queue.WaitingTime' })).toMatch(
      /a.out replication 1: "--" .* --skip-missing/,
    );
  });

  it('refuses reports in different time units, and one that is cut short', async () => {
    const value = 'Truck.TotalTime';
    const files = { 'a.out': report, 'b.out': report.replaceAll('Hours', 'Minutes') };
    expect(await refusal(files, { value })).toContain('different units: "Hours", "Minutes"');
    const cut = report.slice(0, report.indexOf('.12000'));
    expect(await refusal(cut, { value })).toMatch(/line \d+: the line is not a name and 5 figures/);
  });

  it('asks which is meant of two statistics with one name', async () => {
    const text = report.replaceAll('Turned away', 'Balance');
    expect(await refusal(text, { value: 'Balance' })).toContain('"COUNTERS Balance"');
    expect(await valuesOf(text, { value: 'COUNTERS Balance' })).toEqual({ runs: [7, 9] });
  });

  it.each([{ value: 'Truck.TotalTime' }, { where: { 'Statistic Name': 'Truck.TotalTime' } }])(
    'reads a statistic from each SummaryStats.csv by %j',
    async (options) => {
      const files = {
        'One dock.SummaryStats.csv': summary,
        'Two docks.SummaryStats.csv': summary.replace('1.75', '0.75'),
      };
      expect(await valuesOf(files, options)).toEqual({
        'One dock': [1.25, 1.75, 0.0625],
        'Two docks': [1.25, 0.75, 0.0625],
      });
    },
  );

  it('never gives statistics as systems, or decimals as replications', async () => {
    expect(await refusal(summary)).toContain('it could be "Turned away", "Truck.NumberOut"');
    expect(await refusal(summary, { layout: 'rows' })).toContain('no row for each design');
    expect(await refusal(summary.replace('1.25', '1,25'), { value: 'Truck.TotalTime' })).toContain(
      'line 4: the row has more cells',
    );
  });
});

describe('arrays of samples', () => {
  const jmh = (benchmark, size, rawData, scoreUnit = 'us/op') => ({
    benchmark,
    mode: 'avgt',
    params: { size },
    primaryMetric: { score: rawData[0][0] + 0.1, scoreConfidence: [0, 9], scoreUnit, rawData },
    secondaryMetrics: { gc: { scoreUnit: 'B/op', rawData: [[800, 900]] } },
  });
  const sweep = [jmh('a', '10', [[1, 2]]), jmh('a', '99', [[3, 4]]), jmh('b', '10', [[5], [6]])];

  it("are JMH's raw data, for each benchmark and parameter", async () => {
    const { values, notes } = await read(JSON.stringify(sweep));
    expect(values).toEqual({
      'benchmark=a params.size=10': [1, 2],
      'benchmark=a params.size=99': [3, 4],
      'benchmark=b params.size=10': [5, 6],
    });
    expect(notes).toContain('its samples are not independent');
    const options = { where: { 'params.size': 10 }, value: 'secondaryMetrics.gc.rawData' };
    expect(await valuesOf(JSON.stringify(sweep), options)).toEqual({
      a: [800, 900],
      b: [800, 900],
    });
  });

  it('are refused in different units', async () => {
    const text = JSON.stringify([sweep[0], jmh('b', '10', [[5, 6]], 'ops/s')]);
    expect(await refusal(text)).toContain('different units: "us/op", "ops/s"');
  });

  it("are pytest-benchmark's data", async () => {
    const result = (n, data) => ({
      group: null,
      name: `test_sort[${n}]`,
      params: { n },
      stats: { min: data[0], rounds: 2, data },
    });
    const benchmarks = [result(10, [0.5, 0.25]), result(99, [2, 4])];
    expect(await valuesOf(JSON.stringify({ machine_info: {}, benchmarks }))).toEqual({
      'test_sort[10]': [0.5, 0.25],
      'test_sort[99]': [2, 4],
    });
  });

  it('are read from JSON Lines, and asked about if there are two', async () => {
    const record = (name, more) => JSON.stringify({ name, servers: 2, waits: AB[name], ...more });
    expect(await valuesOf(lines(record('a'), record('b')))).toEqual(AB);
    const two = lines(record('a', { costs: [7] }), record('b', { costs: [8] }));
    expect(await refusal(two)).toContain('it could be "waits", "costs"');
  });

  it('are not the trace of a record that has its own response', async () => {
    const records = Object.entries(AB).flatMap(([plan, waits]) =>
      waits.map((wait) => ({ plan, wait, times: [wait, 9] })),
    );
    expect(await valuesOf(JSON.stringify(records))).toEqual(AB);
  });
});

describe('hyperfine', () => {
  it('reads the primary metric of version 2, or another that is asked for', async () => {
    const results = Object.entries(AB).map(([command, times]) => ({
      command,
      measurements: times.map((value) => ({
        time_user: { value: value / 2, unit: 'second' },
        time_wall_clock: { value, unit: 'second' },
        exit_code: value === 4 ? 1 : 0,
      })),
      summary: { time_wall_clock: { count: 2, mean: 9 } },
    }));
    const text = JSON.stringify({ schema_version: 2, primary_metric: 'time_wall_clock', results });
    const { values, notes } = await read(text);
    expect(values).toEqual(AB);
    expect(notes).toContain('"b" failed in some runs');
    expect((await valuesOf(text, { value: 'time_user' })).b).toEqual([1.5, 2]);
  });

  it('reads the times of each command', async () => {
    expect((await readInputs(fixture('hyperfine.json'))).values).toEqual({
      'sort big.txt': [1.25, 1.75, 1.5],
      'sort -S 1G big.txt': [1.125, 0.875, 1],
    });
  });

  it('keeps apart results with one command, and tells of failed runs', async () => {
    const result = (size, times) => ({
      command: 'x',
      mean: 0,
      times,
      exit_codes: [0, 1],
      parameters: { size },
    });
    const { values, notes } = await read(
      JSON.stringify({ results: [result('1', [1, 2]), result('9', [3, 4])] }),
    );
    expect(values).toEqual({ 1: [1, 2], 9: [3, 4] });
    expect(notes).toContain('"x" failed in some runs');
  });
});

describe('JSON', () => {
  it.each([
    ['an object of arrays', '{"a": [1.5, 2.5], "b": [3, 4], "units": "min"}'],
    ['columns', '{"system": ["a", "b", "a", "b"], "value": [1.5, 3, 2.5, 4]}'],
    ['records', '[{"a": 1.5, "b": 3},\n {"b": 4, "a": 2.5}]'],
    ['wrapped records', '{"runs": [{"a": 1.5, "b": 3}, {"b": 4, "a": 2.5}]}'],
    ['rows', '[["a", "b"], [1.5, 3], [2.5, 4]]'],
    ['a data frame', '{"a":{"0":1.5,"1":2.5},"b":{"0":3,"1":4}}'],
    ['an indented data frame', '{\n"a": {"0": 1.5, "1": 2.5},\n"b": {"0": 3, "1": 4}\n}'],
    ['a data frame by index', '{"0":{"a":1.5,"b":3},"1":{"a":2.5,"b":4}}'],
    ['a split data frame', '{"columns":["a","b"],"index":[0,1],"data":[[1.5,3],[2.5,4]]}'],
    ['wide lines', '{"a": 1.5, "b": 3}\n\n{"a": 2.5, "b": "4"}'],
  ])('reads %s', async (_, text) => {
    expect(await valuesOf(text)).toEqual(AB);
  });

  it('keeps the order of keys that are numbers, and a key called __proto__', async () => {
    const { entries } = await read('{"10": [7.5], "2": [8], "__proto__": [9]}');
    expect(entries.map(([name]) => name)).toEqual(['10', '2', '__proto__']);
  });

  it('reaches nested fields with dots', async () => {
    const text = lines('{"plan":"a","kpi":{"wait":1,"cost":5}}', '{"plan":"b","kpi":{"wait":2}}');
    expect(await valuesOf(text, { value: 'kpi.wait' })).toEqual({ a: [1], b: [2] });
  });

  it.each([
    ['{"a": [1, 2], "a": [3, 4]}', 'has the key "a" twice'],
    ['{"a": [1.5, null], "b": [3, NaN]}', 'item 2: "null" in column "a" is not a number'],
    ['{"a": [1, 2', 'is not valid JSON'],
    ['{\n"a": 1\n}', 'holds no arrays'],
    ['{"system":"a","value":1}\n{"system":"b","val', 'line 2: "{\\"system'],
  ])('refuses %s', async (text, cause) => {
    expect(await refusal(text)).toContain(cause);
  });
});

describe('xlsx', () => {
  const rows = [['Results'], [], [null, 'a', 'b'], [null, 1.5, 3], [null, 2.5, '4']];

  it('finds the table in the only sheet with numbers', async () => {
    expect(await valuesOf(workbook({ Notes: [['Read me']], Runs: rows }))).toEqual(AB);
  });

  it('asks which of several sheets to read', async () => {
    const book = workbook({ 'Old runs': [['a'], [9]], Runs: rows });
    expect(await refusal(book)).toContain(
      `"Old runs", "Runs"; choose one, as in --sheet 'Old runs'`,
    );
    expect(await valuesOf(book, { sheet: 'runs' })).toEqual(AB);
    expect(await refusal(book, { sheet: 'New' })).toContain('no sheet "New"');
  });

  it('passes over a chart sheet', async () => {
    expect(await valuesOf(workbook({ Chart1: null, Runs: rows }))).toEqual(AB);
  });

  it.each([{}, { decimal: 'comma' }])(
    'reads thousands points in text, but not in a stored number, given %j',
    async (options) => {
      const book = workbook({
        Runs: [
          ['a', 'b'],
          ['3.120', 3.125],
          ['3.088,5', '3.500'],
        ],
      });
      expect(await valuesOf(book, options)).toEqual({ a: [3120, 3088.5], b: [3.125, 3500] });
    },
  );

  const styled = (format, number) => ({ format, number });

  it.each([45, 46, '[h]:mm'])(
    'reads a duration in the format %s as stored, in days',
    async (format) => {
      const book = workbook({
        Runs: [
          ['a', 'b'],
          [styled(format, 1.125), styled(format, 1 / 7)],
        ],
      });
      const { values, notes } = await read(book, { decimal: 'comma' });
      expect(values).toEqual({ a: [1.125], b: [1 / 7] });
      expect(notes).toContain('durations are read in days');
    },
  );

  it('takes neither a date nor a number with a label for a duration', async () => {
    const cells = [14, 'yyyy-mm-dd hh:mm', '0.00&quot; hours&quot;'].map((f) =>
      styled(f, 45_000.5),
    );
    const book = workbook({ Runs: [['x', 'y', 'z'], cells] });
    const { values, notes } = await read(book, { layout: 'wide' });
    expect(values).toEqual({ z: [45_000.5] });
    expect(notes).not.toContain('durations');
  });

  it('refuses stored durations beside written ones', async () => {
    const book = workbook({
      Runs: [
        ['a', 'b'],
        [styled(46, 0.5), '11:00:00'],
      ],
    });
    expect(await refusal(book)).toContain('"11:00:00" in column "b" is not in [days]');
  });

  it('does not take an error at the foot of a column for its end', async () => {
    const book = workbook({ Runs: [...rows, [null, 1, { error: '#DIV/0!' }]] });
    expect(await refusal(book)).toContain('row 6: "#DIV/0!" in column "b" is not a number');
  });
});

describe('gzip', () => {
  it.each(['a,b\n1.5,3\n2.5,4\n', '{"a": [1.5, 2.5], "b": [3, 4]}'])('unpacks %j', async (text) => {
    expect(await valuesOf(gzipSync(text))).toEqual(AB);
  });

  it('refuses a file that was cut short', async () => {
    expect(await refusal(gzipSync('a,b\n1.5,3\n').subarray(0, -9))).toContain('damaged gzip');
  });
});

describe('a journal', () => {
  const header = formatHeader({ options: { systems: ['a', 'b'] }, budget: null });
  const entry = (system, replication, value) =>
    formatEntry({ system, replication, seed: 1, value });
  const entries = entry('b', 1, 4) + entry('a', 1, 2.5) + entry('b', 0, 3) + entry('a', 0, 1.5);

  it('may have holes and a torn last line', async () => {
    const torn = entry('a', 2, 7).slice(0, 30);
    const { values, notes } = await read(
      header + entries + formatEntry({ budget: 9 }) + entry('a', 3, 8) + torn,
    );
    expect(values).toEqual(AB);
    expect(notes).toContain('replication 2 of design "a" is missing');
  });

  it('is refused for a damaged line elsewhere, or a changed digit', async () => {
    expect(await refusal(`${header}{"sys\n${entries}`)).toContain('line 2:');
    expect(await refusal(header + entries.replace('1.5', '1.6'))).toContain('checksum');
  });
});
