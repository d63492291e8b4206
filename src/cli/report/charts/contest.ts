import * as Plot from '@observablehq/plot';
import type { Path } from '../../../stats/rules/contests.js';
import { colours } from '../page/colours.js';
import type { Markup } from '../page/html.js';
import { countScale, MARGIN_BOTTOM, tickWidth, yScale } from './axes.js';
import { draw, NARROW } from './draw.js';
import { fitted } from './labels.js';
import { legend } from './roles.js';

export interface Panel {
  readonly path: Path;
  readonly title: string;
  readonly xLabel: string;
  /** What it means for the path to end above the upper bound, and below the lower. */
  readonly above: string;
  readonly below: string;
}

type Points = Path['points'];

/** A zero variance makes a ratio infinite; the scale stops at a thousandfold. */
const MOST_LOG_RATIO = 2 * Math.log(1000);

const pathStyle = { stroke: colours.ink, strokeWidth: 1.6 };
const outerStyle = { stroke: colours.muted, strokeWidth: 1.2, strokeDasharray: '5 3' };
const innerStyle = { stroke: colours.muted, strokeWidth: 1.4, strokeDasharray: '1 3' };

export function contestLegend(hasInnerBound: boolean): Markup {
  return legend([
    [pathStyle, 'Difference so far'],
    [outerStyle, 'Beyond this, one is better'],
    ...(hasInnerBound ? [[innerStyle, 'Within this, they are equal'] as const] : []),
  ]);
}

/** One measure of one pair: the path of their difference, between the bounds that close in on it. */
export function contestChart({ path, title, xLabel, above, below }: Panel): Markup {
  const isRatio = path.measure === 'steadiness';
  const reach = Math.min(reachOf(path.points), isRatio ? MOST_LOG_RATIO : Infinity);
  // Whatever lies outside the chart is brought to just beyond its edge, and clipped there.
  const edge = 3 * reach;
  const within = (value: number): number => Math.max(-edge, Math.min(edge, value));
  const points = path.points.map(({ stage, difference, outer, inner }) => ({
    stage,
    difference: within(difference),
    // Where the bounds cross, "equal" comes first.
    outer: within(Math.max(inner, Number.isNaN(outer) ? Infinity : outer)),
    inner: within(inner || 0),
  }));
  const last = points.at(-1)!;
  const end = { ...last, difference: Math.max(-reach, Math.min(reach, last.difference)) };
  const marginLeft = (isRatio ? 35 : tickWidth([-reach, reach])) + 10;
  const pixels = NARROW - marginLeft - 14;
  const zone = {
    frameAnchor: 'top-right',
    dx: -5,
    dy: 5,
    stroke: 'white',
    strokeWidth: 3,
  } as const;
  return draw(`${title}: ${above} above the upper bound, ${below} below the lower`, {
    width: NARROW,
    height: 230,
    marginLeft,
    marginRight: 14,
    marginTop: 24,
    marginBottom: MARGIN_BOTTOM,
    x: countScale(xLabel, last.stage, pixels),
    y: { ...yScale(fitted(title, NARROW), [-reach, reach]), ...(isRatio && ratioTicks(reach)) },
    marks: [
      bounds(points, edge),
      Plot.ruleY([0], { stroke: colours.hairline }),
      Plot.frame({ stroke: colours.hairline }),
      Plot.line(points, { x: 'stage', y: 'difference', clip: true, ...pathStyle }),
      Plot.dot([end], { x: 'stage', y: 'difference', r: 4, fill: colours.ink, stroke: 'white' }),
      Plot.text([above], { ...zone, fill: colours.blue }),
      Plot.text([below], { ...zone, frameAnchor: 'bottom-right', dy: -5, fill: colours.amber }),
    ],
  });
}

function bounds(points: Points, edge: number): Plot.Markish {
  // Before the first test, nothing could be concluded however large the difference.
  const outers = [{ ...points[0], outer: edge }, ...points];
  const hasInner = (at: number): boolean => points[at]?.inner > 0;
  const inners = points.filter((_, at) => hasInner(at) || hasInner(at + 1));
  const along = { x: 'stage', clip: true };
  return [1, -1].map((side) => {
    const outer = (point: Points[number]): number => side * point.outer;
    const inner = (point: Points[number]): number => side * point.inner;
    const fill = side > 0 ? colours.blueTint : colours.amberTint;
    return [
      Plot.areaY(outers, { ...along, y1: outer, y2: side * edge, fill }),
      Plot.areaY(inners, { ...along, y1: 0, y2: inner, fill: colours.hairline }),
      Plot.line(outers, { ...along, y: outer, ...outerStyle }),
      Plot.line(inners, { ...along, y: inner, ...innerStyle }),
    ];
  });
}

/**
 * How far the y axis reaches each way. Early bounds are huge or infinite and early differences
 * wild, so it is set by the later part of the contest, with room beyond the last bound for words.
 */
function reachOf(points: Points): number {
  const last = points.at(-1)!;
  const later = points.filter(({ stage }) => stage >= last.stage / 3);
  const finite = (value: number): number => (Number.isFinite(value) ? Math.abs(value) : 0);
  const ending = Math.max(finite(last.difference), finite(last.outer), finite(last.inner));
  const path = Math.max(...later.map(({ difference }) => finite(difference)));
  const funnel = Math.min(finite(later[0].outer), 4 * (ending || Infinity));
  return Math.max(1.7 * ending, 1.15 * path, funnel) || 1;
}

/** Steadiness is −ln s², so a difference d means standard deviations in the ratio e^(d/2). */
function ratioTicks(reach: number): Plot.ScaleOptions {
  const excess = Math.exp(0.42 * reach) - 1;
  const unit = 10 ** Math.floor(Math.log10(excess));
  const whole = Math.floor(excess / unit) * unit;
  const step = 2 * Math.log(whole < 10 ? 1 + whole : whole);
  const tickFormat = (value: number): string =>
    value === 0 ? 'same' : `${Number(Math.exp(Math.abs(value) / 2).toPrecision(6))}×`;
  return { ticks: [-step, 0, step], tickFormat };
}
