import type { BoundaryFace, Element, MeshSymmetry } from '../mesh.ts';
import { flatIndex, forEachIndex } from '../multi-index.ts';
import { mapsOf, rowOf, type CellMap } from './cell-map.ts';
import { layeringOf, type Layering } from './layers.ts';
import { Locator } from './locator.ts';
import { boundsOf, distance, keyOf, pointOf, range, type Patchwork } from './patchwork.ts';
import { topologyOf } from './topology.ts';

/** The boundary that outer sides without a name belong to. */
const UNNAMED = 'unnamed';
/** A cell and its mirror image agree within this share of their size. */
const SAME = 1e-6;

/** How the cells of a patchwork are joined, once they are turned so that each runs the way of its layers. */
export class BaseMesh {
  readonly dimension: number;
  readonly layering: Layering;
  readonly elements: readonly Element[];
  readonly faces: readonly BoundaryFace[];
  private readonly patchwork: Patchwork;
  private mirrors: MeshSymmetry[] | null = null;

  constructor(patchwork: Patchwork) {
    const { dimension } = patchwork;
    const { corners, outer } = topologyOf(patchwork);
    this.patchwork = patchwork;
    this.dimension = dimension;
    this.layering = layeringOf(dimension, corners);
    const { layers, reversed } = this.layering;
    this.elements = corners.map((own, cell) => ({
      corners: this.turned(own, cell),
      layers: range(dimension).map((d) => layers[cell * dimension + d]),
    }));
    const names = new Map(patchwork.sides.map((side) => [keyOf(side.corners), side.boundary]));
    this.faces = outer.map(({ cell, direction, side, corners: points }) => ({
      boundary: names.get(keyOf(points)) ?? UNNAMED,
      element: cell,
      direction,
      side: side === reversed[cell * dimension + direction] ? 0 : 1,
    }));
  }

  /** Mirror images along one axis (a = b), and about the two diagonals of each pair of axes. */
  get symmetries(): readonly MeshSymmetry[] {
    if (this.mirrors) return this.mirrors;
    const { low, high } = boundsOf(this.patchwork.cells.flat().map((point) => pointOf(this.patchwork, point)));
    const centre = low.map((x, axis) => (x + high[axis]) / 2);
    const maps = mapsOf({
      ...this.patchwork,
      cells: this.patchwork.cells.map((nodes, cell) => this.turned(nodes, cell)),
    });
    const locator = new Locator(maps);
    this.mirrors = [];
    for (let a = 0; a < this.dimension; a++) {
      for (let b = a; b < this.dimension; b++) {
        if (this.patchwork.periodic.includes(a) !== this.patchwork.periodic.includes(b)) continue;
        for (const sign of a === b ? [-1] : [1, -1]) {
          const images = this.imagesUnder((v) => v.with(a, sign * v[b]).with(b, sign * v[a]), centre, maps, locator);
          if (images) this.mirrors.push(images);
        }
      }
    }
    return this.mirrors;
  }

  /** Null unless reflecting about `centre` takes every cell into a cell. */
  private imagesUnder(
    reflect: (vector: number[]) => number[],
    centre: readonly number[],
    maps: readonly CellMap[],
    locator: Locator,
  ): MeshSymmetry | null {
    const middle = centre.map(() => 0);
    const images: MeshSymmetry[number][] = [];
    for (const [cell, map] of maps.entries()) {
      const mirrored = reflect(map.position(middle).map((x, axis) => x - centre[axis]));
      const { cell: image, xi, gap } = locator.nearest(mirrored.map((x, axis) => x + centre[axis]));
      if (gap > 0 || Math.hypot(...xi) > SAME) return null;
      const [own, other] = [map.metric(middle), maps[image].metric(middle)];
      for (const [d, layer] of this.elements[cell].layers.entries()) {
        const row = reflect(rowOf(own, d));
        const match = range(2 * this.dimension).find((k) => {
          const candidate = rowOf(other, k >> 1).map((x) => (k & 1 ? -x : x));
          return distance(row, candidate) < SAME * Math.hypot(...row);
        });
        if (match === undefined) return null;
        images[layer] = { layer: this.elements[image].layers[match >> 1], reversed: (match & 1) === 1 };
      }
    }
    return images;
  }

  /** A cell's points or corners, reversed along the directions in which it runs against its layers. */
  private turned(nodes: readonly number[], cell: number): number[] {
    const counts = range(this.dimension).map(() => (nodes.length % 2 === 0 ? 2 : 3));
    const result: number[] = [];
    forEachIndex(counts, (index) => {
      const source = index.map((i, d) => (this.layering.reversed[cell * this.dimension + d] ? counts[d] - 1 - i : i));
      result.push(nodes[flatIndex(counts, source)]);
    });
    return result;
  }
}
