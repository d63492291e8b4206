import { readdirSync, readFileSync } from 'node:fs';
import { Readable } from 'node:stream';
import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { InputError } from '../../src/errors.js';
import { formatEntry, formatHeader } from '../../src/journal/format.js';
import { scratchFolder } from '../support/cli.js';
import { fixture, lines, range, readInputs, refusal, refusalOf, written } from './support.js';
import { workbook } from './workbook.js';

const long = 'system,replication,value\na,0,1.5\nb,0,2\na,1,"3"\nb,1,4\nTotal,,10.5\n';
const entry = (system, replication) => formatEntry({ system, replication, seed: 1, value: 2.5 });

const samples = [
  long,
  'Title\n\n;a;b\n0;1,5;2\n1;2,5;\nmean;2;2\n',
  '1.5 2.5\n3.5 4.5\n',
  'a,1,2,3\nb,4,5,7\n',
  '{"system":"a","value":1}\n{"system":"b","value":{"x":2}}\n',
  '{"a": [1, 2], "b": [3, 4]}',
  '{"name":"a","params":{"n":1},"data":[[1,2]]}\n{"name":"b","params":{"n":2},"data":[[3],[4]]}\n',
  ',a,b\n,wait,wait\nrep,,\n0,$1.50,$2\n1,($3),$4\n2,$5,$6\n',
  'plan,staff,rep1,rep2,mean\na,2,0:01:05,0:01:07,66\nb,3,0:00:50,0:00:52,51\n',
  '[["a", "b"], [1, 2], []]',
  formatHeader({ options: { systems: ['a', 'b'] }, budget: null }) + entry('a', 0) + entry('b', 1),
  Buffer.from(`\uFEFF${long}`, 'utf16le'),
  gzipSync(long),
  workbook({
    Runs: [
      ['a', 'b'],
      [1, 2],
    ],
  }),
];

const RESPONSES = {
  arena: 'Truck.TotalTime',
  jaamsim: '3',
  netlogo: 'escaped',
  omnetpp: 'Net.sink delay:mean',
};

/** Files that read well, each with the options that it needs. */
const originals = [
  ...samples.map((content) => [Buffer.from(content), {}]),
  ...readdirSync(fixture('')).map((name) => [
    readFileSync(fixture(name)),
    { value: RESPONSES[/^\w+/.exec(name)[0]] },
  ]),
];

const edit = fc.record({
  at: fc.nat(),
  removed: fc.oneof(fc.nat(3), fc.nat(60), fc.constant(Infinity)),
  added: fc.oneof(
    fc
      .constantFrom('', '"', '\n', ',', '\t', '\0', '-', '9e99', '[', '{', 'null', '#')
      .map((text) => Buffer.from(text)),
    fc.uint8Array({ maxLength: 4 }),
  ),
});

function mangled(bytes, { at, removed, added }) {
  const start = at % (bytes.length + 1);
  return Buffer.concat([bytes.subarray(0, start), added, bytes.subarray(start + removed)]);
}

it('gives numbers or a clear refusal for any truncated or mangled file', async () => {
  const folder = scratchFolder();
  const outcomes = { read: 0, refused: 0 };
  const options = fc.record(
    {
      layout: fc.constantFrom('long', 'wide', 'rows'),
      skipMissing: fc.boolean(),
      header: fc.boolean(),
    },
    { requiredKeys: [] },
  );
  await fc.assert(
    fc.asyncProperty(
      fc.constantFrom(...originals),
      fc.array(edit, { minLength: 1, maxLength: 2 }),
      fc.oneof(fc.constant({}), options),
      async ([original, needed], edits, given) => {
        const paths = written(edits.reduce(mangled, original), folder);
        const outcome = await readInputs(paths, { ...needed, ...given }).catch((error) => error);
        if (outcome instanceof Error) {
          if (!(outcome instanceof InputError)) throw outcome;
          expect(outcome.message).toContain('runs.csv');
          expect(outcome.message).not.toMatch(/(?<!version )undefined/);
          outcomes.refused++;
        } else {
          expect(outcome.entries.flatMap(([, values]) => values).every(Number.isFinite)).toBe(true);
          outcomes.read++;
        }
      },
    ),
    { seed: 6, numRuns: 1800 },
  );
  // The damage must be light enough to reach the later steps, and heavy enough to be refused.
  expect(Math.min(outcomes.read, outcomes.refused)).toBeGreaterThan(300);
});

describe('what is no log', () => {
  it.each([
    ['', 'is empty'],
    ['system,value\n', 'holds no observations'],
    ['system,value\na,1\n"b,2\n', 'line 3: a quote is never closed'],
    ['<!DOCTYPE html>\n<p>1</p>', 'is XML or HTML'],
    [Buffer.from('d0cf11e0a1b11ae1', 'hex'), 'save it as .xlsx or CSV'],
    [Buffer.alloc(500, 1), 'is neither text, gzip nor xlsx'],
    [workbook({ Runs: [[1]] }).subarray(0, 200), 'is not a readable xlsx workbook'],
  ])('is refused: %#', async (content, cause) => {
    expect(await refusal(content)).toContain(cause);
  });

  it('is refused if it is absent or a folder', async () => {
    const folder = scratchFolder();
    expect(await refusalOf(readInputs(`${folder}/none.csv`))).toContain('there is no such file');
    expect(await refusalOf(readInputs(folder))).toContain('it is a folder');
  });

  it('is refused for every bad option at once', async () => {
    const message = await refusal(long, { layout: 'tall', skipmissing: true });
    expect(message).toMatch(
      /layout must be "long" or "wide" or "rows"[^]*skipmissing is not an option/,
    );
  });
});

describe('the limits', () => {
  /** A stream without end, so only a limit can stop the reading. */
  function endless(first, next) {
    return Readable.from(
      (function* () {
        yield first;
        for (let at = 0; ; at++) yield next(at);
      })(),
    );
  }
  const start = lines(
    'system,value',
    range(9).map((at) => `a,${at}.5`),
  );

  it('stop an endless line', async () => {
    const chunk = Buffer.alloc(2 ** 20, 'x');
    expect(await refusalOf(readInputs(endless(start, () => chunk)))).toContain(
      'line 11: the line is longer than 64 MiB',
    );
  });

  it('stop endless systems', async () => {
    const stream = endless(start, (block) => lines(range(5000).map((at) => `s${block}_${at},1`)));
    const reading = readInputs(stream, { systems: ['a', 'b'] });
    expect(await refusalOf(reading)).toContain('more than 250,000 designs');
  });

  it('stop a row of endless cells', async () => {
    expect(await refusal(start + ','.repeat(2_000_000))).toContain('more than 2,000,000 cells');
  });

  it('stop gzip that unpacks without bound', async () => {
    const member = gzipSync(`# ${' '.repeat(2 ** 22)}\n`);
    expect(await refusalOf(readInputs(endless(gzipSync(start), () => member)))).toContain(
      'unpacks to more than 250 times its size',
    );
  });

  it('stop a workbook that is too large unpacked, or spans too many cells', async () => {
    // The sheet must be large enough, when packed, for its claim to be credible.
    const book = workbook({ Runs: range(60_000).map((at) => [Math.sin(at)]) });
    book.writeUInt32LE(2 ** 28, book.lastIndexOf('PK\x01\x02') + 24);
    expect(await refusal(book)).toContain('unpacks to more than 256 MiB');
    const corner = '<row r="1048576"><c r="XFD1048576"><v>1</v></c></row>';
    expect(await refusal(workbook({ Runs: corner }))).toContain('more than 50,000,000 cells');
  });
});
