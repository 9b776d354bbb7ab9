import type { FieldRequest, FieldView, ModelFacts } from '../../studies/views/types.ts';
import type { Mark } from '../chart/scene.ts';
import { shortNumber } from '../chart/ticks.ts';
import { bandsOf, inkOf, spreadOf, type Bands } from '../field/bands.ts';
import { isLight, type ColourMapName } from '../field/colour-maps.ts';
import { boxOf, cropped, focusOf } from '../field/focus.ts';
import { vanishesInPlane } from '../field/ranges.ts';
import { oscillates, scalarAt, titleOf } from '../field/scalars.ts';
import { stitch } from '../field/stitch.ts';
import type { Box } from '../field/viewport.ts';
import type { FieldPlot } from '../figure.ts';
import { arrowMark, contourMarks, meshMark, streamlineMark, wallMark, type Pen } from '../plots/plane.ts';
import { FigureError } from '../print/sheet.ts';
import { tabulate, type Column } from './columns.ts';
import { drawEntries, drawLine } from './curves.ts';
import type { Context, Drawing } from './drawing.ts';
import { findState } from './find.ts';
import { expressionLabel, nameLabel, settingsLabel, shapeTitle } from './notation.ts';
import { partIn, sampleColumns, viewOf } from './samples.ts';
import { drawSolid } from './solid.ts';
import type { SourceState } from './source.ts';

interface Subject {
  readonly at: SourceState;
  readonly facts: ModelFacts;
  readonly request: FieldRequest;
  readonly view: FieldView;
}

/** Of the vector that is shown, or else of the model's first. */
async function flowMarks(plot: FieldPlot, subject: Subject, visible: Box, pen: Pen, context: Context): Promise<Mark[]> {
  if (!plot.streamlines && !plot.arrows) return [];
  const { at, facts, view } = subject;
  const isOwn = view.components.length > 1;
  const expression = isOwn ? subject.request.expression : facts.fields.find(({ kind }) => kind === 'vector')?.name;
  if (expression === undefined) {
    context.warn('There is no vector to draw streamlines or arrows of.');
    return [];
  }
  const ofState = { expression, slice: plot.slice };
  const request = plot.shape === 'sensitivity' ? ofState : { ...subject.request, expression };
  const vectors = isOwn ? view : await viewOf(context, at, request);
  const arrows = plot.arrows && !vanishesInPlane(vectors) ? [arrowMark(vectors, plot.phase ?? 0, visible, pen)] : [];
  if (!plot.streamlines) return arrows;
  // A mode that oscillates has other streamlines at each phase; it is shown on those of the state that carries it.
  const carrier = oscillates(vectors) ? ofState : request;
  if (vanishesInPlane(carrier === request ? vectors : await viewOf(context, at, carrier))) return arrows;
  return [streamlineMark(await context.source.streamlines(at, { ...carrier, within: visible }), pen), ...arrows];
}

async function visibleOf({ whole, slice }: FieldPlot, { at, facts, view }: Subject, context: Context): Promise<Box> {
  const { panel } = context;
  const { axes } = view;
  const isFree = !whole && !panel.x?.limits && !panel.y?.limits;
  const focus = isFree && focusOf(await viewOf(context, at, { expression: facts.expressions[0], slice }));
  if (focus) return boxOf(view, focus);
  const [x, y] = [panel.x, panel.y].map((settings, axis) => ({
    low: settings?.limits?.[0] ?? axes[axis].low,
    high: settings?.limits?.[1] ?? axes[axis].high,
  }));
  if (x.low < x.high && y.low < y.high) return [x, y];
  throw new FigureError('The limits of the axes leave nothing of the domain.');
}

const isMostlyLight = ({ colours }: Bands): boolean => isLight(colours[colours.length >> 1]);

