/** Where a stream function is zero, and the closed curves that no net flow may cross if there is to be one. */
import { seamName } from '../language/domain.ts';
import { connectedParts } from '../linalg/coupling.ts';
import type { BoundaryFace, Mesh } from '../mesh/mesh.ts';
import { cornersOf, distance, faceCorners, pointOf } from '../mesh/unstructured/patchwork.ts';
import { facesRegion, integrationRegion, type Region } from './regions.ts';
import { CONTINUOUS, type Space } from './space.ts';

/** The node at the lowest of the leftmost corners, which lies on the axis if there is one. Refinement leaves it in place. */
export function originOf(space: Space): number {
  const { plan } = space.mesh;
  if (!('base' in plan)) return 0;
  const corners = plan.base.cells.flatMap((cell) => cornersOf(cell).map((point) => pointOf(plan.base, point)));
  const slant = ([x, y]: readonly number[]): number => x + 1e-6 * y;
  const corner = corners.reduce((a, b) => (slant(b) < slant(a) ? b : a));
  const [xs, ys] = space.geometry(CONTINUOUS).positions;
  const distances = xs.map((x, node) => distance([x, ys[node]], corner));
  return distances.indexOf(distances.reduce((a, b) => Math.min(a, b)));
}

/** The closed boundaries but the one that reaches furthest, whose flux follows from theirs, and the seams of a torus. */
export function circuitsOf(mesh: Mesh, periodic: readonly number[]): Region[] {
  const ends = mesh.faces.map(({ element, direction, side }) =>
    faceCorners(mesh.elements[element].corners, direction, side),
  );
  const numbers = new Map([...new Set(ends.flat())].map((vertex, k) => [vertex, k]));
  const links = ends.map(([a, b]): [number, number] => [numbers.get(a) ?? 0, numbers.get(b) ?? 0]);
  const leftOf = ({ element }: BoundaryFace): number => mesh.position(element, [0, 0])[0];
  const reach = (faces: readonly BoundaryFace[]): number =>
    faces.reduce((x, face) => Math.min(x, leftOf(face)), Infinity);
  const loops = connectedParts(numbers.size, links)
    .map((part) => new Set(part))
    .map((part) => mesh.faces.filter((_, k) => part.has(links[k][0])))
    .sort((a, b) => reach(a) - reach(b));
  const seams = periodic.length === 2 ? periodic.map((axis) => integrationRegion(mesh, seamName(axis, 0))) : [];
  return [...loops.slice(1).map((faces) => facesRegion(mesh, faces)), ...seams];
}
