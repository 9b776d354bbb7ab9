import type { Point, System } from '../../discretise/system.ts';
import { complex, type Complex } from '../../linalg/complex.ts';
import { complexTimes } from '../../linalg/vector.ts';
import { nearestModes } from '../../spectra/nearest.ts';

export interface DrawnMode {
  readonly value: Complex;
  readonly vector: Float64Array;
}

/** Its largest entry is made 1, so that every picture of it has the same phase. */
export function modeNear(system: System, at: Point, target: Complex): DrawnMode {
  const mode = nearestModes(system, system.linearise(at), { target, count: 1, tolerance: 1e-6, copies: false }).at(0);
  if (!mode) throw new Error('No mode was found near this eigenvalue.');
  const { value, vector } = mode;
  const size = (i: number): number => Math.hypot(vector[i], vector[system.size + i]);
  let peak = -1;
  for (const { start, end } of system.blocks.filter(({ passive }) => !passive)) {
    for (let i = start; i < end; i++) if (peak < 0 || size(i) > 1.001 * size(peak)) peak = i;
  }
  const inverse = complex(vector[peak] / size(peak) ** 2, -vector[system.size + peak] / size(peak) ** 2);
  return { value, vector: complexTimes(inverse, vector) };
}