async function drawPlane(asked: FieldPlot, subject: Subject, context: Context): Promise<Drawing> {
  const { at, facts, request, view } = subject;
  const { greyscale, size } = context;
  const { phase = 0, filled = true } = asked;
  const part = partIn(view, asked.component);
  const title = titleOf(request.expression, view, part);
  const values = scalarAt(view, part, phase);
  const [x, y] = await visibleOf(asked, subject, context);
  const seen = cropped(view, part, [x, y]);
  const found = spreadOf(seen, scalarAt(seen, part, phase));
  if (!found) throw new FigureError(`${title} has no finite value.`);
  // A range of the user's own shows even what looks like rounding.
  const uniform = asked.range || typeof asked.levels === 'object' ? null : found.uniform;
  if (uniform !== null) context.warn(`${title} is ${shortNumber(uniform, 5)} everywhere, up to rounding.`);

  const isVector = view.components.length > 1 && part === 'magnitude' && filled;
  const streamlines = asked.streamlines ?? (isVector && !oscillates(view) && !asked.arrows);
  const arrows = asked.arrows ?? (isVector && oscillates(view) && !streamlines);
  const contours = !filled || (asked.contours ?? !(streamlines || arrows));

  const bands = bandsOf(found, {
    ...asked,
    colourMap: asked.colourMap as ColourMapName | undefined,
    greyscale,
    hasDashes: contours,
  });
  const surface = stitch(view, uniform === null ? values : values.map(() => uniform));
  const isOnLight = !filled || greyscale || isMostlyLight(bands);
  const pen = {
    ink: isOnLight ? 'text' : '#ffffff',
    pixel: Math.max((x.high - x.low) / size.width, (y.high - y.low) / size.height),
  };
  // Without colours only the dashes tell the sign.
  const lines =
    !filled || greyscale
      ? { ink: 'text', width: filled ? 0.55 : 0.7 }
      : { ink: 'text', width: 0.45, opacity: 0.55, dash: 'solid' as const };
  const marks = [
    ...contourMarks(surface, bands, { filled, lines: contours ? lines : null }),
    ...(asked.mesh ? [meshMark(view, pen)] : []),
    ...(await flowMarks({ ...asked, streamlines, arrows }, subject, [x, y], pen, context)),
    wallMark(surface),
  ];
  const [across, up] = [x, y].map(({ low, high }, axis) => ({
    title: nameLabel(view.axes[axis].name),
    range: [low, high] as const,
  }));
  const label = expressionLabel(title, facts, request);
  const normal = facts.axes.find((_, index) => !view.axes.some((axis) => axis.index === index));
  const plane = view.depth === undefined ? [] : [settingsLabel(`${normal} = ${shortNumber(view.depth, 4)}`)];
  const { levels, colours, beyond } = bands;
  return {
    scene: { x: across, y: up, isometric: true, marks },
    fitted: true,
    title: [...(filled ? [] : [label]), ...plane].join(', ') || undefined,
    legend: [],
    colourBar: filled ? { title: label, levels, inks: colours.map(inkOf), beyond } : undefined,
    table: async () => {
      const exact = await context.source.exact(at, request);
      const coordinates = facts.axes.map((name, index): Column<number> => {
        const axis = view.axes.findIndex((own) => own.index === index);
        return [name, (i) => (axis < 0 ? view.depth : exact.positions[2 * i + axis])];
      });
      const columns = sampleColumns(request.expression, view, exact, { part, phase });
      return tabulate([...values.keys()], [...coordinates, ...columns]);
    },
  };
}

async function drawState(plot: FieldPlot, at: SourceState, context: Context): Promise<Drawing> {
  const facts = await context.source.facts(at.runId);
  if (plot.solid) {
    const table: Drawing['table'] = async () => (await drawState({ ...plot, solid: undefined }, at, context)).table();
    return { ...(await drawSolid(plot, at, facts, context)), table };
  }
  if (facts.axes.length === 0) return drawEntries(plot, at, facts, context);
  if (facts.axes.length === 1) return drawLine(plot, at, facts, context);
  const { mode, shape, slice } = plot;
  const request = { expression: plot.expression || facts.expressions[0], mode, shape, slice };
  return drawPlane(plot, { at, facts, request, view: await viewOf(context, at, request) }, context);
}

export async function drawField(plot: FieldPlot, context: Context): Promise<Drawing> {
  const { at, part } = await findState(plot.state, context);
  const drawing = await drawState(plot, at, context);
  const title = [shapeTitle(plot, part.result), drawing.title].filter(Boolean).join(', ');
  return { ...drawing, title: title || undefined };
}
