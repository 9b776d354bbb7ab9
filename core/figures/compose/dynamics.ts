/** Trajectories: those near a steady state, and that of a simulation. */
import type { Table } from '../../formats/table.ts';
import type { StudyResult } from '../../studies/result.ts';
import type { Mark, Scene, XY } from '../chart/scene.ts';
import type { PortraitPlot, SeriesPlot } from '../figure.ts';
import { stabilityOf } from '../plots/portrait-stability.ts';
import { portraitRanges, portraitScene } from '../plots/portrait.ts';
import { defaultPlane, defaultSeries, seriesNames, seriesScene, trajectoryScene } from '../plots/series.ts';
import { FigureError } from '../print/sheet.ts';
import { stacked, tabulate, type Column } from './columns.ts';
import type { Context, Drawing } from './drawing.ts';
import { findState, oneOf, type FoundState } from './find.ts';
import { nameLabel } from './notation.ts';
import { overlaid } from './overlays.ts';
import { viewOf } from './samples.ts';

const titled = (scene: Scene, x: string, y: string): Scene => ({
  ...scene,
  x: { ...scene.x, title: x },
  y: { ...scene.y, title: y },
});

function seriesTable({ series = {} }: StudyResult, names: readonly string[]): Table {
  const columns = [...new Set(['t', ...names])].map((name): Column<number> => [name, (i) => series[name][i]]);
  return tabulate([...series.t.keys()], columns);
}

const measureOf = (result: StudyResult, name: string): string =>
  oneOf(name, ['t', ...seriesNames(result)], ['measure', 'measures']);

export async function drawSeries(plot: SeriesPlot, context: Context): Promise<Drawing> {
  const { result } = (await findState(plot.state, context)).part;
  if (!result.series) throw new FigureError(`Only a simulation has a time series, and "${plot.state.study}" is none.`);
  const names = plot.names?.length ? plot.names.map((name) => measureOf(result, name)) : defaultSeries(result);
  const { scene, legend } = seriesScene(result, names);
  const drawing: Drawing = {
    scene: titled(scene, '$t$', scene.y.title && names.map((name) => nameLabel(name)).join(', ')),
    legend: legend.map((key) => ({ ...key, typeset: nameLabel(key.label) })),
    refits: true,
    table: () => seriesTable(result, names),
  };
  return overlaid(drawing, plot.overlays ?? [], ['curve', 't', names.length === 1 ? names[0] : 'value'], context);
}

function drawTrajectory(result: StudyResult, { variables = defaultPlane(result) }: PortraitPlot): Drawing {
  const [x, y] = variables.map((name) => measureOf(result, name));
  const { scene, legend } = trajectoryScene(result, [x, y]);
  return { scene: titled(scene, nameLabel(x), nameLabel(y)), legend, table: () => seriesTable(result, [x, y]) };
}

async function drawNeighbourhood(plot: PortraitPlot, { at, run }: FoundState, context: Context): Promise<Drawing> {
  const { axes, fields } = await context.source.facts(at.runId);
  if (axes.length > 0 || fields.length === 0) throw new FigureError('Only an ODE has a phase portrait.');
  const names = fields.map(({ name }) => name);
  const asked = plot.variables ?? [names[0], names.at(1) ?? names[0]];
  const [x, y] = asked.map((name) => oneOf(name, names, ['variable', 'variables']));
  const portrait = await context.source.portrait(at, [x, y]);
  const vector = plot.mode && (await viewOf(context, at, { expression: 'entries', mode: plot.mode })).components[0];
  const partOf = (name: string): XY => [
    vector?.values[names.indexOf(name)] ?? 0,
    vector?.imaginary?.[names.indexOf(name)] ?? 0,
  ];
  const scene = portraitScene(
    portrait,
    stabilityOf(run.result, at.key),
    { ranges: portraitRanges(portrait), zoom: null, size: context.size },
    vector ? { parts: [partOf(x), partOf(y)], phase: plot.phase ?? 0 } : null,
  );
  const { positions, starts, state } = portrait;
  // The printer sets arrowheads itself, once it knows the size of the axes.
  const forPrint = (mark: Mark, index: number): Mark[] => {
    if (mark.kind === 'area') return [];
    return [
      mark.kind === 'line' && index < starts.length - 1 ? { ...mark, width: 0.7, opacity: 1, arrows: 'along' } : mark,
    ];
  };
  const tex = nameLabel(x).replace(/^\$(.*)\$$/, '$1');
  const rate = tex === nameLabel(x) ? `d(${tex})/d$t$` : `$\\mathrm{d}${tex}/\\mathrm{d}t$`;
  const up = x === y ? `d${x}/dt` : y;
  const lineOf = (i: number): number => starts.findIndex((start) => start > i);
  return {
    scene: titled(
      x === y ? scene : { ...scene, marks: scene.marks.flatMap(forPrint) },
      nameLabel(x),
      x === y ? rate : nameLabel(y),
    ),
    legend: vector && x !== y ? [{ label: 'mode', ink: 'good', dash: 'solid' }] : [],
    table: () =>
      stacked([
        tabulate(
          [state],
          [
            ['curve', () => 'steady state'],
            [x, (own) => own[0]],
            [up, (own) => own[1]],
          ],
        ),
        tabulate(
          Array.from({ length: positions.length / 2 }, (_, i) => i),
          [
            ['curve', (i) => `trajectory ${lineOf(i)}`],
            [x, (i) => positions[2 * i]],
            [up, (i) => positions[2 * i + 1]],
          ],
        ),
      ]),
  };
}

export async function drawPortrait(plot: PortraitPlot, context: Context): Promise<Drawing> {
  const found = await findState(plot.state, context);
  const { result } = found.part;
  return result.series ? drawTrajectory(result, plot) : drawNeighbourhood(plot, found, context);
}
