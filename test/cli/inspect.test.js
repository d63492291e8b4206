import { describe, expect, it } from 'vitest';
import { scratchFile, seqsel } from '../support/cli.js';

const LOG = ',scenario,run,wait,cost\n0,a,0,1,10\n1,a,1,3,11\n2,b,0,5,12\n';

describe('seqsel inspect', () => {
  it('prints each system as JSON, and what it inferred on standard error', async () => {
    const path = scratchFile('runs.csv', LOG);
    const { status, stdout, stderr } = await seqsel(['inspect', path, '--value', 'wait', '--json']);
    expect(status).toBe(0);
    expect(JSON.parse(stdout)).toEqual({
      systems: [
        { name: 'a', n: 2, mean: 2, sd: Math.SQRT2 },
        { name: 'b', n: 1, mean: 5, sd: null },
      ],
    });
    expect(stderr).toMatch(/^note: .*design from column "scenario".*replication from column "run"/);
  });

  it('prints a table, with a system that has no observations yet', async () => {
    const { stdout } = await seqsel(['inspect', '-'], { input: 'old,new\n1,\n3,\n' });
    expect(stdout.split('\n')).toEqual([
      '2 designs, 2 observations',
      '',
      'design  n   mean     sd',
      'old     2  2.000  1.414',
      'new     0      –      –',
      '',
    ]);
  });

  it('exits with 2 and the flag to pass when the columns are in doubt', async () => {
    const { status, stdout, stderr } = await seqsel(['inspect', '-'], { input: LOG });
    expect({ status, stdout }).toEqual({ status: 2, stdout: '' });
    expect(stderr).toMatch(/^seqsel: standard input: .*"wait", "cost".*--value wait\n$/);
  });

  it('passes on every flag of a log', async () => {
    const input = Buffer.from('\xe0;x;1;1,500\n\xe0;x;1;NA\n\xe1;y;1;2\n', 'latin1');
    const flags = '--no-header --system 1 --system 2 --value 4 --row-order --layout long --json';
    const more = '--decimal point --encoding windows-1251 --skip-missing --systems';
    const args = [...`${flags} ${more}`.split(' '), '1=а 2=x'];
    const { stdout, stderr } = await seqsel(['inspect', '-', ...args], { input });
    expect(JSON.parse(stdout).systems).toEqual([{ name: '1=а 2=x', n: 1, mean: 1500, sd: null }]);
    expect(stderr).toContain('dropped 1 missing observation');
  });

  it('takes --where for several columns, and for several values of one', async () => {
    const input = 'system,metric,site,value\na,wait,x=1,1\na,wait,y,3\na,wait,z,50\na,cost,y,90\n';
    const where = ['metric=wait', 'site=x=1', 'site=y'].flatMap((text) => ['--where', text]);
    const { stdout } = await seqsel(['inspect', '-', '--json', ...where], { input });
    expect(JSON.parse(stdout).systems).toMatchObject([{ name: 'a', n: 2, mean: 2 }]);
    const { status, stderr } = await seqsel(['inspect', '-', '--where', 'wait'], { input });
    expect(status).toBe(2);
    expect(stderr).toContain('Give COLUMN=VALUE');
  });

  it('lets no control character in a name reach the terminal', async () => {
    const input = 'system,wait\u001b[2J\n\u001b[31mred\u009b,1\n';
    const { stdout, stderr } = await seqsel(['inspect', '-'], { input });
    expect(stdout).toContain('\\u001b[31mred\\u009b');
    expect(stdout + stderr).not.toMatch(/[^\P{Cc}\n]/u);
  });
});
