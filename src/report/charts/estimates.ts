/** The charts of a fixed-sample comparison. An estimate's report has the first too. */
import * as Plot from '@observablehq/plot';
import type { ComparedSystem } from '../../compare/comparison.js';
import { chance } from '../../compare/text/words.js';
import { colours } from '../page/colours.js';
import type { Markup } from '../page/html.js';
import { paddedExtent, xScale } from './axes.js';
import { figure } from './draw.js';
import { byRole, dots, legend, roleColours, type LegendEntry, type Role } from './roles.js';
import { inRows, rowLayout } from './rows.js';

export interface Estimate extends ComparedSystem {
  readonly role: Role;
}

const baseline = Plot.frame({ anchor: 'bottom', stroke: colours.faint });

/** The mean of each of the first few systems, with its interval where it has one. */
export function intervalsChart(
  estimates: readonly Pick<Estimate, 'name' | 'role' | 'mean' | 'interval'>[],
  label: string,
  roles: readonly LegendEntry[],
): Markup {
  const rows = inRows(estimates).map((row) => ({
    ...row,
    low: row.interval.low ?? row.mean,
    high: row.interval.high ?? row.mean,
  }));
  const ends = rows.flatMap(({ low, high }) => [low, high]);
  const domain = paddedExtent(ends, 0.05);
  const optionsAt = (width: number): Plot.PlotOptions => {
    const { options, names, pixels } = rowLayout(rows, { width, marginRight: 20 });
    return {
      ...options,
      x: xScale(label, domain, pixels),
      marks: [
        baseline,
        Plot.ruleY(rows, { y: 'row', stroke: colours.greyTint }),
        byRole(rows, (members, role) => {
          const style = { stroke: roleColours[role], strokeWidth: 2, marker: 'tick' } as const;
          return Plot.ruleY(members, { y: 'row', x1: 'low', x2: 'high', ...style });
        }),
        dots(rows, { x: 'mean', y: 'row' }),
        names,
      ],
    };
  };
  return figure('Each design’s mean and its interval', optionsAt, legend(roles));
}

/** A bar for each of the first few systems' probability of being best. */
export function chancesChart(estimates: readonly Estimate[]): Markup {
  const rows = inRows(estimates);
  const largest = Math.max(...rows.map(({ probabilityBest }) => probabilityBest));
  const text = ({ probabilityBest }: Estimate): string => chance(probabilityBest);
  const x = ({ probabilityBest }: Estimate): number => 100 * probabilityBest;
  return figure('Each design’s probability of being best', (width) => {
    const { options, names, pixels } = rowLayout(rows, { width, marginRight: 60 });
    return {
      ...options,
      x: xScale('Probability of being best (%)', [0, 100 * largest], pixels),
      marks: [
        baseline,
        byRole(rows, (members, role) => {
          const stroke = role === 'out' ? colours.faint : roleColours[role];
          return Plot.ruleY(members, { y: 'row', x1: 0, x2: x, stroke, strokeWidth: 12 });
        }),
        Plot.text(rows, { x, y: 'row', text, textAnchor: 'start', dx: 6 }),
        names,
      ],
    };
  });
}
