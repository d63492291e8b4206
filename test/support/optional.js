import { spawnSync } from 'node:child_process';
import { test } from 'vitest';

/** The first of `programs` that runs with `args` and succeeds, or undefined. */
export function findProgram(programs, args = ['--version']) {
  return programs.find((program) => spawnSync(program, args, { stdio: 'ignore' }).status === 0);
}

/**
 * A `test` for what needs something that may not be installed. Where `found` is falsy, its tests
 * are skipped and say why; with SEQSEL_REQUIRE_ALL set, as in CI, they fail.
 *
 *   const test = testNeeding('Chromium (apt install chromium)', findProgram(['chromium']));
 */
export function testNeeding(what, found) {
  if (found) return test;
  const reason = `needs ${what}`;
  const absent = (name) =>
    test(name, ({ skip }) => {
      if (process.env.SEQSEL_REQUIRE_ALL) throw new Error(`${reason}, and may not be skipped`);
      // Vitest's usual reporter shows only how many tests it skipped.
      process.stderr.write(`Skipped "${name}": ${reason}\n`);
      skip(reason);
    });
  return Object.assign(absent, { each: () => absent, for: () => absent });
}
