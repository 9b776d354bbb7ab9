/** The labelled axes of a body, as the camera sees them. They keep to its silhouette, so that nothing hides them. */
import type { XY } from '../chart/scene.ts';
import { linearTicks } from '../chart/ticks.ts';
import { flattened, type Eye } from './camera.ts';
import type { Direction, Layout } from './layout.ts';
import { added, between, dot, ORIGIN, unit, type Vector } from './vectors.ts';

export interface Rulers {
  readonly lines: readonly (readonly XY[])[];
  /** Each is centred on its place. A name is that of a coordinate. */
  readonly labels: readonly { readonly text: string; readonly at: XY; readonly isName: boolean }[];
}

/** In pixels, for a font of 12. */
const [GAP, TICK, DIGIT, LINE, SHORTEST] = [5, 4, 6.4, 11, 22];
const NONE: Rulers = { lines: [], labels: [] };

const moved = ([x, y]: XY, [dx, dy]: XY, factor: number): XY => [x + factor * dx, y + factor * dy];
const scalar = (a: XY, b: XY): number => a[0] * b[0] + a[1] * b[1];

/** Along the outermost of some parallel lines, on their lower side or, if they are steep, on their left. */
function ruler({ name, low, high }: Direction, candidates: readonly (readonly XY[])[], pixel: number): Rulers {
  const step = moved(candidates[0][1], candidates[0][0], -1);
  const length = Math.hypot(...step);
  if (length < (SHORTEST * pixel) / 2) return NONE;
  const normal: XY = [step[1] / length, -step[0] / length];
  const isSteep = Math.abs(normal[0]) > 0.999;
  const out = moved([0, 0], normal, (isSteep ? normal[0] : normal[1]) < 0 ? pixel : -pixel);
  const [start] = candidates.reduce((best, each) => (scalar(each[0], out) > scalar(best[0], out) ? each : best));
  const place = (value: number, away: number): XY => moved(moved(start, step, (value - low) / (high - low)), out, away);
  const slack = 1e-6 * (high - low);
  const all = linearTicks([low - slack, high + slack], Math.min(length / pixel / (isSteep ? 34 : 48), 5));
  const ticks = length < SHORTEST * pixel ? [] : all;
  // How far a label reaches from its middle, away from the line.
  const reach = (text: string): number => (Math.abs(normal[0]) * DIGIT * text.length + Math.abs(normal[1]) * LINE) / 2;
  const beyond = GAP + TICK + 2.5;
  const widest = Math.max(0, ...ticks.map(({ label }) => reach(label)));
  return {
    lines: [
      [place(low, GAP), place(high, GAP)],
      ...ticks.map(({ value }) => [place(value, GAP), place(value, GAP + TICK)]),
    ],
    labels: [
      ...ticks.map(({ value, label }) => ({ text: label, at: place(value, beyond + reach(label)), isName: false })),
      { text: name, at: place((low + high) / 2, beyond + 2 * widest + 7), isName: true },
    ],
  };
}

function boxRulers({ directions, place }: Layout, eye: Eye, pixel: number): Rulers[] {
  const corner = (bits: number): XY => {
    const [a, b, c] = directions.map(({ low, high }, k) => ((bits >> k) % 2 === 1 ? high : low));
    return flattened(eye, place(a, b, c));
  };
  return directions.map((direction, k) => {
    const starts = [0, 1, 2, 3, 4, 5, 6, 7].filter((bits) => (bits >> k) % 2 === 0);
    return ruler(
      direction,
      starts.map((bits) => [corner(bits), corner(bits + (1 << k))]),
      pixel,
    );
  });
}

