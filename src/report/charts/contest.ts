import * as Plot from '@observablehq/plot';
import type { Path } from '../../stats/course.js';
import { colours } from '../page/colours.js';
import type { Markup } from '../page/html.js';
import { countScale, MARGIN_BOTTOM, tickWidth, yScale } from './axes.js';
import { draw, figure, NARROW } from './draw.js';
import { legend } from './roles.js';

export interface Panel {
  readonly path: Path;
  readonly title: string;
  readonly xLabel: string;
  /** What it means for the path to end above the upper bound, and below the lower. */
  readonly above: string;
  readonly below: string;
  /** Words for the end of the path. */
  readonly ending?: string;
}

type Points = Path['points'];
type Side = Pick<Points[number], 'outer' | 'inner'>;

/** A zero variance makes a ratio infinite; the scale stops at a thousandfold. */
const MOST_LOG_RATIO = 2 * Math.log(1000);

/** The bounds are smoother than the path, and are drawn several times over. */
const MOST_BOUND_POINTS = 80;

const pathStyle = { stroke: colours.ink, strokeWidth: 1.6 };
const outerStyle = { stroke: colours.muted, strokeWidth: 1.2, strokeDasharray: '5 3' };
const innerStyle = { stroke: colours.muted, strokeWidth: 1.4, strokeDasharray: '1 3' };

export function contestLegend(hasInnerBound: boolean): Markup {
  return legend([
    [pathStyle, 'Difference so far'],
    [outerStyle, 'Beyond this, one wins'],
    ...(hasInnerBound ? [[innerStyle, 'Within this, they are equal'] as const] : []),
  ]);
}

/** One measure of one pair: the path of their difference, between the bounds that close in on it. */
export function contestChart(panel: Panel): Markup {
  return draw(describe(panel), optionsFor(panel, NARROW));
}

/** The same across the whole page. */
export function wideContestChart(panel: Panel): Markup {
  return figure(describe(panel), (width) => optionsFor(panel, width));
}

function describe({ title, above, below }: Panel): string {
  return `${title}. Above the upper bound, ${above}; below the lower, ${below}.`;
}

function optionsFor(panel: Panel, width: number): Plot.PlotOptions {
  const { path, title, xLabel, above, below, ending } = panel;
  const isRatio = path.measure === 'steadiness';
  const reach = Math.min(reachOf(path.points), isRatio ? MOST_LOG_RATIO : Infinity);
  // Whatever lies outside the chart is brought to a little beyond its edge, and clipped there.
  const edge = 3 * reach;
  const visible = ({ outer, inner }: Side): Side => ({
    // Where the bounds cross, "equal" comes first.
    outer: clamp(Math.max(inner, outer), edge),
    inner: clamp(inner, edge),
  });
  const points = path.points.map((point) => ({
    stage: point.stage,
    difference: clamp(point.difference, edge),
    ...visible(point),
    beneath: visible(point.beneath ?? point),
  }));
  const last = points.at(-1)!;
  // A contest that ended at its first test still needs some width for its bounds.
  const span =
    points.length > 1 ? points : [-0.5, 0.5].map((step) => ({ ...last, stage: last.stage + step }));
  const marginLeft = (isRatio ? 35 : tickWidth([-reach, reach])) + 14;
  const atEnd = { x: last.stage, y: clamp(last.difference, reach) };
  const words = { stroke: 'white', strokeWidth: 3, textAnchor: 'end', dx: -6 } as const;
  return {
    width,
    height: width === NARROW ? 230 : 280,
    marginLeft,
    marginRight: 16,
    marginTop: 24,
    marginBottom: MARGIN_BOTTOM,
    x: countScale(xLabel, [span[0].stage, span.at(-1)!.stage], width - marginLeft),
    y: { ...yScale(title, [-reach, reach]), ...(isRatio && ratioTicks(reach)) },
    marks: [
      bounds(span, edge),
      Plot.ruleY([0], { stroke: colours.hairline }),
      Plot.frame({ stroke: colours.hairline }),
      Plot.line(points, { x: 'stage', y: 'difference', clip: true, ...pathStyle }),
      Plot.dot([last], { ...atEnd, r: 4, fill: colours.ink, stroke: 'white' }),
      Plot.text(ending ? [ending] : [], { ...words, ...atEnd, dy: 12, fill: colours.ink }),
      Plot.text([above], { ...words, frameAnchor: 'top-right', dy: 5, fill: colours.blue }),
      Plot.text([below], { ...words, frameAnchor: 'bottom-right', dy: -5, fill: colours.amber }),
    ],
  };
}

function clamp(value: number, limit: number): number {
  return Math.max(-limit, Math.min(limit, value));
}

function bounds(points: Points, edge: number): Plot.Markish {
  const spacing = Math.ceil(points.length / MOST_BOUND_POINTS);
  const outers = points.filter((_, at) => at % spacing === 0 || at === points.length - 1);
  const inners = outers.filter(({ inner }, at) => inner !== 0 || outers[at + 1]?.inner);
  const along = { x: 'stage', clip: true };
  return [1, -1].map((side) => {
    const sideOf = (point: Points[number]): Side => (side > 0 ? point : (point.beneath ?? point));
    const outer = (point: Points[number]): number => side * sideOf(point).outer;
    const inner = (point: Points[number]): number => side * sideOf(point).inner;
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
  const ending = Math.max(
    finite(last.difference),
    ...[last.outer, last.inner, last.beneath?.outer ?? 0].map(finite),
  );
  const path = Math.max(...later.map(({ difference }) => finite(difference)));
  const funnel = Math.min(finite(later[0].outer), 4 * (ending || Infinity));
  return Math.max(1.7 * ending, 1.3 * path, funnel) || 1;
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
