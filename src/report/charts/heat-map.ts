import * as Plot from '@observablehq/plot';
import { figure as spell, finely } from '../../text/numbers.js';
import { colours, shades } from '../page/colours.js';
import { html, type Markup } from '../page/html.js';
import { MARGIN_BOTTOM } from './axes.js';
import { draw, figure, NARROW } from './draw.js';
import { fitted, textWidth } from './labels.js';
import { legend, type LegendEntry } from './roles.js';

export interface Cell {
  readonly column: number;
  /** Counted from the bottom. */
  readonly row: number;
  readonly value: number;
  /** Whether it seems to miss a limit. */
  readonly isMiss: boolean;
  readonly isAnswer: boolean;
  readonly isBaseline: boolean;
}

/** A parameter, with a label for each column or row. */
export interface Side {
  readonly name: string;
  readonly labels: readonly string[];
}

export interface HeatMap {
  readonly title: string;
  readonly across: Side;
  readonly up: Side;
  readonly cells: readonly Cell[];
}

/** Which of `shades` a value has. */
type Shading = (value: number) => number;

const LINE_HEIGHT = 16;
const answerStyle = { stroke: colours.orange, strokeWidth: 3.5 };
const baselineStyle = { stroke: colours.ink, strokeWidth: 2, strokeDasharray: '4 3' };

/** Maps that share their shades, each of which covers about as many cells. */
export function heatMaps(
  maps: readonly HeatMap[],
  goal: 'max' | 'min',
  isDecided: boolean,
): Markup {
  const cells = maps.flatMap((map) => map.cells);
  const sign = goal === 'max' ? 1 : -1;
  const bestFirst = cells
    .filter(({ isMiss }) => !isMiss)
    .map(({ value }) => value)
    .sort((a, b) => sign * (b - a));
  const cuts = shades.map(
    (_, at) => bestFirst[Math.ceil(((at + 1) * bestFirst.length) / shades.length) - 1],
  );
  const shadeOf: Shading = (value) => cuts.findIndex((cut) => sign * value >= sign * cut);
  const entries = shades.flatMap((stroke, shade): LegendEntry[] => {
    const values = bestFirst.filter((value) => shadeOf(value) === shade);
    if (values.length === 0) return [];
    const ends = [Math.min(...values), Math.max(...values)].map((end) =>
      finely(end, Math.abs(bestFirst[0] - bestFirst.at(-1)!)),
    );
    return [[{ stroke, strokeWidth: 14 }, [...new Set(ends)].join(' to ')]];
  });
  const marks: LegendEntry[] = [];
  if (cells.some(({ isAnswer }) => isAnswer))
    marks.push([answerStyle, isDecided ? 'Selected' : 'Leading']);
  if (cells.some(({ isBaseline }) => isBaseline)) marks.push([baselineStyle, 'Present design']);
  if (cells.some(({ isMiss }) => isMiss)) marks.push(['out', 'Seems to miss a limit']);
  const legends = [entries, marks].map((some) => some.length > 0 && legend(some));

  const describe = ({ across, up }: HeatMap): string =>
    `A heat map by ${across.name} and ${up.name}`;
  if (maps.length === 1 && !maps[0].title) {
    return figure(describe(maps[0]), (width) => optionsFor(maps[0], width, shadeOf), legends);
  }
  const panels = maps.map(
    (map) =>
      html`<figure>
        ${map.title && html`<h3>${map.title}</h3>`}
        ${draw(describe(map), optionsFor(map, NARROW, shadeOf))}
      </figure>`,
  );
  return html`${legends}
    <div class="maps">${panels}</div>`;
}

function optionsFor(
  { across, up, cells }: HeatMap,
  width: number,
  shadeOf: Shading,
): Plot.PlotOptions {
  const rowLabels = up.labels.map((label) => fitted(label, 91));
  const marginLeft = Math.max(...rowLabels.map(textWidth)) + 14;
  const [marginRight, marginTop] = [12, 26];
  const cellWidth = (width - marginLeft - marginRight) / across.labels.length;
  const cellHeight = Math.max(10, Math.min(40, (width === NARROW ? 290 : 420) / rowLabels.length));
  const isNumeric = across.labels.every((label) => Number.isFinite(Number(label)));
  const columnLabels = across.labels.map((label) =>
    fitted(label, isNumeric ? 70 : Math.max(49, cellWidth - 4)),
  );
  const widest = Math.max(...columnLabels.map(textWidth));

  const textOf = ({ value, isMiss }: Cell): string => `${isMiss ? '× ' : ''}${spell(value)}`;
  const hasText =
    cellHeight >= 20 && cells.every((cell) => textWidth(textOf(cell)) + 8 <= cellWidth);
  const box = {
    x1: ({ column }: Cell) => column - 0.5,
    x2: ({ column }: Cell) => column + 0.5,
    y1: ({ row }: Cell) => row - 0.5,
    y2: ({ row }: Cell) => row + 0.5,
  };
  const centre = { x: 'column', y: 'row' };
  const misses = cells.filter(({ isMiss }) => isMiss);
  const groups = shades.map((_, shade) =>
    cells.filter(({ isMiss, value }) => !isMiss && shadeOf(value) === shade),
  );
  const patch = (members: readonly Cell[], fill: string, ink: string): Plot.Markish => [
    Plot.rect(members, { ...box, fill, inset: hasText ? 1 : 0.25 }),
    Plot.text(hasText ? members : [], { ...centre, text: textOf, fill: ink }),
  ];
  return {
    width,
    height: marginTop + cellHeight * rowLabels.length + MARGIN_BOTTOM,
    marginLeft,
    marginRight,
    marginTop,
    marginBottom: MARGIN_BOTTOM,
    x: {
      ...scaleOf(across.name, columnLabels, (widest + 10) / cellWidth),
      labelAnchor: 'center',
      labelOffset: 34,
    },
    y: scaleOf(up.name, rowLabels, LINE_HEIGHT / cellHeight),
    marks: [
      patch(misses, colours.greyTint, colours.muted),
      Plot.dot(hasText ? [] : misses, {
        ...centre,
        symbol: 'times',
        r: 2.5,
        stroke: colours.faint,
        strokeWidth: 1,
      }),
      groups.map((members, shade) =>
        patch(members, shades[shade], shade < 2 ? 'white' : colours.ink),
      ),
      Plot.rect(
        cells.filter(({ isAnswer }) => isAnswer),
        { ...box, ...answerStyle },
      ),
      Plot.rect(
        cells.filter(({ isBaseline }) => isBaseline),
        { ...box, ...baselineStyle },
      ),
    ],
  };
}

/** `room` is how many cells one label takes. */
function scaleOf(name: string, labels: readonly string[], room: number): Plot.ScaleOptions {
  return {
    label: fitted(name, 280),
    labelArrow: 'none',
    domain: [-0.5, labels.length - 0.5],
    ticks: [...labels.keys()].filter((at) => at % Math.ceil(room) === 0),
    tickFormat: (at: number) => labels[at],
    tickSize: 0,
    tickPadding: 6,
  };
}
