import { complex, modulus, reciprocal } from '../complex.ts';
import { complexTimes, join } from '../vector.ts';
import { eigen } from './eigen.ts';
import type { Eigensystem } from './eigenvectors.ts';
import { factorDense } from './lu.ts';

/** Rounding moves an infinite eigenvalue to about 1/√ε times the shift, and no finite one lies so far out. */
const INFINITE = 1e7;

/** The finite eigenvalues of A v = λ B v, for column-major matrices that are both real or both complex. */
export function pencilEigen(n: number, a: Float64Array, b: Float64Array): Eigensystem {
  const isDiagonal = b.every((entry, i) => (entry !== 0) === (i < n * n && i % (n + 1) === 0));
  if (!isDiagonal) return byShiftAndInvert(n, a, b);
  return eigen(
    n,
    a.map((entry, i) => entry / b[(i % n) * (n + 1)]),
  );
}

/** T = (A − σB)⁻¹B has the eigenvalues 1/(λ − σ). Leaving out its zero columns removes most infinite ones exactly. */
function byShiftAndInvert(n: number, a: Float64Array, b: Float64Array): Eigensystem {
  const parts = a.length / (n * n);
  const indices = Array.from({ length: n }, (_, i) => i);
  const columnOfB = (j: number): Float64Array =>
    join(...Array.from({ length: parts }, (_, part) => b.subarray((part * n + j) * n, (part * n + j + 1) * n)));
  const dynamic = indices.filter((j) => columnOfB(j).some((entry) => entry !== 0));
  const rowSize = (m: Float64Array, i: number): number => {
    let size = 0;
    for (let k = i; k < m.length; k += n) size += Math.abs(m[k]);
    return size;
  };
  const fastest = Math.max(0, ...indices.filter((i) => rowSize(b, i) > 0).map((i) => rowSize(a, i) / rowSize(b, i)));
  const shift = Math.SQRT2 * (fastest || 1);
  const factors = factorDense(
    n,
    a.map((entry, i) => entry - shift * b[i]),
  );
  const columns = dynamic.map((j) => factors.solve(columnOfB(j)));
  const m = dynamic.length;
  const reduced = new Float64Array(parts * m * m).map(
    (_, k) => columns[Math.floor(k / m) % m][Math.floor(k / (m * m)) * n + dynamic[k % m]],
  );
  const inverted = m > 0 ? eigen(m, reduced) : { values: [], vector: () => new Float64Array(0) };
  const finite = inverted.values.flatMap((theta, k) => (modulus(theta) * shift * INFINITE < 1 ? [] : [k]));
  return {
    values: finite.map((k) => reciprocal(inverted.values[k])).map(({ re, im }) => complex(shift + re, im || 0)),
    vector(index: number): Float64Array {
      const weights = inverted.vector(finite[index]);
      const vector = new Float64Array(2 * n);
      columns.forEach((column, j) => {
        const term = complexTimes(
          complex(weights[j], weights[m + j]),
          parts === 2 ? column : join(column, new Float64Array(n)),
        );
        term.forEach((entry, i) => (vector[i] += entry));
      });
      return vector;
    },
  };
}
