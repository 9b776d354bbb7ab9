/** The disturbances that can be drawn in place of a state. */
import type { StudyResult } from '../../studies/result.ts';
import type { Disturbance, Samples } from '../../studies/views/types.ts';
import { isComplex, phased } from './scalars.ts';

export type Shape = NonNullable<Disturbance['shape']>;

export const OF_A_MODE = ['mode', 'adjoint', 'sensitivity'] as const;
export const SHAPES = [...OF_A_MODE, 'optimal', 'evolved', 'forcing', 'response'] as const;

export const SHAPE_NAMES: Record<Shape, string> = {
  mode: 'Mode',
  adjoint: 'Adjoint mode',
  sensitivity: 'Structural sensitivity',
  optimal: 'Optimal disturbance',
  evolved: 'Evolved disturbance',
  forcing: 'Optimal forcing',
  response: 'Optimal response',
};

/** Undefined for the state itself. */
export const shapeOf = ({ mode, shape }: Disturbance): Shape | undefined => shape ?? (mode && 'mode');

/** The input and the output at the peak of a gain. Where nothing grows there are none. */
export function storedShapes({ kind, gain, time }: StudyResult): Shape[] {
  if (gain === undefined || time === 0) return [];
  return kind === 'growth' ? ['optimal', 'evolved'] : ['forcing', 'response'];
}

/** A disturbance has a phase if it has a frequency, or if it is complex, as a wavenumber or a forcing makes it. */
export function withPhase<T extends Samples>(view: T, request: Disturbance): T {
  const shape = shapeOf(request);
  return phased(view, shape !== undefined && shape !== 'sensitivity' && (!!request.mode?.im || isComplex(view)));
}
