/** What a plot shows, as plain data that knows nothing of the library that draws it. */
import type { Range } from './ticks.ts';

export type XY = readonly [x: number, y: number];

/** A colour of the theme, such as `textMuted`, or a colour as `#rrggbb`. */
export type Ink = string;

export type Dash = 'solid' | 'dashed' | 'dotted';

export type Shape = 'circle' | 'square' | 'diamond' | 'triangle' | 'cross';

export interface Axis {
  readonly title: string;
  /** What shows until the user zooms. */
  readonly range: Range;
  /** The coordinates along it are log₁₀ of the values. */
  readonly log?: boolean;
}

export interface Line {
  readonly kind: 'line';
  readonly points: readonly XY[];
  readonly ink: Ink;
  readonly dash?: Dash;
  readonly width?: number;
  /** In print, arrow heads: evenly spaced along each piece, or one at its end. */
  readonly arrows?: 'along' | 'end';
  readonly opacity?: number;
}

/** An area, whose holes wind the other way. Coordinates may be infinite, as for a half-plane. */
export interface Area {
  readonly kind: 'area';
  readonly rings: readonly (readonly XY[])[];
  readonly ink: Ink;
  readonly opacity?: number;
}

export interface Marker {
  readonly kind: 'marker';
  readonly at: XY;
  readonly shape: Shape;
  /** In pixels. */
  readonly size: number;
  readonly ink: Ink;
  /** Default: `ink`. Null leaves it open. */
  readonly fill?: Ink | null;
  readonly opacity?: number;
  /** Half the length of the bar along each axis. A bar shows once it outgrows the symbol. */
  readonly error?: XY;
  /** In print, the ends of bars that are not symmetric, as on a logarithmic axis. They override `error`. */
  readonly bounds?: Partial<Viewport>;
  readonly label?: string;
}

/** Text that sits on the first of its places that is in view and free. */
export interface Caption {
  readonly kind: 'caption';
  readonly text: string;
  readonly places: readonly XY[];
  /** In print, it stands level on its first place, whatever lies there. */
  readonly fixed?: boolean;
  readonly ink: Ink;
}

export type Mark = Line | Area | Marker | Caption;

export interface Scene {
  readonly x: Axis;
  readonly y: Axis;
  /** A unit is as long on one axis as on the other, so that circles are round. */
  readonly isometric?: boolean;
  /** In print, it has no frame, ticks or titles, as a picture that brings its own axes. */
  readonly bare?: boolean;
  /** The least room for the vertical axis, in pixels, so that plots above each other line up. */
  readonly margin?: number;
  /** From back to front. A line's coordinates may be infinite if it is parallel to an axis. */
  readonly marks: readonly Mark[];
}

/** The part of the plane that shows. */
export interface Viewport {
  readonly x: Range;
  readonly y: Range;
}
