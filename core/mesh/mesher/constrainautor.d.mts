export default class Constrainautor {
  constructor(triangulation: { coords: ArrayLike<number>; triangles: Uint32Array; halfedges: Int32Array });
  /** Throws if the edge crosses an earlier one, or a point. */
  constrainOne(from: number, to: number): number;
  delaunify(deep: boolean): this;
}
