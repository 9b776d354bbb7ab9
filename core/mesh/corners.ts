import type { LayerChange, Mesh } from './mesh.ts';
import { cofactor } from './metric.ts';

export const GRADING_RATIO = 0.25;
/** Next to a singularity, more than this order is wasted. */
const INNER_ORDER = 5;
/** Beyond a straight angle by this much, a corner is re-entrant. The sides of a faceted curve stay below it. */
export const NEARLY_STRAIGHT = 0.15 * Math.PI;

/** The elements around a corner, or in three dimensions a piece of an edge, at which derivatives may be infinite. */
export interface SingularCorner {
  readonly elements: readonly number[];
  /** Its vertex; −1 where it has a ring. */
  readonly vertex: number;
  /** Its ring, or else those that meet there, each with the side on which the corner lies. */
  readonly layers: readonly { readonly layer: number; readonly side: number }[];
}

const known = new WeakMap<Mesh, SingularCorner[]>();
const deepMeshes = new WeakMap<Mesh, Mesh>();

/** Re-entrant corners, and places where one boundary goes straight on into another, whose conditions may differ in kind. */
export function singularCorners(mesh: Mesh): SingularCorner[] {
  const found = known.get(mesh) ?? [...ringed(mesh), ...find(mesh)];
  known.set(mesh, found);
  return found;
}

/** Cuts the layers that meet in the corners, `levels` times toward each. */
export function cutsToward(mesh: Mesh, corners: readonly SingularCorner[], levels: number): Map<number, LayerChange> {
  const byLayer = Map.groupBy(
    corners.flatMap(({ layers }) => layers),
    ({ layer }) => layer,
  );
  const depths = Array.from({ length: levels }, (_, k) => GRADING_RATIO ** (k + 1));
  return new Map(
    [...byLayer].map(([layer, ends]) => {
      const [low, high] = [0, 1].map((end) => (ends.some(({ side }) => side === end) ? depths : []));
      const [order, cuts] = [mesh.orders[layer], [...low.toReversed(), ...high.map((depth) => 1 - depth)]];
      const inner = (): number => Math.min(order, INNER_ORDER);
      return [layer, { cuts, orders: [...low.map(inner), order, ...high.map(inner)] }];
    }),
  );
}

/**
 * One more level of grading at every singular corner. A higher order alone says little of the error there: in a flow,
 * that of the velocity and that of the pressure have opposite signs, and their sum hardly changes from order 5 to 9.
 */
export function deepened(mesh: Mesh): Mesh {
  const deep = deepMeshes.get(mesh) ?? deepen(mesh);
  deepMeshes.set(mesh, deep);
  return deep;
}

function deepen(mesh: Mesh): Mesh {
  const cuts = [...cutsToward(mesh, singularCorners(mesh), 1)];
  if (cuts.length === 0 || mesh.orders.every((order) => order === 1)) return mesh;
  return mesh.refine(
    new Map(cuts.map(([layer, own]) => [layer, { ...own, orders: own.orders.map(() => mesh.orders[layer]) }])),
  );
}

interface Wedge {
  readonly key: string;
  readonly element: number;
  readonly corner: number;
  /** The two directions that leave the corner. */
  readonly directions: readonly [number, number];
}

function wedgesOf(mesh: Mesh, element: number): Wedge[] {
  const { corners } = mesh.elements[element];
  const pairs: [number, number][] =
    mesh.dimension === 2
      ? [[0, 1]]
      : [
          [0, 1],
          [0, 2],
          [1, 2],
        ];
  return pairs.flatMap((directions) => {
    const along = (corners.length - 1) ^ (1 << directions[0]) ^ (1 << directions[1]);
    return corners.flatMap((vertex, corner) => {
      const key = [vertex, corners[corner | along]].sort((a, b) => a - b).join();
      return corner & along ? [] : [{ key, element, corner, directions }];
    });
  });
}

function angleOf(mesh: Mesh, { element, corner, directions }: Wedge): number {
  const { dimension } = mesh;
  const xi = Array.from({ length: dimension }, (_, d) => (directions.includes(d) ? 2 * ((corner >> d) & 1) - 1 : 0));
  const metric = mesh.metric(element, xi);
  // The angle between two faces is that between their normals, which are both inward or both outward, taken from π.
  const [u, v] = directions.map((d) => xi.map((_, axis) => xi[d] * cofactor(metric, d, axis)));
  return Math.acos(-u.reduce((sum, part, axis) => sum + part * v[axis], 0) / (Math.hypot(...u) * Math.hypot(...v)));
}

function ringed(mesh: Mesh): SingularCorner[] {
  const byRing = Map.groupBy(mesh.elements.keys(), (element) => mesh.elements[element].ring);
  return [...byRing].flatMap(([layer, elements]) =>
    layer === undefined ? [] : [{ elements, vertex: -1, layers: [{ layer, side: 0 }] }],
  );
}

function find(mesh: Mesh): SingularCorner[] {
  if (mesh.dimension === 1) return [];
  const names = new Map<string, Set<string>>();
  for (const { boundary, element, direction, side } of mesh.faces) {
    if (mesh.elements[element].ring !== undefined) continue;
    for (const { key, corner, directions } of wedgesOf(mesh, element)) {
      if (!directions.includes(direction) || ((corner >> direction) & 1) !== side) continue;
      names.set(key, (names.get(key) ?? new Set<string>()).add(boundary));
    }
  }
  const wedges = mesh.elements.flatMap((_, element) => wedgesOf(mesh, element).filter(({ key }) => names.has(key)));
  return [...Map.groupBy(wedges, ({ key }) => key)].flatMap(([key, around]) => {
    const angle = around.reduce((sum, wedge) => sum + angleOf(mesh, wedge), 0);
    if (angle < Math.PI + ((names.get(key)?.size ?? 0) > 1 ? -NEARLY_STRAIGHT : NEARLY_STRAIGHT)) return [];
    const layers = around.flatMap(({ element, corner, directions }) =>
      directions.map((d) => ({ layer: mesh.elements[element].layers[d], side: (corner >> d) & 1 })),
    );
    const [{ element: first, corner }] = around;
    return [{ elements: around.map(({ element }) => element), vertex: mesh.elements[first].corners[corner], layers }];
  });
}
