import { describe, expect, it } from 'vitest';
import { complex } from '../../../core/linalg/complex.ts';
import { createAlgebra } from '../../../core/linalg/create-algebra.ts';
import type { ElementMatrix } from '../../../core/linalg/element-matrix.ts';
import { isFiniteVector, largest, scaled, weighted } from '../../../core/linalg/vector.ts';
import { box, diffusion, entriesOf, flow, jumble, noise, repeated } from '../problems.ts';
import { applyShifted, KERNELS, relativeError } from '../reference.ts';

const jumbled = (orders: number[][]) => ({ a: jumble(box(orders), 1), b: jumble(box(orders), 2) });
const GRADED = [repeated(7, 5), [3, 4, 5, 6, 7, 8, 3]];

/** Each with the error allowed in the solution, which its condition sets. */
const PROBLEMS = [
  { name: 'random terms on a line', make: () => jumbled([[3, 1, 5, 5, 2]]), error: 1e-10 },
  {
    name: 'random terms on a square',
    make: () =>
      jumbled([
        [3, 4, 4],
        [2, 5],
      ]),
    error: 1e-8,
  },
  {
    name: 'random terms on a cube',
    make: () =>
      jumbled([
        [3, 2],
        [2, 3],
        [1, 3],
      ]),
    error: 1e-8,
  },
  { name: 'one element', make: () => diffusion(box([[6]]), 3), error: 1e-14 },
  { name: 'differences on a line', make: () => diffusion(box([repeated(100, 1)]), 3), error: 1e-12 },
  { name: 'differences on a square', make: () => diffusion(box([repeated(31, 1), repeated(20, 1)]), 3), error: 1e-13 },
  {
    name: 'a flow with a pinned pressure',
    make: () =>
      flow(
        box([
          [9, 4, 7],
          [5, 8, 2],
        ]),
        1e-3,
      ),
    error: 1e-11,
  },
  { name: 'a flow with aspect ratios of 1e4', make: () => flow(box(GRADED, 4.7), 1e-3, 'multiplier'), error: 1e-9 },
  {
    name: 'a flow in a cube',
    make: () =>
      flow(
        box([
          [4, 3],
          [3, 3],
          [3, 4],
        ]),
        1e-2,
        'multiplier',
      ),
    error: 1e-12,
  },
];

describe.each(KERNELS)('the factors on the %s kernels', (kernels) => {
  const algebra = createAlgebra({ kernels, threads: 1 });

  it.each(PROBLEMS)('solve $name: real, complex and transposed', ({ make, error }) => {
    const pencil = make();
    for (const shift of [complex(0), complex(1.5), complex(0.5, -2)]) {
      using factors = algebra.factor(pencil.a, { b: pencil.b, shift });
      const x = noise(pencil.a.pattern.size * (shift.im ? 2 : 1));
      for (const transposed of [false, true]) {
        const rhs = applyShifted(algebra, pencil, shift, x, transposed);
        const solution = factors.solve(rhs, transposed);
        expect(relativeError(solution, x)).toBeLessThan(error);
        expect(relativeError(applyShifted(algebra, pencil, shift, solution, transposed), rhs)).toBeLessThan(1e-11);
      }
    }
  });
});

