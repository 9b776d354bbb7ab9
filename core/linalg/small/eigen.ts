import { schurEigensystem } from './eigenvectors.ts';
import type { Eigensystem } from './eigenvectors.ts';
import { reduceToHessenberg } from './hessenberg.ts';
import { reduceToSchur } from './schur.ts';
import { identityRows, isComplex, magnitude, normalise, scaleEntry, split } from './split.ts';
import type { Split } from './split.ts';

const MAX_BALANCING_SWEEPS = 100;

/**
 * The eigenvalues, in no particular order, and eigenvectors of a real (n² entries) or complex (2n²) column-major
 * matrix. One that is not finite has NaN for eigenvalues.
 */
export function eigen(n: number, a: Float64Array): Eigensystem {
  const t = split(a.slice(), n * n);
  const scales = balance(n, t);
  const form = { order: n, t, q: identityRows(n, n, isComplex(t)) };
  reduceToHessenberg(form);
  reduceToSchur(form);
  const { values, vector } = schurEigensystem(form);
  return { values, vector: (index) => normalise(vector(index).map((value, i) => value * scales[i % n])) };
}

/**
 * A ← D⁻¹AD with powers of two in D, until each row is about as large as its column. The diagonal counts in both,
 * since balancing a nearly triangular matrix without it spoils the eigenvectors (James, Langou and Lowery, 2014).
 */
function balance(n: number, a: Split): Float64Array {
  const scales = new Float64Array(n).fill(1);
  for (let sweep = 0, changed = true; changed && sweep < MAX_BALANCING_SWEEPS; sweep++) {
    changed = false;
    for (let k = 0; k < n; k++) {
      let column = 0;
      let row = 0;
      for (let i = 0; i < n; i++) {
        column += magnitude(a, i + k * n);
        row += magnitude(a, k + i * n);
      }
      const factor = 2 ** Math.round((Math.log2(row) - Math.log2(column)) / 2);
      // A row or column of zeros makes the left side NaN.
      if (!(column * factor + row / factor < 0.95 * (column + row))) continue;
      for (let i = 0; i < n; i++) {
        if (i === k) continue;
        scaleEntry(a, i + k * n, factor);
        scaleEntry(a, k + i * n, 1 / factor);
      }
      scales[k] *= factor;
      changed = true;
    }
  }
  return scales;
}
