import { uses } from '../../machines/declared-options.js';
import { placesOf } from '../../machines/name-index.js';
import type { Progress } from '../../machines/progress.js';
import type { Result } from '../../machines/protocol.js';
import { procedureOf } from '../../machines/registry.js';
import type { Settings } from '../../machines/settings.js';
import type { Contest, Contests, IndexPair, Path } from '../../stats/course.js';
import { clipName } from '../../text/clip.js';
import { contestChart, contestLegend, wideContestChart, type Panel } from '../charts/contest.js';
import type { Fate } from '../fates.js';
import { html, type Content } from '../page/html.js';
import { section } from '../page/page.js';
import { whyEliminated } from '../wording.js';
import type { Subject } from './subject.js';

const NAME_COLUMNS = 24;

const titles: Record<Path['measure'], string> = {
  mean: 'Lead in the mean',
  steadiness: 'Ratio of standard deviations',
  'risk-adjusted mean': 'Lead in the risk-adjusted mean',
};

export function contestsSection(
  contests: readonly Contest[],
  { progress, result, settings }: Subject,
): Content {
  if (contests.length === 0) return undefined;
  const paths = contests.flatMap((contest) => contest.paths);
  const hasInnerBound = paths.some(({ points }) => points.some(({ inner }) => inner > 0));
  const lead = [
    'Each line follows the difference between two designs as replications come in.',
    'The bounds close in as the evidence grows, and the line decides by crossing one.',
    ...caveats(settings),
  ];
  const isAlone = paths.length === 1;
  const figures = contests.map((contest) => {
    const [first, second] = namesOf(contest, settings);
    const panels = panelsOf(contest, settings);
    return html`<figure class="${isAlone || panels.length > 1 ? 'whole' : 'half'}">
      <figcaption>
        <h3>${first} against ${second}</h3>
        <p class="note">${endingOf(contest, progress, result)}</p>
      </figcaption>
      ${isAlone ? panels.map(wideContestChart) : html`<div class="panels">${panels.map(contestChart)}</div>`}
    </figure>`;
  });
  return section(
    contests.length > 1 ? 'The closest contests' : 'The closest contest',
    lead.join(' '),
    html`${contestLegend(hasInnerBound)}
      <div class="contests">${figures}</div>`,
  );
}

/** Why a contest may go on past a bound, or end short of one. */
function caveats(settings: Settings): string[] {
  if (uses(settings, 'standard')) {
    return [
      'Against the standard it is enough to be shown no more variable, which can come sooner.',
      'A lead in the mean counts only once the leader has passed that test.',
    ];
  }
  if (judgesSamples(settings)) return ['A verdict needs both estimates to agree.'];
  if (!uses(settings, 'sdRatio')) return [];
  const sooner = ' One of the two need only be shown no worse, which can come sooner.';
  return [`A verdict needs both measures.${settings.bounds === 'adaptive' ? sooner : ''}`];
}

/** Published RAMS takes a whole sample at each stage, and estimates its quantile at two ranks. */
function judgesSamples(settings: Settings): boolean {
  return uses(settings, 'riskAversion') && settings.bounds === 'published';
}

function namesOf({ systems }: Contest, settings: Settings): string[] {
  return systems.map((system) => settings.systems[system]);
}

function panelsOf(contest: Contest, settings: Settings): Panel[] {
  const names = namesOf(contest, settings).map((name) => clipName(name, NAME_COLUMNS));
  const bySamples = judgesSamples(settings);
  const whose = settings.bounds === 'adaptive' ? 'the two together' : 'each';
  const quality = (path: Path): string => {
    if (path.measure === 'steadiness') return 'is steadier';
    return procedureOf(settings).guarantee(settings).eliminatesEquals ? 'wins' : 'is better';
  };
  return contest.paths.map((path, at) => {
    return {
      path,
      title: titles[path.measure] + (bySamples ? `, estimate ${at + 1} of 2` : ''),
      xLabel: bySamples ? 'Samples of 100 or more replications' : `Replications of ${whose}`,
      above: `${names[0]} ${quality(path)}`,
      below: `${names[1]} ${quality(path)}`,
      ending: contest.ended && zoneOf(path) === 'between' ? 'shown to be no worse' : undefined,
    };
  });
}

