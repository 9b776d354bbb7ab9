import type { Complex } from '../complex.ts';
import { complexFromRealSchur } from './complex-schur.ts';
import { addScaled, divideEntry, entry, isComplex, magnitude, normalise, setEntry, split, splitNorm } from './split.ts';
import type { Similarity } from './split.ts';

export interface Eigensystem {
  /** Those of a real matrix are exactly real or exactly conjugate, with the upper one of a pair first. */
  readonly values: Complex[];
  /** A complex vector of unit norm. */
  readonly vector: (index: number) => Float64Array;
  /** How far rounding errors may have moved a value, where that has been looked into. */
  readonly sensitivity?: (index: number) => number;
}

const RESCALE_ABOVE = 1e100;

/** The eigenvalues of a Schur form, in the order of its rows, and those rows of their eigenvectors that Q has. */
export function schurEigensystem(schur: Similarity): Eigensystem {
  const real = !isComplex(schur.t);
  const form = real ? complexFromRealSchur(schur) : schur;
  const n = form.order;
  const rows = form.q.re.length / n;
  const values = Array.from({ length: n }, (_, k) => entry(form.t, k + k * n));
  const rounding = Math.max(Number.EPSILON * splitNorm(form.t), Number.MIN_VALUE);

  function vector(index: number): Float64Array {
    const { im } = values[index];
    if (real && im < 0) return vector(index - 1).map((value, i) => (i < rows ? value : -value));
    const y = split(triangularEigenvector(form, index, rounding), index + 1);
    const result = new Float64Array(2 * rows);
    const x = split(result, rows);
    for (let k = 0; k <= index; k++) addScaled(x, 0, entry(y, k), form.q, k * rows, rows);
    return real && im === 0 ? result.fill(0, rows) : result;
  }
  return { values, vector };
}

/** The leading `index` + 1 entries of the unit y with (T − λ)y = 0, by back substitution. The rest are zero. */
function triangularEigenvector({ order: n, t }: Similarity, index: number, rounding: number): Float64Array {
  const lambda = entry(t, index + index * n);
  const noise = 32 * rounding;
  const result = new Float64Array(2 * (index + 1));
  const y = split(result, index + 1);
  y.re[index] = 1;
  let largest = 1;
  for (let k = index - 1; k >= 0; k--) {
    addScaled(y, 0, entry(y, k + 1), t, (k + 1) * n, k + 1);
    const gap = { re: lambda.re - t.re[k + k * n], im: lambda.im - t.im[k + k * n] };
    const gapSize = Math.abs(gap.re) + Math.abs(gap.im);
    // 0/0 marks another copy of a semisimple eigenvalue. Taking none of its vector keeps the two independent.
    if (gapSize <= noise && magnitude(y, k) <= noise * largest) setEntry(y, k, 0, 0);
    else divideEntry(y, k, gapSize > Number.EPSILON * rounding ? gap : { re: rounding, im: 0 });
    largest = Math.max(largest, magnitude(y, k));
    if (largest > RESCALE_ABOVE) {
      for (let i = 0; i < result.length; i++) result[i] /= largest;
      largest = 1;
    }
  }
  return normalise(result);
}
