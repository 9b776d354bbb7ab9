import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { worstError } from '../spectra/pseudo/reference.ts';
import { exampleText, expectCovers, runClean, runText } from './run-text.ts';

const study = (keys) => `{ kind: pseudospectrum, points: [5, 4], ${keys} }`;
const expectAbscissae = ({ abscissae, errors }, truths, accuracy, slack = 0) =>
  truths.forEach((truth, k) => expectCovers(abscissae[k], errors[`abscissa ${k + 1}`], truth, accuracy, slack));
const distanceTo = (values) => (re, im) => Math.min(...values.map(([x, y]) => Math.hypot(re - x, im - y)));

const LINE = 'domain: { box: { x: [0, pi] } }\n';
const STOKES = `
domain: { box: { x: [0, 1], y: [0, 1] } }
fields: { u: vector, p: pressure }
equations: { u: dt(u) = -grad(p) + lap(u), p: div(u) = 0 }
boundaries: { others: u = 0 }`;
/** The first eigenvalue of the Stokes operator on the unit square, which is that of a buckling plate. */
const BUCKLING = 52.344691168;

it('gives the abscissa of the Grcar matrix that Guglielmi and Overton publish', () => {
  const files = new Map([['grcar.mtx', readFileSync(new URL('../../resources/examples/grcar.mtx', import.meta.url))]]);
  const { pseudospectra: result } = runText(exampleText('grcar'), { files, studies: ['pseudospectra'] });
  expect([result.status, result.warnings]).toEqual(['complete', []]);
  expect(result.abscissae![result.epsilon!.indexOf(1e-4)]).toBeCloseTo(2.41276, 5);
  expect(result.pseudospectrum!.re[1]).toBeGreaterThan(result.abscissae![0]);
  expect(result.pseudospectrum!.log10).toHaveLength(100 * 100);
});

describe('ODEs', () => {
  it('a normal one has discs, and levels of its own', () => {
    const result = runClean(`equations: { x: x' = -x + 3*y, y: y' = -3*x - y, z: z' = -2*z }`, study(''));
    expect(result.epsilon).toEqual([0.1, 0.01, 0.001, 0.0001]);
    expectAbscissae(result, [-0.9, -0.99, -0.999, -0.9999], 1e-9);
    // prettier-ignore
    expect(worstError(result.pseudospectrum!, distanceTo([[-1, 3], [-1, -3], [-2, 0]]))).toBeLessThan(1e-5);
  });

  it('a Jordan block reaches further than the rightmost eigenvalue', () => {
    const pair = (u, v, own, [a, b]) =>
      `${u}: ${u}' = ${own}*${u} + 7*${v} + ${a}, ${v}: ${v}' = ${own}*${v} - 7*${u} + ${b}`;
    const model = `equations: { z: z' = -z, ${pair('a', 'b', -2, ['100*c', '100*d'])}, ${pair('c', 'd', -2, [0, 0])} }`;
    const radius = (epsilon) => Math.sqrt(epsilon * (epsilon + 100));
    expectAbscissae(
      runClean(model, study('epsilon: [1e-4, 0.02, 1]')),
      [-0.9999, radius(0.02) - 2, radius(1) - 2],
      1e-9,
    );
  });

  it('a DAE is measured in the variables that have a time derivative', () => {
    const model = `equations: { x: x' = -x + w, y: 2*y' = -2*y, w: 0 = w - 50*y }`;
    const result = runClean(model, study('epsilon: 0.1'));
    expectAbscissae(result, [Math.sqrt(0.1 * 50.1) - 1], 1e-9);
    const sigma = (re, im) => Math.hypot(re + 1, im, 25) - 25;
    expect(worstError(result.pseudospectrum!, sigma)).toBeLessThan(1e-5);
    // With w in place of y, the same states have another norm, in which the coupling is 1.
    expectAbscissae(runClean(model, study('epsilon: 0.1, norm: x^2 + w^2')), [Math.sqrt(0.1 * 1.1) - 1], 1e-9);
  });

  it('an oscillator is normal in its energy', () => {
    const model = `parameters: { k: 100 }\nequations: { x: x' = v, v: v' = -k*x }`;
    expectAbscissae(runClean(model, study('epsilon: 0.5, norm: k*x^2 + v^2')), [0.5], 1e-9);
    expect(runClean(model, study('epsilon: 0.5')).abscissae![0]).toBeGreaterThan(2);
  });

  it.each(['x^2', 'x^2 - v^2'])('refuses the norm %s', (norm) => {
    const { only } = runText(`equations: { x: x' = v, v: v' = -x }\nstudies: { only: ${study(`norm: ${norm}`)} }`);
    expect([only.status, only.message]).toEqual(['failed', expect.stringContaining('no energy')]);
  });
});