function zoneOf({ points }: Path): 'equal' | 'between' | 'apart' {
  const last = points.at(-1)!;
  const { difference, outer, inner, beneath = last } = last;
  if ((difference < inner && -difference < beneath.inner) || difference === 0) return 'equal';
  return difference < outer && -difference < beneath.outer ? 'between' : 'apart';
}

function endingOf(contest: Contest, progress: Progress, result: Result): string {
  const { settings } = progress;
  if (!contest.ended) return 'Still open.';
  const [first, second] = namesOf(contest, settings);
  const isAgainstStandard = uses(settings, 'standard') && second === settings.standard;
  const [loser, winner] = isAgainstStandard ? [first, null] : [second, first];
  const exit = result.eliminated.find(({ system, by }) => system === loser && by === winner);
  const place = settings.systems.indexOf(loser);
  if (exit)
    return `${loser} was eliminated: ${whyEliminated(progress, place, exit, result.systems[place])}.`;
  if (isAgainstStandard) return `${first} was found steady enough.`;
  return contest.paths.every((path) => zoneOf(path) === 'apart')
    ? 'Each is better on one measure, so neither eliminates the other.'
    : 'They were found equally good.';
}

const MOST_CONTESTS = 4;
const MOST_OPEN = 3;

/** The leaders' contests that are still open, and then the last to have ended. */
export function closestContests(
  progress: Progress,
  result: Result,
  fates: readonly Fate[],
): Contest[] {
  const recorder = progress.recording.contests;
  if (recorder === undefined) return [];
  const open = result.status === 'undecided' ? openContests(progress, recorder, result, fates) : [];
  const contests = [...open.slice(0, MOST_OPEN), ...recorder.ended()];
  // One that was over at its first test was not close, and is shown only for want of any other.
  const testedAtLeast = (times: number): Contest[] =>
    contests.filter(({ paths }) => paths[0]?.points.length >= times);
  const close = testedAtLeast(2);
  return close.length > 0 ? close.slice(0, MOST_CONTESTS) : testedAtLeast(1).slice(0, 1);
}

function openContests(
  progress: Progress,
  recorder: Contests,
  { equal, nondominant }: Result,
  fates: readonly Fate[],
): Contest[] {
  const { settings } = progress;
  const places = placesOf(settings.systems);
  const leaders = fates
    .filter(({ role }) => role === 'contending')
    .map(({ place }) => place)
    .filter((place) => progress.sampling.mayBeWanted(place));
  const keyOf = (pair: readonly number[]): string => pair.toSorted((a, b) => a - b).join();
  const settled = new Set(
    [...equal, ...nondominant].map((names) => keyOf(names.map((name) => places.get(name)!))),
  );
  const pairs = firstPairs(leaders, (pair) => !settled.has(keyOf(pair)));
  if (!uses(settings, 'standard')) return pairs.map((pair) => recorder.open(pair));

  // CMVS judges a candidate against the standard on steadiness, and against others on the mean.
  const on = (measure: string, pair: IndexPair): Contest => {
    const contest = recorder.open(pair);
    return { ...contest, paths: contest.paths.filter((path) => path.measure === measure) };
  };
  const doubtful = leaders
    .filter((place) => progress.feasibility?.of(place) !== 'proven')
    .slice(0, MOST_OPEN - 1);
  return [
    ...doubtful.map((place) => on('steadiness', [place, places.get(settings.standard)!])),
    ...pairs.map((pair) => on('mean', pair)),
  ];
}

function firstPairs(systems: readonly number[], isOpen: (pair: IndexPair) => boolean): IndexPair[] {
  const pairs: IndexPair[] = [];
  for (let a = 0; a < systems.length; a++) {
    for (let b = a + 1; b < systems.length; b++) {
      const pair = [systems[a], systems[b]] as const;
      if (isOpen(pair) && pairs.push(pair) === MOST_OPEN) return pairs;
    }
  }
  return pairs;
}
