import { uses } from '../../machines/declared-options.js';
import { meanOf, pricesRisk } from '../../machines/guarantees.js';
import { MOST_POINTS, scatterChart, type Guide } from '../charts/scatter.js';
import { colours } from '../page/colours.js';
import type { Content } from '../page/html.js';
import { section } from '../page/page.js';
import { measureLabel, pointsOf, rolesAmong, sentences, type Subject } from './subject.js';

/** Mean against standard deviation, where risk is part of the question. */
export function tradeOffSection(subject: Subject): Content {
  const { settings } = subject;
  const G = pricesRisk(settings) ? settings.riskAversion! : 0;
  if (G === 0 && !uses(settings, 'sdRatio')) return undefined;
  const points = pointsOf(subject, ({ mean, sd }) => ({ x: sd ?? NaN, y: mean ?? NaN }));
  if (points.length === 0) return undefined;

  const standard = points.find(({ role }) => role === 'standard');
  const hasLine = G > 0 && points[0].role !== 'out';
  let guide: Guide | undefined;
  if (standard) guide = { meaning: 'Limit on variability', through: standard, slope: Infinity };
  if (hasLine) {
    guide = {
      meaning: `Trade-off line, G = ${G}`,
      through: points[0],
      slope: settings.goal === 'max' ? G : -G,
    };
  }
  // What has been eliminated is known to be off the frontier, wherever its rough estimate lies.
  const seeksFrontier = G === 0 && !uses(settings, 'standard');
  const survivors = seeksFrontier ? points.filter(({ role }) => role !== 'out') : [];
  const frontier = efficientFrontier(
    survivors.map((point) => ({ ...point, mean: point.y, sd: point.x })),
    settings.goal,
  );
  const lead = sentences(
    `The best place to be is the ${settings.goal === 'max' ? 'top' : 'bottom'} left: a good mean that varies little.`,
    frontier.length > 1 && 'Along the frontier, a better mean comes only with more variation.',
    standard !== undefined && 'To the right of the dashed line, a design varies too much.',
    hasLine && 'Anything on the dashed line would be as good as the leader.',
    points.some(({ role }) => role === 'out') &&
      'Designs that left early are placed less precisely.',
    points.length > MOST_POINTS && 'Where many crowd together, one mark stands for them all.',
  );
  const chart = scatterChart({
    xLabel: 'Standard deviation (left is steadier)',
    yLabel: measureLabel(settings, meanOf(settings)),
    points,
    frontier,
    guide,
    bands: standard && [
      { meaning: 'Too variable', xs: [standard.x, Infinity], fill: colours.greyTint },
    ],
    roles: rolesAmong(points),
  });
  return section('Average and variability', lead, chart);
}

/** The points that no other beats on both mean and standard deviation, the steadiest first. */
export function efficientFrontier<Point extends { readonly mean: number; readonly sd: number }>(
  points: readonly Point[],
  goal: 'max' | 'min',
): Point[] {
  const sign = goal === 'max' ? 1 : -1;
  const frontier: Point[] = [];
  for (const point of points.toSorted((a, b) => a.sd - b.sd || sign * (b.mean - a.mean))) {
    if (frontier.length === 0 || sign * point.mean > sign * frontier.at(-1)!.mean) {
      frontier.push(point);
    }
  }
  return frontier;
}
