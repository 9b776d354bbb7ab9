/** Thins a triangulation where its fields are nearly linear, by merging one point at a time into a neighbour. */
import type { Triangulation } from '../field/ranges.ts';

type Triangle = [number, number, number];

/** In radians. A wall keeps the points at which it turns by more. */
const GENTLE_TURN = 0.14;
/** Twice the area over the longest side squared: no merge makes a triangle thinner than this, unless one already is. */
const THIN = 0.2;
const MOST_PASSES = 40;

export interface Limits {
  /** How far a field may lie from the triangle that replaces a point. It grows until `triangles` is met. */
  readonly tolerance: number;
  readonly triangles: number;
  readonly longestSide: number;
}

class Coarsening {
  /** The triangles round each point. */
  readonly fans: Triangle[][];
  count: number;
  private readonly positions: Float32Array;
  private readonly fields: readonly Float32Array[];
  private readonly longestSide: number;

  constructor({ positions, triangles }: Triangulation, fields: readonly Float32Array[], longestSide: number) {
    [this.positions, this.fields, this.longestSide] = [positions, fields, longestSide];
    this.fans = Array.from({ length: positions.length / 2 }, () => []);
    this.count = triangles.length / 3;
    for (let t = 0; t < triangles.length; t += 3) {
      const triangle: Triangle = [triangles[t], triangles[t + 1], triangles[t + 2]];
      for (const corner of triangle) this.fans[corner].push(triangle);
    }
  }

  /** The neighbours of a point that has gone wait for the next pass, so that the mesh thins evenly. */
  pass(tolerance: number): void {
    const waits = new Uint8Array(this.fans.length);
    this.fans.forEach((fan, point) => {
      if (waits[point] || fan.length === 0) return;
      const from = fan.map((triangle) => triangle[(triangle.indexOf(point) + 1) % 3]);
      const to = fan.map((triangle) => triangle[(triangle.indexOf(point) + 2) % 3]);
      const target = this.targets(point, from, to).find((each) => this.allows(point, each, from, to, tolerance));
      if (target === undefined) return;
      for (const neighbour of from) waits[neighbour] = 1;
      this.merge(point, target);
    });
  }

  /** The nearest neighbours. A point on a wall moves only along it. */
  private targets(point: number, from: readonly number[], to: readonly number[]): number[] {
    const nearest = (all: readonly number[]): number[] =>
      all.toSorted((a, b) => this.square(point, a) - this.square(point, b)).slice(0, 3);
    const ends = [...from.filter((each) => !to.includes(each)), ...to.filter((each) => !from.includes(each))];
    if (ends.length === 0) return nearest(from);
    if (ends.length > 2) return [];
    const [a, b] = ends;
    const sine = Math.abs(this.area(a, point, b)) / Math.sqrt(this.square(a, point) * this.square(point, b));
    const goesOn = this.square(a, b) > this.square(a, point) + this.square(point, b);
    return goesOn && sine < GENTLE_TURN ? nearest(ends) : [];
  }

  private allows(point: number, target: number, from: number[], to: number[], tolerance: number): boolean {
    let thinnest = THIN;
    for (let k = 0; k < from.length; k++) thinnest = Math.min(thinnest, this.fullness(point, from[k], to[k]));
    // The point comes to lie in the triangle in which its least barycentric weight is greatest.
    let [home, depth] = [-1, -Infinity];
    for (let k = 0; k < from.length; k++) {
      const [a, b] = [from[k], to[k]];
      if (a === target || b === target) continue;
      if (this.fullness(target, a, b) <= Math.max(0.7 * thinnest, 1e-6)) return false;
      if (Math.max(this.square(target, a), this.square(target, b)) > this.longestSide ** 2) return false;
      const least = Math.min(this.area(point, a, b), this.area(target, point, b), this.area(target, a, point));
      if (least / this.area(target, a, b) > depth) [home, depth] = [k, least / this.area(target, a, b)];
    }
    if (home < 0) return false;
    const [a, b] = [from[home], to[home]];
    const whole = this.area(target, a, b);
    const [towardA, towardB] = [this.area(target, point, b) / whole, this.area(target, a, point) / whole];
    return this.fields.every((f) => {
      const linear = f[target] + towardA * (f[a] - f[target]) + towardB * (f[b] - f[target]);
      return Math.abs(f[point] - linear) <= tolerance;
    });
  }

  private merge(point: number, target: number): void {
    for (const triangle of this.fans[point]) {
      if (triangle.includes(target)) {
        for (const corner of triangle) this.fans[corner] = this.fans[corner].filter((other) => other !== triangle);
        this.count--;
      } else {
        triangle[triangle.indexOf(point)] = target;
        this.fans[target].push(triangle);
      }
    }
    this.fans[point] = [];
  }

  private square(a: number, b: number): number {
    const p = this.positions;
    return (p[2 * a] - p[2 * b]) ** 2 + (p[2 * a + 1] - p[2 * b + 1]) ** 2;
  }

  /** Doubled, and positive if anticlockwise. */
  private area(a: number, b: number, c: number): number {
    const p = this.positions;
    return (
      (p[2 * b] - p[2 * a]) * (p[2 * c + 1] - p[2 * a + 1]) - (p[2 * c] - p[2 * a]) * (p[2 * b + 1] - p[2 * a + 1])
    );
  }

  private fullness(a: number, b: number, c: number): number {
    return this.area(a, b, c) / Math.max(this.square(a, b), this.square(b, c), this.square(c, a));
  }
}

/** The triangles must run anticlockwise and share their corners. Those that result use some of the same points. */
export function coarsen(mesh: Triangulation, fields: readonly Float32Array[], limits: Limits): Uint32Array {
  const work = new Coarsening(mesh, fields, limits.longestSide);
  let tolerance = limits.tolerance;
  for (let pass = 0; pass < MOST_PASSES && work.count > limits.triangles; pass++) {
    const before = work.count;
    work.pass(tolerance);
    if (work.count > 0.9 * before) tolerance *= 1.6;
  }
  return Uint32Array.from(work.fans.flatMap((fan, point) => fan.filter(([first]) => first === point).flat()));
}
