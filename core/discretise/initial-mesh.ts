import type { Model } from '../language/model.ts';
import type { Resolution } from '../language/study-file.ts';
import type { Mesh } from '../mesh/mesh.ts';
import { dividedBox } from './box-division.ts';
import { valueAt } from './quantity.ts';
import { ProblemError } from './system.ts';

export const isFixed = ({ order, elements }: Resolution): boolean => order !== undefined || elements !== undefined;

/** The mesh that a study starts with. */
export function initialMesh(model: Model, p: Float64Array, resolution: Resolution): Mesh {
  for (const { name, low, high } of model.axes) {
    const length = valueAt(high, p) - valueAt(low, p);
    if (!(length > 0 && length < Infinity)) {
      throw new ProblemError(`The box has the length ${length} along ${name}; it must be positive.`);
    }
  }
  return dividedBox(model, p, resolution, isFixed(resolution));
}
