import { describe, expect, it } from 'vitest';
import { BOUSSINESQ, CUBE, INTERVAL, scalar, SQUARE } from './models.ts';
import { counts, expectPoint, labels, runClean } from './run-text.ts';

const { PI } = Math;
const over = (low, high, more = '') => `{ kind: branch, vary: { a: [${low}, ${high}] }${more && `, ${more}`} }`;
const CUBIC = 'dt(u) = lap(u) + a * u - u^3';

function expectBranchPoints({ points }, truths, multiplicities = truths.map(() => 1), accuracy = 1e-3) {
  expect(points.map(({ multiplicity }) => multiplicity ?? 1)).toEqual(multiplicities);
  truths.forEach((truth, k) => expectPoint(points[k], `BP${k + 1}`, 'a', truth, accuracy));
}

describe('points of a PDE branch', () => {
  it('keeps the double points of the square and the triple one of the cube', () => {
    const square = runClean(scalar(SQUARE, 'a: 0', CUBIC), over(0, 100));
    expectBranchPoints(
      square,
      [2, 5, 8, 10].map((n) => n * PI ** 2),
      [1, 2, 1, 2],
    );
    expect(counts(square)).toEqual([0, 1, 3, 4, 6]);
    expectBranchPoints(runClean(scalar(CUBE, 'a: 20', CUBIC), over(20, 65)), [3 * PI ** 2, 6 * PI ** 2], [1, 3]);
  });

  it('merges crossings that coincide by accident, which the mesh splits', () => {
    const model = `parameters: { a: 10 }
domain: { box: { x: [0, sqrt(2)], y: [0, 1] } }
equations:
  psi: lap(psi) = -a * dx(T)
  T: dt(T) + dy(psi) * dx(T) - dx(psi) * dy(T) = lap(T)
boundaries: { ymin: psi = 0; T = 1, ymax: psi = 0; T = 0, others: psi = 0 }`;
    expectBranchPoints(runClean(model, over(10, 50)), [4.5 * PI ** 2], [2]);
  });

  it('finds a double Hopf point', () => {
    const model = `parameters: { a: 5.3 }\n${SQUARE}
equations:
  u: dt(u) = 0.008 * lap(u) - (a + 1) * u + u^2 * v + 2
  v: dt(v) = 0.004 * lap(v) + a * u - u^2 * v
boundaries: { others: u = 2; v = a / 2 }
start: { u: 2, v: a / 2 }`;
    const result = runClean(model, over(5.3, 5.7));
    expectPoint(result.points[0], 'H1', 'a', 5 + 0.06 * PI ** 2, 1e-3);
    expect([result.points.map(({ multiplicity }) => multiplicity), counts(result)]).toEqual([[2], [2, 6]]);
  });

  it('varies the length of the box', () => {
    const result = runClean(scalar('domain: { box: { x: [0, a] } }', 'a: 1', 'dt(u) = lap(u) + u - u^2'), over(1, 10));
    expectBranchPoints(result, [PI, 2 * PI, 3 * PI]);
  });

  it('finds every point of an equation without time', () => {
    const result = runClean(scalar(INTERVAL, 'a: 0', 'lap(u) + a * sin(u) = 0'), over(0, 1000));
    expectBranchPoints(
      result,
      Array.from({ length: 10 }, (_, k) => ((k + 1) * PI) ** 2),
    );
  });

  it('refines for a pattern that is far finer than the first grid', () => {
    const model = `parameters: { a: -0.1 }
domain: { box: { x: [0, 100] } }
equations: { u: dt(u) = a * u - u - 2 * w - lap(w) - u^3, w: w = lap(u) }`;
    const { points } = runClean(model, over(-0.1, 0.01, 'resolution: { accuracy: 1e-6 }'));
    expect(points).toHaveLength(3);
    [32, 31, 33].forEach((n, k) => expectPoint(points[k], `BP${k + 1}`, 'a', (1 - ((n * PI) / 100) ** 2) ** 2, 1e-5));
  });

  it('buckles a clamped beam', () => {
    const model = `parameters: { a: 0 }\n${INTERVAL}
equations: { u: dt(u) = -lap(w) - a * w - u^3, w: w = lap(u) }
boundaries: { others: u = 0; dn(u) = 0 }`;
    expectBranchPoints(runClean(model, over(0, 60)), [4 * PI ** 2]);
  });

  it('does not refine for the rounding error in a fluid at rest', () => {
    const model = `parameters: { Ra: 0, Pr: 1 }\n${SQUARE}${BOUSSINESQ}
boundaries: { ymin: u = 0; T = 1, ymax: u = 0; T = 0, others: u = 0 }
measures: { energy: "integral(dot(u, u))" }`;
    const { points } = runClean(model, '{ kind: branch, vary: { Ra: [0, 3000] } }');
    expectPoint(points[0], 'BP1', 'Ra', 2585.02, 1e-3, 0.01);
    expect(points[0].measures.energy).toBeLessThanOrEqual(points[0].errors.energy);
    expect(points[0].grid.elements).toBe(16);
  });

  it('does not take the wide upper turn of an S for a runaway', () => {
    const result = runClean(scalar(INTERVAL, 'a: 0', 'dt(u) = lap(u) + a * exp(u / (1 + u / 10))'), over(0, 10));
    expect([labels(result), counts(result), result.branches[0].end]).toEqual([['LP1', 'LP2'], [0, 1, 0], 'range']);
  });

  it('finds panel flutter among modes that are all damped alike', () => {
    const model = `parameters: { a: 300 }\n${INTERVAL}
equations: { u: dt(u) = v, v: dt(v) = -lap(w) - a * dx(u) - v / 10, w: w = lap(u) }
boundaries: { others: u = 0; w = 0 }`;
    const result = runClean(model, over(300, 400));
    expect([labels(result), Math.round(result.points[0].parameters.a), counts(result)]).toEqual([['H1'], 343, [0, 2]]);
  });

  it('does not take a flat first guess for a conserved quantity', () => {
    const model = `parameters: { a: 0 }\n${INTERVAL}
equations: { T: dt(T) = 1e5 * lap(T) + a }
boundaries: { xmax: 1e5 * dn(T) = 1e-6 * (300^4 - T^4) }
measures: { surface: "abs(at(T, [1]))" }`;
    const { steps } = runClean(model, over(0, 1e7)).branches[0];
    expect(steps.at(-1).measures.surface).toBeCloseTo((300 ** 4 + 1e13) ** 0.25, 5);
  });

  it('marks a value of a number field', () => {
    const model = `parameters: { a: 10 }\n${INTERVAL}
fields: { u: scalar, f: number }
equations: { u: dt(u) = f + lap(u) / a, f: mean(u) = 1 }
boundaries: { others: u = 0 }
measures: { force: f }`;
    expectPoint(runClean(model, over(1, 100, 'mark: [force = 1]')).points[0], 'M1', 'a', 12, 1e-3);
  });

  it('locates the same fold whatever the units', () => {
    const model = scalar(
      'domain: { box: { x: [0, 1e-4] } }',
      'a: 0',
      '1e-3 * dt(u) = 1e-8 * lap(u) + 1e-16 * a * exp(1e9 * u)',
    );
    expectPoint(runClean(model, over(0, 4e7)).points[0], 'LP1', 'a', 3.513830719e7, 1e-3, 0.01);
  });
});
