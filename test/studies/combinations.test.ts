import { describe, expect, it } from 'vitest';
import { expectCovers, expectPoint, runClean, runText } from './run-text.ts';

const { PI } = Math;
const STEADY = '{ kind: steady }';
const flow = (force = '0') => `fields: { u: vector, p: pressure }
equations:
  u: dt(u) + advect(u, u) = -grad(p) + lap(u) + ${force}
  p: div(u) = 0`;

const expectMeasure = ({ measures, errors }, name, truth) =>
  expectCovers(measures[name], errors[name], truth, 1e-3, 1e-12);

describe('a stream function', () => {
  it("is zero on the axis past Stokes's sphere, where conditions of smoothness may be stated", () => {
    const result = runClean(
      `definitions: { R: sqrt(r^2 + z^2) }
domain: { box: { r: [0, 3], z: [-3, 3] }, remove: [{ name: ball, radius: 1 }] }
fields: { u: vector, p: pressure }
equations: { u: lap(u) = grad(p), p: div(u) = 0 }
boundaries:
  ball: u = 0
  rmin: u.r = 0; u.theta = 0; dn(u.z) = 0
  others: u = ez * (1 - 3 / (4 * R) - 1 / (4 * R^3)) + (r * er + z * ez) * z * 3 / 4 * (1 / R^5 - 1 / R^3)
measures: { drag: "integral(p * normal.z - dot(dn(u), ez), ball)", psi: "at(stream(u), [2, 0])" }`,
      STEADY,
    );
    expectMeasure(result, 'drag', 3);
    expectMeasure(result, 'psi', 0.625);
  });

  it.each([
    ['a hole', 'box: { x: [-2, 2], y: [-2, 2] }, remove: [{ x: [-1, 1], y: [-1, 1] }]', '[1, 0]', '[x, y]'],
    ['a periodic channel', 'box: { x: [0, 2], y: [0, 2] }, periodic: x', '[1, 0]', '[1, 0.1]'],
    ['a torus', 'box: { x: [0, 2], y: [0, 2] }, periodic: [x, y]', '[sin(pi * y), 0]', '[1, 0]'],
  ])('is refused where a net flux makes it many-valued: %s', (_, domain, closed, open) => {
    const run = (u) =>
      runText(`domain: { ${domain} }
equations: { T: T - lap(T) = 1 }
measures: { psi: "at(stream(${u}), [1.5, 1.5]) - at(stream(${u}), [1.5, 1])" }
studies: { only: ${STEADY} }`).only;
    expectMeasure(run(closed), 'psi', closed === '[1, 0]' ? 0.5 : -1 / PI);
    expect(run(open).message).toContain('no single-valued stream function');
  });
});

