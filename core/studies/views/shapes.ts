/** The disturbances that can be drawn in place of a state. */
import type { Point, System } from '../../discretise/system.ts';
import { complex, type Complex } from '../../linalg/complex.ts';
import { complexDot, complexTimes } from '../../linalg/vector.ts';
import { Adjoints } from '../../spectra/adjoint.ts';
import type { Mode } from '../../spectra/mode.ts';
import { nearestModes } from '../../spectra/nearest.ts';
import { Recent } from '../recent.ts';
import type { Snapshot } from '../saved.ts';
import type { Disturbance, ExactComponent, StoredShape } from './types.ts';

export interface ShapeSource {
  readonly id: string;
  readonly system: System;
  readonly at: Point;
  /** Null where the state is not the stored one itself. */
  readonly snapshot: Snapshot | null;
}

/** Of the state, for null, or of a disturbance of it. */
export type Sampling = (shape: Float64Array | null) => ExactComponent[];

const OF_STUDIES: Record<StoredShape, string> = {
  optimal: 'growth',
  evolved: 'growth',
  forcing: 'resolvent',
  response: 'resolvent',
};

/** Whether the request's picture has no scale of its own. */
export const isRescaled = ({ mode, shape }: Disturbance): boolean => shape !== 'sensitivity' && !!(shape ?? mode);

export class Shapes {
  private readonly modes: Recent<Mode> = new Recent(6);
  private readonly adjoints: Recent<Float64Array> = new Recent(6);

  /** What `sample` makes of the state, for null, or of the disturbance that the request names. */
  samples(source: ShapeSource, request: Disturbance, sample: Sampling): ExactComponent[] {
    const { mode: target, shape = 'mode' } = request;
    if (!target && !request.shape) return sample(null);
    if (shape !== 'mode' && shape !== 'adjoint' && shape !== 'sensitivity') return sample(stored(source, shape));
    if (!target) throw new Error('Choose an eigenvalue first.');
    if (shape === 'mode') return sample(this.mode(source, target).vector);
    const adjoint = sample(this.adjoint(source, target));
    return shape === 'adjoint' ? adjoint : overlapOf(adjoint, sample(this.mode(source, target).vector), source.system);
  }

  /** Its largest entry is made 1, so that every picture of it has the same phase. */
  mode({ id, system, at }: ShapeSource, target: Complex): Mode {
    return this.modes.get(JSON.stringify([id, target]), () => {
      const request = { target, count: 1, tolerance: 1e-6, copies: false };
      const mode = nearestModes(system, system.disturbances(at).pencil, request).at(0);
      if (!mode) throw new Error('No mode was found near this eigenvalue.');
      const { re, im } = largestEntry(system, mode.vector);
      const square = re ** 2 + im ** 2;
      return { ...mode, vector: complexTimes(complex(re / square, -im / square), mode.vector) };
    });
  }

  /** Its product with the mode, in the energy, is 1. */
  private adjoint(source: ShapeSource, target: Complex): Float64Array {
    const { id, system, at } = source;
    return this.adjoints.get(JSON.stringify([id, target]), () => {
      const mode = this.mode(source, target);
      using adjoints = new Adjoints(system, system.disturbances(at).normed(null));
      const space = adjoints.eigenspaceOf(mode);
      if (!space || space.condition === Infinity) {
        throw new Error('This eigenvalue is defective, or too ill-conditioned, so it has no adjoint mode to show.');
      }
      // The mode is c times the unit vector of the eigenspace, and c/|c|² undoes that.
      const { re, im } = complexDot(space.right[0], mode.vector);
      return complexTimes(complex(re / (re ** 2 + im ** 2), im / (re ** 2 + im ** 2)), space.adjoint[0]);
    });
  }
}

/** An input and its output share one phase, at which the input's largest entry is real. */
function stored({ snapshot, system }: ShapeSource, shape: StoredShape): Float64Array {
  const { optimal, forcing, [shape]: own } = (snapshot?.shapes ?? {}) as Partial<Record<StoredShape, Float64Array>>;
  if (!own) throw new Error(`This state has no such shape. It comes from a ${OF_STUDIES[shape]} study with a peak.`);
  const { re, im } = largestEntry(system, optimal ?? forcing ?? own);
  return complexTimes(complex(re / Math.hypot(re, im), -im / Math.hypot(re, im)), own);
}

function largestEntry({ blocks, size }: System, vector: Float64Array): Complex {
  const sizeAt = (i: number): number => Math.hypot(vector[i], vector[size + i]);
  let peak = -1;
  for (const { start, end } of blocks.filter(({ passive }) => !passive)) {
    for (let i = start; i < end; i++) if (peak < 0 || sizeAt(i) > 1.001 * sizeAt(peak)) peak = i;
  }
  return complex(vector[peak], vector[size + peak]);
}

/** |adjoint|·|mode|, point by point. */
function overlapOf(adjoint: ExactComponent[], mode: ExactComponent[], { grid }: System): ExactComponent[] {
  const magnitude = (components: ExactComponent[], i: number): number =>
    Math.hypot(...components.flatMap(({ values, imaginary }) => [values[i], imaginary?.[i] ?? 0]));
  const values = mode[0].values.map((_, i) => magnitude(adjoint, i) * magnitude(mode, i));
  return [{ name: grid ? 'sensitivity' : 'entry', values }];
}
