import { z } from 'zod';
import { COLOUR_MAPS } from '../field/colour-maps.ts';
import { SHAPES } from '../field/shapes.ts';
import { letterOf, type Figure } from '../figure.ts';
import { FigureError } from '../print/sheet.ts';
import { SOLID_LOOK } from '../solid/schema.ts';

/** One for each letter. */
const MOST_PANELS = 26;
const MOST_LEVELS = 100;
const MOST_CURVES = 50;

const id = z.int();
const index = z.int().min(0);
const number = z.number();
const flag = z.boolean().optional();
const text = z.string().max(1000);
const expression = z.string().max(2000);
const point = z.tuple([number, number]);
const ASCENDING = 'the first value must be less than the second';
const interval = point.refine(([low, high]) => low < high, ASCENDING);
const gridLines = z.int().min(2).max(1000).optional();

const run = z.object({ modelId: id, study: text, runId: id.optional() });
const state = run.extend({ key: text });
const mode = z.object({ re: number, im: number }).optional();
const phase = number.optional();
const view = {
  state,
  mode,
  shape: z.enum(SHAPES).optional(),
  phase,
  slice: z.object({ axis: index.max(2), at: number.min(0).max(1) }).optional(),
  component: index.max(2).optional(),
};
const overlay = z.strictObject({
  tableId: id,
  x: index,
  y: index,
  xError: index.optional(),
  yError: index.optional(),
  label: text.optional(),
  joined: flag,
});
const overlays = z.array(overlay).max(MOST_CURVES).optional();
const levels = z
  .array(number)
  .max(MOST_LEVELS)
  .refine((values) => new Set(values).size > 1, 'give at least two different levels');

const plot = z.discriminatedUnion('what', [
  z.strictObject({
    what: z.literal('diagram'),
    runs: z.array(run).min(1).max(MOST_CURVES),
    x: text.optional(),
    y: text.optional(),
    labels: flag,
    overlays,
  }),
  z.strictObject({
    what: z.literal('field'),
    ...view,
    expression: expression.optional(),
    also: z.array(expression).max(MOST_CURVES).optional(),
    colourMap: z.enum(Object.keys(COLOUR_MAPS)).optional(),
    range: interval.optional(),
    levels: z
      .union([z.int().min(2).max(MOST_LEVELS), levels], `give a count or a list, of 2 to ${MOST_LEVELS}`)
      .optional(),
    filled: flag,
    contours: flag,
    streamlines: flag,
    arrows: flag,
    mesh: flag,
    solid: SOLID_LOOK.optional(),
    whole: flag,
  }),
  z.strictObject({
    what: z.literal('profile'),
    ...view,
    expression,
    line: z.tuple([point, point]).refine(([a, b]) => a[0] !== b[0] || a[1] !== b[1], 'its ends must differ'),
  }),
  z.strictObject({ what: z.literal('spectrum'), state, all: flag, refined: flag }),
  z.strictObject({ what: z.literal('growth-rates'), state }),
  z.strictObject({ what: z.literal('gain'), state }),
  z.strictObject({
    what: z.literal('pseudospectrum'),
    state,
    region: z.strictObject({ re: interval, im: interval }).optional(),
    columns: gridLines,
    rows: gridLines,
    cayley: flag,
    levels: z.array(number.positive()).min(1).max(MOST_LEVELS).optional(),
  }),
  z.strictObject({
    what: z.literal('convergence'),
    state,
    quantity: text.optional(),
    show: z.enum(['value', 'error']).optional(),
  }),
  z.strictObject({ what: z.literal('portrait'), state, variables: z.tuple([text, text]).optional(), mode, phase }),
  z.strictObject({ what: z.literal('series'), state, names: z.array(text).max(MOST_CURVES).optional(), overlays }),
]);

const axis = z.strictObject({
  title: text.optional(),
  limits: z
    .tuple([number.nullable(), number.nullable()])
    .refine(([low, high]) => low === null || high === null || low < high, ASCENDING)
    .optional(),
  log: flag,
});

const panel = z.strictObject({
  plot,
  title: text.optional(),
  x: axis.optional(),
  y: axis.optional(),
  colourTitle: text.optional(),
  legend: z.enum(['auto', 'none', 'top-left', 'top-right', 'bottom-left', 'bottom-right', 'above']).optional(),
  legendLabels: z.record(text, text).optional(),
  span: z.int().min(1).max(MOST_PANELS).optional(),
});

const between = (low: number, high: number, unit: string): z.ZodNumber => {
  const message = `it must be from ${low} to ${high} ${unit}`;
  return z.number(message).min(low, message).max(high, message);
};

const FIGURE: z.ZodType<Figure> = z.strictObject({
  width: between(10, 2000, 'mm'),
  height: between(10, 2000, 'mm').nullable(),
  fontSize: between(3, 100, 'pt'),
  font: z.enum(['serif', 'sans']),
  style: z.enum(['colour', 'greyscale']),
  columns: z.int().min(1).max(MOST_PANELS),
  panels: z.array(panel).max(MOST_PANELS, `there may be ${MOST_PANELS} at most`),
});

/** Throws a FigureError that names the first setting at fault. */
export function checkFigure(value: unknown): Figure {
  const checked = FIGURE.safeParse(value);
  if (checked.success) return checked.data;
  const [{ path, message }] = checked.error.issues;
  const [first, position, ...rest] = path;
  const isInPanel = first === 'panels' && typeof position === 'number';
  const setting = (isInPanel ? rest : path).filter((key) => key !== 'plot').join('.');
  const owner = isInPanel ? `panel (${letterOf(position)})` : 'the figure';
  throw new FigureError(
    `Cannot use ${setting && `"${setting}" of `}${owner}: ${message.replace(/^./, (c) => c.toLowerCase())}.`,
  );
}
