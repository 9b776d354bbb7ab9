/** A mesh stretches with the parameters that shape it, until a new one serves better. */
import type { Model } from '../language/model.ts';
import { raiseOrders, type Mesh } from '../mesh/mesh.ts';
import { cofactor, determinant } from '../mesh/metric.ts';
import { initialMesh } from './initial-mesh.ts';
import { moversOf } from './movers.ts';
import { valueAt } from './quantity.ts';
import { ProblemError, type System } from './system.ts';

/** An element may be stretched this many times more along one direction than along another. */
const MOST_STRAIN = 2.5;

/** A new mesh for the shape at `p`, if the old one is strained there and another can be made. */
export function renewedMesh(model: Model, old: Mesh, p: Float64Array): Mesh | null {
  if (model.domain.form.kind !== 'shape' || !isStrained(model, old, p)) return null;
  try {
    const mesh = initialMesh(model, p, {});
    return raiseOrders(mesh, Math.max(0, Math.floor(meanOrder(old) - meanOrder(mesh))));
  } catch (error) {
    if (error instanceof ProblemError) return null;
    throw error;
  }
}

const meanOrder = ({ orders }: Mesh): number => orders.reduce((sum, order) => sum + order) / orders.length;

/** The deformation F = ∂x/∂X has the ratio s of singular values where s + 1/s = |F|²/det F. */
function isStrained(model: Model, mesh: Mesh, p: Float64Array): boolean {
  const changes = moversOf(model).map(({ value }, k) => valueAt(value, p) - mesh.motions[k].reference);
  if (changes.every((change) => change === 0)) return false;
  return mesh.elements.some((_, element) => {
    const metric = mesh.metric(element, [0, 0]);
    const moved = mesh.motions.reduce((sum, { field }, k) => {
      const shift = field?.metric(element, [0, 0]);
      return shift ? sum.map((entry, i) => entry + changes[k] * shift[i]) : sum;
    }, metric);
    const deformation = [0, 1].flatMap((a) =>
      [0, 1].map((b) => moved[a] * cofactor(metric, 0, b) + moved[2 + a] * cofactor(metric, 1, b)),
    );
    return Math.hypot(...deformation) ** 2 > (MOST_STRAIN + 1 / MOST_STRAIN) * determinant(deformation);
  });
}

/** Whether the mesh was made for another shape than that at `p`. */
export const isMoved = (model: Model, { grid }: System, p: Float64Array): boolean =>
  grid !== null && moversOf(model).some(({ value }, k) => valueAt(value, p) !== grid.mesh.motions[k].reference);
