import type { FieldRequest, FieldView, ModelFacts } from '../../studies/views/types.ts';
import type { Mark } from '../chart/scene.ts';
import { shortNumber } from '../chart/ticks.ts';
import { bandsOf, inkOf, spreadOf, type Bands } from '../field/bands.ts';
import { isLight, type ColourMapName } from '../field/colour-maps.ts';
import { extremesOverPhases, uniformValue } from '../field/ranges.ts';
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
import { expressionLabel, nameLabel, settingsLabel } from './notation.ts';
import { partIn, sampleColumns, viewOf } from './samples.ts';
import type { SourceState } from './source.ts';

interface Subject {
  readonly at: SourceState;
  readonly facts: ModelFacts;
  readonly request: FieldRequest;
  readonly view: FieldView;
}

/** Within the picture's plane. */
function vanishes({ axes, components }: FieldView): boolean {
  const extremes = extremesOverPhases({ components: axes.map(({ index }) => components[index]) }, 'magnitude');
  return extremes === null || uniformValue(extremes) === 0;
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
  const request = { ...subject.request, expression };
  const vectors = isOwn ? view : await viewOf(context, at, request);
  const arrows = plot.arrows && !vanishes(vectors) ? [arrowMark(vectors, plot.phase ?? 0, visible, pen)] : [];
  if (!plot.streamlines) return arrows;
  // A mode that oscillates has other streamlines at each phase; it is shown on those of the state that carries it.
  const carrier = oscillates(vectors) ? { ...request, mode: undefined } : request;
  if (vanishes(carrier === request ? vectors : await viewOf(context, at, carrier))) return arrows;
  return [streamlineMark(await context.source.streamlines(at, carrier), pen), ...arrows];
}

function visibleOf({ axes }: FieldView, { panel }: Context): Box {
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
  const found = spreadOf(view, values);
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
  const [x, y] = visibleOf(view, context);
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
  const [across, up] = view.axes.map(({ name, low, high }) => ({
    title: nameLabel(name),
    range: [low, high] as const,
  }));
  const label = expressionLabel(title, facts, request.mode !== undefined);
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

export async function drawField(plot: FieldPlot, context: Context): Promise<Drawing> {
  const { at } = await findState(plot.state, context);
  const facts = await context.source.facts(at.runId);
  if (facts.axes.length === 0) return drawEntries(plot, at, facts, context);
  if (facts.axes.length === 1) return drawLine(plot, at, facts, context);
  const request = { expression: plot.expression || facts.expressions[0], mode: plot.mode, slice: plot.slice };
  return drawPlane(plot, { at, facts, request, view: await viewOf(context, at, request) }, context);
}
