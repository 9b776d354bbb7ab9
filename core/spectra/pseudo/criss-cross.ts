import type { Algebra } from '../../linalg/algebra.ts';
import { complex, distance, modulus, reciprocal, type Complex } from '../../linalg/complex.ts';
import { reduceToHessenberg } from '../../linalg/small/hessenberg.ts';
import { factorDense } from '../../linalg/small/lu.ts';
import { schurEigensystem } from '../../linalg/small/eigenvectors.ts';
import { reduceToSchur } from '../../linalg/small/schur.ts';
import { addScaled, entry, setEntry, split, zeros } from '../../linalg/small/split.ts';
import { climb, outermost, type Edge } from './climb.ts';
import type { Work } from './operator.ts';
import { denseLandscape } from './peak.ts';
import type { Reduction } from './reduction.ts';

/** Eigenvalues this near to the imaginary axis may be crossings. A false one only costs one more point to test. */
const NEARLY_IMAGINARY = 1e-3;

/** The rightmost point of the ε-pseudospectrum of an operator in Schur form (Burke, Lewis and Overton, 2003). */
export function* crissCross(reduction: Reduction, algebra: Algebra, epsilon: number, tolerance: number): Work<Edge> {
  const level = { landscape: denseLandscape(reduction, algebra), epsilon, tolerance };
  const { re, im } = reduction.eigenvalues[0];
  // The disc of radius ε around an eigenvalue lies inside, unless ε is below what rounding resolves.
  const peak = level.landscape(complex(re + 0.999 * epsilon, im));
  const edge = (yield* climb(level, peak)) ?? { z: peak.z, peak };
  return yield* outermost(level, edge, (z) => {
    const heights = crossings(reduction, epsilon, z);
    const middles = heights.slice(1).map((height, k) => (height + heights[k]) / 2);
    return reduction.isReal ? middles.filter((height) => height >= -1e-6 * heights[heights.length - 1]) : middles;
  });
}

/**
 * The heights y, ascending, at which 1/ε is a singular value of R(z + iy) = (P + iyB)⁻¹B. There s = iy is an eigenvalue
 * of the Hamiltonian pencil [P + sB, −εB; −εBᴴ, Pᴴ − sBᴴ], which is inverted at a real s of about their size.
 */
function crossings(reduction: Reduction, epsilon: number, z: Complex): number[] {
  const { schur, isReal, eigenvalues } = reduction;
  const n = schur.order;
  const order = 2 * n;
  const centre = isReal ? 0 : z.im;
  const shift =
    Math.SQRT1_2 * (epsilon + distance(complex(z.re, centre), eigenvalues[Math.min(5, eigenvalues.length - 1)]));
  const [matrix, weight] = [0, 1].map(() => new Float64Array((isReal ? 1 : 2) * order * order));
  /** Sets a block to a + bS, or in the lower half to its conjugate transpose. */
  const fill = (target: Float64Array, row: number, column: number, a: Complex, b: Complex, factor: number): void => {
    const parts = split(target, order * order);
    for (let k = 0; k < n * n; k++) {
      const [i, j] = [k % n, Math.floor(k / n)];
      const s = entry(schur.t, k);
      const re = factor * (b.re * s.re - b.im * s.im + (i === j ? a.re : 0));
      const im = factor * (b.re * s.im + b.im * s.re + (i === j ? a.im : 0));
      if (row === 0) setEntry(parts, i + (column * n + j) * order, re, im);
      else setEntry(parts, n + j + (column * n + i) * order, re, -im);
    }
  };
  for (const [row, sign] of [1, -1].entries()) {
    const [a, b, c, d] = reduction.resolvent(complex(z.re + sign * shift, centre));
    fill(matrix, row, row, a, b, 1);
    fill(matrix, row, 1 - row, c, d, -epsilon);
    fill(weight, row, row, c, d, sign);
  }
  const factors = factorDense(order, matrix);
  const form = { order, t: zeros(order * order, !isReal), q: zeros(0, !isReal) };
  for (let j = 0; j < order; j++) {
    const column = new Float64Array(matrix.length / order);
    addScaled(split(column, order), 0, complex(1), split(weight, order * order), j * order, order);
    addScaled(form.t, j * order, complex(1), split(factors.solve(column), order), 0, order);
  }
  reduceToHessenberg(form);
  reduceToSchur(form);
  return schurEigensystem(form)
    .values.map(reciprocal)
    .map(({ re, im }) => complex(shift - re, -im))
    .filter((s) => Math.abs(s.re) < NEARLY_IMAGINARY * (modulus(s) + shift))
    .map((s) => centre + s.im)
    .sort((a, b) => a - b);
}
