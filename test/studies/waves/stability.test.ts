import { describe, expect, it } from 'vitest';
import { counts, expectCovers, expectPoint, labels, runClean, runText } from '../run-text.ts';
import { CHANNEL, DRIFT, flow, LAYER, LINE, runCounting } from './models.ts';

const { PI } = Math;
describe('a complex operator', () => {
  it.each([3, -3])('crosses one eigenvalue at a time, at the speed %i', (c) => {
    const result = runClean(DRIFT, `{ kind: branch, set: { c: ${c} }, vary: { a: [0, 6] } }`);
    expect([labels(result), counts(result)]).toEqual([
      ['H1', 'H2'],
      [0, 1, 2],
    ]);
    result.points.forEach((point, n) => {
      expectPoint(point, `H${n + 1}`, 'a', (n + 1) ** 2 + 1, 1e-3, 1e-12);
      expect(point.frequency).toBeCloseTo(3, 9);
      expect(point.eigenvalue.im).toBeCloseTo(-c, 9);
    });
  });

  it.each(['', ', frequency: 2.5'])('is located in the lower half-plane%s', (hint) => {
    const [point] = runClean(DRIFT, `{ kind: locate, type: hopf, vary: a${hint} }`).points;
    expectPoint(point, 'H1', 'a', 2, 1e-3, 1e-12);
  });

  it('makes a branch point where symmetry holds its frequency at zero', () => {
    const sheared = DRIFT.replace('c * dx', 'c * (y - pi / 2) * dx');
    const result = runClean(sheared, '{ kind: branch, set: { c: 1 }, vary: { a: [0, 3] } }');
    expect([labels(result), counts(result)]).toEqual([['BP1'], [0, 1]]);
  });

  it('has the pseudospectra of a normal one where it is normal, in a norm with derivatives too', () => {
    for (const norm of ['T^2', '"dot(grad(T), grad(T))"']) {
      const { abscissae, pseudospectrum } = runClean(
        DRIFT,
        `{ kind: pseudospectrum, epsilon: [0.5], norm: ${norm}, points: 4 }`,
      );
      expect(abscissae[0]).toBeCloseTo(-1.5, 6);
      expect(pseudospectrum.eigenvalues[0].im).toBeCloseTo(-3, 6);
    }
  });
});

describe('a wavenumber', () => {
  it('may be any expression of parameters', () => {
    const model = DRIFT.replace('x: k', 'x: 2 * pi / k');
    const { runs } = runClean(model, '{ kind: spectrum, count: 1, sweep: { k: [1, 2] } }');
    runs.forEach(({ eigenvalues: [{ re, error }], set }) =>
      expectCovers(re, error, -1 - ((2 * PI) / set.k) ** 2, 1e-3),
    );
  });

  it('leaves numbers and functionals undisturbed unless it is zero', () => {
    const model = `parameters: { k: 0 }\n${LINE}\nequations: { T: dt(T) = lap(T) + T / 2 - 5 * mean(T) + 1 }`;
    const { runs } = runClean(model, '{ kind: spectrum, count: 1, sweep: { k: [0, 0.1] } }');
    expect(runs.map(({ eigenvalues }) => +eigenvalues[0].re.toFixed(6))).toEqual([-0.5, 0.49]);
  });

  it('frees the flow rate and the mean pressure', () => {
    const { runs } = runClean(CHANNEL, '{ kind: spectrum, count: 2, set: { alpha: 0 }, sweep: { beta: [0, 1e-3] } }');
    const rates = runs.map(({ eigenvalues }) => eigenvalues.map(({ re }) => +((-400 * re) / PI ** 2).toFixed(3)));
    expect(rates).toEqual([
      [1, 4],
      [1, 4],
    ]);
    // Only the spanwise velocity has the slowest mode where the flow rate is held; in a long wave, only the streamwise one.
    const plane = runClean(CHANNEL.replace(', z: beta', ''), '{ kind: spectrum, count: 1, set: { alpha: 0 } }');
    expect((-400 * plane.eigenvalues[0].re) / PI ** 2).toBeCloseTo(4, 3);
  });

  it('does not hide the folds of the base state', () => {
    const model = `parameters: { a: 1, k: 2 }\ndomain: { box: { y: [0, 1] }, homogeneous: { x: k } }
equations: { T: dt(T) = lap(T) + a * exp(T) }\nboundaries: { others: T = 0 }\nmeasures: { peak: max(T) }`;
    const result = runClean(model, '{ kind: branch, vary: { a: [1, 4] }, stop: [peak > 3] }');
    expect([labels(result), counts(result)]).toEqual([
      ['LP1', 'BP1'],
      [0, 1],
    ]);
    expectPoint(result.points[0], 'LP1', 'a', 3.513830719, 1e-3, 1e-9);
    expectPoint(
      runClean(model, '{ kind: locate, type: fold, vary: a }').points[0],
      'LP1',
      'a',
      3.513830719,
      1e-3,
      1e-9,
    );
  });

  it('gives points that other studies start from', () => {
    const { modes, beside } = runText(`${DRIFT}
studies:
  onset: { kind: locate, type: hopf, vary: a }
  modes: { kind: spectrum, from: onset.H1, count: 1 }
  beside: { kind: spectrum, from: onset.H1, count: 1, set: { k: 2 } }`);
    expect([modes, beside].map(({ eigenvalues: [{ re }] }) => +re.toFixed(6) || 0)).toEqual([0, -3]);
  });
});

