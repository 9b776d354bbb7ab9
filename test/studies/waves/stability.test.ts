import { describe, expect, it } from 'vitest';
import { counts, expectCovers, expectPoint, labels, runClean, runText } from '../run-text.ts';
import { flow, LAYER, runCounting } from './models.ts';

const { PI, sqrt } = Math;
const LINE = 'domain: { box: { y: [0, pi] }, homogeneous: { x: k } }';
/** λ = a − n² − k² − i·k·c. */
const DRIFT = `parameters: { a: 0, c: 3, k: 1 }\n${LINE}
equations: { T: dt(T) + c * dx(T) = lap(T) + a * T }\nboundaries: { others: T = 0 }`;
const CHANNEL = `parameters: { Re: 100, alpha: 1, beta: 0 }
domain: { box: { y: [-1, 1] }, homogeneous: { x: alpha, z: beta } }
${flow('force * ex').replace('pressure', 'pressure, force: number')}
  force: mean(u.x) = 2 / 3
boundaries: { others: u = 0 }`;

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

  it("obeys Squire's transformation", () => {
    const [oblique, plane] = ['Re: 10000, alpha: 0.8, beta: 0.6', 'Re: 8000'].map(
      (set) =>
        runClean(CHANNEL, `{ kind: spectrum, count: 1, set: { ${set} }, resolution: { accuracy: 1e-5 } }`)
          .eigenvalues[0],
    );
    expect(Math.hypot(oblique.re - 0.8 * plane.re, oblique.im - 0.8 * plane.im)).toBeLessThan(
      oblique.error + plane.error,
    );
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
    expect(baseWork('{ kind: spectrum, count: 2, sweep: { k: [1, 2, 3, 4] } }')).toBe(
      baseWork('{ kind: spectrum, count: 2 }'),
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
    // The first is the test for a singular Jacobian, at a random state.
    expect(extruded.slice(1)).toEqual(plane.slice(1));
    const { factored } = runCounting(cavity(', homogeneous: { z: beta }'), study('spectrum, count: 2'));
    expect(new Set(factored.slice(1).map(({ components }) => components))).toEqual(new Set([4, 1]));
  });
});

describe('the lowest onset', () => {
  const lowest = (model, keys) => runText(`${model}\nstudies: { only: { kind: locate, ${keys} } }`).only;
  /** Two fields that set in at a = 1 + (k − 1)² and at a = depth + 4(k − 3)². */
  const RIVALS = `parameters: { a: -50, k: 1, depth: 0.9 }\n${LINE}
equations:
  T: dt(T) = dy(dy(T)) + (a - (k - 1)^2) * T
  C: dt(C) = dy(dy(C)) + (a + 1 - depth - 4 * (k - 3)^2) * C
boundaries: { others: T = 0; C = 0 }`;

  it.each([
    [0.9, 3],
    [1.1, 1],
    [0.999, 3],
  ])('is that of the lower of two modes, at the depth %f', (depth, k) => {
    const { points, warnings } = lowest(
      RIVALS,
      `type: branch, vary: a, set: { depth: ${depth} }, minimise: { k: [0.3, 6] }`,
    );
    expect(warnings).toEqual([]);
    expectPoint(points[0], 'BP1', 'a', Math.min(1, depth), 1e-3, 1e-12);
    expectPoint(points[0], 'BP1', 'k', k, 1e-3, 1e-12);
  });

  it.each([0, 30, 1e5])('of a layer is found from Ra = %i', (Ra) => {
    const { points } = lowest(LAYER, `type: branch, vary: Ra, set: { Ra: ${Ra}, k: 9 }, minimise: { k: [0.2, 12] }`);
    expectPoint(points[0], 'BP1', 'Ra', 6.75 * PI ** 4, 1e-3);
    expectPoint(points[0], 'BP1', 'k', PI / sqrt(2), 1e-3);
  });

  it('is not the point where a mode turns stable again', () => {
    const island = DRIFT.replace('+ a * T', '+ (10 - (a - 5)^2) * T');
    const { points } = lowest(island, 'type: hopf, vary: a, set: { a: 9 }, minimise: { k: [1, 2] }');
    expectPoint(points[0], 'H1', 'a', 5 - sqrt(8), 1e-3, 1e-12);
  });

  it('says when the other type comes first', () => {
    const keys = 'vary: Ra, set: { Pr: 0.1, Ta: 1e4 }, minimise: { k: [1, 12] }';
    const [steady, waves] = ['branch', 'hopf'].map((type) => lowest(LAYER, `type: ${type}, ${keys}`));
    const least = (f) => Math.min(...Array.from({ length: 110000 }, (_, i) => f(1 + i / 1e4)));
    const onset = (share) => (k) => ((PI ** 2 + k ** 2) ** 3 + share * PI ** 2 * 1e4) / k ** 2;
    expectPoint(steady.points[0], 'BP1', 'Ra', least(onset(1)), 1e-3, 1e-5);
    expectPoint(waves.points[0], 'H1', 'Ra', 2.2 * least(onset((0.1 / 1.1) ** 2)), 1e-3, 1e-5);
    expect([steady.warnings.join(), waves.warnings]).toEqual([expect.stringContaining('type: hopf'), []]);
  });

  it('is at a whole azimuthal wavenumber', () => {
    const ring = `parameters: { a: 0, m: 0 }\ndomain: { box: { r: [1, 2] }, homogeneous: { theta: m } }
equations: { T: dt(T) = dr(dr(T)) + (a - (m - 4.4)^2) * T }\nboundaries: { others: T = 0 }`;
    const [point] = lowest(ring, 'type: branch, vary: a, minimise: { m: [-1.5, 9] }').points;
    expect([point.parameters.m, point.errors.m]).toEqual([4, 0]);
    expectPoint(point, 'BP1', 'a', PI ** 2 + 0.16, 1e-3, 1e-12);
  });

  it('says when it lies at an end of the range, and when there is none', () => {
    const edge = lowest(DRIFT, 'type: hopf, vary: a, minimise: { k: [0.5, 2] }');
    expect([edge.points[0].parameters.k, edge.warnings.join()]).toEqual([
      0.5,
      expect.stringContaining('end of the range'),
    ]);
    expect(lowest(DRIFT, 'type: hopf, vary: c, minimise: { k: [0.5, 2] }').message).toContain('No Hopf point');
    const reversed = DRIFT.replace('+ a * T', '+ (9 - a) * T');
    expect(lowest(reversed, 'type: hopf, vary: a, minimise: { k: [0.5, 2] }').warnings.join()).toContain(
      'turns stable',
    );
  });
});
