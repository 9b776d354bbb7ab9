import { expect } from 'vitest';
import type { Mesh } from '../../core/mesh/mesh.ts';
import { cofactor, determinant } from '../../core/mesh/metric.ts';
import { forEachIndex } from '../../core/mesh/multi-index.ts';
import { numberSharedNodes } from '../../core/mesh/node-numbering.ts';
import { gauss, gaussLobatto } from '../../core/mesh/polynomials.ts';

const RULE = gauss(6);

function integral(mesh: Mesh, density: (xi: number[]) => number): number {
  let sum = 0;
  forEachIndex(new Array(mesh.dimension).fill(6), (index) => {
    sum += index.reduce((value, i) => value * RULE.weights[i], density(index.map((i) => RULE.points[i])));
  });
  return sum;
}

export const volumeOf = (mesh: Mesh): number =>
  mesh.elements.reduce((sum, _, e) => sum + Math.abs(integral(mesh, (xi) => determinant(mesh.metric(e, xi)))), 0);

/** The length or area of each boundary. */
export function boundarySizes(mesh: Mesh): Record<string, number> {
  const sizes: Record<string, number> = {};
  for (const { boundary, element, direction, side } of mesh.faces) {
    const size = integral(mesh, (xi) => {
      const metric = mesh.metric(element, xi.with(direction, 2 * side - 1));
      return Math.hypot(...xi.map((_, axis) => cofactor(metric, direction, axis))) / 2;
    });
    sizes[boundary] = (sizes[boundary] ?? 0) + size;
  }
  return sizes;
}

/** The least sine of an angle between an element's directions, negative if its Jacobian changes sign. */
export function leastSine(mesh: Mesh): number {
  let least = 1;
  mesh.elements.forEach((_, element) => {
    const sign = Math.sign(determinant(mesh.metric(element, [0, 0])));
    forEachIndex([7, 7], ([i, j]) => {
      const m = mesh.metric(element, [i / 3 - 1, j / 3 - 1]);
      least = Math.min(least, (sign * determinant(m)) / Math.hypot(m[0], m[1]) / Math.hypot(m[2], m[3]));
    });
  });
  return least;
}

/** Nodes with one number are at one place, up to `periods`, and each face has a neighbour or is a boundary. */
export function expectConforming(mesh: Mesh, periods: readonly number[] = []): void {
  const places: number[][] = [];
  const uses = new Map<string, number>();
  const faceKeys = numberSharedNodes(mesh).nodes.map((numbers, element) => {
    const orders = mesh.elements[element].layers.map((layer) => mesh.orders[layer]);
    const faces = orders.flatMap((): number[][] => [[], []]);
    forEachIndex(
      orders.map((order) => order + 1),
      (index, local) => {
        const position = mesh.position(
          element,
          index.map((i, d) => gaussLobatto(orders[d] + 1).points[i]),
        );
        (places[numbers[local]] ??= position).forEach((x, axis) => {
          const gap = Math.abs(x - position[axis]);
          if (gap > 1e-9 && !(Math.abs(gap - periods[axis]) < 1e-9)) expect(position).toEqual(places[numbers[local]]);
        });
        index.forEach((i, d) => i % orders[d] === 0 && faces[2 * d + i / orders[d]].push(numbers[local]));
      },
    );
    return faces.map((nodes) => nodes.sort().join());
  });
  for (const key of faceKeys.flat()) uses.set(key, (uses.get(key) ?? 0) + 1);
  for (const { element, direction, side } of mesh.faces) {
    const key = faceKeys[element][2 * direction + side];
    uses.set(key, (uses.get(key) as number) + 1);
  }
  expect(new Set(uses.values())).toEqual(new Set([2]));
}

/** Cuts every third layer off centre, and varies the orders. */
export const unevenlyRefined = (mesh: Mesh): Mesh =>
  mesh.refine(
    new Map(
      mesh.orders.map((_, layer) => [
        layer,
        layer % 3 ? { cuts: [], orders: [2 + (layer % 2)] } : { cuts: [0.3], orders: [2, 3] },
      ]),
    ),
  );
