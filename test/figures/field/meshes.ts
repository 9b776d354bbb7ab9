import type { FieldView } from '../../../core/studies/views/types.ts';

type Formula = (x: number, y: number) => number;

/** The unit square on `side` × `side` samples. `grade` moves them along each axis. */
export function square(formulas: Formula[], { side = 81, grade = (s: number) => s } = {}): FieldView {
  const points = Array.from({ length: side * side }, (_, i) =>
    [i % side, Math.floor(i / side)].map((k) => grade(k / (side - 1))),
  );
  const triangles = points.flatMap((_, i) =>
    i % side === side - 1 || i + side >= points.length ? [] : [i, i + 1, i + side + 1, i, i + side + 1, i + side],
  );
  return {
    axes: ['x', 'y'].map((name, index) => ({ name, index, component: index, low: 0, high: 1 })),
    positions: Float32Array.from(points.flat()),
    triangles: Uint32Array.from(triangles),
    edges: new Uint32Array(),
    components: formulas.map((f, k) => ({ name: 'xy'[k], values: Float32Array.from(points, ([x, y]) => f(x, y)) })),
  };
}

/** Each maps the unit square, and has samples of its own on its sides. */
export function elements(
  cells: { side: number; place: (s: number, t: number) => number[] }[],
  formula: (x: number, y: number, element: number) => number,
): FieldView {
  const [points, values, triangles]: [number[][], number[], number[]] = [[], [], []];
  cells.forEach(({ side, place }, element) => {
    triangles.push(...square([], { side }).triangles.map((sample) => sample + points.length));
    for (let i = 0; i < side * side; i++) {
      const [x, y] = place((i % side) / (side - 1), Math.floor(i / side) / (side - 1));
      points.push([x, y]);
      values.push(formula(x, y, element));
    }
  });
  return {
    ...square([], { side: 2 }),
    positions: Float32Array.from(points.flat()),
    triangles: Uint32Array.from(triangles),
    components: [{ name: 'f', values: Float32Array.from(values) }],
  };
}
