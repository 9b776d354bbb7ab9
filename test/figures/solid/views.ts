import type { FieldView } from '../../../core/studies/views/types.ts';

type Field = (a: number, b: number) => readonly [re: number, im: number];
type Axes = Record<string, readonly [number, number]>;

function viewOf(axes: Axes, waves: Record<string, number>, points: number[][], triangles: number[], field: Field) {
  const values = points.map(([a, b]) => field(a, b));
  return {
    axes: Object.entries(axes).map(([name, [low, high]], index) => ({ name, index, component: index, low, high })),
    homogeneous: Object.entries(waves).map(([name, wavenumber]) => ({ name, wavenumber })),
    cylindrical: 'r' in axes,
    positions: Float32Array.from(points.flat()),
    triangles: Uint32Array.from(triangles),
    edges: new Uint32Array(),
    components: [
      {
        name: 'f',
        values: Float32Array.from(values, ([re]) => re),
        imaginary: values.some(([, im]) => im !== 0) ? Float32Array.from(values, ([, im]) => im) : undefined,
      },
    ],
  } satisfies FieldView;
}

export function lineView(axes: Axes, waves: Record<string, number>, field: Field): FieldView {
  const [[low, high]] = Object.values(axes);
  const points = Array.from({ length: 201 }, (_, k) => [low + ((high - low) * k) / 200]);
  return viewOf(axes, waves, points, [], field);
}

/** `map` takes the unit square to the domain, and may join two of its sides. */
export function planeView(
  axes: Axes,
  waves: Record<string, number>,
  map: (s: number, t: number) => number[],
  field: Field,
  cells = 60,
): FieldView {
  const side = cells + 1;
  const points = Array.from({ length: side * side }, (_, i) => map((i % side) / cells, Math.floor(i / side) / cells));
  const triangles = Array.from({ length: cells * cells }, (_, cell) => {
    const i = cell + Math.floor(cell / cells);
    return [i, i + 1, i + side + 1, i, i + side + 1, i + side];
  });
  return viewOf(axes, waves, points, triangles.flat(), field);
}
