import type { CellsForm, ShapeForm } from '../language/domain.ts';
import type { Model } from '../language/model.ts';
import { loopOf, shapeOf } from '../language/sections/domain-walls.ts';
import type { Resolution } from '../language/study-file.ts';
import type { Expr } from '../language/symbolic/expr.ts';
import type { Mesh } from '../mesh/mesh.ts';
import { boundaryOf, meshShape } from '../mesh/mesher/mesher.ts';
import { MeshError, type Shape, type XY } from '../mesh/shape.ts';
import { meshOfCells } from '../mesh/unstructured/imported.ts';
import { dividedBox } from './box-division.ts';
import { jumpsBetween } from './jumps.ts';
import { moversOf, valueFrom } from './movers.ts';
import { valueAt } from './quantity.ts';
import { ProblemError } from './system.ts';

const SHAPE_ORDER = 5;
/** An imported mesh is often fine already. It starts with the order that gives about this many nodes. */
const IMPORTED_NODES = 6000;

export const isFixed = ({ order, elements }: Resolution): boolean => order !== undefined || elements !== undefined;

/** The mesh that a study starts with. Only a box heeds `elements`. */
export function initialMesh(model: Model, p: Float64Array, resolution: Resolution): Mesh {
  const { form } = model.domain;
  for (const { name, low, high } of model.axes) {
    const length = valueAt(high, p) - valueAt(low, p);
    if (!(length > 0 && length < Infinity)) {
      throw new ProblemError(`The box has the length ${length} along ${name}; it must be positive.`);
    }
  }
  try {
    if (form.kind === 'box') return dividedBox(model, p, resolution, isFixed(resolution));
    return form.kind === 'shape' ? meshedShape(model, form, p, resolution) : imported(model, form, resolution);
  } catch (error) {
    throw error instanceof MeshError ? new ProblemError(error.message) : error;
  }
}

function meshedShape(model: Model, form: ShapeForm, p: Float64Array, resolution: Resolution): Mesh {
  const movers = moversOf(model);
  const valueOf = (e: Expr): number => valueAt(e, p);
  const q = movers.map(({ value }) => valueOf(value));
  const shapeAt = (values: readonly number[]): Shape => shapeOf(form, (e) => valueFrom(movers, values, e));
  return meshShape(shapeAt, q, {
    order: resolution.order ?? SHAPE_ORDER,
    periodic: model.domain.periodic,
    sizes: form.sizes.map(({ where, size }) => ({
      where: typeof where === 'string' ? where : loopOf(where, valueOf),
      size: valueOf(size),
    })),
    graded: !isFixed(resolution),
    rough: cornersAtJumps(model, p, shapeAt(q)),
  });
}

function cornersAtJumps(model: Model, p: Float64Array, shape: Shape): XY[] {
  return boundaryOf(shape).flatMap((loop) =>
    loop.flatMap(({ from, boundary }, k) => {
      const [before, after] = [loop.at(k - 1), loop[(k + 1) % loop.length]] as (typeof loop)[number][];
      const toward = ([x, y]: XY): XY => [0.6 * from[0] + 0.4 * x, 0.6 * from[1] + 0.4 * y];
      const elsewhere = [toward(before.from), toward(after.from)] as const;
      return jumpsBetween(model, p, [before.boundary, boundary], from, elsewhere) ? [from] : [];
    }),
  );
}

function imported(model: Model, { cells }: CellsForm, resolution: Resolution): Mesh {
  const elements = cells.cells.length * (cells.cells.some(({ kind }) => kind === 'triangle') ? 3 : 1);
  const affordable = Math.round((IMPORTED_NODES / elements) ** (1 / cells.dimension));
  const order = resolution.order ?? Math.max(2, Math.min(7 - cells.dimension, affordable));
  return meshOfCells(cells, { order, periodic: model.domain.periodic, graded: !isFixed(resolution) });
}
