import { describe, expect, it } from 'vitest';
import { factorDense } from '../../../core/linalg/small/lu.ts';
import { gap, length, matrix, multiply, randomArrays } from './matrices.ts';

describe('factorDense', () => {
  it.each([1, 2])('solves plain and transposed systems with %i part(s), leaving its input alone', (parts) => {
    const random = randomArrays(parts);
    for (let n = 1; n <= 30; n++) {
      const [a, b] = [random(parts * n * n), random(parts * n)];
      using factors = factorDense(n, a);
      for (const transposed of [false, true]) {
        const x = factors.solve(b, transposed);
        expect(gap(multiply(n, a, x, transposed), b)).toBeLessThan(1e-14 * length(a) * length(x));
      }
    }
  });

  it('does not mistake a small row or column for a singular matrix', () => {
    const a = Float64Array.of(1e-40, 1e-10, 2e-10, 3e20);
    const x = factorDense(2, a).solve(Float64Array.of(3e-40, 4e-10));
    expect(x[0]).toBeCloseTo(1, 13);
    expect(x[1] * 1e30).toBeCloseTo(1, 13);
  });

  it('answers a singular matrix with a huge multiple of its null vector', () => {
    for (const a of [Float64Array.of(1, 2, 2, 4), Float64Array.of(1, 0, 2, 0)]) {
      const x = factorDense(2, a).solve(Float64Array.of(1, 1));
      expect(length(x)).toBeGreaterThan(1e14);
      expect(x[0] / x[1]).toBeCloseTo(-2, 12);
    }
    expect([...factorDense(2, new Float64Array(4)).solve(Float64Array.of(1, 2))]).toEqual([2 ** 52, 2 ** 53]);
  });

  it.each([NaN, Infinity])('turns %d into NaN', (bad) => {
    const a = matrix(3, (i, j) => (i === 2 && j === 1 ? bad : Number(i === j)));
    expect(factorDense(3, a).solve(Float64Array.of(1, 1, 1))).toEqual(Float64Array.of(NaN, NaN, NaN));
  });
});
