import { shapeOf } from '../../core/figures/field/shapes.ts';
import type { Plot, RunChoice } from '../../core/figures/figure.ts';

export const PLOT_NAMES: Record<Plot['what'], string> = {
  diagram: 'Diagram',
  field: 'Field',
  profile: 'Profile',
  spectrum: 'Spectrum',
  'growth-rates': 'Growth rates',
  pseudospectrum: 'Pseudospectrum',
  gain: 'Gain',
  convergence: 'Convergence',
  portrait: 'Phase portrait',
  series: 'Time series',
};

export const runsOf = (plot: Plot): readonly RunChoice[] => (plot.what === 'diagram' ? plot.runs : [plot.state]);

function subjectOf(plot: Plot): string | undefined {
  if (plot.what === 'convergence') return plot.show;
  if (plot.what !== 'field' && plot.what !== 'profile') return undefined;
  return [plot.expression, shapeOf(plot)].filter(Boolean).join(' ');
}

/** What tells it from others of its kind, as "curl(u) · steady H1". */
export function originOf(plot: Plot): string {
  const studies = [...new Set(runsOf(plot).map(({ study }) => study))].join(', ');
  const isOfOneState = plot.what !== 'diagram' && plot.what !== 'growth-rates';
  const source = isOfOneState ? `${studies} ${plot.state.key.replace('#', 'step ')}`.trim() : studies;
  return [subjectOf(plot), source].filter(Boolean).join(' · ');
}
