// Where the guarantee is known to fail, and what helps. Only the rows that the watch covers can miss.
import { markdownTable } from '../../scripts/regions.js';
import { configuration, contest } from '../contests.js';
import { cell, measure, repeat, requireRight } from '../measure.js';
import { at, event, lognormal, mirrored, normal, steady } from '../shapes.js';
import { lopsidedLog } from './claims.js';
import { variedLoss } from './watch.js';

const noisyLoss = (p) => ({ ...mirrored(event(p)), noise: 0.1 });
const windfall = { distribution: 'bernoulli', p: 0.01, times: 100 };

const remedied = (given, remedy) => ({ ...given, remedy });

/** The watch covers these, the second once `rarest` says how rare it is. */
// prettier-ignore
const watched = [
  contest('A loss 1 time in 20 on top of ordinary noise', { best: steady, rival: noisyLoss(0.05), delta: 0.1 }),
  contest('The same, 1 time in 100, with `rarest: 1/100`', { best: steady, rival: noisyLoss(0.01), delta: 0.05, rarest: 0.01 }),
];

// prettier-ignore
const cases = [
  remedied(contest('A loss 1 time in 100 on top of ordinary noise', { best: steady, rival: noisyLoss(0.01), delta: 0.05 }), { rarest: 0.01 }),
  remedied(contest('A loss 1 time in 1,000, and no other noise', { best: steady, rival: mirrored(event(0.001)), delta: 0.015 }), { rarest: 0.001 }),
  remedied(configuration('A loss 1 time in 20 whose size is exponential', { delta: 1 }, [normal, variedLoss]), { rarest: 0.02 }),
  remedied(configuration('A windfall 1 time in 20 on top of ordinary noise', { delta: 1 }, [{ ...at(normal, -2), event: 40, eventChance: 0.05 }, at(steady, -1.001)]), { firstStage: 100 }),
  remedied(configuration('A windfall 1 time in 100, where nothing else varies', { delta: 0.499 }, [windfall, at(normal, 0.5, 0)]), { firstStage: 500 }),
  remedied(contest('Lognormal gains of shape 1.5 (kurtosis 10,000)', { best: lognormal(1.5), rival: steady, delta: 0.1 }), { firstStage: 500 }),
  remedied(contest('Lognormal gains of shape 2', { best: lognormal(2), rival: steady, delta: 0.05 }), { firstStage: 500 }),
  remedied(contest('Lognormal losses of shape 1.5, G = 1', { best: steady, rival: mirrored(lognormal(1.5)), delta: 0.5, riskAversion: 1 }), { firstStage: 500 }),
];

export async function limits() {
  const covered = await measure(watched, 4000);
  requireRight(covered);
  const helped = cases.map((one) => ({ ...one, options: { ...one.options, ...one.remedy } }));
  const [usual, patient] = [await measure(cases, 2000), await measure(helped, 2000)];
  const rows = cases.map(({ id, remedy }, place) => {
    const [[option, value]] = Object.entries(remedy);
    return [id, cell(usual[place]), `\`${option}: ${value}\``, cell(patient[place])];
  });
  const long = cell(await repeat('', 2000, lopsidedLog(500)));
  for (const runs of [10, 20]) {
    const short = cell(await repeat('', 2000, lopsidedLog(runs)));
    rows.push([
      `The \`gap\` from a log of ${runs} runs that are usually almost 0`,
      short,
      '500 runs',
      long,
    ]);
  }
  return [
    markdownTable(
      ['Covered by the watch', 'Right / runs'],
      covered.map((row) => [row.id, cell(row)]),
    ),
    markdownTable(['Falls short', 'Right / runs', 'Remedy', 'With it'], rows),
  ].join('\n\n');
}
