import type { Size } from '../chart/layout.ts';
import type { Viewport, XY } from '../chart/scene.ts';
import type { Camera } from './look.ts';
import type { Segment } from './skin.ts';
import { added, cross, dot, lengthOf, ORIGIN, unit, type Vector } from './vectors.ts';

/** The camera's own axes. */
export interface Eye {
  readonly right: Vector;
  readonly up: Vector;
  readonly toward: Vector;
}

/** How a body is fitted into the room for it. */
export interface Framing {
  /** What must show, with a margin for the labels, in lengths of the body. */
  readonly view: Viewport;
  /** The length of a pixel. */
  readonly pixel: number;
  /** Of the box round the body. */
  readonly diagonal: number;
}

/** In the camera's axes: above the viewer's left shoulder. */
export const LIGHT: Vector = unit([-0.35, 0.55, 0.76]);
/** The share of a colour that shows in the shade. Coloured faces keep most, so that the colour bar holds for them. */
export const AMBIENT = { lobe: 0.52, wall: 0.78, face: 0.8 } as const;
/** In pixels: beside the body, and above and below it. */
const MARGINS = [56, 40];

export function eyeOf({ azimuth, elevation }: Camera): Eye {
  const [round, high] = [azimuth, elevation].map((degrees) => (degrees * Math.PI) / 180);
  const right: Vector = [Math.cos(round), Math.sin(round), 0];
  const toward: Vector = [Math.sin(round) * Math.cos(high), -Math.cos(round) * Math.cos(high), Math.sin(high)];
  return { right, up: cross(toward, right), toward };
}

export const flattened = ({ right, up }: Eye, point: Vector): XY => [dot(right, point), dot(up, point)];

export const seenBy = (eye: Eye, point: Vector): Vector => [...flattened(eye, point), dot(eye.toward, point)];

/** The point in space with these coordinates along the camera's axes. */
export const inSpace = ({ right, up, toward }: Eye, [x, y, depth]: Vector): Vector =>
  added(added(added(ORIGIN, right, x), up, y), toward, depth);

/** The lowest and the highest corner of the box round the points. */
export function boundsOf(points: readonly Vector[]): Segment {
  const corner = (pick: (a: number, b: number) => number): Vector =>
    points.reduce((a, b) => [pick(a[0], b[0]), pick(a[1], b[1]), pick(a[2], b[2])]);
  return [corner(Math.min), corner(Math.max)];
}

/** `points` are those that must show at a zoom of 1. */
export function framingOf(points: readonly Vector[], camera: Camera, room: Size): Framing {
  const { zoom = 1, shift = [0, 0] } = camera;
  const eye = eyeOf(camera);
  const [low, high] = boundsOf(points.map((point) => seenBy(eye, point)));
  const [from, to] = boundsOf(points);
  const diagonal = lengthOf(added(to, from, -1));
  const spans = added(high, low, -1);
  const whole = Math.max(
    ...[room.width, room.height].map((side, k) => spans[k] / Math.max(side - 2 * MARGINS[k], side / 3)),
  );
  const [x, y] = [0, 1].map((k) => {
    const middle = (low[k] + high[k]) / 2 + shift[k] * diagonal;
    const half = (spans[k] / 2 + MARGINS[k] * whole) / zoom;
    return [middle - half, middle + half] as const;
  });
  return { view: { x, y }, pixel: whole / zoom, diagonal };
}
