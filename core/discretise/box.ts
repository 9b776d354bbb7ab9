import type { Model } from '../language/model.ts';
import { valueAt } from './quantity.ts';
import { ProblemError } from './system.ts';

/** One side of the model's box at given parameter values. */
export interface Extent {
  readonly name: string;
  readonly low: number;
  readonly length: number;
}

export function extentsOf(model: Model, p: Float64Array): Extent[] {
  return model.axes.map(({ name, low, high }) => ({
    name,
    low: valueAt(low, p),
    length: valueAt(high, p) - valueAt(low, p),
  }));
}

/** The mesh coordinate of a probe. */
export function toMesh({ name, low, length }: Extent, coordinate: number): number {
  const fraction = (coordinate - low) / length;
  if (fraction >= -1e-9 && fraction <= 1 + 1e-9) return Math.max(0, Math.min(1, fraction));
  throw new ProblemError(
    `A value is asked for at ${name} = ${coordinate}, outside the domain, which spans ${low} to ${low + length} there.`,
  );
}
