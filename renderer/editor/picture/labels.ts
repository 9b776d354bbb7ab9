// Where the names of boundaries go: beside what is seen of each, outside the domain and clear of one another.
import { boundsOf, toPixel, type View, type XY } from './camera.ts';
import { pathOf, type Boundary, type Stroke } from './scene.ts';

export interface Label {
  readonly boundary: Boundary;
  readonly text: string;
  /** Of its middle. */
  readonly at: XY;
  readonly isHidden: boolean;
  readonly width: number;
  readonly isUpright: boolean;
  readonly leader: string;
}

/** A point of a boundary, and the direction in which to leave it. */
interface Anchor {
  readonly at: XY;
  readonly out: XY;
  readonly gap: number;
}

const [CHARACTER, HEIGHT] = [6.7, 13];
/** In pixels: the gap to a label without a leader, and the least with one. */
const [NEAR, FAR] = [4, 16];
const SHARES = [0.5, 0.35, 0.65, 0.2, 0.8];
const MOST_LABELS = 60;
const PIECES_NAMED = 4;
const NOTES = { wall: '', seam: ' · periodic', pole: ' · axis' };

const lengthOf = ([a, b]: readonly XY[]): number => Math.hypot(b[0] - a[0], b[1] - a[1]);
const along = ([a, b]: readonly XY[], t: number): XY => [a[0] + t * (b[0] - a[0]), a[1] + t * (b[1] - a[1])];
const unit = ([x, y]: XY): XY => (x || y ? [x / Math.hypot(x, y), y / Math.hypot(x, y)] : [0, -1]);

/** The parts of the line's segments that lie in view. */
function visibleOf(line: readonly XY[], size: XY): XY[][] {
  return line.slice(1).flatMap((to, k) => {
    const from = line[k];
    const spans = size.map((most, axis) => [0, most].map((end) => (end - from[axis]) / (to[axis] - from[axis])));
    const enters = Math.max(0, ...spans.map((ends) => Math.min(...ends)));
    const leaves = Math.min(1, ...spans.map((ends) => Math.max(...ends)));
    return enters < leaves ? [[along([from, to], enters), along([from, to], leaves)]] : [];
  });
}

function anchorsAlong(segments: readonly XY[][]): Anchor[] {
  const total = segments.reduce((sum, segment) => sum + lengthOf(segment), 0);
  return SHARES.map((share) => {
    let [left, k] = [share * total, 0];
    while (k + 1 < segments.length && left > lengthOf(segments[k])) left -= lengthOf(segments[k++]);
    const [from, to] = segments[k];
    return {
      at: along(segments[k], left / lengthOf(segments[k])),
      out: unit([from[1] - to[1], to[0] - from[0]]),
      gap: NEAR,
    };
  });
}

/** Leaders from the rim of something too small to hold its name. */
function anchorsAround(points: readonly XY[]): Anchor[] {
  return [FAR, 2 * FAR, 3 * FAR].flatMap((gap) =>
    [-1, 1, -3, 3].map((eighths) => {
      const out: XY = [Math.cos((eighths * Math.PI) / 4), Math.sin((eighths * Math.PI) / 4)];
      const reach = ([x, y]: XY): number => x * out[0] + y * out[1];
      return { at: points.reduce((best, point) => (reach(point) > reach(best) ? point : best)), out, gap };
    }),
  );
}

function planeAnchors({ lines }: Stroke, size: XY, width: number): Anchor[][] {
  const pieces = lines
    .map((line) => ({ line, segments: visibleOf(line, size) }))
    .filter(({ segments }) => segments.length > 0);
  return pieces.slice(0, PIECES_NAMED).map(({ line, segments }) => {
    const [across, high] = boundsOf(line).map(({ low, high: end }) => end - low);
    const isClosed = lengthOf([line[0], line.at(-1)!]) < 0.01;
    const isSmall = isClosed ? across < width + 4 * HEIGHT || high < 4 * HEIGHT : Math.max(across, high) < HEIGHT;
    return [...(isSmall ? [] : anchorsAlong(segments)), ...anchorsAround(segments.flat())];
  });
}