/** An arrow beside the rim, in the sense in which the angle grows. */
function angleArrow(rim: (angle: number) => XY, centre: XY, angle: number, pixel: number): Rulers {
  const offset = moved(rim(angle), centre, -1);
  const radius = Math.hypot(...moved(rim(angle + Math.PI / 2), centre, -1));
  const out = moved([0, 0], offset, pixel / Math.hypot(...offset));
  const half = Math.min((22 * pixel) / radius, 0.6);
  const arc = Array.from({ length: 13 }, (_, k) => moved(rim(angle + (half * (k - 6)) / 6), out, 8));
  const back = moved(arc[11], arc[12], -1);
  const size = pixel / Math.hypot(...back);
  const barb = (side: number): XY => moved(moved(arc[12], back, 5 * size), [back[1], -back[0]], 2.5 * side * size);
  return {
    lines: [arc, [barb(-1), arc[12], barb(1)]],
    labels: [{ text: 'theta', at: moved(rim(angle), out, 18), isName: true }],
  };
}

/** The length runs along a side, the radius across one end, and the angle round the other. */
function roundRulers({ directions, upright, place }: Layout, eye: Eye, pixel: number): Rulers[] {
  const [radial, axial] = [directions[1 - upright], directions[upright]];
  const at = (r: number, angle: number, z: number): Vector => (upright === 1 ? place(r, z, angle) : place(z, r, angle));
  const flat = (point: Vector): XY => flattened(eye, point);
  const facing = (target: Vector): number => Math.atan2(dot(at(1, Math.PI / 2, 0), target), dot(at(1, 0, 0), target));
  const axis = unit(at(0, 0, 1));
  const isEndOn = Math.abs(dot(axis, eye.toward)) > 0.999;
  const near = facing(isEndOn ? eye.up : eye.toward);
  const sides = [near - Math.PI / 2, near + Math.PI / 2];
  const ends = [axial.low, axial.high];
  const rims = ends.flatMap((z) =>
    [near, near + Math.PI].map((angle) => ({ z, angle, point: at(radial.high, angle, z) })),
  );
  const across = at(1, sides[1], 0);
  const spoke = (point: Vector): XY[] => [0, radial.high].map((r) => flat(added(point, across, r)));
  const radius = ruler(
    { ...radial, low: 0 },
    rims.map(({ point }) => spoke(point)),
    pixel,
  );
  // The rim's point that lies furthest from the ruler of the radius.
  const middle = between(at(0, 0, axial.low), at(0, 0, axial.high), 0.5);
  const taken = moved(radius.lines.at(0)?.[0] ?? flat(ORIGIN), flat(middle), -1);
  const { z, angle } = rims.reduce((a, b) => (scalar(flat(b.point), taken) < scalar(flat(a.point), taken) ? b : a));
  const isEdgeOn = Math.abs(dot(axis, eye.toward)) < 0.1;
  return [
    ruler(
      axial,
      sides.map((side) => ends.map((end) => flat(at(radial.high, side, end)))),
      pixel,
    ),
    radius,
    isEdgeOn ? NONE : angleArrow((each) => flat(at(radial.high, each, z)), flat(at(0, 0, z)), angle, pixel),
  ];
}

export function rulersOf(layout: Layout, eye: Eye, pixel: number): Rulers {
  const all = (layout.isRevolved ? roundRulers : boxRulers)(layout, eye, pixel);
  const labels = all.flatMap((each) => each.labels);
  const isClear = (index: number): boolean =>
    labels.slice(0, index).every(({ text, at }) => {
      const [dx, dy] = moved(labels[index].at, at, -1).map((part) => Math.abs(part) / pixel);
      return dy > LINE || dx > (DIGIT * (text.length + labels[index].text.length)) / 2 + 2;
    });
  return {
    lines: all.flatMap(({ lines }) => lines),
    labels: labels.filter(({ isName }, index) => isName || isClear(index)),
  };
}

/** Points on the box or the cylinder that the rulers run along, which a picture must have room for. */
export function extentOf({ directions, isRevolved, place }: Layout): Vector[] {
  const [a, b, c] = directions.map(({ low, high }) => [low, high]);
  const sweep = isRevolved ? Array.from({ length: 72 }, (_, k) => (k * Math.PI) / 36) : c;
  return a.flatMap((first) => b.flatMap((second) => sweep.map((third) => place(first, second, third))));
}
