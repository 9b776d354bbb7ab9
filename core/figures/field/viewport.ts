import type { FieldView } from '../../studies/views/types.ts';
import type { Range } from './ranges.ts';

export type Point = readonly [number, number];
export type Box = readonly [Range, Range];

/** In pixels, from the top left. */
export interface Rectangle {
  readonly left: number;
  readonly top: number;
  readonly width: number;
  readonly height: number;
}

/** Relative to the domain, so that it outlasts a change of the domain's size or of the panel's. */
export interface Camera {
  /** In shares of the domain's sides. */
  readonly centre: Point;
  /** 1 shows the whole domain. */
  readonly zoom: number;
}

export interface Viewport {
  readonly domain: Box;
  /** The room that the picture may fill. */
  readonly room: Rectangle;
  /** The part of the room that the domain covers, and what is seen in it. */
  readonly frame: Rectangle;
  readonly visible: Box;
  /** Pixels for each unit, on both axes. */
  readonly scale: number;
  readonly zoom: number;
  readonly barSide: 'right' | 'below';
}

export const WHOLE: Camera = { centre: [0.5, 0.5], zoom: 1 };

/** Beyond this the single precision of the positions would show. */
const MAX_ZOOM = 2000;
const MARGINS = {
  right: { left: 54, top: 24, right: 84, bottom: 38 },
  below: { left: 54, top: 14, right: 22, bottom: 82 },
} as const;

const span = ({ low, high }: Range): number => high - low;
const clamp = (value: number, low: number, high: number): number => Math.min(Math.max(value, low), high);

export function domainOf({ axes }: Pick<FieldView, 'axes'>): Box {
  return [axes[0], axes[1]];
}

/** Lays out a domain at its true aspect ratio, with the colour bar on the side that leaves the larger picture. */
export function viewportOf(domain: Box, camera: Camera, width: number, height: number): Viewport {
  const layouts = (['right', 'below'] as const).map((barSide) => {
    const { left, top, right, bottom } = MARGINS[barSide];
    const room = { left, top, width: Math.max(width - left - right, 20), height: Math.max(height - top - bottom, 20) };
    return { barSide, room, fit: Math.min(room.width / span(domain[0]), room.height / span(domain[1])) };
  });
  const { barSide, room, fit } = layouts[0].fit >= layouts[1].fit ? layouts[0] : layouts[1];
  const scale = fit * camera.zoom;
  const [x, y] = [room.width, room.height].map((pixels, axis): Range => {
    const { low, high } = domain[axis];
    const half = Math.min(pixels / scale, high - low) / 2;
    const middle = clamp(low + camera.centre[axis] * (high - low), low + half, high - half);
    // A whole number of pixels, so that all layers agree.
    const reach = Math.max(Math.round(2 * half * scale), 1) / (2 * scale);
    return { low: middle - reach, high: middle + reach };
  });
  const [across, up] = [x, y].map((range) => Math.round(span(range) * scale));
  const frame = {
    left: Math.round(room.left + (room.width - across) / 2),
    top: Math.round(room.top + (room.height - up) / 2),
    width: across,
    height: up,
  };
  return { domain, room, frame, visible: [x, y], scale, zoom: camera.zoom, barSide };
}

export function toPixels({ frame, visible, scale }: Viewport, [x, y]: Point): Point {
  return [frame.left + (x - visible[0].low) * scale, frame.top + (visible[1].high - y) * scale];
}

export function fromPixels({ frame, visible, scale }: Viewport, [left, top]: Point): Point {
  return [visible[0].low + (left - frame.left) / scale, visible[1].high - (top - frame.top) / scale];
}

export function clampTo(box: Box, [x, y]: Point): Point {
  return [clamp(x, box[0].low, box[0].high), clamp(y, box[1].low, box[1].high)];
}

export function middleOf([x, y]: Box): Point {
  return [(x.low + x.high) / 2, (y.low + y.high) / 2];
}

/** The picture follows a drag by so many pixels. */
export function panned(viewport: Viewport, [right, down]: Point): Camera {
  const [x, y] = middleOf(viewport.visible);
  return cameraAt(viewport.domain, [x - right / viewport.scale, y + down / viewport.scale], viewport.zoom);
}

/** The point `fixed` stays where it is on the screen, as far as the edges of the domain allow. */
export function zoomed(viewport: Viewport, factor: number, fixed: Point = middleOf(viewport.visible)): Camera {
  const zoom = clamp(viewport.zoom * factor, 1, MAX_ZOOM);
  const [x, y] = middleOf(viewport.visible);
  const shrink = viewport.zoom / zoom;
  return cameraAt(viewport.domain, [fixed[0] + (x - fixed[0]) * shrink, fixed[1] + (y - fixed[1]) * shrink], zoom);
}

function cameraAt([x, y]: Box, centre: Point, zoom: number): Camera {
  return { centre: [(centre[0] - x.low) / span(x), (centre[1] - y.low) / span(y)], zoom };
}