describe('a shape that changes much', () => {
  const model = `parameters: { c: 0 }
domain: { outline: { radius: 1 }, remove: [{ name: core, centre: [c, 0], radius: 0.3 }] }
equations: { T: dt(T) = lap(T) }
boundaries: { core: T = 1, others: T = 0 }
measures: { heat: "integral(dot(grad(T), grad(T)))" }`;
  const heat = (c) => (2 * PI) / Math.acosh((1.09 - c * c) / 0.6);

  it('is meshed anew along a branch', () => {
    const { points, branches } = runClean(
      model,
      '{ kind: branch, vary: { c: [0, 0.62] }, mark: [c = 0.6], stability: false }',
    );
    expectMeasure(points[0], 'heat', heat(0.6));
    for (const { parameters, measures, errors } of branches[0].steps) {
      expectCovers(measures.heat, errors.heat, heat(parameters.c), 1e-2);
    }
  });

  const cut = (a, study) =>
    runText(`parameters: { a: ${a} }
domain: { box: { x: [0, 2] }, remove: [{ x: [a, 3] }] }
equations: { T: lap(T) = -2 }
boundaries: { others: T = 0 }
measures: { top: max(T) }
studies: { first: ${STEADY}, last: ${study} }`).last;

  it('is never stretched beyond its box, nor given a boundary without conditions', () => {
    expect(cut(1, '{ kind: branch, vary: { a: [1, 2.5] } }').message).toMatch(/beyond a = 2: .* cannot follow/);
    expect(cut(1, '{ kind: steady, from: first, set: { a: 2.5 } }').message).toContain('new boundary xmax');
  });

  it('is reached from another state, even if it changes in kind', () => {
    const { last } = runText(`parameters: { a: 0.5 }
domain: { box: { x: [0, 1], y: [0, 1] }, remove: [{ x: [a, 2], y: [0.5, 2] }] }
equations: { T: lap(T) = 0 }
boundaries: { others: T = x * y }
measures: { sum: integral(T) }
studies: { first: ${STEADY}, last: { kind: steady, from: first, set: { a: -1 } } }`);
    expectMeasure(last, 'sum', 1 / 16);
  });

  it('has the true normal on a wall that is upright only at first', () => {
    const leaning = `parameters: { s: 0 }
domain: { outline: [[0, 0], { from: [1, 0], name: right }, [1 + s, 1], [0, 1]] }
equations: { T: lap(T) = 0 }
boundaries: { others: T = y, right: dn(T) = normal.y }
measures: { lean: "integral(dn(T), right)" }`;
    expectMeasure(runClean(leaning, '{ kind: steady, set: { s: 0.5 } }'), 'lean', -0.5);
  });
});

it('does not take the zero eigenvalue of a conserved quantity for a point', () => {
  const { only } = runText(`parameters: { a: 0.5 }
domain: { box: { x: [0, pi] } }
equations: { u: dt(u) = lap(w), w: w = u^3 - a * u - lap(u) }
studies: { only: { kind: locate, type: branch, vary: a } }`);
  expectPoint(only.points[0], 'BP1', 'a', 1, 1e-3);
});

it('finds the onset of a Kolmogorov flow, whose mean nothing determines', () => {
  const run = (domain) =>
    runText(`parameters: { F: 1.9 }
domain: { ${domain} }
${flow('F * sin(y) * ex')}
studies: { only: { kind: branch, vary: { F: [1.9, 2.1] } } }`).only;
  const line = run('box: { y: [0, 2 * pi] }, periodic: y, homogeneous: { x: 0.5 }');
  const torus = run('box: { x: [0, 4 * pi], y: [0, 2 * pi] }, periodic: [x, y]');
  expect(torus.warnings).toEqual([]);
  expectPoint(torus.points[0], 'BP1', 'F', line.points[0].parameters.F, 1e-3, line.points[0].errors.F);
});

describe('a flow on a torus', () => {
  const torus = (force, held = '') => `parameters: { a: 1 }
domain: { box: { x: [0, 2 * pi], y: [0, 2 * pi] }, periodic: [x, y] }
${flow(force).replace('pressure', held ? 'pressure, F: number, G: number' : 'pressure')}${held}
measures: { drift: mean(u.x) }`;
  const stirring = 'a * [sin(y + 1), cos(2 * x + 0.4) + sin(x + y)]';

  it('keeps its mean at zero without any symmetry, and refuses a net force', () => {
    expect(runClean(torus(stirring), STEADY).measures.drift).toBeCloseTo(0, 10);
    const { only } = runText(`${torus('(sin(y) + 0.02) * ex')}\nstudies: { only: ${STEADY} }`);
    expect(only.message).toContain('net force');
  });

  it("is followed although the forces that hold its mean are only the grid's error", () => {
    const model = torus(`${stirring} + [F, G]`, '\n  F: mean(u.x) = 0.3\n  G: mean(u.y) = 0');
    const { branches } = runClean(model, '{ kind: branch, vary: { a: [1, 2] }, stability: false }');
    expect(branches[0].end).toBe('range');
  });
});
