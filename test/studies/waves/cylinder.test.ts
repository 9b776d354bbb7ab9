import { describe, expect, it } from 'vitest';
import { expectCovers, runClean } from '../run-text.ts';
import { bessel, besselZeros, flow } from './models.ts';

const DISK = 'domain: { box: { r: [0, 1] }, homogeneous: { theta: m } }';
const SHARP = 'resolution: { accuracy: 1e-8 }';

function expectDecay({ eigenvalues }, zeros, accuracy = 1e-8) {
  const rates = zeros.sort((a, b) => a - b).map((zero) => -(zero ** 2));
  eigenvalues.forEach(({ re, im, error }, k) => {
    expectCovers(re, error, rates[k], accuracy, 1e-11);
    expect(Math.abs(im)).toBeLessThan(1e-7);
  });
}

describe.each([0, 1, -1, 2, 7])('the axis, at the wavenumber %i,', (m) => {
  const spectrumOf = (rest) =>
    runClean(
      `parameters: { m: ${m}, Re: 1 }\n${DISK}\n${rest}\nboundaries: { others: u = 0 }`,
      `{ kind: spectrum, count: 4, ${SHARP} }`,
    );

  it('gives a scalar the zeros of J_m', () => {
    expectDecay(spectrumOf('equations: { u: dt(u) = lap(u) }'), besselZeros(m, 4));
  });

  it('gives a vector those of J_m and J_m±1', () => {
    const result = spectrumOf('fields: { u: vector }\nequations: { u: dt(u) = lap(u) }');
    expectDecay(
      result,
      [m - 1, m, m + 1].flatMap((n) => besselZeros(n, 4)),
    );
  });

  it('gives a Stokes flow those of J_m and J_|m|+1', () => {
    expectDecay(
      spectrumOf(flow()),
      [m, Math.abs(m) + 1].flatMap((n) => besselZeros(n, 4)),
    );
  });
});

describe('a cylindrical domain', () => {
  it.each([
    'lap(u)',
    'div(2 * strain(u))',
    'grad(div(u)) - curl(curl(u))',
    'grad(div(u)) + div(grad(u) - transpose(grad(u)))',
  ])('has the same Stokes modes with %s', (viscous) => {
    const model = `parameters: { m: 1 }\n${DISK}\nfields: { u: vector, p: pressure }
equations: { u: "dt(u) = -grad(p) + ${viscous}", p: div(u) = 0 }\nboundaries: { rmax: u = 0 }`;
    expectDecay(
      runClean(model, '{ kind: spectrum, count: 3, resolution: { accuracy: 1e-6 } }'),
      [1, 2].flatMap((n) => besselZeros(n, 3)),
      1e-6,
    );
  });

  it.each(['dr(r * dr(T)) / r + dtheta(dtheta(T)) / r^2', 'dr(dr(T)) + dr(T) / r + dtheta(dtheta(T) / r) / r'])(
    'takes the Laplacian written out as %s',
    (written) => {
      const model = `parameters: { m: 2 }\n${DISK}\nequations: { T: dt(T) = ${written} }\nboundaries: { rmax: T = 0 }`;
      expectDecay(runClean(model, `{ kind: spectrum, count: 3, ${SHARP} }`), besselZeros(2, 3));
    },
  );

  it.each([0, 1, 3])('takes differences at the wavenumber %i', (m) => {
    const model = `parameters: { m: ${m} }\n${DISK}\nequations: { T: dt(T) = lap(T) }\nboundaries: { rmax: T = 0 }`;
    expectDecay(
      runClean(model, '{ kind: spectrum, count: 1, resolution: { order: 1, elements: 100 } }'),
      besselZeros(m, 1),
      2e-3,
    );
  });

  it('has the fold of Bratu on the disk', () => {
    const model = `parameters: { lambda: 1 }\ndomain: { box: { r: [0, 1] } }
equations: { T: lap(T) + lambda * exp(T) = 0 }\nboundaries: { others: T = 0 }\nmeasures: { peak: max(T) }`;
    const [fold] = runClean(model, `{ kind: locate, type: fold, vary: lambda, ${SHARP} }`).points;
    expectCovers(fold.parameters.lambda, fold.errors.lambda, 2, 1e-8);
    expectCovers(fold.measures.peak, fold.errors.peak, Math.log(4), 1e-8);
  });

  it('weights integrals by r, and keeps values on the axis finite', () => {
    // Hill's vortex, with a swirl that a torque holds.
    const model = `domain: { box: { r: [0, 1], z: [0, 1] } }
definitions: { exact: "[r * z, r * (1 - r^2), 1 - 2 * r^2 - z^2]" }
fields: { u: vector, p: pressure }
equations: { u: 0 = -grad(p) + lap(u) + 8 * r * etheta, p: div(u) = 0 }
boundaries: { others: u = exact }
measures:
  volume: integral(1)
  flux: integral(dot(u, normal), zmax)
  side: integral(1, rmax)
  spin: at(u.theta / r, [0, 0.3])
  radial: at(u.r, [0, 0.3])
  vorticity: at(curl(u).z, [0, 0.3])
  ring: max(curl(u).theta / r)
  viscous: at(lap(u).z, [0, 0.6])
  strain: at(trace(dot(strain(u), strain(u))), [0, 0.5])
  psi: at(stream(u), [0.5, 0.5]) - at(stream(u), [0, 0.9])`;
    const { measures } = runClean(model, '{ kind: steady, resolution: { order: 6, elements: 2 } }');
    const exact = {
      volume: 0.5,
      flux: -0.5,
      side: 1,
      spin: 1,
      radial: 0,
      vorticity: 2,
      ring: 5,
      viscous: -10,
      strain: 1.5,
      psi: 0.0625,
    };
    for (const [name, value] of Object.entries(exact)) expect(measures[name], name).toBeCloseTo(value, 7);
  });

  it('has the inertial waves of a rotating pipe, travelling both ways at different speeds', () => {
    const model = `parameters: { Re: 2000, m: 1, k: 3 }
domain: { box: { r: [0, 1] }, homogeneous: { theta: m, z: k } }\n${flow()}\nboundaries: { rmax: u = etheta }`;
    const [forward, backward] = runClean(model, '{ kind: spectrum, count: 2, sweep: { m: [1, -1] } }').runs;
    // Kelvin: ω = 2k/√(k² + a²) in the rotating frame, where ω·a·J₁′(a) ± 2·J₁(a) = 0.
    const misses = forward.eigenvalues.map(({ im }) => {
      const omega = -im - 1;
      const a = 3 * Math.sqrt(4 / omega ** 2 - 1);
      return Math.abs((omega * a * (bessel(0, a) - bessel(2, a))) / 2 - 2 * bessel(1, a));
    });
    expect(Math.max(...misses)).toBeLessThan(0.15);
    forward.eigenvalues.forEach(({ re, im }, k) => {
      expect(Math.hypot(backward.eigenvalues[k].re - re, backward.eigenvalues[k].im + im)).toBeLessThan(1e-4);
    });
  });
});
