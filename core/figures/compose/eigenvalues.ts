/** The plots of a state's eigenvalues, and of their real parts along a branch. */
import type { GrowthRatesPlot, SpectrumPlot } from '../figure.ts';
import { growthAlong } from '../plots/growth-rates.ts';
import { leadingOf, rightmostFirst, spectrumScene, windowAround, type Spectrum } from '../plots/spectrum.ts';
import { FigureError } from '../print/sheet.ts';
import { tabulate } from './columns.ts';
import type { Context, Drawing } from './drawing.ts';
import { findState } from './find.ts';
import { nameLabel, partLabel } from './notation.ts';

export async function drawSpectrum(plot: SpectrumPlot, context: Context): Promise<Drawing> {
  const { at, state, part } = await findState(plot.state, context);
  const spectrum: Spectrum =
    state.eigenvalues?.length && !plot.refined
      ? { eigenvalues: state.eigenvalues, searched: part.result.searched }
      : await context.source.spectrum(at);
  const { eigenvalues, searched } = spectrum;
  if (eigenvalues.length === 0) throw new FigureError('No eigenvalues were found.');
  const left = context.panel.x?.limits?.[0] ?? (plot.all ? -Infinity : null);
  const window = windowAround(left === null ? leadingOf(eigenvalues) : eigenvalues.filter(({ re }) => re >= left));
  const scene = spectrumScene(spectrum, window);
  const top = context.panel.y?.limits?.[1] ?? window.y[1];
  const isShaded = searched !== undefined && searched.frequency > 0 && searched.frequency < top;
  return {
    scene: { ...scene, x: { ...scene.x, title: partLabel('Re') }, y: { ...scene.y, title: partLabel('Im') } },
    legend: isShaded ? [{ label: 'not searched', ink: 'textMuted', fill: 'textMuted', opacity: 0.12 }] : [],
    table: () =>
      tabulate(rightmostFirst(eigenvalues), [
        ['re', ({ re }) => re],
        ['im', ({ im }) => im],
        ['error', ({ error }) => error],
      ]),
  };
}

export async function drawGrowthRates(plot: GrowthRatesPlot, context: Context): Promise<Drawing> {
  const { branch } = await findState(plot.state, context);
  const growth = growthAlong(branch);
  if (!growth) throw new FigureError('Growth rates need a branch along which stability was computed.');
  const { scene, targets } = growth;
  const varied = scene.x.title;
  const ordered = [...Map.groupBy(targets, ({ state }) => state)]
    .sort(([a], [b]) => (a.position ?? 0) - (b.position ?? 0))
    .flatMap(([, own]) => own.map((target, rank) => ({ ...target, rank })));
  return {
    scene: { ...scene, x: { ...scene.x, title: nameLabel(varied) }, y: { ...scene.y, title: partLabel('Re') } },
    legend: [],
    table: () =>
      tabulate(ordered, [
        [varied, ({ at }) => at[0]],
        [`${varied} error`, ({ rows }) => rows[0].error],
        ['rank', ({ state, rank }) => (state.kind === 'step' ? rank + 1 : undefined)],
        ['growth rate', ({ at }) => at[1]],
        ['frequency', ({ rows }) => rows.at(2)?.value ?? 0],
        ['label', ({ state }) => state.label],
      ]),
  };
}
