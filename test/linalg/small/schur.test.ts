import { describe, expect, it } from 'vitest';
import { schurEigensystem } from '../../../core/linalg/small/eigenvectors.ts';
import { reduceToHessenberg } from '../../../core/linalg/small/hessenberg.ts';
import { reduceToSchur, reorderSchur } from '../../../core/linalg/small/schur.ts';
import { identityRows, split } from '../../../core/linalg/small/split.ts';
import { gap, length, mismatch, multiply, randomArrays } from './matrices.ts';

describe.each([1, 2])('the Schur form with %i part(s)', (parts) => {
  it.each([
    { entries: 'random', shape: (value: number) => value, largest: 24, tolerance: 1e-11 },
    { entries: 'sparse integer', shape: (value: number) => Math.round(0.65 * value), largest: 7, tolerance: 0.02 },
  ])('brings chosen eigenvalues first, for $entries entries', ({ shape, largest, tolerance }) => {
    const random = randomArrays(11);
    for (let trial = 0; trial < 400; trial++) {
      const n = 1 + (trial % largest);
      const a = random(parts * n * n).map(shape);
      const t = a.slice();
      const form = { order: n, t: split(t, n * n), q: identityRows(n, n, parts === 2) };
      reduceToHessenberg(form);
      reduceToSchur(form);
      const before = schurEigensystem(form).values;
      const rows = [...random(n)].flatMap((value, k) => (value > 0.2 ? [k] : []));
      const kept = reorderSchur(form, rows);

      expect(kept).toBeLessThanOrEqual(parts === 2 ? rows.length : 3 * rows.length);
      const chosen = rows.map((k) => before[k]);
      expect(mismatch(schurEigensystem(form).values.slice(0, kept), chosen)).toBeLessThan(tolerance);
      for (let j = 0; j < kept; j++) expect(length(t.subarray(kept + j * n, (j + 1) * n))).toBe(0);
      const q = Float64Array.of(...form.q.re, ...form.q.im);
      const x = random(parts * n);
      const rebuilt = multiply(n, q, multiply(n, t, multiply(n, q, x, true)));
      expect(gap(rebuilt, multiply(n, a, x))).toBeLessThanOrEqual(1e-13 * length(a));
    }
  });
});
