import { describe, expect, it } from 'vitest';
import { complex, conjugate, distance } from '../../../core/linalg/complex.ts';
import { eigen } from '../../../core/linalg/small/eigen.ts';
import { asComplex, disguise, length, matrix, mismatch, randomArrays, residual, volume } from './matrices.ts';

function checkedEigen(n: number, a: Float64Array) {
  const system = eigen(n, a);
  expect(system.values).toHaveLength(n);
  system.values.forEach((value, k) => {
    expect(length(system.vector(k))).toBeCloseTo(1, 13);
    expect(residual(n, a, value, system.vector(k))).toBeLessThanOrEqual(1e-12 * length(a));
  });
  return system;
}

describe.each([
  { kind: 'real', parts: 1, cast: (a: Float64Array) => a },
  { kind: 'complex', parts: 2, cast: asComplex },
])('eigen of a $kind matrix', ({ parts, cast }) => {
  it('solves random matrices of any scale', () => {
    const random = randomArrays(7);
    for (let n = 1; n <= 40; n++) {
      const scale = [1, 1e-200, 1e200][n % 3];
      checkedEigen(
        n,
        random(parts * n * n).map((value) => value * scale),
      );
    }
  });

  it('solves sparse integer matrices, which are often singular or defective', () => {
    const random = randomArrays(8);
    for (let trial = 0; trial < 1500; trial++) {
      const n = 2 + (trial % 6);
      checkedEigen(
        n,
        random(parts * n * n).map((value) => Math.round(0.7 * value)),
      );
    }
  });

  it('finds the roots of unity of a cyclic shift, on which plain shifts stall', () => {
    for (let n = 2; n <= 12; n++) {
      const roots = Array.from({ length: n }, (_, k) => (2 * Math.PI * k) / n).map((angle) =>
        complex(Math.cos(angle), Math.sin(angle)),
      );
      const { values } = checkedEigen(n, cast(matrix(n, (i, j) => Number(i === (j + 1) % n))));
      expect(mismatch(values, roots)).toBeLessThan(1e-13);
    }
  });

  it('balances away a change of units', () => {
    const a = randomArrays(3)(36);
    const scaled = matrix(6, (i, j) => a[i + 6 * j] * 1e5 ** (i - j));
    expect(mismatch(eigen(6, cast(scaled)).values, eigen(6, a).values)).toBeLessThan(1e-12);
  });

  it('gives a semisimple eigenvalue independent vectors', () => {
    for (let seed = 0; seed < 100; seed++) {
      const triple = seed % 2;
      const diagonal = matrix(7, (i, j) => (i !== j ? 0 : i < 3 ? triple : i));
      const { values, vector } = checkedEigen(7, cast(disguise(7, diagonal, seed)));
      const vectors = values.flatMap((value, k) => (distance(value, complex(triple)) < 1e-10 ? [vector(k)] : []));
      expect(vectors).toHaveLength(3);
      expect(volume(vectors)).toBeGreaterThan(0.01);
    }
  });

  it('keeps the vector of a long Jordan block finite', () => {
    checkedEigen(40, cast(matrix(40, (i, j) => Number(j === i + 1))));
  });

  it.each([NaN, Infinity])('turns %d into NaN', (bad) => {
    const { values } = eigen(4, cast(matrix(4, (i, j) => (i === 2 && j === 1 ? bad : i + j))));
    expect(values.map((value) => value.re)).toEqual([NaN, NaN, NaN, NaN]);
  });
});

it('gives a real matrix exactly real values and vectors, and exact conjugate pairs', () => {
  const { values, vector } = eigen(21, randomArrays(5)(21 * 21));
  expect(values.filter((value) => value.im === 0).length % 2).toBe(1);
  values.forEach((value, k) => {
    if (value.im > 0) expect(values[k + 1]).toEqual(conjugate(value));
    if (value.im === 0) expect(length(vector(k).subarray(21))).toBe(0);
  });
});
