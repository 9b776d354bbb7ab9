/** Paints the marks of a chart. */
import { clipLine } from '../chart/layout.ts';
import type { Box } from '../chart/layout.ts';
import type { Area, XY } from '../chart/scene.ts';
import { path, polylines } from './drawing.ts';
import type { Path } from './drawing.ts';
import { bottomOf, distance, lengthOf, rightOf, stations } from './geometry.ts';
import { THINNEST } from './pen.ts';
import type { Pen } from './pen.ts';
import type { Projected } from './projection.ts';
import type { Badges } from './series.ts';
import { arrowHead, linePaint, symbolAt } from './symbols.ts';

type Curve = Extract<Projected, { kind: 'line' }>;

/** In ems. */
const [HEAD, HEAD_SPACING, BADGE_SPACING] = [0.5, 16, 4.5];

export const isOpaque = (mark: { kind: string; opacity?: number }): boolean =>
  mark.kind === 'area' && (mark.opacity ?? 1) === 1;

/** The parts of a line outside a box, in their order and direction. */
function outside(points: readonly XY[], box: Box): (readonly XY[])[] {
  const [left, right, top, bottom] = [box.left, rightOf(box), box.top, bottomOf(box)];
  const isAway = ([x, y]: XY): boolean => x < left || x > right || y < top || y > bottom;
  const pieces: XY[][] = [[points[0]]];
  for (let index = 1; index < points.length; index++) {
    const hidden = clipLine([points[index - 1], points[index]], box).at(0);
    if (hidden) {
      if (isAway(points[index - 1])) pieces[pieces.length - 1].push(hidden[0]);
      pieces.push([hidden[1]]);
    }
    if (isAway(points[index])) pieces[pieces.length - 1].push(points[index]);
  }
  return pieces.filter((piece) => piece.length > 1);
}

function headsOf({ arrows }: Curve, points: readonly XY[], pen: Pen): XY[][] {
  const length = lengthOf(points);
  if (arrows === 'end') {
    const [from, at] = points.slice(-2);
    const [step, size] = [distance(from, at), Math.min(HEAD * pen.em, 0.5 * length)];
    if (step === 0) return [];
    const direction: XY = [(at[0] - from[0]) / step, (at[1] - from[1]) / step];
    // The tip covers the shaft's blunt end.
    return [
      arrowHead({ at: [at[0] + 0.25 * size * direction[0], at[1] + 0.25 * size * direction[1]], direction }, size),
    ];
  }
  if (length < 4 * HEAD * pen.em) return [];
  // A trajectory that winds round and round gets no more than a few.
  const gap = length / Math.min(Math.max(Math.round(length / (HEAD_SPACING * pen.em)), 1), 8);
  return stations(points, gap / 2, gap).map(({ at, direction }) => {
    const half = (HEAD * pen.em) / 2;
    return arrowHead({ at: [at[0] + half * direction[0], at[1] + half * direction[1]], direction }, 2 * half);
  });
}

function curvePaths(curve: Curve, gaps: readonly Box[], badges: Badges, pen: Pen): Path[] {
  const pieces = gaps.reduce((all, gap) => all.flatMap((piece) => outside(piece, gap)), curve.pieces);
  const paint = linePaint(curve, pen);
  const heads = curve.arrows ? pieces.flatMap((piece) => headsOf(curve, piece, pen)) : [];
  const badge = badges.get(curve.ink);
  const symbols = (badge ? pieces : []).flatMap((piece) => {
    const spacing = Math.max(BADGE_SPACING * pen.em, lengthOf(piece) / 24);
    return stations(piece, badge!.phase * spacing, spacing).flatMap(({ at }) => symbolAt(at, badge!, pen));
  });
  return [
    ...path(polylines(pieces), paint),
    ...path(polylines(heads, true), { fill: paint.stroke, opacity: curve.opacity }),
    ...symbols,
  ];
}

function areaPaths(area: Area, pen: Pen): Path[] {
  const fill = pen.colour(area.ink);
  // Viewers smooth each edge by itself, and the page would show between neighbours that did not overlap.
  return path(
    polylines(area.rings, true),
    isOpaque(area) ? { fill, stroke: fill, width: THINNEST } : { fill, opacity: area.opacity },
  );
}

/** Lines are broken at the `gaps`. Symbols lie over all else. */
export function markPaths(marks: readonly Projected[], gaps: readonly Box[], badges: Badges, pen: Pen): Path[] {
  const behind = marks.flatMap((mark) => {
    if (mark.kind === 'area') return areaPaths(mark, pen);
    if (mark.kind === 'line') return curvePaths(mark, gaps, badges, pen);
    return mark.kind === 'marker' ? path(polylines(mark.bars), linePaint({ ...mark, width: 1 }, pen)) : [];
  });
  return [...behind, ...marks.flatMap((mark) => (mark.kind === 'marker' ? symbolAt(mark.at, mark, pen) : []))];
}
