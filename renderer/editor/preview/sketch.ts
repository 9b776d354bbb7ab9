import type { MeshOutline } from '../../../core/studies/views/outline-types.ts';

type Point = readonly [x: number, y: number];

interface SketchedFace {
  readonly name: string;
  /** A stroke in one and two dimensions, and an area in three. */
  readonly path: string;
  readonly isHidden: boolean;
  /** From the middle of the face to its name. */
  readonly leader: string;
  readonly label: { readonly x: number; readonly y: number; readonly anchor: 'start' | 'middle' | 'end' };
}

/** SVG paths, in pixels from the top left. */
export interface Sketch {
  readonly width: number;
  readonly height: number;
  readonly body: string;
  readonly grid: string;
  readonly faces: readonly SketchedFace[];
  readonly isToScale: boolean;
}

const WIDTH = 340;
const ROOM: Point = [244, 190];
const MARGIN = 28;
/** A side is drawn at least this share of the longest. */
const THINNEST = 1 / 12;
const TICK = 5;
/** The directions of the axes on the screen, by dimension. In three, the second one recedes. */
const DIRECTIONS: readonly (readonly Point[])[] = [
  [[1, 0]],
  [
    [1, 0],
    [0, -1],
  ],
  [
    [1, 0],
    [0.42, -0.32],
    [0, -1],
  ],
];
/** In three dimensions, the end of each axis whose face is in view. */
const IN_VIEW = [1, 0, 1];

const through = (...points: Point[]): string =>
  `M${points.map(([x, y]) => `${x.toFixed(1)} ${y.toFixed(1)}`).join('L')}`;
const tick = ([x, y]: Point, reach: number): string => through([x, y - reach], [x, y + reach]);

export function sketchOf({ axes }: MeshOutline): Sketch {
  const dimension = axes.length;
  const directions = DIRECTIONS[dimension - 1];
  const longest = Math.max(...axes.map(({ low, high }) => high - low));
  const shares = axes.map(({ low, high }) => (high - low) / longest);
  const sides = directions.map((direction, axis) => direction.map((part) => part * Math.max(shares[axis], THINNEST)));
  const span = [0, 1].map((k) => sides.reduce((sum, side) => sum + Math.abs(side[k]), 0));
  const scale = Math.min(ROOM[0] / span[0], ROOM[1] / span[1]);
  const height = span[1] * scale + 2 * MARGIN;
  const origin = [(WIDTH - span[0] * scale) / 2, height - MARGIN];

  /** Of a point of the unit box. */
  const place = (unit: readonly number[]): Point => {
    const [x, y] = origin.map((start, k) => unit.reduce((sum, u, axis) => sum + u * sides[axis][k] * scale, start));
    return [x, y];
  };
  const corner = axes.map(() => 0);
  const others = (axis: number): number[] => [...axes.keys()].filter((other) => other !== axis);
  const rectangle = (start: readonly number[], [a, b]: number[]): string =>
    `${through(...[start, start.with(a, 1), start.with(a, 1).with(b, 1), start.with(b, 1)].map(place))}Z`;

  /** The cut of the box across an axis, as far as it is seen. */
  function cut(axis: number, at: number): string {
    const start = corner.with(axis, at);
    if (dimension === 1) return tick(place(start), TICK);
    if (dimension === 2) return through(place(start), place(start.with(1 - axis, 1)));
    const [a, b] = others(axis);
    const edge = start.with(a, IN_VIEW[a]).with(b, IN_VIEW[b]);
    return through(...[edge.with(a, 1 - edge[a]), edge, edge.with(b, 1 - edge[b])].map(place));
  }

  function face(axis: number, end: number): SketchedFace {
    const start = corner.with(axis, end);
    const middle = place(axes.map((_, each) => (each === axis ? end : 0.5)));
    const [dx, dy] = directions[axis].map((part) => ((end ? 1 : -1) * part) / Math.hypot(...directions[axis]));
    // Outwards until it is clear of the box.
    const clearances = [dx, dy].map((part, k) =>
      part === 0
        ? Infinity
        : others(axis).reduce((sum, each) => sum + Math.abs((sides[each][k] * scale) / part) / 2, 0),
    );
    const out = (gap: number): Point => {
      const reach = Math.min(...clearances) + gap;
      return [middle[0] + dx * reach, middle[1] + dy * reach];
    };
    const gap = dy === 0 ? 10 : 14 / Math.abs(dy);
    const [x, y] = out(gap);
    return {
      name: axes[axis].name + (end ? 'max' : 'min'),
      path:
        dimension === 3 ? rectangle(start, others(axis)) : dimension === 2 ? cut(axis, end) : tick(middle, 2 * TICK),
      isHidden: dimension === 3 && end !== IN_VIEW[axis],
      leader: dimension === 3 ? through(middle, out(gap - (dx === 0 ? 8 : 4))) : '',
      label: { x, y, anchor: dx === 0 ? 'middle' : dx > 0 ? 'start' : 'end' },
    };
  }

  return {
    width: WIDTH,
    height,
    body: dimension === 1 ? through(place([0]), place([1])) : dimension === 2 ? rectangle(corner, [0, 1]) : '',
    grid: axes.flatMap(({ breaks }, axis) => breaks.map((at) => cut(axis, at))).join(''),
    faces: axes.flatMap((_, axis) => [face(axis, 0), face(axis, 1)]),
    isToScale: shares.every((share) => share >= THINNEST),
  };
}
