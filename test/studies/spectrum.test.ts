import { describe, expect, it } from 'vitest';
import { INTERVAL, ode, scalar, SQUARE } from './models.ts';
import { runClean, runText } from './run-text.ts';

const { PI } = Math;

function expectEigenvalues({ eigenvalues }, truths, accuracy = 1e-3) {
  expect(eigenvalues).toHaveLength(truths.length);
  truths.forEach((truth, k) => {
    const [re, im] = Array.isArray(truth) ? truth : [truth, 0];
    expect(Math.hypot(eigenvalues[k].re - re, eigenvalues[k].im - im)).toBeLessThanOrEqual(eigenvalues[k].error);
    expect(eigenvalues[k].error).toBeLessThanOrEqual(accuracy * Math.hypot(re, im));
  });
}

describe('spectrum', () => {
  const heat = scalar(SQUARE, 'a: 0', 'dt(u) = lap(u)');
  const levels = (...sums) => sums.map((sum) => -sum * PI ** 2);

  it('has every copy of a multiple eigenvalue', () => {
    const result = runClean(heat, '{ kind: spectrum, resolution: { accuracy: 1e-7 } }');
    expectEigenvalues(result, levels(2, 5, 5, 8, 10, 10, 13, 13, 17, 17), 1e-7);
  });

  it('lists the nearest first, even when the target is an eigenvalue', () => {
    expectEigenvalues(
      runClean(heat, '{ kind: spectrum, near: [-50 * pi^2, 0], count: 5 }'),
      levels(50, 50, 50, 52, 52),
    );
  });

  it('refines until many modes are resolved', () => {
    const result = runClean(scalar(INTERVAL, 'a: 0', 'dt(u) = lap(u)'), '{ kind: spectrum, count: 60 }');
    expectEigenvalues(result, levels(...Array.from({ length: 60 }, (_, k) => (k + 1) ** 2)));
  });

  it('has no modes of the pressure', () => {
    const model = `${SQUARE}
fields: { u: vector, p: pressure }
equations: { u: dt(u) = -grad(p) + lap(u), p: div(u) = 0 }
boundaries: { "xmin, xmax": u.x = 0, "ymin, ymax": u.y = 0 }`;
    expectEigenvalues(runClean(model, '{ kind: spectrum, count: 4 }'), levels(2, 5, 5, 8));
  });

  it('finds an unstable pair far up the axis, among many slow modes', () => {
    const model = `${INTERVAL}
equations:
  slow: dt(slow) = 1e-3 * lap(slow) - 0.01 * slow
  u: dt(u) = 0.01 * lap(u) + 0.12 * u - 40 * v
  v: dt(v) = 0.01 * lap(v) + 0.12 * v + 40 * u
boundaries: { others: u = 0; v = 0 }`;
    const growth = 0.12 - 0.01 * PI ** 2;
    const result = runClean(model, '{ kind: spectrum, count: 3 }');
    expectEigenvalues(result, [[growth, 40], [growth, -40], -0.01]);
  });

  it('finds the fast growth that a boundary brings', () => {
    const model = `${INTERVAL}\nequations: { u: dt(u) = lap(u) }\nboundaries: { xmin: u = 0, xmax: dn(u) = 200 * u }`;
    expectEigenvalues(runClean(model, '{ kind: spectrum, count: 1 }'), [200 ** 2]);
  });

  it('looks near a complex target', () => {
    const model = `${INTERVAL}\nequations: { u: dt(u) = v, v: dt(v) = lap(u) - v }\nboundaries: { others: u = 0; v = 0 }`;
    const pair = (n) => [-0.5, Math.sqrt((n * PI) ** 2 - 0.25)];
    expectEigenvalues(runClean(model, '{ kind: spectrum, near: [0, 62], count: 2 }'), [pair(20), pair(19)]);
  });

  it('has only the two finite eigenvalues of a pendulum of index 3', () => {
    const equations = ["x' = u", "y' = v", "u' = -T * x - u", "v' = -T * y - g - v", 'T: x^2 + y^2 = 1'];
    const result = runClean(ode('g: 4.25', equations, 'y: -1, T: 4'), '{ kind: spectrum }');
    expectEigenvalues(
      result,
      [
        [-0.5, 2],
        [-0.5, -2],
      ],
      1e-9,
    );
  });

  it('is refused where nothing evolves', () => {
    const { modes } = runText(`${scalar(INTERVAL, 'a: 0', 'lap(u) = 1')}\nstudies: { modes: { kind: spectrum } }`);
    expect([modes.status, modes.message]).toEqual(['failed', expect.stringContaining('time derivative')]);
  });
});
