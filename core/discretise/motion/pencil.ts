import type { Algebra } from '../../linalg/algebra.ts';
import type { Complex } from '../../linalg/complex.ts';
import type { ElementMatrix, Pattern } from '../../linalg/element-matrix.ts';
import { factorDense } from '../../linalg/small/lu.ts';
import type { Factors } from '../../linalg/solver.ts';
import { patternOf } from '../matrix-pattern.ts';

/** Where an entry of J or of M stands. */
export interface Place {
  readonly row: number;
  readonly column: number;
  readonly isMass: boolean;
}

/** J = ∂R/∂x and M = −∂R/∂(dx/dt). */
export interface Pencil {
  /** J − shift·M, complex exactly when the shift is. */
  factor(shift: Complex): Factors;
  /** Column-major. */
  dense(which: 'jacobian' | 'mass'): Float64Array;
}

/** Beyond so many unknowns the sparse factorisation is the faster. */
const MOST_DENSE = 24;

const patterns = new WeakMap<readonly Place[], Pattern>();

/** Makes pencils from the values of the entries. One that is not finite, as at a vertical tangent, counts as zero. */
export function pencilsOf(n: number, places: readonly Place[], algebra: Algebra): (values: Float64Array) => Pencil {
  const rows = Int32Array.from(places, ({ row }) => row);
  const columns = Int32Array.from(places, ({ column }) => column);
  const isMass = Uint8Array.from(places, (place) => +place.isMass);

  const assemble = (values: Float64Array, ofJacobian: number, { re, im }: Complex): Float64Array => {
    const matrix = new Float64Array(im ? 2 * n * n : n * n);
    for (let k = 0; k < values.length; k++) {
      const at = rows[k] + n * columns[k];
      matrix[at] += values[k] * (isMass[k] ? -re : ofJacobian);
      if (im && isMass[k]) matrix[n * n + at] -= im * values[k];
    }
    return matrix;
  };
  const factorSparse = (values: Float64Array, shift: Complex): Factors => {
    const pattern = patterns.get(places) ?? patternOf(n, [{ order: n, rows, columns, re: values, im: null }]);
    patterns.set(places, pattern);
    const [a, b] = [0, 1].map((flag): ElementMatrix => {
      const own = new Float64Array(values.length);
      for (let k = 0; k < own.length; k++) if (isMass[k] === flag) own[k] = values[k];
      return { pattern, parts: [], entries: { rows, columns, values: own } };
    });
    return algebra.factor(a, { b, shift });
  };

  return (values) => {
    for (let k = 0; k < values.length; k++) if (!Number.isFinite(values[k])) values[k] = 0;
    return {
      factor: (shift) => (n > MOST_DENSE ? factorSparse(values, shift) : factorDense(n, assemble(values, 1, shift))),
      dense: (which) => assemble(values, +(which === 'jacobian'), { re: which === 'mass' ? -1 : 0, im: 0 }),
    };
  };
}
