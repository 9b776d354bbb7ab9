/** What the unstructured meshes are made from, in true coordinates. */

export type XY = readonly [number, number];

/** A line, or an arc that turns by `sweep` radians, positive to the left. It ends where the next curve starts. */
export interface Curve {
  readonly from: XY;
  readonly sweep: number;
  readonly boundary: string;
}

/** Closed, and running either way. A circle is two arcs. */
export type Loop = readonly Curve[];

/** What lies in `outer` and in none of `removed`, which may cross it and each other. */
export interface Shape {
  readonly outer: Loop;
  readonly removed: readonly Loop[];
}

/** Elements within the loop, or along the boundary, are about `size` across at the most. */
export interface SizeRegion {
  readonly where: Loop | string;
  readonly size: number;
}

/** The cells of a mesh file. */
export interface Cells {
  readonly dimension: 2 | 3;
  /** `dimension` coordinates each. */
  readonly points: Float64Array;
  readonly cells: readonly Cell[];
  /** The corners of the sides of cells that have a name. */
  readonly sides: readonly { readonly corners: readonly number[]; readonly boundary: string }[];
}

export interface Cell {
  readonly kind: 'triangle' | 'quadrilateral' | 'hexahedron';
  /** Indices of points, in Gmsh's order: 3 or 6; 4, 8 or 9; 8, 20 or 27. */
  readonly nodes: readonly number[];
  /** Its number in the file, for messages. */
  readonly tag: number;
}

/** A shape or cells that cannot be meshed. The message says where and why. */
export class MeshError extends Error {}