describe('the work', () => {
  const BRATU = `parameters: { k: 1 }\ndomain: { box: { y: [0, 1] }, homogeneous: { x: k } }
equations: { T: dt(T) + dx(T) = lap(T) + 2 * exp(T) }\nboundaries: { others: T = 0 }`;
  /** Its disturbances are complex, so every real factorisation is the base state's. */
  const baseWork = (study) => runCounting(BRATU, study).factored.filter(({ isComplex }) => !isComplex).length;

  it('on the base state does not grow with the number of wavenumbers', () => {
    // Each further run factors it once, to tell how the state's response moves the eigenvalues, and takes no Newton step.
    expect(baseWork('{ kind: spectrum, count: 2, sweep: { k: [1, 2, 3, 4] } }')).toBeLessThanOrEqual(
      baseWork('{ kind: spectrum, count: 2 }') + 3,
    );
    expect(baseWork('{ kind: branch, vary: { k: [1, 4] } }')).toBe(
      baseWork('{ kind: branch, vary: { k: [1, 4] }, maxSteps: 1 }'),
    );
  });

  it('is real wherever units of i make it so', () => {
    const rigid = LAYER.replaceAll('u.z = 0', 'u = 0');
    const { result, factored } = runCounting(
      rigid,
      '{ kind: locate, type: branch, vary: Ra, set: { Ta: 100, l: 1, Ra: 1500 } }',
    );
    expect([result.status, factored.some(({ isComplex }) => isComplex)]).toEqual(['complete', false]);
  });

  it('of a plane flow is no more for its third component', () => {
    const cavity = (homogeneous) => `parameters: { Re: 50, beta: 0 }
domain: { box: { x: [0, 1], y: [0, 1] }${homogeneous} }\n${flow()}
boundaries: { ymax: u = 4 * x * (1 - x) * ex, others: u = 0 }`;
    const study = (kind) => `{ kind: ${kind}, resolution: { order: 5, elements: 2 } }`;
    const [plane, extruded] = ['', ', homogeneous: { z: beta }'].map(
      (own) => runCounting(cavity(own), study('steady')).factored,
    );
    // The first is the test for a singular Jacobian, which reaches the third component too.
    expect(extruded.slice(2)).toEqual(plane.slice(1));
    const { factored } = runCounting(cavity(', homogeneous: { z: beta }'), study('spectrum, count: 2'));
    expect(new Set(factored.slice(2).map(({ components }) => components))).toEqual(new Set([4, 1]));
  });
});
