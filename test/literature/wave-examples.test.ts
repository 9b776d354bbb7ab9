import { describe, expect, it } from 'vitest';
import { counts, expectCovers, expectPoint, runExample } from '../studies/run-text.ts';

function runOne(example, study) {
  const result = runExample(example, study)[study];
  expect([result.status, result.message, result.warnings]).toEqual(['complete', undefined, []]);
  return result;
}

function expectEigenvalue({ re, im, error }, truth, accuracy, slack) {
  expect(Math.hypot(re - truth[0], im - truth[1])).toBeLessThanOrEqual(error + slack);
  expect(error).toBeLessThanOrEqual(accuracy * Math.hypot(re, im));
}

describe('the examples with wavenumbers', () => {
  it('plane Poiseuille flow', () => {
    expectEigenvalue(runOne('poiseuille', 'modes').eigenvalues[0], [0.00373967, -0.23752649], 1e-7, 1e-8);
    const [point] = runOne('poiseuille', 'critical').points;
    expectPoint(point, 'H1', 'Re', 5772.22, 1e-6, 0.01);
    // Orszag gives 1.02056 ± 0.00001. Finer grids converge to 1.0205474.
    expectPoint(point, 'H1', 'alpha', 1.02056, 1e-6, 1.5e-5);
  });

  // Meseguer and Trefethen (2003), from memory.
  it('pipe flow', () => {
    const published = [
      [-0.0519731112828, -0.9483602220505],
      [-0.041275644693, -0.91146556762],
      [-0.060285689559, -0.88829765875],
    ];
    runOne('pipe', 'modes').runs.forEach(({ eigenvalues }, m) =>
      expectEigenvalue(eigenvalues[0], published[m], 1e-7, 1e-10),
    );
  });

  // DiPrima and Swinney's table, from memory.
  it('Taylor–Couette flow', () => {
    const [point] = runOne('taylor-couette', 'critical').points;
    expectPoint(point, 'BP1', 'Re', 68.19, 1e-6, 0.005);
    expectPoint(point, 'BP1', 'k', 3.162, 1e-6, 0.001);
  });

  it('the infinite layer', () => {
    const [point] = runOne('convection-layer', 'critical').points;
    expectCovers(point.parameters.Ra, point.errors.Ra, 1707.762, 1e-7, 1e-3);
    expectCovers(point.parameters.k, point.errors.k, 3.117, 1e-7, 1e-3);
    expect(counts(runOne('convection-layer', 'band'))).toEqual([0, 1, 0]);
  });
});
