import type { Triangulation } from './ranges.ts';
import type { Point } from './viewport.ts';

/** The points origin + spacing · (column, row). */
export interface Lattice {
  readonly origin: Point;
  readonly spacing: number;
  readonly columns: number;
  readonly rows: number;
}

/** A point with the corners of its triangle and their barycentric weights. */
export interface Located {
  readonly point: Point;
  readonly corners: readonly [number, number, number];
  readonly weights: readonly [number, number, number];
}

const ON_EDGE = -1e-6;

/** Those points of a lattice that lie in the mesh, found in one pass over the triangles. */
export function locateLattice({ positions, triangles }: Triangulation, lattice: Lattice): Located[] {
  const { spacing, columns, rows } = lattice;
  const [left, bottom] = lattice.origin;
  const found = new Map<number, Located>();
  for (let t = 0; t < triangles.length; t += 3) {
    const a = triangles[t];
    const b = triangles[t + 1];
    const c = triangles[t + 2];
    const ax = positions[2 * a];
    const bx = positions[2 * b];
    const cx = positions[2 * c];
    const firstColumn = Math.max(Math.ceil((Math.min(ax, bx, cx) - left) / spacing), 0);
    const lastColumn = Math.min(Math.floor((Math.max(ax, bx, cx) - left) / spacing), columns - 1);
    if (firstColumn > lastColumn) continue;
    const ay = positions[2 * a + 1];
    const by = positions[2 * b + 1];
    const cy = positions[2 * c + 1];
    const firstRow = Math.max(Math.ceil((Math.min(ay, by, cy) - bottom) / spacing), 0);
    const lastRow = Math.min(Math.floor((Math.max(ay, by, cy) - bottom) / spacing), rows - 1);
    const area = (bx - ax) * (cy - ay) - (cx - ax) * (by - ay);
    for (let row = firstRow; row <= lastRow; row++) {
      for (let column = firstColumn; column <= lastColumn; column++) {
        const x = left + column * spacing;
        const y = bottom + row * spacing;
        const towardB = ((x - ax) * (cy - ay) - (cx - ax) * (y - ay)) / area;
        const towardC = ((bx - ax) * (y - ay) - (x - ax) * (by - ay)) / area;
        const towardA = 1 - towardB - towardC;
        if (!(towardA >= ON_EDGE && towardB >= ON_EDGE && towardC >= ON_EDGE)) continue;
        found.set(row * columns + column, { point: [x, y], corners: [a, b, c], weights: [towardA, towardB, towardC] });
      }
    }
  }
  return [...found.values()];
}

export function locatePoint(mesh: Triangulation, point: Point): Located | null {
  return locateLattice(mesh, { origin: point, spacing: 1, columns: 1, rows: 1 }).at(0) ?? null;
}

export function interpolate({ corners, weights }: Located, values: Float32Array): number {
  return weights[0] * values[corners[0]] + weights[1] * values[corners[1]] + weights[2] * values[corners[2]];
}
