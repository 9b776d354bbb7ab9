import type { FieldView, Streamlines } from '../../studies/views/types.ts';
import type { Ink, Line, Mark, XY } from '../chart/scene.ts';
import { shortNumber } from '../chart/ticks.ts';
import { arrowField, arrowsAt, type Arrow } from '../field/arrows.ts';
import { inkOf, type Bands } from '../field/bands.ts';
import { outlineOf, regionsAbove } from '../field/regions.ts';
import { inPlane } from '../field/scalars.ts';
import { elementSides } from '../field/sides.ts';
import type { Surface } from '../field/stitch.ts';
import type { Box } from '../field/viewport.ts';

/** How to draw over a field. */
export interface Pen {
  readonly ink: Ink;
  /** The length of a pixel in the units of the axes. */
  readonly pixel: number;
}

const GAP: XY = [NaN, NaN];
/** A contour lies this share of the range above its level, or it would trace the rounding errors on a plateau. */
const LIFT = 1e-6;
/** In pixels. */
const ARROW_SPACING = 15;

const lineThrough = (pieces: readonly (readonly XY[])[], style: Omit<Line, 'kind' | 'points'>): Line => ({
  kind: 'line',
  points: pieces.flatMap((piece) => [...piece, GAP]),
  ...style,
});

const fromTheMiddle = (line: readonly XY[]): XY[] => [
  ...line.slice(line.length >> 1),
  ...line.slice(0, line.length >> 1).reverse(),
];

/** Each band is one area that reaches under all higher ones, so that no seam can show. Negative contours are dashed. */
export function contourMarks(
  surface: Surface,
  { levels, colours, isQuiet }: Bands,
  layers: { readonly filled: boolean; readonly lines: Omit<Line, 'kind' | 'points'> | null },
): Mark[] {
  const lift = LIFT * Math.min(...levels.slice(1).map((level, k) => level - levels[k])) * colours.length;
  const [whole, ...regions] = regionsAbove(surface, [-Infinity, ...levels.map((level) => level + lift)]);
  const fills = colours.map((colour, band): Mark => {
    return { kind: 'area', rings: (band === 0 ? whole : regions[band]).rings, ink: inkOf(colour) };
  });
  const { filled, lines: style } = layers;
  const isSigned = levels[0] < 0 && levels[levels.length - 1] > 0;
  // Over a fill the first and last level bound no colour.
  const drawn = [...levels.keys()]
    .filter((k) => !filled || (k > 0 && k < colours.length))
    .filter((k) => !isQuiet || levels[k] !== 0);
  const lines = drawn.flatMap((k) =>
    style ? [lineThrough(regions[k].lines, { dash: isSigned && levels[k] < 0 ? 'dashed' : 'solid', ...style })] : [],
  );
  const captions = drawn.map((k): Mark => {
    const places = regions[k].lines.toSorted((a, b) => b.length - a.length).flatMap(fromTheMiddle);
    return { kind: 'caption', text: shortNumber(levels[k]), places, ink: 'text' };
  });
  return filled ? [...fills, ...lines] : [...lines, ...captions];
}

export const wallMark = (surface: Surface): Mark => lineThrough(outlineOf(surface), { ink: 'text', width: 1 });

export function meshMark(view: FieldView, { ink }: Pen): Mark {
  const ends = elementSides(view);
  const sides = Array.from({ length: ends.length / 4 }, (_, k): XY[] => [
    [ends[4 * k], ends[4 * k + 1]],
    [ends[4 * k + 2], ends[4 * k + 3]],
  ]);
  return lineThrough(sides, { ink, width: 0.5, opacity: 0.7 });
}

export function streamlineMark({ positions, starts }: Streamlines, { ink }: Pen): Mark {
  const lines = Array.from(starts.subarray(1), (end, line) =>
    Array.from({ length: end - starts[line] }, (_, k): XY => {
      const i = starts[line] + k;
      return [positions[2 * i], positions[2 * i + 1]];
    }),
  );
  return lineThrough(lines, { ink, width: 0.6, arrows: 'along' });
}

export function arrowMark(view: FieldView, phase: number, visible: Box, { ink, pixel }: Pen): Mark {
  const [u, v] = inPlane(view);
  const arrows = arrowsAt(arrowField(view, [u, v], visible, ARROW_SPACING * pixel), phase).filter(
    ({ vector }) => Math.hypot(...vector) > 2 * pixel,
  );
  const at = ({ point: [x, y], vector: [dx, dy] }: Arrow, share: number): XY => [x + share * dx, y + share * dy];
  const shafts = arrows.map((arrow) => [at(arrow, -0.5), at(arrow, 0.5)]);
  return lineThrough(shafts, { ink, width: 0.7, arrows: 'end' });
}
