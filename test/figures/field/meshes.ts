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
    axes: ['x', 'y'].map((name, index) => ({ name, index, low: 0, high: 1 })),
    positions: Float32Array.from(points.flat()),
    triangles: Uint32Array.from(triangles),
    edges: new Uint32Array(),
    components: formulas.map((f, k) => ({ name: 'xy'[k], values: Float32Array.from(points, ([x, y]) => f(x, y)) })),
  };
}
