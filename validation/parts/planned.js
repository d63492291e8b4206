// Measures bem, avc, rinott, nsgs and bechhofer where they are least favoured, and the false alarms
// of the comparisons of all pairs.
import * as stats from 'seqsel/stats';
import { markdownTable } from '../../scripts/regions.js';
import { gamble, leadOfTheta, staged } from '../least-favourable.js';
import { measure, requireRight } from '../measure.js';

const runs = 20_000;
const random = stats.createRandom(1);
const draw = (n, variate) => Array.from({ length: n }, () => variate());
const share = (trials, outcome) => stats.Moments.of(draw(trials, () => Number(outcome()))).mean;
const withError = (p, trials) =>
  `${p.toFixed(4)} ± ${Math.sqrt((p * (1 - p)) / trials).toFixed(4)}`;

const section = (title, columns, rows) => `### ${title}\n\n${markdownTable(columns, rows)}`;

async function leastFavourable() {
  const rows = await measure([...staged, gamble], runs);
  requireRight(rows);
  return section(
    'At a lead of exactly δ or θ*',
    ['Procedure', 'Configuration', 'P*', 'PCS ± standard error', 'Observations'],
    rows.map(({ id, options, pcs, observations }) => [
      options.procedure,
      id,
      1 - options.alpha,
      withError(pcs, runs),
      observations.toFixed(0),
    ]),
  );
}

async function bemAgainstAvc() {
  const rows = [];
  for (const [systems, theta] of [
    [2, 1.05],
    [2, 1.2],
    [3, 1.2],
    [5, 1.2],
    [2, 2],
    [3, 2],
    [4, 2],
    [5, 2],
  ]) {
    for (const alpha of [0.25, 0.1, 0.05]) {
      const configurations = ['bem', 'avc'].map((name) => leadOfTheta(name, systems, theta, alpha));
      const [bem, avc] = await measure(configurations, runs);
      const [bemSize, avcSize] = [stats.bemSampleSize, stats.avcSampleSize].map((size) =>
        size({ systems, theta, alpha }),
      );
      const saving = `${Math.round(100 * (1 - avcSize / bemSize))}%`;
      const used = (bem.observations / systems).toFixed(1);
      rows.push([
        bem.id,
        1 - alpha,
        bemSize,
        used,
        withError(bem.pcs, runs),
        avcSize,
        withError(avc.pcs, runs),
        saving,
      ]);
    }
  }
  const columns = [
    'Exponential output',
    'P*',
    'BEM v',
    'Curtailed',
    'BEM PCS',
    'AVC v',
    'AVC PCS',
    'Saving in v',
  ];
  return section('BEM against AVC', columns, rows);
}

/** The figures quoted from Miller, Nelson and Reilly (1998). docs/statistics.md disputes AVC's. */
function fiftyReplications() {
  const trials = 5 * runs;
  const rows = [
    ['BEM', stats.bemEstimate, 0.7362],
    ['AVC', stats.avcEstimate, 0.7614],
  ].map(([name, estimate, printed]) => {
    const pcs = share(trials, () => {
      const samples = [1.2, 1].map((mean) => draw(50, () => -mean * Math.log(random.uniform())));
      const [best, other] = estimate(samples, { goal: 'max' });
      return Math.abs(best - other) < 1e-9 ? 1 / 2 : best > other;
    });
    return [name, withError(pcs, trials), printed];
  });
  return section(
    'Exponential output, k = 2, θ = 1.2, v = 50',
    ['Estimator', 'PCS', 'Published'],
    rows,
  );
}

/** What BEM would achieve on the gamble if it stopped sampling a system that can no longer lead. */
function droppingEarly() {
  const size = stats.bemSampleSize({ ...gamble.options, systems: 3 });
  const pcs = share(runs, () => {
    const wins = [0, 0, 0];
    let sampled = [0, 1, 2];
    for (let left = size - 1; left >= 0 && sampled.length > 1; left--) {
      const values = sampled.map((system) =>
        system < 2 ? random.uniform() : random.uniform() < 3 / 8 ? 1 : 0,
      );
      wins[sampled[values.indexOf(Math.max(...values))]]++;
      sampled = sampled.filter((system) => wins[system] + left >= Math.max(...wins));
    }
    return sampled.includes(2) ? 1 / sampled.length : 0;
  });
  return section(
    'BEM, if it dropped designs early',
    ['Configuration', 'P*', 'PCS'],
    [[gamble.id, 1 - gamble.options.alpha, withError(pcs, runs)]],
  );
}

function falseAlarms() {
  const rows = [
    [5, 10],
    [10, 20],
    [50, 100],
    [10, 5],
    [20, 10],
    [50, 5],
  ].map(([k, n]) => {
    const trials = k < 50 ? runs : Math.ceil(runs / 4);
    const systems = () => draw(k, () => stats.Moments.of(draw(n, random.normal)));
    const rateOf = (method) => share(trials, () => method(systems()).differing.length > 0);
    return [
      k,
      n,
      ...[stats.gamesHowell, stats.banerjeePairs].map((method) =>
        withError(rateOf(method), trials),
      ),
    ];
  });
  return section(
    'Any pair called different among identical normal designs, α = 0.05',
    ['k', 'n', 'Games–Howell', 'Banerjee'],
    rows,
  );
}

export async function planned() {
  const studies = [await leastFavourable(), await bemAgainstAvc()];
  return [...studies, fiftyReplications(), droppingEarly(), falseAlarms()].join('\n\n');
}
