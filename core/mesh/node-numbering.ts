import { elementOrders, type Mesh } from './mesh.ts';
import { flatIndex, forEachIndex, product } from './multi-index.ts';

export interface NodeNumbering {
  readonly count: number;
  /** By element, the global number of each of its nodes. */
  readonly nodes: readonly Int32Array[];
}

/**
 * Numbers the Gauss–Lobatto nodes so that neighbours agree on those that they share, however each is turned.
 * A vertex, edge or face is known by its lowest vertex, the one opposite and its layers, since two edges of a periodic
 * mesh may have the same ends. Its nodes are counted from the lowest vertex, first toward the lower-numbered neighbour.
 */
export function numberSharedNodes(mesh: Pick<Mesh, 'dimension' | 'elements' | 'orders'>): NodeNumbering {
  const directions = Array.from({ length: mesh.dimension }, (_, d) => d);
  const firstNodes = new Map<string, number>();
  let count = 0;

  const nodes = mesh.elements.map(({ corners, layers }, element) => {
    const orders = elementOrders(mesh, element);
    const counts = orders.map((order) => order + 1);
    const numbers = new Int32Array(product(counts));
    // Along each direction a part of the element lies on the low side (0), the high side (1) or in between (2).
    forEachIndex(
      directions.map(() => 3),
      (place) => {
        const inner = directions.filter((d) => place[d] === 2);
        if (inner.some((d) => orders[d] === 1)) return;
        const innerBits = inner.reduce((bits, d) => bits | (1 << d), 0);
        const fixedBits = directions.reduce((bits, d) => (place[d] === 1 ? bits | (1 << d) : bits), 0);
        let origin = fixedBits;
        corners.forEach((vertex, corner) => {
          if ((corner & ~innerBits) === fixedBits && vertex < corners[origin]) origin = corner;
        });
        inner.sort((d, e) => corners[origin ^ (1 << d)] - corners[origin ^ (1 << e)]);
        const sizes = inner.map((d) => orders[d] - 1);
        const key = [corners[origin], corners[origin ^ innerBits], ...inner.map((d) => layers[d])].join();
        const first = firstNodes.get(key) ?? count;
        if (first === count) count += product(sizes);
        firstNodes.set(key, first);

        const index = directions.map((d) => (place[d] === 1 ? orders[d] : 0));
        forEachIndex(sizes, (offsets, flat) => {
          inner.forEach((d, k) => (index[d] = (origin >> d) & 1 ? orders[d] - 1 - offsets[k] : 1 + offsets[k]));
          numbers[flatIndex(counts, index)] = first + flat;
        });
      },
    );
    return numbers;
  });
  return { count, nodes };
}

/** Gives each element nodes of its own, as many as `countOf` says. */
export function numberOwnNodes(mesh: Mesh, countOf: (element: number) => number): NodeNumbering {
  let count = 0;
  const nodes = mesh.elements.map((_, element) => new Int32Array(countOf(element)).map(() => count++));
  return { count, nodes };
}
