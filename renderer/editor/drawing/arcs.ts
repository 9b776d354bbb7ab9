import { toPixel, type View, type XY } from '../picture/camera.ts';
import { pathOf } from '../picture/scene.ts';

/** A line, or an arc that turns by `sweep` radians, positive to the left. */
export interface Arc {
  readonly from: XY;
  readonly to: XY;
  readonly sweep: number;
}

/** In radians: arcs are drawn as chords that turn by no more. */
const FINEST_TURN = 0.04;

export const distance = (a: XY, b: XY): number => Math.hypot(a[0] - b[0], a[1] - b[1]);

/** The angle by which the direction from a to b must turn to become that from c to d. */
export function turning(a: XY, b: XY, c: XY, d: XY): number {
  const [ux, uy, vx, vy] = [b[0] - a[0], b[1] - a[1], d[0] - c[0], d[1] - c[1]];
  return Math.atan2(ux * vy - uy * vx, ux * vx + uy * vy);
}

export const sweepThrough = (from: XY, point: XY, to: XY): number => 2 * turning(from, point, point, to);

/** At the share `t` of its length. */
export function pointAlong({ from, to, sweep }: Arc, t: number): XY {
  const reach = sweep === 0 ? t : Math.sin((t * sweep) / 2) / Math.sin(sweep / 2);
  const [cos, sin] = [Math.cos, Math.sin].map((part) => reach * part(((t - 1) * sweep) / 2));
  const [dx, dy] = [to[0] - from[0], to[1] - from[1]];
  return [from[0] + cos * dx - sin * dy, from[1] + sin * dx + cos * dy];
}

export function traced(arc: Arc): XY[] {
  const steps = Math.ceil(Math.abs(arc.sweep) / FINEST_TURN) || 1;
  return Array.from({ length: steps + 1 }, (_, k) => pointAlong(arc, k / steps));
}

export const pathAlong = (arcs: readonly Arc[], view: View): string =>
  pathOf(arcs.map((arc) => traced(arc).map((point) => toPixel(view, point))));

export function distanceTo(arc: Arc, point: XY): number {
  const points = traced(arc);
  const gaps = points.slice(1).map((to, k) => {
    const from = points[k];
    const along = (distance(from, point) * Math.cos(turning(from, to, from, point))) / distance(from, to);
    return distance(point, pointAlong({ from, to, sweep: 0 }, Math.max(0, Math.min(1, along || 0))));
  });
  return Math.min(...gaps);
}
