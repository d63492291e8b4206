// Snapshots and journals that commit 759cc57 stored, each with the result that its run reached.
import { filter, lastValueFrom } from 'rxjs';
import { describe, expect, it } from 'vitest';
import * as seqsel from '../src/index.js';
import { replay, withJournal } from '../src/node.js';
import { fixtureLines, scratchFile } from './support/cli.js';
import { answer, watch } from './support/machine.js';
import { essence, outputsModel } from './support/selection.js';

/** A result without what has been added to results since. */
function asReleased({ warnings, ...result }) {
  delete result.rarestSeen;
  delete result.gapIfNormal;
  return { ...result, warnings: warnings.filter(({ code }) => code !== 'estimate-misses-limit') };
}

it.each(fixtureLines('snapshots-v2-questions'))(
  'a snapshot of $name in $snapshot.value gives the same result',
  ({ snapshot, parameters, result }) => {
    const model = outputsModel(parameters);
    const seen = watch(seqsel[`${result.procedure}Machine`], { snapshot });
    const valueOf = (system, replication) => model({ system, seed: 100 * (replication + 1) });
    expect(asReleased(answer(seen, valueOf))).toEqual(result);
  },
);

describe.each(fixtureLines('journals/version-2-questions'))('a journal of $name', (stored) => {
  const { options, parameters, journal, result } = stored;

  it('replays to the same result', async () => {
    const events$ = replay(scratchFile('run.jsonl', journal));
    const replayed = await lastValueFrom(events$.pipe(filter(({ type }) => type === 'decide')));
    expect(essence(asReleased(replayed))).toEqual(essence(result));
  });

  it('carries on from half way to the same result, and runs nothing twice', async () => {
    const lines = journal.trim().split('\n');
    const kept = lines.slice(0, lines.length / 2);
    const model = outputsModel(parameters);
    let runs = 0;
    const simulate = (job) => (runs++, model(job));
    const path = scratchFile('run.jsonl', `${kept.join('\n')}\n`);
    expect(asReleased(await seqsel.select(withJournal(path, { ...options, simulate })))).toEqual(
      result,
    );
    expect(runs).toBe(lines.length - kept.length);
  });
});

describe('a journal from before the watch', () => {
  const { options, parameters, journal } = fixtureLines('journals/version-2-questions').find(
    ({ name }) => name === 'best, with a limit on a share',
  );
  const resume = (changes, onNotice) => {
    const given = { ...options, simulate: outputsModel(parameters), ...changes };
    return seqsel.select(withJournal(scratchFile('run.jsonl', journal), given, { onNotice }));
  };

  it('keeps its tolerance, and says how to get the new defaults', async () => {
    const notices = [];
    const { constraints } = await resume({}, (notice) => notices.push(notice));
    expect(constraints).toEqual([{ output: 'ok', atLeast: 0.99, tolerance: 0.0495 }]);
    expect(notices[1]).toMatch(/no watch for rare losses.*--reuse/);
  });

  it.each([
    [{ rarest: 0.01 }, /rarest is 0.01, but was 1 for the journal/],
    [
      { constraints: [{ output: 'ok', atLeast: 0.99, tolerance: 0.0005 }] },
      /constraints is .*0.0005.* but was/,
    ],
  ])('is not continued under %j', (changes, message) =>
    expect(resume(changes)).rejects.toThrow(message),
  );
});
