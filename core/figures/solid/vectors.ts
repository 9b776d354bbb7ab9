export type Vector = readonly [x: number, y: number, z: number];

export const dot = (a: Vector, b: Vector): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];

export const cross = (a: Vector, b: Vector): Vector => [
  a[1] * b[2] - a[2] * b[1],
  a[2] * b[0] - a[0] * b[2],
  a[0] * b[1] - a[1] * b[0],
];

/** a + factor·b. */
export const added = (a: Vector, b: Vector, factor = 1): Vector => [
  a[0] + factor * b[0],
  a[1] + factor * b[1],
  a[2] + factor * b[2],
];

export const between = (a: Vector, b: Vector, share: number): Vector => added(a, added(b, a, -1), share);

export const ORIGIN: Vector = [0, 0, 0];

export const lengthOf = (a: Vector): number => Math.sqrt(dot(a, a));

/** Zero stays zero. */
export const unit = (a: Vector): Vector => added(ORIGIN, a, 1 / (lengthOf(a) || 1));

/** Twice the area of a polygon, along the normal about which it runs anticlockwise. */
export function areaVector(corners: readonly Vector[]): Vector {
  let sum = ORIGIN;
  for (let k = 2; k < corners.length; k++) {
    sum = added(sum, cross(added(corners[k - 1], corners[0], -1), added(corners[k], corners[0], -1)));
  }
  return sum;
}
