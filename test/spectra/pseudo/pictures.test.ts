import { afterAll, describe, expect, it, vi } from 'vitest';
import { createAlgebra } from '../../../core/linalg/create-algebra.ts';
import { pseudospectrumAt } from '../../../core/studies/pseudospectrum.ts';
import { grcar, indices, randomMatrix, systemOf, toeplitz, type Entry, type Matrix } from './matrices.ts';
import { cayleySigmaOf, ratios, sigmaOf, worstError } from './reference.ts';

const algebra = createAlgebra({ threads: 1 });
afterAll(() => algebra[Symbol.dispose]());

function pictureOf(matrix: Matrix, mass?: Matrix, request = {}) {
  const { system, at } = systemOf(algebra, matrix, mass);
  return pseudospectrumAt(system, at, { columns: 5, rows: 4, ...request });
}

/** Its last two rows and columns are zero. */
const singular = (order: number, seed: number, isComplex: boolean): Matrix => ({
  order,
  entries: [...randomMatrix(order - 2, seed, isComplex).entries, ...toeplitz(order - 2, { 0: 2 }).entries],
});

describe('agrees with a plain SVD', () => {
  it.each([
    ['a number', toeplitz(1, { 0: -2 }), undefined],
    ['a Jordan block', toeplitz(7, { 0: -1, 1: 1 }), undefined],
    ['the Grcar matrix', grcar(21), undefined],
    ['a complex matrix', randomMatrix(14, 1, true), undefined],
    ['a mass matrix', grcar(9), toeplitz(9, { [-1]: 1, 0: 4, 1: 1 })],
    ['a singular mass matrix', randomMatrix(9, 2, false), singular(9, 3, false)],
    ['a singular complex one', randomMatrix(8, 4, false), singular(8, 5, true)],
  ])('for %s', (_, matrix, mass) => {
    expect(worstError(pictureOf(matrix, mass), sigmaOf(matrix, mass))).toBeLessThan(5e-4);
  });

  it('where only some rows have a mirror image', () => {
    const picture = pictureOf(grcar(8), undefined, { region: { re: [0, 3], im: [-1, 3] }, columns: 3, rows: 9 });
    expect(worstError(picture, sigmaOf(grcar(8)))).toBeLessThan(1e-5);
  });

  it.each([toeplitz(8, { 0: 1 }), singular(8, 6, false)])('in the plane of the Cayley transform', (mass) => {
    const picture = pictureOf(grcar(8), mass, { cayley: true });
    const { pole, zero } = picture.cayley!;
    expect(worstError(picture, cayleySigmaOf(grcar(8), mass, { pole, zero }))).toBeLessThan(1e-5);
    const outside = picture.eigenvalues.map(({ re, im }) => Math.hypot(re, im) > 1);
    expect(outside).toEqual(pictureOf(grcar(8), mass).eigenvalues.map(({ re }) => re > 0));
  });
});

it('is finite on an eigenvalue, and where the resolvent overflows', () => {
  const region = { re: [-1e-3, 1e-3], im: [-1e-3, 1e-3] };
  const { log10 } = pictureOf(toeplitz(150, { 1: 1 }), undefined, { region, columns: 3, rows: 3 });
  expect(log10.filter((value) => value > -30 && value < -16)).toHaveLength(9);
});

it('refuses a pencil that is singular everywhere', () => {
  const lacking = {
    order: 3,
    entries: [[0, 0, 1] as const, [1, 0, 1] as const, [1, 1, 1] as const, [2, 2, 0] as const],
  };
  const mass = { order: 3, entries: [[0, 0, 1] as const, [2, 1, 1] as const] };
  expect(() => pictureOf(lacking, mass)).toThrow(/singular for every z/);
});

describe('a projection', () => {
  // Blocks [λ, 5; 0, λ] with λ = −k, whose least singular values have a closed form.
  const BLOCKS = 600;
  const entries = indices(BLOCKS).flatMap((k): Entry[] => [
    [2 * k, 2 * k, -k - 1, k % 3],
    [2 * k + 1, 2 * k + 1, -k - 1, k % 3],
    [2 * k, 2 * k + 1, 5],
  ]);
  const sigma = (re: number, im: number, turn: number) => {
    const gap = Math.min(...indices(BLOCKS).map((k) => Math.hypot(re + k + 1, im - turn * (k % 3))));
    return Math.hypot(gap, 2.5) - 2.5;
  };
  const real = { order: 2 * BLOCKS, entries: entries.map(([row, column, re]): Entry => [row, column, re]) };

  it.each([
    ['real', real, 0],
    ['complex', { order: 2 * BLOCKS, entries }, 1],
  ])('of a %s matrix converges from inside', (_, matrix, turn) => {
    const picture = pictureOf(matrix, undefined, { region: { re: [-4.3, 1], im: [-2, 2.5] } });
    expect(picture.projection!.change).toBeLessThan(0.01);
    const all = ratios(picture, (re, im) => sigma(re, im, turn));
    expect(Math.min(...all)).toBeGreaterThan(1 - 1e-5);
    expect(Math.max(...all)).toBeLessThan(1.001);
  });

  it('is kept for a zoom, and made anew for a region far away', () => {
    const { system, at } = systemOf(algebra, real);
    const factor = vi.spyOn(algebra, 'factor');
    const view = (region?) => pseudospectrumAt(system, at, { region, columns: 4, rows: 3 });
    const { re } = view();
    expect(re[0] < -5 && re[1] > 0).toBe(true);
    factor.mockClear();
    expect(worstError(view({ re: [-2.4, -1.1], im: [0.1, 0.5] }), (x, y) => sigma(x, y, 0))).toBeLessThan(1e-4);
    expect(factor).not.toHaveBeenCalled();
    expect(worstError(view({ re: [-302.5, -300], im: [0.5, 1] }), (x, y) => sigma(x, y, 0))).toBeLessThan(1e-2);
    view({ re: [-301, -300], im: [0.6, 0.9] });
    expect(factor).toHaveBeenCalledTimes(1);
  });
});
