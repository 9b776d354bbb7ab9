import { describe, expect, it } from 'vitest';
import { createAlgebra } from '../../../core/linalg/create-algebra.ts';
import { dot, join, plus } from '../../../core/linalg/vector.ts';
import { box, jumble, noise, repeated } from '../problems.ts';
import { applySlowly, evaluateSlowly, relativeError, sameBits } from '../reference.ts';

const algebra = createAlgebra({ kernels: 'wasm', threads: 1 });

describe.each([
  { name: 'a line of mixed orders', orders: [[3, 1, 5, 5, 2, 5]] },
  { name: 'a line of several batches', orders: [repeated(601, 1)] },
  {
    name: 'a square',
    orders: [
      [3, 4, 4, 4],
      [2, 6],
    ],
  },
  {
    name: 'a cube',
    orders: [
      [3, 2],
      [2, 2],
      [1, 3],
    ],
  },
])('sum factorisation on $name', ({ orders }) => {
  const matrix = jumble(box(orders), 1);
  const { pattern } = matrix;
  const [x, y] = [noise(pattern.size, 2), noise(pattern.size, 3)];

  it('evaluates jets as their tables define them', () => {
    for (const { patches, terms } of matrix.parts) {
      const jets = terms.map((term) => term.trial);
      const expected = join(...jets.map((jet) => evaluateSlowly(pattern, patches, jet, x)));
      expect(relativeError(join(...algebra.evaluate(pattern, patches, jets, x)), expected)).toBeLessThan(1e-14);
    }
  });

  it('integrates as the transpose of evaluating, and adds to what is there', () => {
    for (const { patches, terms } of matrix.parts) {
      const [jets, densities] = [terms.map((term) => term.test), terms.map((term) => term.coefficient)];
      const sums = y.slice();
      algebra.integrate(pattern, patches, jets, densities, sums);
      const expected = dot(join(...algebra.evaluate(pattern, patches, jets, x)), join(...densities));
      expect(dot(plus(sums, -1, y), x) / expected).toBeCloseTo(1, 11);
    }
  });

  it('applies a matrix and its transpose', () => {
    const image = algebra.apply(matrix, x);
    expect(relativeError(image, applySlowly(matrix, x))).toBeLessThan(1e-14);
    expect(dot(algebra.apply(matrix, y, true), x) / dot(y, image)).toBeCloseTo(1, 11);
  });

  it('applies to each vector of a stack', () => {
    const apart = join(algebra.apply(matrix, x, true), algebra.apply(matrix, y, true));
    expect(sameBits(algebra.apply(matrix, join(x, y), true), apart)).toBe(true);
  });
});

describe('sum factorisation', () => {
  const matrix = jumble(box([[3, 2]]), 1);
  const { pattern } = matrix;
  const [{ patches }] = matrix.parts;
  const x = noise(pattern.size);

  it('still applies a matrix whose patches have left the cache', () => {
    const before = algebra.apply(matrix, x);
    for (let other = 0; other < 100; other++) algebra.evaluate(pattern, { ...patches, patches: [] }, [], x);
    expect(sameBits(algebra.apply(matrix, x), before)).toBe(true);
  });

  it('refuses a wrong length, a missing table and the patches of another mesh', () => {
    const value = [{ component: 1, orders: [0] }];
    expect(() => algebra.apply(matrix, x.subarray(1))).toThrow(RangeError);
    expect(() => algebra.evaluate(pattern, patches, [{ component: 1, orders: [4] }], x)).toThrow(/derivative 4/);
    expect(() => algebra.evaluate(pattern, jumble(box([[3, 4]]), 1).parts[0].patches, value, x)).toThrow(RangeError);
  });
});
