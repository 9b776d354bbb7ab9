/** How a field is shown in three dimensions, as plain data. Project files hold these, so add to them, but change nothing. */
import type { Disturbance, ModelFacts } from '../../studies/views/types.ts';

export const SOLID_STYLES = ['isosurfaces', 'faces', 'both'] as const;
export const MOST_WAVELENGTHS = 8;
export const ZOOMS = { least: 0.25, most: 50 } as const;

/** A parallel projection. */
export interface Camera {
  /** In degrees round the vertical, from the front toward the right. */
  readonly azimuth: number;
  /** In degrees above the horizon. */
  readonly elevation: number;
  /** Default: 1, which shows the whole body. */
  readonly zoom?: number;
  /** The middle of the view from that of the body, across and up, in lengths of the body's diagonal. */
  readonly shift?: readonly [number, number];
}

export interface SolidLook {
  readonly style?: (typeof SOLID_STYLES)[number];
  /** Of the isosurfaces, as a share of the field's range. */
  readonly level?: number;
  /** How many are drawn along each straight homogeneous direction. */
  readonly wavelengths?: number;
  /** Whether a part of the body is cut away. */
  readonly cutaway?: boolean;
  readonly camera?: Camera;
}

export const USUAL_LOOK = {
  style: 'isosurfaces',
  level: 0.4,
  camera: { azimuth: 30, elevation: 25 },
} as const satisfies SolidLook;

/** Whether the model has a direction to revolve or extrude its domain along. */
export function hasSolid({ axes, homogeneous, cylindrical }: ModelFacts): boolean {
  return axes.length > 0 && axes.length < 3 && (cylindrical || homogeneous.length > 0);
}

/** A disturbance goes as a wave along the homogeneous directions. The state and the sensitivity are constant there. */
export function isWave({ mode, shape }: Disturbance): boolean {
  return shape !== 'sensitivity' && (mode !== undefined || shape !== undefined);
}
