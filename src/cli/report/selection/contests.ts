import type { Result } from '../../../machines/protocol.js';
import type { Settings } from '../../../machines/settings.js';
import type { Contest, Path } from '../../../stats/rules/contests.js';
import { whyEliminated } from '../../selection/wording.js';
import { clip } from '../../text/clip.js';
import { contestChart, contestLegend } from '../charts/contest.js';
import type { Panel } from '../charts/contest.js';
import { html } from '../page/html.js';
import type { Content, Markup } from '../page/html.js';
import { section } from '../page/page.js';

const NAME_COLUMNS = 24;

const titles: Record<Path['measure'], string> = {
  mean: 'Lead in the mean',
  steadiness: 'Ratio of standard deviations',
  'risk-adjusted mean': 'Lead in the risk-adjusted mean',
};

export function contestsSection(
  contests: readonly Contest[],
  result: Result,
  settings: Settings,
): Content {
  if (contests.length === 0) return undefined;
  const paths = contests.flatMap((contest) => contest.paths);
  const hasInnerBound = paths.some(({ points }) => points.some(({ inner }) => inner > 0));
  const lead = [
    'Each line follows the difference between two systems as replications come in.',
    'The bounds close in as the evidence grows, and the line decides by crossing one.',
    ...caveats(settings),
  ];
  const figures = contests.map((contest) => contestFigure(contest, result, settings));
  return section(
    contests.length > 1 ? 'The closest contests' : 'The contest',
    lead.join(' '),
    html`${contestLegend(hasInnerBound)}
      <div class="contests">${figures}</div>`,
  );
}

/** Why a contest may go on past a bound, or end short of one. */
function caveats(settings: Settings): string[] {
  if (settings.procedure === 'cmvs') {
    return [
      'Against the standard it is enough to be shown no more variable, which can come sooner.',
      'A lead in the mean counts only once the leader has passed that test.',
    ];
  }
  if (judgesSamples(settings)) return ['A verdict needs both estimates to agree.'];
  if (settings.procedure !== 'mvs') return [];
  const sooner = ' One of the two need only be shown no worse, which can come sooner.';
  return [`A verdict needs both measures.${settings.bounds === 'adaptive' ? sooner : ''}`];
}

/** Published RAMS takes a whole sample at each stage, and estimates its quantile at two ranks. */
function judgesSamples({ procedure, bounds }: Settings): boolean {
  return procedure === 'rams' && bounds === 'published';
}

function contestFigure(contest: Contest, result: Result, settings: Settings): Markup {
  const [first, second] = contest.systems.map((system) => settings.systems[system]);
  const bySamples = judgesSamples(settings);
  const panels = contest.paths.map((path, at): Panel => {
    const quality = path.measure === 'steadiness' ? 'steadier' : 'better';
    const [above, below] = [first, second].map(
      (name) => `${clip(name, NAME_COLUMNS)} is ${quality}`,
    );
    const title = titles[path.measure] + (bySamples ? `, estimate ${at + 1} of 2` : '');
    const xLabel = bySamples ? 'Samples of 100 or more replications' : 'Replications of each';
    return { path, title, xLabel, above, below };
  });
  return html`<figure class="${panels.length > 1 ? 'double' : 'single'}">
    <figcaption>
      <h3>${first} against ${second}</h3>
      <p class="note">${verdictOf(contest, result, settings)}</p>
    </figcaption>
    <div class="panels">${panels.map(contestChart)}</div>
  </figure>`;
}

function verdictOf({ systems, ended, paths }: Contest, result: Result, settings: Settings): string {
  if (!ended) return 'Still open.';
  const [first, second] = systems.map((system) => settings.systems[system]);
  const isAgainstStandard = settings.procedure === 'cmvs' && second === settings.standard;
  const [loser, winner] = isAgainstStandard ? [first, null] : [second, first];
  const exit = result.eliminated.find(({ system, by }) => system === loser && by === winner);
  if (exit) return `${loser} was eliminated: ${whyEliminated(exit, settings)}.`;
  if (isAgainstStandard) return `${first} was found steady enough.`;
  const endings = paths.map(({ points }) => points.at(-1)!);
  const isTradeOff = endings.every(
    ({ difference, outer, inner }) => Math.abs(difference) >= Math.max(outer, inner),
  );
  return isTradeOff && settings.procedure === 'mvs'
    ? 'Each is better on one measure, so neither eliminates the other.'
    : 'They were found equally good.';
}
