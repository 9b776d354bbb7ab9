import { describe, expect, it } from 'vitest';
import { newton } from '../../core/continuation/newton.ts';
import { factorDense } from '../../core/linalg/small/lu.ts';

function solve(f, slope, guess, damped = true) {
  let factorisations = 0;
  const equations = {
    residual: (z) => z.map(f),
    factor: (z) => (factorisations++, factorDense(1, z.map(slope))),
    metric: (typical) => typical.map((size) => Math.max(Math.abs(size), 1e-3) ** -2),
  };
  return {
    ...newton(equations, Float64Array.of(guess), { tolerance: 1e-12, factorisations: 40, damped }),
    factorisations,
  };
}

describe("Newton's method", () => {
  const [f, slope] = [(x) => Math.atan(x - 1), (x) => 1 / (1 + (x - 1) ** 2)];

  it('converges with damping from where full steps diverge', () => {
    expect(solve(f, slope, 20, false).converged).toBe(false);
    expect(solve(f, slope, 20).z[0]).toBeCloseTo(1, 12);
  });

  it('needs one factorisation from a good guess', () => {
    const { z, factorisations } = solve(
      (x) => x * x - 2,
      (x) => 2 * x,
      1.5,
    );
    expect([factorisations, +z[0].toFixed(12)]).toEqual([1, +Math.SQRT2.toFixed(12)]);
  });

  it('steps back from where the equation is undefined', () => {
    expect(solve(Math.log, (x) => 1 / x, 50).z[0]).toBeCloseTo(1, 12);
    expect(solve(Math.log, (x) => 1 / x, -1)).toMatchObject({ converged: false, reason: 'undefined' });
  });

  it('does not take a near miss for a root', () => {
    expect(
      solve(
        (x) => (x - 1) ** 2 + 1e-10,
        (x) => 2 * (x - 1),
        3,
      ).converged,
    ).toBe(false);
  });
});