/** From the middle of a face of a solid, outwards until it is clear of the rest. */
function solidAnchors({ boundary, lines }: Stroke, all: readonly XY[], view: View): Anchor[] {
  const middleOf = (points: readonly XY[]): XY => {
    const [x, y] = boundsOf(points).map(({ low, high }) => (low + high) / 2);
    return [x, y];
  };
  const facets = boundary.facets.map((facet) => middleOf(facet.map((point) => toPixel(view, point))));
  const [centre, middle] = [middleOf(all), middleOf(facets.length > 0 ? facets : lines.flat())];
  const near = facets.reduce(
    (best, facet) => (lengthOf([facet, middle]) < lengthOf([best, middle]) ? facet : best),
    facets[0],
  );
  const at = facets.length > 0 && lengthOf([near, middle]) > 3 * HEIGHT ? near : middle;
  const angle = Math.atan2(at[1] - centre[1], at[0] - centre[0]);
  return [0, 0.4, -0.4, 0.9, -0.9, 1.5, -1.5].map((turn) => {
    const out: XY = [Math.cos(angle + turn), Math.sin(angle + turn)];
    const beyond = all.reduce((most, [x, y]) => {
      const isInLine = Math.abs((x - at[0]) * out[1] - (y - at[1]) * out[0]) < 2 * HEIGHT;
      return isInLine ? Math.max(most, (x - at[0]) * out[0] + (y - at[1]) * out[1]) : most;
    }, FAR);
    return { at, out, gap: beyond + 2 * NEAR };
  });
}

export function labelsOf(strokes: readonly Stroke[], view: View): Label[] {
  const dimension = view.right.length;
  const size: XY = [view.width, view.height];
  const densely = (line: readonly XY[]): XY[] =>
    line.slice(1).flatMap((to, k) => [0, 0.25, 0.5, 0.75].map((t) => along([line[k], to], t)));
  const outline = dimension === 3 ? strokes.flatMap(({ lines }) => lines.flatMap(densely)) : [];
  const taken: { at: XY; half: XY }[] = [];

  function place(
    { boundary, isHidden }: Stroke,
    text: string,
    { at, out, gap }: Anchor,
    mustFit: boolean,
  ): Label | null {
    const isUpright = dimension === 2 && gap === NEAR && Math.abs(out[0]) > 0.95;
    const half: XY = isUpright
      ? [HEIGHT / 2, (CHARACTER * text.length) / 2]
      : [(CHARACTER * text.length) / 2, HEIGHT / 2];
    const tip: XY = [at[0] + out[0] * gap, at[1] + out[1] * gap];
    const reach = half[0] * Math.abs(out[0]) + half[1] * Math.abs(out[1]);
    // Beside a boundary a label keeps its corners off it. On a leader it reads away from the tip.
    const wanted = tip.map(
      (x, k) => x + (gap === NEAR ? out[k] * reach : Math.max(-1, Math.min(1, 3 * out[k])) * half[k]),
    );
    const [x, y] = wanted.map((part, k) => Math.max(half[k] + 1, Math.min(size[k] - half[k] - 1, part)));
    const meets = taken.some((other) =>
      [x, y].every((part, k) => Math.abs(part - other.at[k]) < half[k] + other.half[k] + 1),
    );
    if (
      meets ||
      (mustFit &&
        lengthOf([
          [x, y],
          [wanted[0], wanted[1]],
        ]) > NEAR)
    )
      return null;
    const [low, room] = [
      [x - half[0], y - half[1]],
      [2 * half[0], 2 * half[1]],
    ] as const;
    const crosses = (line: readonly XY[]): boolean =>
      visibleOf(
        line.map(([a, b]) => [a - low[0], b - low[1]]),
        room,
      ).length > 0;
    if (mustFit && strokes.some(({ lines }) => lines.some(crosses))) return null;
    taken.push({ at: [x, y], half });
    return {
      boundary,
      text,
      at: [x, y],
      isHidden,
      width: CHARACTER * text.length,
      isUpright,
      leader: gap > NEAR ? pathOf([[at, tip]]) : '',
    };
  }

  function anchorsOf(stroke: Stroke, text: string): Anchor[][] {
    if (dimension === 3) return [solidAnchors(stroke, outline, view)];
    if (dimension === 2) return planeAnchors(stroke, size, CHARACTER * text.length);
    return stroke.lines
      .filter(([[x]]) => x >= 0 && x <= view.width)
      .map(([below, above]) => [above, below].map((at) => ({ at, out: [0, at === above ? -1 : 1], gap: NEAR })));
  }

  return strokes.slice(0, MOST_LABELS).flatMap((stroke) => {
    const text = stroke.boundary.name + NOTES[stroke.boundary.role];
    return anchorsOf(stroke, text).flatMap((anchors) => {
      for (const mustFit of dimension === 2 ? [true, false] : [false]) {
        for (const anchor of anchors) {
          const label = place(stroke, text, anchor, mustFit);
          if (label) return [label];
        }
      }
      return [];
    });
  });
}