describe('PDEs', () => {
  it('diffusion is normal in the true L² product, even on a coarse grid', () => {
    const model = `${LINE}equations: { u: dt(u) = lap(u) }\nboundaries: { others: u = 0 }`;
    const { pseudospectrum: picture } = runClean(
      model,
      study('resolution: { order: 3, elements: 2 }, region: { re: [-30, 1], im: [0.5, 3] }'),
    );
    expect(worstError(picture!, distanceTo(picture!.eigenvalues.map(({ re, im }) => [re, im])))).toBeLessThan(1e-5);
  });

  const ADVECTED = `${LINE}equations: { u: dt(u) = lap(u) - 6 * dx(u) }\nboundaries: { others: u = 0 }`;

  it('advection–diffusion is normal with the weight exp(−6x)', () => {
    const keys = 'epsilon: [1, 0.01], norm: exp(-6 * x) * u^2, resolution: { accuracy: 1e-7 }';
    expectAbscissae(runClean(ADVECTED, study(keys)), [-9, -9.99], 1e-7);
  });

  it('advection–diffusion in L² has the abscissae of its boundary-value problem', () => {
    // ε is a singular value where (z − A)u = εv and (z − A*)v = εu have a solution that is zero at both ends.
    const determinant = (z, epsilon) => {
      const shoot = (start) => {
        const rate = ([u, du, v, dv]) => [du, z * u + 6 * du - epsilon * v, dv, z * v - 6 * dv - epsilon * u];
        const ahead = (y, k, h) => y.map((entry, i) => entry + h * k[i]);
        let y = start;
        for (let step = 0, h = Math.PI / 2000; step < 2000; step++) {
          y = ahead(y, rate(ahead(y, rate(ahead(y, rate(ahead(y, rate(y), h / 4)), h / 3)), h / 2)), h);
        }
        return y;
      };
      const [a, b] = [shoot([0, 1, 0, 0]), shoot([0, 0, 0, 1])];
      return a[0] * b[2] - a[2] * b[0];
    };
    const result = runClean(ADVECTED, study('epsilon: [1, 0.01], resolution: { accuracy: 1e-6 }'));
    result.abscissae!.forEach((x, k) => {
      const error = result.errors![`abscissa ${k + 1}`];
      expect(error).toBeLessThan(1e-5);
      expect(determinant(x - error, result.epsilon![k]) * determinant(x + error, result.epsilon![k])).toBeLessThan(0);
    });
    // A normal operator would have −9.99.
    expect(result.abscissae![1]).toBeGreaterThan(-9.9);
  });

  it('evenly damped waves are normal in their energy', () => {
    const model = `${LINE}equations: { u: dt(u) = v - u, v: dt(v) = lap(u) - v }\nboundaries: { others: u = 0; v = 0 }`;
    expectAbscissae(runClean(model, study('epsilon: 0.25, norm: dx(u)^2 + v^2')), [-0.75], 1e-3);
  });

  it.each(['', 'norm: curl(u)^2,', 'resolution: { order: 6, elements: 5 },'])('Stokes flow is normal: %s', (keys) => {
    const result = runClean(STOKES, study(`${keys} epsilon: [10, 0.1], region: { re: [-70, -30], im: [1, 9] }`));
    expectAbscissae(result, [10 - BUCKLING, 0.1 - BUCKLING], 1e-3);
    expect(worstError(result.pseudospectrum!, distanceTo([[-BUCKLING, 0]]))).toBeLessThan(0.02);
    if (keys.startsWith('resolution')) expect(result.pseudospectrum!.projection!.change).toBeLessThan(1e-3);
  });

  it('keeps the abscissae when it is stopped during the picture', () => {
    const text = `${ADVECTED}\nstudies: { only: ${study('epsilon: 1')} }`;
    const { only } = runText(text, {
      stopWhen: ({ message, fraction }) => message.includes('picture') && fraction > 0.4,
    });
    expect([only.status, only.abscissae?.length, only.pseudospectrum]).toEqual(['stopped', 1, undefined]);
  });
});
