import type { BoxPlan } from './box-plan.ts';
import type { UnstructuredPlan } from './unstructured/mesh.ts';

/** A smooth map of [−1, 1]^dimension, and of a little beyond, for each element. Either handedness may occur. */
export interface Placement {
  position(element: number, xi: readonly number[]): number[];
  /** ∂X_axis/∂ξ_direction, at [direction * dimension + axis]. */
  metric(element: number, xi: readonly number[]): readonly number[];
}

/** How a number q that shapes the domain moves the mesh: by (q − reference)·position. */
export interface Motion {
  readonly reference: number;
  /** Null where the mesh cannot follow q, and so serves only at the reference. */
  readonly field: Placement | null;
}

/**
 * A conforming mesh of segments, quadrilaterals or hexahedra, each the image of [−1, 1]^dimension.
 *
 * Its unit of refinement is the layer: the chain of elements met by passing from one to the next through the faces
 * along one direction (a row or a column, in a box). Every such mesh falls into layers, and a layer can be given its
 * own order across itself, or be cut lengthwise, without leaving a hanging node. All its elements run the same way
 * across it.
 */
export interface Mesh extends Placement {
  /** Plain data from which this mesh can be built again. */
  readonly plan: MeshPlan;
  readonly dimension: number;
  readonly elements: readonly Element[];
  readonly faces: readonly BoundaryFace[];
  /** By layer. */
  readonly orders: readonly number[];
  /** Whether direction d of every element runs along axis d, which spares the mixed metric terms. */
  readonly aligned: boolean;
  readonly symmetries: readonly MeshSymmetry[];
  readonly motions: readonly Motion[];
  /** The place in the mesh that is nearest to `position`. */
  locate(position: readonly number[]): Location;
  refine(changes: ReadonlyMap<number, LayerChange>): Mesh;
}

export type MeshPlan = BoxPlan | UnstructuredPlan;

export interface Element {
  /** Vertex numbers, which periodic partners share; bit d of a corner's index tells its side along direction d. */
  readonly corners: readonly number[];
  /** By direction, the layer that the element is crossed by. */
  readonly layers: readonly number[];
  /** At the tip of a graded corner: the layer that closes round it. Cuts of that layer shrink the tip and add rings. */
  readonly ring?: number;
}

export interface BoundaryFace {
  readonly boundary: string;
  readonly element: number;
  readonly direction: number;
  readonly side: 0 | 1;
}

export interface Location {
  readonly element: number;
  readonly xi: readonly number[];
}

export interface LayerChange {
  /** Fractions of the layer's width, ascending. */
  readonly cuts: readonly number[];
  /** One for each piece. */
  readonly orders: readonly number[];
}

/** A reflection that takes the mesh into itself: by layer, its image, and whether that runs the other way. */
export type MeshSymmetry = readonly { readonly layer: number; readonly reversed: boolean }[];

export const elementOrders = (mesh: Pick<Mesh, 'elements' | 'orders'>, element: number): number[] =>
  mesh.elements[element].layers.map((layer) => mesh.orders[layer]);

/** The same elements with every order raised by `increase`. */
export function raiseOrders(mesh: Mesh, increase: number): Mesh {
  return mesh.refine(new Map(mesh.orders.map((order, layer) => [layer, { cuts: [], orders: [order + increase] }])));
}
