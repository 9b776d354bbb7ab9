import { describe, expect, it } from 'vitest';
import { BOUSSINESQ, INTERVAL, NAVIER_STOKES, ode, scalar, SQUARE } from './models.ts';
import { expectCovers, expectPoint, runClean, runText } from './run-text.ts';

const STEADY = '{ kind: steady }';
const runOnly = (model, study, options = {}) => runText(`${model}\nstudies: { only: ${study} }`, options).only;
const cavity = (Re) =>
  `parameters: { Re: ${Re} }\n${SQUARE}${NAVIER_STOKES}\nboundaries: { ymax: "u = [1, 0]", others: u = 0 }`;

describe('steady', () => {
  it('converges from rest at Ra = 1e6', () => {
    const model = `parameters: { Ra: 1e6, Pr: 0.71 }\n${SQUARE}${BOUSSINESQ}
boundaries: { xmin: u = 0; T = 1, xmax: u = 0; T = 0, others: u = 0 }
measures: { nusselt: "mean(dn(T), xmin)" }`;
    const { measures, errors } = runClean(model, STEADY);
    // The benchmark value of Le Quéré (1991), from memory.
    expectCovers(measures.nusselt, errors.nusselt, 8.8252, 1e-3, 1e-4);
  });

  it('converges from rest at Re = 5000, with no easier value in the file', () => {
    const { measures } = runClean(`${cavity(5000)}\nmeasures: { psi: max(abs(stream(u))) }`, STEADY);
    expect(Math.abs(measures.psi / 0.122 - 1)).toBeLessThan(0.005);
  });

  it('reaches a state by pseudo-time where Newton and the homotopy are trapped', () => {
    const model = ode('a: 0', ["x' = (1 + 1e4 * x^2) * (10 - x)"], 'x: 0.001');
    expect(runClean(model, STEADY).measures.x).toBeCloseTo(10, 9);
  });

  it('solves a channel with an outflow, whose pressure is not pinned', () => {
    const model = `parameters: { Re: 10 }\ndomain: { box: { x: [0, 4], y: [0, 1] } }${NAVIER_STOKES}
boundaries: { xmin: "u = [6 * y * (1 - y), 0]", "ymin, ymax": u = 0 }
measures: { inlet: "at(p, [0, 0.3])" }`;
    expect(runClean(model, STEADY).measures.inlet).toBeCloseTo(4.8, 9);
  });

  it('keeps a narrow first guess', () => {
    const model = scalar(
      'domain: { box: { x: [-50, 50] } }',
      'a: 1',
      'lap(u) - u + u^3 = 0',
      'start: { u: 1.5 / cosh(x) }\nmeasures: { top: max(u) }',
    );
    const { measures, errors } = runClean(model, STEADY);
    expectCovers(measures.top, errors.top, Math.SQRT2, 1e-3);
  });

  it('keeps a conserved quantity at its first value, and says so', () => {
    const model = `${INTERVAL}\nequations: { u: dt(u) = lap(u) + cos(pi * x) }\nstart: { u: 2 }\nmeasures: { left: "at(u, [0])" }`;
    const result = runOnly(model, STEADY);
    expect(result.measures.left).toBeCloseTo(2 + 1 / Math.PI ** 2, 8);
    expect(result.warnings).toEqual([expect.stringContaining('undetermined')]);
  });

  it('does not chase a measure that diverges', () => {
    const result = runOnly(
      `${cavity(100)}\nmeasures: { enstrophy: integral(curl(u)^2), energy: "integral(dot(u, u))" }`,
      STEADY,
    );
    expect([result.status, result.warnings]).toEqual(['complete', [expect.stringContaining('enstrophy')]]);
    expect(result.errors.enstrophy).toBeGreaterThan(0.1 * result.measures.enstrophy);
    expect(result.errors.energy).toBeLessThan(1e-3 * result.measures.energy);
    expect(result.grid.unknowns).toBeLessThan(20000);
  });

  it('gives a larger error bar where memory is short', () => {
    const model = `${cavity(1000)}\nmeasures: { centre: "at(u.x, [0.5, 0.5])" }`;
    const result = runOnly(model, '{ kind: steady, resolution: { accuracy: 1e-9 } }', { memory: 150e6 });
    expect([result.status, result.warnings]).toEqual(['complete', [expect.stringContaining('memory')]]);
    expectCovers(result.measures.centre, result.errors.centre, -0.0620561, 0.05, 1e-7);
  });
});

describe('locate', () => {
  it('finds a fold from far away', () => {
    const model = scalar(INTERVAL, 'a: 0', 'dt(u) = lap(u) + a * exp(u)');
    expectPoint(
      runClean(model, '{ kind: locate, type: fold, vary: a }').points[0],
      'LP1',
      'a',
      3.513830719,
      1e-3,
      1e-9,
    );
  });

  it('follows the hint to the Hopf point that it names', () => {
    const model = `parameters: { a: 0.1 }\n${INTERVAL}
equations: { u: dt(u) = v, v: dt(v) = lap(u) - a * v + lap(v) / 1000 }
boundaries: { others: u = 0; v = 0 }`;
    const [point] = runClean(model, '{ kind: locate, type: hopf, vary: a, frequency: 9 }').points;
    expectPoint(point, 'H1', 'a', (-9 * Math.PI ** 2) / 1000, 1e-3);
    expectPoint(point, 'H1', 'frequency', 3 * Math.PI, 1e-3);
  });

  it('follows the branch when no pair exists at the start', () => {
    const model = ode('a: 4', ["x' = 1 - (a + 9) * x + x^2 * y", "y' = a * x - x^2 * y"], 'x: 0.1');
    // x = 1/9, and the trace a − 9 − x² vanishes.
    const [point] = runClean(model, '{ kind: locate, type: hopf, vary: a }').points;
    expectPoint(point, 'H1', 'a', 9 + 1 / 81, 1e-9);
  });

  it('does not pass a branch point off as a fold', () => {
    const result = runOnly(ode('a: -1', ["x' = a * x - x^3"]), '{ kind: locate, type: fold, vary: a }');
    expect([result.status, result.message, result.points]).toEqual([
      'failed',
      expect.stringContaining('No fold'),
      undefined,
    ]);
  });
});
