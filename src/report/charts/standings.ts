import * as Plot from '@observablehq/plot';
import { figure as spell } from '../../text/numbers.js';
import { colours } from '../page/colours.js';
import type { Markup } from '../page/html.js';
import { paddedExtent, xScale } from './axes.js';
import { figure } from './draw.js';
import { byRole, legend, roleColours, type LegendEntry, type Role } from './roles.js';
import { inRows, rowLayout } from './rows.js';

/** How far a rival seems to be ahead of the leader, and the range in which the truth may lie. */
export interface Standing {
  readonly name: string;
  readonly role: Role;
  readonly ahead: number;
  readonly low: number;
  readonly high: number;
}

export const deltaStyle = { stroke: colours.amber, strokeWidth: 1.5, strokeDasharray: '6 4' };
const leaderStyle = { stroke: colours.blue, strokeWidth: 1.5 };

export function deltaEntries(delta: number | undefined): LegendEntry[] {
  return delta === undefined ? [] : [[deltaStyle, `δ = ${Number(spell(delta))}, near enough`]];
}

/** A bar for each of the first few rivals, against the leader and δ. */
export function standingsChart(
  standings: readonly Standing[],
  label: string,
  delta?: number,
): Markup {
  const matter = [0, delta ?? 0, ...standings.flatMap(({ ahead, high }) => [ahead, high])].filter(
    Number.isFinite,
  );
  // A design with few runs could be very far behind, which must not squeeze all that matters.
  const floor = Math.min(...matter) - 2 * (Math.max(...matter) - Math.min(...matter));
  const lows = standings.map(({ low }) => Math.max(low, floor));
  const domain = paddedExtent([...matter, ...lows], 0.05);
  const rows = inRows(standings).map((row) => ({
    ...row,
    from: Math.max(row.low, domain[0]),
    to: Math.min(row.high, domain[1]),
  }));
  const entries: LegendEntry[] = [[leaderStyle, 'The leader'], ...deltaEntries(delta)];
  const optionsAt = (width: number): Plot.PlotOptions => {
    const { options, names, pixels } = rowLayout(rows, { width, marginRight: 20 });
    return {
      ...options,
      x: xScale(label, domain, pixels),
      marks: [
        Plot.frame({ anchor: 'bottom', stroke: colours.faint }),
        Plot.ruleY(rows, { y: 'row', stroke: colours.greyTint }),
        Plot.ruleX([0], leaderStyle),
        Plot.ruleX(delta === undefined ? [] : [delta], deltaStyle),
        byRole(rows, (members, role) => {
          const stroke = roleColours[role];
          // An end that is unknown or far off runs to the edge, and points beyond it.
          const arrows = (end: 'low' | 'high', x: string, rotate: number): Plot.Markish =>
            Plot.dot(
              members.filter((row) => row[end] < domain[0] || row[end] > domain[1]),
              { x, y: 'row', symbol: 'triangle', rotate, r: 4, fill: stroke },
            );
          return [
            Plot.ruleY(members, {
              y: 'row',
              x1: 'from',
              x2: 'to',
              stroke,
              strokeWidth: 5,
              strokeOpacity: 0.45,
            }),
            Plot.dot(members, { x: 'ahead', y: 'row', r: 3.5, fill: stroke }),
            arrows('low', 'from', -90),
            arrows('high', 'to', 90),
          ];
        }),
        names,
      ],
    };
  };
  return figure(
    'How far each design could be behind or ahead of the leader',
    optionsAt,
    legend(entries),
  );
}
