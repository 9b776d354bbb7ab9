import { describe, expect, it } from 'vitest';
import type { TallMatrix } from '../../core/linalg/algebra.ts';
import { complex, distance, modulus } from '../../core/linalg/complex.ts';
import { eigen } from '../../core/linalg/small/eigen.ts';
import { KrylovSchur } from '../../core/spectra/krylov-schur.ts';
import {
  asComplex,
  disguise,
  length,
  matrix,
  mismatch,
  multiply,
  randomArrays,
  residual,
  volume,
} from '../linalg/small/matrices.ts';

function allocate(rows: number, count: number): TallMatrix {
  const columns = Array.from({ length: count }, () => new Float64Array(rows));
  return {
    setColumn(index, values) {
      columns[index].set(values);
    },
    column: (index) => columns[index].slice(),
    project: (used, x) => Float64Array.from(columns.slice(0, used), (v) => v.reduce((sum, e, i) => sum + e * x[i], 0)),
    accumulate(weights, x) {
      for (let j = 0; j < weights.length; j++) for (let i = 0; i < rows; i++) x[i] += weights[j] * columns[j][i];
    },
    [Symbol.dispose]() {
      columns.length = 0;
    },
  };
}

function krylovOf(size: number, a: Float64Array, capacity: number) {
  const random = randomArrays(1);
  const operator = (x: Float64Array) => multiply(size, a, x);
  const start = () => operator(random(a.length / size));
  return new KrylovSchur({ operator, size, complex: a.length > size * size, capacity, start, allocate });
}

const valuesOf = (krylov: KrylovSchur) => krylov.ritz().map(({ value }) => value);

function largest(krylov: KrylovSchur, count: number) {
  const sizes = valuesOf(krylov).map(modulus);
  return [...sizes.keys()].sort((i, j) => sizes[j] - sizes[i]).slice(0, count);
}

function expectTrueResiduals(krylov: KrylovSchur, n: number, a: Float64Array) {
  krylov.ritz().forEach((ritz, k) => {
    expect(length(krylov.vector(k))).toBeCloseTo(1, 12);
    expect(residual(n, a, ritz.value, krylov.vector(k))).toBeCloseTo(ritz.residual, 10);
  });
}

describe.each([
  { kind: 'real', parts: 1, cast: (a: Float64Array) => a },
  { kind: 'complex', parts: 2, cast: asComplex },
])('KrylovSchur on a $kind operator', ({ parts, cast }) => {
  it.each([1, 2, 3])('converges through restarts and always knows its residuals (seed %i)', (seed) => {
    const n = 60;
    const a = randomArrays(seed)(parts * n * n);
    using krylov = krylovOf(n, a, 24);
    for (let cycle = 0; cycle < 25; cycle++) {
      krylov.expand(100);
      expect(krylov.dimension).toBe(24);
      if (cycle % 8 === 0) expectTrueResiduals(krylov, n, a);
      const keep = largest(krylov, 11);
      const kept = valuesOf(krylov).filter((_, k) => keep.includes(k));
      krylov.restart(keep);
      expect(krylov.dimension).toBeLessThanOrEqual(parts === 1 ? 12 : 11);
      expect(mismatch(valuesOf(krylov), kept)).toBeLessThan(1e-10);
    }
    expectTrueResiduals(krylov, n, a);
    const outermost = eigen(n, a).values.sort((x, y) => modulus(y) - modulus(x));
    expect(mismatch(valuesOf(krylov), outermost.slice(0, 3))).toBeLessThan(1e-9);
  });

  it('knows its residuals on the far from normal Grcar matrix', () => {
    const a = cast(matrix(80, (i, j) => (i === j + 1 ? -1 : Number(j >= i && j <= i + 3))));
    using krylov = krylovOf(80, a, 60);
    krylov.expand(60);
    krylov.restart(largest(krylov, 30));
    krylov.expand(20);
    expectTrueResiduals(krylov, 80, a);
  });

  it('exhausts the range of a singular operator, through breakdowns, and goes on after a restart', () => {
    const spectrum = [3, 3, 3, -2, 1];
    const diagonal = matrix(20, (i, j) => (i === j && i < 5 ? spectrum[i] : 0));
    const a = cast(disguise(20, diagonal, 4));
    using krylov = krylovOf(20, a, 15);
    for (let round = 0; round < 2; round++) {
      expect(krylov.exhausted).toBe(false);
      krylov.expand(15);
      expect(krylov.exhausted).toBe(true);
      expect(krylov.ritz().map((ritz) => ritz.residual)).toEqual([0, 0, 0, 0, 0]);
      const expected = spectrum.map((value) => complex(value));
      expect(mismatch(valuesOf(krylov), expected)).toBeLessThan(1e-11);
      expectTrueResiduals(krylov, 20, a);
      expect(volume(largest(krylov, 3).map((k) => krylov.vector(k)))).toBeGreaterThan(0.1);
      krylov.restart(largest(krylov, 2));
    }
  });

  it('finds one more copy of a multiple eigenvalue after each deflation', () => {
    const diagonal = matrix(60, (i, j) => (i !== j ? 0 : i < 3 ? 2 : i / 60));
    const a = cast(disguise(60, diagonal, 2));
    using krylov = krylovOf(60, a, 30);
    for (let copies = 1; copies <= 3; copies++) {
      krylov.expand(20);
      const found = valuesOf(krylov).flatMap((value, k) => (distance(value, complex(2)) < 1e-9 ? [k] : []));
      expect(found).toHaveLength(copies);
      expect(volume(found.map((k) => krylov.vector(k)))).toBeGreaterThan(0.1);
      expectTrueResiduals(krylov, 60, a);
      krylov.deflate(found);
    }
  });

  it('handles an operator of size 1, the zero operator and NaN', () => {
    using single = krylovOf(1, cast(Float64Array.of(-4)), 10);
    single.expand(5);
    expect(single.exhausted).toBe(true);
    expect(mismatch(valuesOf(single), [complex(-4)])).toBeLessThan(1e-14);
    using zero = krylovOf(3, cast(new Float64Array(9)), 10);
    zero.expand(5);
    zero.restart([]);
    expect([zero.exhausted, zero.ritz()]).toEqual([true, []]);
    using broken = krylovOf(5, cast(new Float64Array(25).fill(NaN)), 3);
    broken.expand(5);
    expect(broken.ritz().map((ritz) => ritz.value.re)).toEqual([NaN, NaN, NaN]);
  });
});
