import { describe, expect, it } from 'vitest';
import {
  grcar,
  indices,
  marketOf,
  randomMatrix,
  toeplitz,
  type Entry,
  type Matrix,
} from '../spectra/pseudo/matrices.ts';
import { sigmaOf } from '../spectra/pseudo/reference.ts';
import { expectCovers, runText } from './run-text.ts';

function run(study: string, matrix: Matrix, mass?: Matrix, options = {}) {
  const files = new Map([['a.mtx', marketOf(matrix)], ...(mass ? [['m.mtx', marketOf(mass)] as const] : [])]);
  const text = `matrix: a.mtx\n${mass ? 'mass: m.mtx' : ''}\nstudies: { only: ${study} }`;
  return runText(text, { files, ...options }).only;
}

function expectValues({ eigenvalues, message }, truths: number[][], accuracy = 1e-8) {
  expect([eigenvalues?.length, message]).toEqual([truths.length, undefined]);
  truths.forEach(([re, im], k) =>
    expectCovers(Math.hypot(eigenvalues[k].re - re, eigenvalues[k].im - im), eigenvalues[k].error, 0, accuracy),
  );
}

/** Upper bidiagonal, with the eigenvalues −k + i·height(k). */
const ladder = (order: number, height: (k: number) => number): Matrix => ({
  order,
  entries: [...indices(order).map((k): Entry => [k, k, -k - 1, height(k + 1)]), ...toeplitz(order, { 1: 0.5 }).entries],
});

/** The five-point Laplacian, with its unknowns in a scrambled order. */
function laplacian(side: number): Matrix {
  const order = side * side;
  const at = (i: number, j: number) => ((i * side + j) * 7919) % order;
  const line = toeplitz(side, { [-1]: 1, 0: -2, 1: 1 }).entries;
  const entries = indices(side).flatMap((k) =>
    line.flatMap(([i, j, value]): Entry[] => [
      [at(i, k), at(j, k), value],
      [at(k, i), at(k, j), value],
    ]),
  );
  return { order, entries };
}

describe('spectrum', () => {
  it.each([6, 1500])('a complex matrix of order %i has its own eigenvalues, without their conjugates', (order) => {
    const matrix = ladder(order, (k) => (k === 2 ? 0 : (-1) ** k * 2));
    // prettier-ignore
    expectValues(run('{ kind: spectrum, count: 4 }', matrix), [[-1, -2], [-2, 0], [-3, -2], [-4, 2]]);
    expectValues(run('{ kind: spectrum, count: 1, near: [-3.1, 2] }', matrix), [[-4, 2]]);
  });

  it.each([8, 1500])('a singular mass matrix of order %i leaves the finite ones', (order) => {
    const mass = { order, entries: indices(order / 2).map((k): Entry => [2 * k, 2 * k, 2]) };
    // prettier-ignore
    expectValues(run('{ kind: spectrum, count: 3 }', ladder(order, () => 0), mass), [[-0.5, 0], [-1.5, 0], [-2.5, 0]]);
  });

  it('a large one is ordered for the factorisation, whatever its numbering', () => {
    const wave = (k: number) => 2 * Math.cos((k * Math.PI) / 61) - 2;
    const result = run('{ kind: spectrum, count: 4 }', laplacian(60), undefined, { memory: 6e6 });
    const truths = [2 * wave(1), wave(1) + wave(2), wave(1) + wave(2), 2 * wave(2)];
    expectValues(
      result,
      truths.map((re) => [re, 0]),
    );
  });

  it('finds a pair far up and right of a large one', () => {
    const { entries } = ladder(1500, () => 0);
    const pair: Entry[] = [[1500, 1500, 3], [1501, 1501, 3], [1500, 1501, 900], [1501, 1500, -900]]; // prettier-ignore
    // prettier-ignore
    expectValues(run('{ kind: spectrum, count: 3 }', { order: 1502, entries: [...entries, ...pair] }), [[3, 900], [3, -900], [-1, 0]], 1e-6);
  });

  it('refuses one whose factors do not fit', () => {
    const { status, message } = run('{ kind: spectrum }', laplacian(60), undefined, { memory: 1e5 });
    expect([status, message]).toEqual(['failed', expect.stringMatching(/fill in too much.*needs about/)]);
  });

  it('has error bars that allow for ill-conditioning', () => {
    const matrix = toeplitz(40, { [-1]: 1, 1: 0.25 });
    const { eigenvalues } = run('{ kind: spectrum, count: 40 }', matrix);
    eigenvalues!.forEach(({ re, error }, k) => expectCovers(re, error, Math.cos(((k + 1) * Math.PI) / 41), 1e-2));
  });
});

describe('abscissae', () => {
  it.each([
    ['a real matrix', grcar(10), undefined],
    ['a complex matrix', randomMatrix(8, 7, true), undefined],
    ['a pencil', randomMatrix(7, 8, true), toeplitz(7, { 0: 1, 1: 0.8 })],
  ])('of %s touch the vertical line, by a plain SVD', (_, matrix, mass) => {
    const [x] = run('{ kind: pseudospectrum, epsilon: 0.1, points: 2 }', matrix, mass).abscissae!;
    const sigma = (y: number) => sigmaOf(matrix, mass)(x, y);
    const samples = indices(81).map((k) => [(k - 40) / 10, sigma((k - 40) / 10)]);
    let [y, least] = samples.reduce((a, b) => (b[1] < a[1] ? b : a));
    for (let step = 0.05; step > 1e-6; step /= 2) {
      for (const trial of [y - step, y + step]) if (sigma(trial) < least) [y, least] = [trial, sigma(trial)];
    }
    expect(Math.abs(least - 0.1)).toBeLessThan(1e-10);
  });

  it('of a large matrix are those of the block that reaches furthest', () => {
    const { entries } = ladder(1500, () => 0);
    const block: Entry[] = [[1500, 1500, -2, 5], [1501, 1501, -2, 5], [1500, 1501, 400]]; // prettier-ignore
    const result = run('{ kind: pseudospectrum, epsilon: 0.01, points: 3 }', {
      order: 1502,
      entries: [...entries, ...block],
    });
    expectCovers(result.abscissae![0], result.errors!['abscissa 1'], Math.sqrt(0.01 * 400.01) - 2, 1e-4);
    expect(result.pseudospectrum!.projection).toBeDefined();
  });

  it('are infinite where a constraint answers at once', () => {
    // x′ = −x + p and 0 = x hold p at minus the forcing; y′ = −y has the only eigenvalue.
    const matrix: Matrix = { order: 3, entries: [[0, 0, -1], [0, 2, 1], [2, 0, 1], [1, 1, -1]] }; // prettier-ignore
    const { abscissae, warnings } = run('{ kind: pseudospectrum, epsilon: [0.5, 2], points: 2 }', matrix, {
      order: 3,
      entries: toeplitz(2, { 0: 1 }).entries,
    });
    expect(abscissae).toEqual([expect.closeTo(-0.5, 10), Infinity]);
    expect(warnings).toEqual([expect.stringContaining('ε = 2 has no bound')]);
  });
});
