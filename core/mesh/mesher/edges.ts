/** The geometry of lines and arcs. */
import type { Curve, Loop, XY } from '../shape.ts';
import { boundsOf, type Bounds } from '../unstructured/patchwork.ts';

export interface Edge extends Curve {
  readonly to: XY;
}

export const minus = (a: XY, b: XY): XY => [a[0] - b[0], a[1] - b[1]];
export const step = (from: XY, length: number, along: XY): XY => [
  from[0] + length * along[0],
  from[1] + length * along[1],
];
export const cross = (a: XY, b: XY): number => a[0] * b[1] - a[1] * b[0];
export const inner = (a: XY, b: XY): number => a[0] * b[0] + a[1] * b[1];
export const apart = (a: XY, b: XY): number => Math.sqrt((a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2);
export const leftOf = ([x, y]: XY): XY => [-y, x];
export const angleBetween = (a: XY, b: XY): number => Math.atan2(cross(a, b), inner(a, b));

export function rotated(vector: XY, angle: number): XY {
  if (angle === 0) return vector;
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  return [cos * vector[0] - sin * vector[1], sin * vector[0] + cos * vector[1]];
}

export const following = <T>(cycle: readonly T[], i: number, by: number = 1): T =>
  cycle[(i + by + cycle.length) % cycle.length];

export const edgesOf = (loop: Loop): Edge[] => loop.map((curve, i) => ({ ...curve, to: following(loop, i).from }));

export const reversed = (edge: Edge): Edge => ({ ...edge, from: edge.to, to: edge.from, sweep: -edge.sweep });

/** At the share `t` of its length. It is linear in the two ends. */
export function pointOn({ from, to, sweep }: Edge, t: number): XY {
  if (t === 1) return to;
  const share = sweep === 0 ? t : Math.sin((t * sweep) / 2) / Math.sin(sweep / 2);
  return step(from, share, rotated(minus(to, from), ((t - 1) * sweep) / 2));
}

/** Of length 1. */
export const tangentOn = ({ from, to, sweep }: Edge, t: number): XY =>
  step([0, 0], 1 / apart(from, to), rotated(minus(to, from), (t - 0.5) * sweep));

export const lengthOf = ({ from, to, sweep }: Edge): number =>
  apart(from, to) * (sweep === 0 ? 1 : sweep / 2 / Math.sin(sweep / 2));

export const radiusOf = (edge: Edge): number => lengthOf(edge) / Math.abs(edge.sweep);

export const centreOf = (arc: Edge): XY => step(arc.from, lengthOf(arc) / arc.sweep, leftOf(tangentOn(arc, 0)));

/** The angle by which a path turns left from one edge into the next. */
export const turnBetween = (edge: Edge, next: Edge): number => angleBetween(tangentOn(edge, 1), tangentOn(next, 0));

/** The share of the edge's length at which it comes nearest to the point. */
export function nearestShare(edge: Edge, point: XY): number {
  const [offset, tangent, length] = [minus(point, pointOn(edge, 0.5)), tangentOn(edge, 0.5), lengthOf(edge)];
  const [along, left] = [inner(tangent, offset) / length, cross(tangent, offset) / length];
  const fromMiddle = edge.sweep === 0 ? along : Math.atan2(edge.sweep * along, 1 - edge.sweep * left) / edge.sweep;
  return Math.max(0, Math.min(1, 0.5 + fromMiddle));
}

export const gapTo = (edge: Edge, point: XY): number => apart(point, pointOn(edge, nearestShare(edge, point)));

export const gapToAll = (edges: readonly Edge[], point: XY): number =>
  edges.reduce((least, edge) => Math.min(least, gapTo(edge, point)), Infinity);

/** Seen from any point, an arc spans an angle within π of half its sweep. The angles add to the winding number. */
export function encloses(edges: readonly Edge[], point: XY): boolean {
  let total = 0;
  for (const { from, to, sweep } of edges) {
    const angle = angleBetween(minus(from, point), minus(to, point));
    total += sweep === 0 ? angle : angle - 2 * Math.PI * Math.round((angle - sweep / 2) / (2 * Math.PI));
  }
  return Math.abs(total) > Math.PI;
}

/** Positive if the loop runs anticlockwise. */
export function areaOf(loop: readonly Edge[]): number {
  return loop.reduce((sum, edge) => {
    const segment = edge.sweep === 0 ? 0 : radiusOf(edge) ** 2 * (edge.sweep - Math.sin(edge.sweep));
    return sum + (cross(minus(edge.from, loop[0].from), minus(edge.to, loop[0].from)) + segment) / 2;
  }, 0);
}

export function extentOf(edges: readonly Edge[]): Bounds {
  const extremes = (arc: Edge): XY[] =>
    [0, 1, 2, 3].map((quarter) => {
      const outermost = step(centreOf(arc), radiusOf(arc), rotated([1, 0], (quarter * Math.PI) / 2));
      return pointOn(arc, nearestShare(arc, outermost));
    });
  return boundsOf(edges.flatMap((edge) => [edge.from, edge.to, ...(edge.sweep === 0 ? [] : extremes(edge))]));
}

export const diameterOf = ({ low, high }: Bounds): number => Math.max(high[0] - low[0], high[1] - low[1]);

/** Points that are closer than this are one. */
export const toleranceOf = (extent: Bounds): number =>
  1e-9 * diameterOf(extent) + 1e-14 * Math.max(...[...extent.low, ...extent.high].map(Math.abs));

/** The pieces into which those of the points that lie on an edge cut it. */
export function cutAt(edge: Edge, points: readonly XY[], tolerance: number): Edge[] {
  const [middle, length] = [pointOn(edge, 0.5), lengthOf(edge)];
  const cuts = points
    .filter((point) => apart(point, middle) < length / 2 && gapTo(edge, point) <= tolerance)
    .map((point) => ({ point, t: nearestShare(edge, point) }))
    .sort((a, b) => a.t - b.t)
    .filter(({ t }, i, all) => Math.min(t - (all[i - 1]?.t ?? 0), 1 - t) * length > tolerance);
  const stops = [{ point: edge.from, t: 0 }, ...cuts, { point: edge.to, t: 1 }];
  return stops.slice(1).map(({ point, t }, i) => ({
    from: stops[i].point,
    to: point,
    sweep: edge.sweep * (t - stops[i].t),
    boundary: edge.boundary,
  }));
}
