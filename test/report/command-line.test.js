import { execFileSync } from 'node:child_process';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { commandLine, withoutPasswords } from '../../src/report/page/repeat.js';
import { findProgram, testNeeding } from '../support/optional.js';

testNeeding('bash', findProgram(['bash']))('a shell reads back the very same arguments', () => {
  const pieces = [...' \'"\\$`!*?;&|<>(){}#~=,-a待\n\t\x1b', '--', '$(echo x)', "''"];
  const args = fc.sample(fc.string({ unit: fc.constantFrom(...pieces) }), {
    numRuns: 500,
    seed: 1,
  });
  const line = commandLine(args).join(' ');
  const echo = `seqsel() { printf '%s\\0' "$@"; }; ${line}`;
  const received = execFileSync('bash', ['-c', echo], { encoding: 'utf8' });
  expect(received.split('\0').slice(0, -1)).toEqual(args);
  expect(line).not.toMatch(/\p{Cc}/u);
});

test.each([
  ['redis://:secret@localhost:6379', 'redis://@localhost:6379'],
  ['rediss://user:s3c:r@e t/@localhost/2', 'rediss://user@localhost/2'],
  ['--redis=redis://user:a secret@localhost', '--redis=redis://user@localhost'],
  ['redis://localhost?db=1&password=secret', 'redis://localhost?db=1&password='],
  ['model --db postgres://me:secret@localhost {seed}', 'model --db postgres://me@localhost {seed}'],
  ['redis://localhost:6379/2', 'redis://localhost:6379/2'],
])('%s is shown as %s', (given, shown) => {
  expect(withoutPasswords(given)).toBe(shown);
  expect(commandLine(['--redis', given]).join(' ')).not.toMatch(/secret|s3c/);
});