describe('the factors', () => {
  const algebra = createAlgebra({ threads: 1 });

  it('lose nothing when equations and fields differ in scale by 1e9', () => {
    const { a, space } = flow(box([repeated(4, 6), repeated(3, 5)]), 1e-2, 'multiplier');
    const [rowUnits, fieldUnits] = [
      [1e9, 1, 1e-9, 1e4],
      [1e-9, 1e9, 1, 1e-5],
    ];
    const parts = a.parts.map(({ patches, terms }) => ({
      patches,
      terms: terms.map((term) => {
        const factor = rowUnits[term.test.component] / fieldUnits[term.trial.component];
        return { ...term, coefficient: scaled(factor, term.coefficient) };
      }),
    }));
    const units = new Float64Array(space.size);
    fieldUnits.forEach((unit, component) => space.part(units, component).fill(unit));
    const x = weighted(units, noise(space.size));
    using factors = algebra.factor({ ...a, parts });
    const solution = factors.solve(algebra.apply({ ...a, parts }, x));
    expect(largest(solution.map((value, i) => (value - x[i]) / units[i]))).toBeLessThan(1e-10);
  });

  it("pass through an eigenvalue of the elements' interiors", () => {
    // With its ends held, the element of length 2/3 has the eigenvalue −(3π/2)². The whole line has −(kπ)².
    const mesh = box([[30, 30]], 2);
    const pencil = diffusion(mesh, 0, 'insulated');
    const shift = complex(-((1.5 * Math.PI) ** 2));
    using factors = algebra.factor(pencil.a, { b: pencil.b, shift });
    const x = noise(pencil.space.size);
    expect(relativeError(factors.solve(applyShifted(algebra, pencil, shift, x, false)), x)).toBeLessThan(1e-11);
  });

  it('give a huge finite multiple of the null vector of a singular matrix', () => {
    const { a, space } = flow(box([repeated(3, 4), repeated(3, 5)]), 0.1, 'free');
    using factors = algebra.factor(a);
    const solution = factors.solve(noise(space.size));
    const level = solution[space.size - 1];
    const constantPressure = new Float64Array(space.size).fill(level, space.offsets[2]);
    expect(Math.abs(level)).toBeGreaterThan(1e10);
    expect(relativeError(solution, constantPressure)).toBeLessThan(1e-9);
  });

  it('replace pivots that are exactly zero', () => {
    const { pattern } = diffusion(box([repeated(9, 8)]), 0).a;
    const kept = Array.from({ length: pattern.size - 1 }, (_, i): [number, number, number] => [i + 1, i + 1, 2]);
    using oneZero = algebra.factor({ pattern, parts: [], entries: entriesOf(kept) });
    const solution = oneZero.solve(new Float64Array(pattern.size).fill(1));
    expect(solution[0]).toBeGreaterThan(1e12);
    expect(isFiniteVector(solution)).toBe(true);
    expect(new Set(solution.subarray(1))).toEqual(new Set([0.5]));
    using allZero = algebra.factor({ pattern, parts: [], entries: entriesOf([]) });
    expect(isFiniteVector(allZero.solve(noise(pattern.size)))).toBe(true);
  });

  it.each([NaN, Infinity])(
    'turn %f in a coefficient, an entry, the shift or the right side into no solution',
    (bad) => {
      const { a, b, space } = flow(
        box([
          [4, 4],
          [4, 4],
        ]),
        0.1,
      );
      const [{ patches, terms }] = a.parts;
      const spoilt = { ...terms[2], coefficient: terms[2].coefficient.with(50, bad) };
      const cases: [ElementMatrix, number, Float64Array][] = [
        [{ ...a, parts: [{ patches, terms: terms.with(2, spoilt) }] }, 1, noise(space.size)],
        [{ ...a, entries: { ...a.entries, values: a.entries.values.with(3, bad) } }, 1, noise(space.size)],
        [a, bad, noise(space.size)],
        [a, 1, noise(space.size).with(40, bad)],
      ];
      for (const [matrix, shift, rhs] of cases) {
        using factors = algebra.factor(matrix, { b, shift: complex(shift) });
        expect(isFiniteVector(factors.solve(rhs))).toBe(false);
      }
    },
  );

  it('refuse an entry outside the pattern, matrices of two meshes, a wrong length, and use after disposal', () => {
    const { a, space } = diffusion(box([repeated(20, 4)]), 1);
    const [first, last] = [a.pattern.elements[0].unknowns[0][1], a.pattern.elements[19].unknowns[0][1]];
    expect(() => algebra.factor({ ...a, entries: entriesOf([[first, last, 1]]) })).toThrow(/share no element/);
    const other = diffusion(box([[3, 5, ...repeated(18, 4)]]), 1).b;
    expect(() => algebra.factor(a, { b: other, shift: complex(1) })).toThrow(/different unknowns/);
    const factors = algebra.factor(a);
    expect(() => factors.solve(noise(2 * space.size))).toThrow(RangeError);
    factors[Symbol.dispose]();
    expect(() => factors.solve(noise(space.size))).toThrow(/disposed/);
  });
});
