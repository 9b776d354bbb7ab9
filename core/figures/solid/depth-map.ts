/** Tells what the camera can see, on a raster. Points are along the camera's axes, whose third points at the viewer. */
import type { Viewport } from '../chart/scene.ts';
import type { Vector } from './vectors.ts';

/** Along the longer side. */
const CELLS = 900;

export class DepthMap {
  /** The side of a cell. */
  readonly cell: number;
  private readonly view: Viewport;
  private readonly columns: number;
  private readonly rows: number;
  private readonly depths: Float64Array;
  private readonly owners: Int32Array;

  constructor(polygons: readonly (readonly Vector[])[], view: Viewport) {
    const [width, height] = [view.x, view.y].map(([low, high]) => high - low);
    this.view = view;
    this.cell = Math.max(width, height) / CELLS;
    [this.columns, this.rows] = [width, height].map((side) => Math.ceil(side / this.cell) + 1);
    this.depths = new Float64Array(this.columns * this.rows).fill(-Infinity);
    this.owners = new Int32Array(this.depths.length).fill(-1);
    polygons.forEach((polygon, owner) => {
      const corners = polygon.map((corner) => this.inCells(corner));
      for (let k = 2; k < corners.length; k++) this.paint(corners[0], corners[k - 1], corners[k], owner);
    });
  }

  /** The polygons that are foremost in some cell. */
  foremost(): Set<number> {
    return new Set(this.owners);
  }

  /** Whether one of the four cells round the point has nothing in front of it. */
  shows(point: Vector): boolean {
    const [x, y, depth] = this.inCells(point);
    const [column, row] = [Math.floor(x), Math.floor(y)];
    if (column < 0 || row < 0 || column + 1 >= this.columns || row + 1 >= this.rows) return false;
    const first = row * this.columns + column;
    return [0, 1, this.columns, this.columns + 1].some((k) => this.depths[first + k] <= depth + 2 * this.cell);
  }

  private inCells([x, y, depth]: Vector): Vector {
    return [(x - this.view.x[0]) / this.cell, (y - this.view.y[0]) / this.cell, depth];
  }

  private paint([ax, ay, az]: Vector, [bx, by, bz]: Vector, [cx, cy, cz]: Vector, owner: number): void {
    const area = (bx - ax) * (cy - ay) - (cx - ax) * (by - ay);
    const [left, right] = [
      Math.max(Math.ceil(Math.min(ax, bx, cx)), 0),
      Math.min(Math.max(ax, bx, cx), this.columns - 1),
    ];
    const top = Math.min(Math.max(ay, by, cy), this.rows - 1);
    for (let y = Math.max(Math.ceil(Math.min(ay, by, cy)), 0); y <= top; y++) {
      for (let x = left; x <= right; x++) {
        const towardB = ((x - ax) * (cy - ay) - (cx - ax) * (y - ay)) / area;
        const towardC = ((bx - ax) * (y - ay) - (x - ax) * (by - ay)) / area;
        if (!(towardB >= 0 && towardC >= 0 && towardB + towardC <= 1)) continue;
        const depth = az + towardB * (bz - az) + towardC * (cz - az);
        if (depth <= this.depths[y * this.columns + x]) continue;
        this.depths[y * this.columns + x] = depth;
        this.owners[y * this.columns + x] = owner;
      }
    }
  }
}
