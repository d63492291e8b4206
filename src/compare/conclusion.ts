import { show } from '../errors.js';
import { count, percent } from '../text/numbers.js';
import { bestFirst, type Comparison } from './comparison.js';
import { chance, listed } from './text/words.js';

/** What the data shows, in plain words. Names are quoted, but not made safe for any medium. */
export function conclusion(comparison: Comparison): string {
  const { systems } = comparison;
  if (systems.length === 1)
    return `${show(systems[0].name)} is the only design, so there is nothing to compare it with.`;
  return [aboutMeans(comparison), ...aboutSingleTrials(comparison)].join(' ');
}

function aboutMeans({ systems, goal, alpha }: Comparison): string {
  const kept = bestFirst(systems, goal).filter(({ inSubset }) => inSubset);
  const names = kept.map(({ name }) => name);
  const best = `the ${goal === 'max' ? 'highest' : 'lowest'} mean`;
  const confidently = `With ${percent(1 - alpha)} confidence`;
  if (kept.length === 1) return `${confidently}, ${listed(names)} has ${best}.`;
  if (kept.every(({ sd }) => sd === 0) && kept[0].mean === kept[kept.length - 1].mean) {
    return `${listed(names)} share ${best}, and gave that same value in every replication.`;
  }
  const leaders = kept.filter(({ mean }) => mean === kept[0].mean).map(({ name }) => name);
  const soFar = `${listed(leaders, 3)} ${leaders.length === 1 ? 'leads' : 'lead'} so far`;
  if (kept.length === systems.length) {
    return `These replications are too few to rule out any design with ${percent(1 - alpha)} confidence; ${soFar}.`;
  }
  const holders =
    kept.length <= 6
      ? listed(names, 6, 'or')
      : `one of the ${count(kept.length)} designs in the subset`;
  return `${confidently}, ${best} belongs to ${holders}; ${soFar}, but it takes more replications to tell.`;
}

/** Worth saying only where it points to another system than the means do. */
function aboutSingleTrials({ systems, goal }: Comparison): string[] {
  const ranked = bestFirst(systems, goal);
  const favourite = ranked.reduce((most, system) =>
    system.probabilityBest > most.probabilityBest + 1e-6 ? system : most,
  );
  if (favourite.mean === ranked[0].mean) return [];
  return [
    `In a single trial, ${show(favourite.name)} looks most likely to win (${chance(favourite.probabilityBest)}).`,
  ];
}
