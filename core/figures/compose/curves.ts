/** Fields along a line: those of one dimension, profiles, and the entries of a state without a domain. */
import type { FieldRequest, ModelFacts } from '../../studies/views/types.ts';
import { profilePath } from '../field/profile.ts';
import { oscillates, phased } from '../field/scalars.ts';
import { SHAPE_NAMES } from '../field/shapes.ts';
import type { FieldPlot, ProfilePlot } from '../figure.ts';
import { curveOf, curvesScene, inQuadrature, styleOf, unscaled, withRowNames, type Curve } from '../plots/curves.ts';
import { FigureError } from '../print/sheet.ts';
import { tabulate, type Column } from './columns.ts';
import type { Context, Drawing } from './drawing.ts';
import { findState } from './find.ts';
import { expressionLabel, nameLabel, shapeTitle } from './notation.ts';
import { partIn, sampleColumns, viewOf } from './samples.ts';
import type { SourceState } from './source.ts';

const MOST_DOTS = 120;
const MOST_IN_TITLE = 4;

interface Along {
  readonly axis: string;
  readonly phase: number;
  readonly dots?: readonly number[];
  readonly label: (name: string) => string;
}

function chartOf(curves: readonly Curve[], along: Along, { warn }: Context): Omit<Drawing, 'table'> {
  const { axis, phase, dots, label } = along;
  for (const { name, extremes } of curves) if (!extremes) warn(`${name} has no finite value.`);
  const scene = curvesScene(curves, nameLabel(axis), phase, dots);
  const keys = curves.map(({ name }, index) => ({ label: name, typeset: label(name), ...styleOf(index) }));
  const title = keys.length > MOST_IN_TITLE ? '' : keys.map(({ typeset }) => typeset).join(', ');
  const ink = keys.length > 1 ? 'textMuted' : keys[0].ink;
  const envelope = scene.marks.some(({ kind }) => kind === 'area')
    ? [{ label: 'envelope', ink, fill: ink, opacity: 0.12 }]
    : [];
  return {
    scene: { ...scene, y: { ...scene.y, title } },
    legend: [...(keys.length > 1 ? keys : []), ...envelope],
    refits: true,
  };
}

export async function drawLine(
  plot: FieldPlot,
  at: SourceState,
  facts: ModelFacts,
  context: Context,
): Promise<Drawing> {
  const { mode, shape, component, phase = 0, also = [] } = plot;
  const fields = facts.fields.filter(({ kind }) => kind !== 'number').map(({ name }) => name);
  const expressions = [...(plot.expression ? [plot.expression] : fields), ...also];
  const views = await Promise.all(expressions.map((expression) => viewOf(context, at, { expression, mode, shape })));
  const [isShared, plays] = [views.length > 1, views.some(oscillates)];
  const plain = views.flatMap((view, k) =>
    (component === undefined ? [...view.components.keys()] : [partIn(view, component)]).map((part) =>
      curveOf(expressions[k], view.positions, phased(isShared ? unscaled(view) : view, plays), part),
    ),
  );
  const turns = plot.phase === undefined && views[0].homogeneous?.some(({ wavenumber }) => wavenumber !== 0);
  const curves = plain.map((curve) => (turns && inQuadrature(curve)) || curve);
  const [axis] = facts.axes;
  const isTurned = (name: string): boolean => curves.some((curve) => curve.name === name && !plain.includes(curve));
  const label = (name: string): string => (isTurned(name) ? 'Im ' : '') + expressionLabel(name, facts, plot);
  return {
    ...chartOf(curves, { axis, phase, label, dots: plot.mesh ? [...views[0].edges] : [] }, context),
    table: async () => {
      const exact = await Promise.all(
        expressions.map(async (expression) => context.source.exact(at, { expression, mode, shape })),
      );
      const columns = views.flatMap((view, k) =>
        sampleColumns(expressions[k], view, exact[k], { part: 0, phase, factor: isShared ? view.factor : 1 }),
      );
      const [{ positions }] = exact;
      return tabulate([...positions.keys()], [[axis, (i) => positions[i]], ...columns]);
    },
  };
}

export async function drawEntries(
  plot: FieldPlot,
  at: SourceState,
  facts: ModelFacts,
  context: Context,
): Promise<Drawing> {
  const { mode, shape, phase = 0 } = plot;
  if (!mode && !shape && facts.fields.length === 0) {
    throw new FigureError('A matrix problem rests at zero. Choose a mode to draw an eigenvector.');
  }
  const request: FieldRequest = { expression: 'entries', mode, shape };
  const view = await viewOf(context, at, request);
  const name = shape && shape !== 'mode' ? SHAPE_NAMES[shape].toLowerCase() : mode ? 'eigenvector' : 'state';
  const rows = [...view.positions.keys()];
  const along = { axis: 'row', phase, dots: rows.length <= MOST_DOTS ? rows : [], label: nameLabel };
  const chart = chartOf([curveOf(name, view.positions, view, 0)], along, context);
  return {
    ...chart,
    scene: withRowNames(
      chart.scene,
      facts.fields.map((field) => field.name),
    ),
    table: async () =>
      tabulate(rows, [
        ['row', (i) => i + 1],
        ['variable', (i) => facts.fields.at(i)?.name],
        ...sampleColumns(name, view, await context.source.exact(at, request), { part: 0, phase }),
      ]),
  };
}

export async function drawProfile(plot: ProfilePlot, context: Context): Promise<Drawing> {
  const { source } = context;
  const {
    at,
    part: { result },
  } = await findState(plot.state, context);
  const facts = await source.facts(at.runId);
  if (facts.axes.length < 2) throw new FigureError('A profile needs a domain of two or three dimensions.');
  const { expression, mode, shape, slice, phase = 0, line } = plot;
  const request = { expression, mode, shape, slice };
  const view = await viewOf(context, at, request);
  const part = partIn(view, plot.component);
  const { points, positions, axis } = profilePath(view, line);
  const samples = phased(await source.sample(at, request, points), oscillates(view));
  const isInside = Array.from(samples.components[0].values, (value) => !Number.isNaN(value));
  if (!isInside.includes(true)) throw new FigureError('The line of the profile lies outside the domain.');
  const label = (name: string): string => expressionLabel(name, facts, plot);
  return {
    ...chartOf([curveOf(expression, positions, samples, part)], { axis, phase, label }, context),
    title: shapeTitle(plot, result),
    table: async () =>
      tabulate(
        [...points.keys()].filter((i) => isInside[i]),
        [
          ...facts.axes.map((name, k): Column<number> => [name, (i) => points[i][k]]),
          ['distance', (i) => (facts.axes.includes(axis) ? undefined : positions[i])],
          ...sampleColumns(expression, samples, await source.exact(at, request, points), { part, phase }),
        ],
      ),
  };
}
