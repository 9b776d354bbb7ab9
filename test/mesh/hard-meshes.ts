// Meshes on which cuts along the axes do badly, and the box to compare each with.
import { BoxMesh } from '../../core/mesh/box-mesh.ts';
import type { Mesh } from '../../core/mesh/mesh.ts';
import { meshShape } from '../../core/mesh/mesher/mesher.ts';
import type { Shape, SizeRegion } from '../../core/mesh/shape.ts';
import { box as grid, repeated } from '../linalg/problems.ts';
import { box, circle, shape, SHAPES } from './shapes.ts';

const meshed = (of: Shape, order: number, sizes: SizeRegion[], periodic: number[] = []): Mesh =>
  meshShape(() => of, [], { order, periodic, sizes, graded: true, rough: [] });

/** Every layer is cut so often, as refinement would. */
function cut(mesh: Mesh, cutsOf: (layer: number) => number[]): Mesh {
  const changes = mesh.orders.map((order, layer) => ({
    cuts: cutsOf(layer),
    orders: repeated(cutsOf(layer).length + 1, order),
  }));
  return mesh.refine(new Map(changes.entries()));
}

const THIN = [0.001, 0.004, 0.016, 0.06, 0.25];

export const HARD_MESHES: Record<string, (order: number) => Mesh> = {
  disk: (order) => cut(meshed(SHAPES.disk, order, []), () => [0.2, 0.4, 0.6, 0.8]),
  wake: (order) => meshed(SHAPES.wake, order, [{ where: box(-1, 12, -2, 2), size: 0.3 }]),
  'graded plate': (order) => cut(meshed(SHAPES.plate, order, []), () => [0.5]),
  'thin layers': (order) => cut(meshed(SHAPES.pores, order, []), (layer) => (layer % 3 ? [] : THIN)),
  'thin annulus': (order) => cut(meshed(shape(circle(0, 0, 1), circle(0, 0, 0.9)), order, []), () => [0.25, 0.5]),
  'periodic groove': (order) => cut(meshed(SHAPES.groove, order, [], [0]), () => [0.1, 0.5]),
  'periodic array': (order) =>
    meshed(shape(box(0, 1, 0, 1), circle(0.4, 0.45, 0.2)), order, [{ where: box(0, 1, 0, 1), size: 0.035 }], [0, 1]),
};

/** A square with as many elements, periodic along the same axes. */
export function squareLike(mesh: Mesh): Mesh {
  const side = repeated(Math.round(Math.sqrt(mesh.elements.length)), mesh.orders[0]);
  return new BoxMesh({ ...grid([side, side]).plan, periodic: 'base' in mesh.plan ? mesh.plan.base.periodic : [] });
}
