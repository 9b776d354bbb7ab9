// From the domain's coordinates to a plane, and from that to pixels.
export type XY = readonly [number, number];
export type Point = readonly number[];
/** By axis. */
export type Bounds = readonly { readonly low: number; readonly high: number }[];

/** What part of the plane is seen. */
export interface Camera {
  readonly centre: XY;
  /** Pixels for each unit. */
  readonly scale: number;
}

export interface View extends Camera {
  readonly width: number;
  readonly height: number;
  /** The directions in the domain that point right and up. */
  readonly right: Point;
  readonly up: Point;
}

/** A side is drawn at least this share of the longest, where the picture need not be to scale. */
const THINNEST = 1 / 16;

const dot = (a: Point, b: ArrayLike<number>): number => a.reduce((sum, part, axis) => sum + part * b[axis], 0);

/** The least of 1, 2 and 5 times a power of ten that reaches `least`. */
export function roundStep(least: number): number {
  const decade = Math.floor(Math.log10(least));
  return [1, 2, 5, 10].map((factor) => Number(`${factor}e${decade}`)).find((step) => step >= least) ?? least;
}

export const snapped = (value: number, step: number): number =>
  Number((Math.round(value / step) * step).toPrecision(12)) + 0;

/** By axis, how much a thin domain is stretched. */
export function stretchOf(bounds: Bounds): number[] {
  const lengths = bounds.map(({ low, high }) => high - low);
  return lengths.map((length) => Math.max(1, (THINNEST * Math.max(...lengths)) / length));
}

/** A solid is turned about its last axis by `yaw`, and tipped toward the viewer by `pitch`. */
export function directionsOf(stretch: Point, [yaw, pitch]: XY): Pick<View, 'right' | 'up'> {
  const [cos, sin] = [Math.cos(yaw), Math.sin(yaw)];
  const isSolid = stretch.length === 3;
  const right = isSolid ? [cos, sin, 0] : [1, 0];
  const up = isSolid ? [-sin * Math.sin(pitch), cos * Math.sin(pitch), Math.cos(pitch)] : [0, 1];
  return { right: stretch.map((by, axis) => by * right[axis]), up: stretch.map((by, axis) => by * up[axis]) };
}

/** How near a point of a solid is to the viewer. */
export function nearnessOf({ right: r, up: u }: View, point: Point): number {
  return dot([r[1] * u[2] - r[2] * u[1], r[2] * u[0] - r[0] * u[2], r[0] * u[1] - r[1] * u[0]], point);
}

export function fitted(bounds: Bounds, frame: Omit<View, keyof Camera>, margin: number): Camera {
  const { right, up, width, height } = frame;
  const middle = bounds.map(({ low, high }) => (low + high) / 2);
  const lengths = bounds.map(({ low, high }) => high - low);
  const [across, high] = [right, up].map((direction) => dot(direction.map(Math.abs), lengths));
  const scale = Math.min(Math.max(width - 2 * margin, 20) / across, Math.max(height - 2 * margin, 20) / high);
  return { centre: [dot(right, middle), dot(up, middle)], scale: scale < Infinity ? scale : 1 };
}

export function toPixel({ right, up, centre, scale, width, height }: View, point: Point): XY {
  return [width / 2 + (dot(right, point) - centre[0]) * scale, height / 2 - (dot(up, point) - centre[1]) * scale];
}

/** The point of the plane. For a plane domain that is drawn to scale, that is the point of the domain. */
export function fromPixel({ centre, scale, width, height }: View, [left, top]: XY): XY {
  return [centre[0] + (left - width / 2) / scale, centre[1] - (top - height / 2) / scale];
}

export const panned = ({ centre, scale }: Camera, [right, down]: XY): Camera => ({
  centre: [centre[0] - right / scale, centre[1] + down / scale],
  scale,
});

/** The point `fixed` of the plane stays where it is on the screen. */
export function zoomed({ centre, scale }: Camera, factor: number, fixed: XY): Camera {
  const [x, y] = fixed.map((at, axis) => at + (centre[axis] - at) / factor);
  return { centre: [x, y], scale: scale * factor };
}

export function boundsOf(points: readonly Point[]): Bounds {
  return (points.at(0) ?? []).map((_, axis) => ({
    low: points.reduce((least, point) => Math.min(least, point[axis]), Infinity),
    high: points.reduce((most, point) => Math.max(most, point[axis]), -Infinity),
  }));
}
