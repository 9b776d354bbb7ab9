/** Paints the marks of a chart. */
import { clipLine, contains } from '../chart/layout.ts';
import type { Box } from '../chart/layout.ts';
import type { Area, XY } from '../chart/scene.ts';
import { Arrows } from './arrows.ts';
import { path, polylines } from './drawing.ts';
import type { Path, Text } from './drawing.ts';
import { centreOf, grown, lengthOf, stations, turned } from './geometry.ts';
import { THINNEST } from './pen.ts';
import type { Pen } from './pen.ts';
import type { Projected } from './projection.ts';
import type { Badges } from './series.ts';
import { linePaint, symbolAt } from './symbols.ts';

type Curve = Extract<Projected, { kind: 'line' }>;

/** In ems. */
const BADGE_SPACING = 4.5;

export const isOpaque = (mark: { kind: string; opacity?: number }): boolean =>
  mark.kind === 'area' && (mark.opacity ?? 1) === 1;

/** The parts of a line that do not run under a text, in their order and direction. */
function outside(points: readonly XY[], { block, box, angle }: Text, margin: number): (readonly XY[])[] {
  if (clipLine(points, grown(box, margin)).length === 0) return [points];
  const [x, y] = centreOf(box);
  const [width, height] = [block.width + 2 * margin, block.ascent + block.descent + margin / 2];
  // In the text's own axes its box is upright.
  const gap = { left: -width / 2, top: -height / 2, width, height };
  const own = points.map((point) => turned([point[0] - x, point[1] - y], -angle));
  const pieces: XY[][] = [[own[0]]];
  for (let index = 1; index < own.length; index++) {
    const hidden = clipLine([own[index - 1], own[index]], gap).at(0);
    if (hidden) {
      if (!contains(gap, own[index - 1], 0)) pieces[pieces.length - 1].push(hidden[0]);
      pieces.push([hidden[1]]);
    }
    if (!contains(gap, own[index], 0)) pieces[pieces.length - 1].push(own[index]);
  }
  return pieces
    .filter((piece) => piece.length > 1)
    .map((piece) => piece.map((point) => turned(point, angle)).map(([dx, dy]): XY => [x + dx, y + dy]));
}

function curvePaths(curve: Curve, texts: readonly Text[], badges: Badges, arrows: Arrows, pen: Pen): Path[] {
  const pieces = texts.reduce((all, text) => all.flatMap((piece) => outside(piece, text, 0.24 * pen.em)), curve.pieces);
  const paint = linePaint(curve, pen);
  const heads = curve.arrows
    ? pieces.flatMap((piece) => (curve.arrows === 'end' ? arrows.atEnd(piece) : arrows.along(piece)))
    : [];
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

/** Lines are broken under the texts. Symbols lie over all else. */
export function markPaths(
  marks: readonly Projected[],
  frame: Box,
  texts: readonly Text[],
  badges: Badges,
  pen: Pen,
): Path[] {
  const arrows = new Arrows(frame, pen.em);
  const behind = marks.flatMap((mark) => {
    if (mark.kind === 'area') return areaPaths(mark, pen);
    if (mark.kind === 'line') return curvePaths(mark, texts, badges, arrows, pen);
    return mark.kind === 'marker' ? path(polylines(mark.bars), linePaint({ ...mark, width: 1 }, pen)) : [];
  });
  return [...behind, ...marks.flatMap((mark) => (mark.kind === 'marker' ? symbolAt(mark.at, mark, pen) : []))];
}
