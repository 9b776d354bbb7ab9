import { describe, expect, it } from 'vitest';
import { NAVIER_STOKES } from './models.ts';
import { counts, exampleText, expectCovers, expectPoint, runClean, runExample, runText } from './run-text.ts';

const { PI } = Math;
const STEADY = '{ kind: steady, resolution: { accuracy: 1e-6 } }';

function expectMeasures(result, truths, accuracy = 1e-6) {
  for (const [name, truth] of Object.entries(truths)) {
    expectCovers(result.measures[name], result.errors[name], truth, accuracy, 1e-12);
  }
}

describe('a periodic box', () => {
  it('has the waves of a ring, each twice, even on two elements', () => {
    const model = 'domain: { box: { x: [0, 2 * pi] }, periodic: x }\nequations: { u: dt(u) = lap(u) - u }';
    const { eigenvalues } = runClean(model, '{ kind: spectrum, count: 5, resolution: { order: 14, elements: 1 } }');
    eigenvalues.forEach(({ re }, k) => expect(re).toBeCloseTo([-1, -2, -2, -5, -5][k], 8));
  });

  it('solves on a torus', () => {
    const model = `domain: { box: { x: [0, 2 * pi], y: [0, pi] }, periodic: [x, y] }
equations: { u: u - lap(u) = sin(x + 2 * y) }
measures: { probe: "at(u, [1, 3])", section: "integral(u^2, xmax)", slope: "integral(dn(u) * cos(x), ymin)" }`;
    expectMeasures(runClean(model, STEADY), { probe: Math.sin(7) / 6, section: PI / 72, slope: -PI / 3 });
  });

  it('holds a flow rate by a number field', () => {
    const model = `parameters: { Re: 10 }
domain: { box: { x: [0, 3], y: [-1, 1] }, periodic: [x] }
fields: { u: vector, p: pressure, force: number }
equations:
  u: dt(u) + advect(u, u) = -grad(p) + lap(u) / Re + force * ex
  p: div(u) = 0
  force: integral(u.x, xmin) = 4 / 3
boundaries: { others: u = 0 }
measures: { force: force, psi: max(stream(u)) }`;
    expectMeasures(runClean(model, STEADY), { force: 0.2, psi: 4 / 3 });
  });

  it('keeps the part of a face that has no partner as a boundary', () => {
    const model = `domain: { box: { x: [0, 2], y: [0, 2] }, periodic: [x], remove: { name: step, x: [1, 2], y: [0, 1] } }
equations: { u: lap(u) = 0 }
boundaries: { xmin: u = y, others: u = y }
measures: { wall: "integral(1, xmin)", step: "integral(1, step)", seam: "integral(u, xmax)", area: integral(1) }`;
    expectMeasures(runClean(model, STEADY), { wall: 1, step: 2, seam: 1.5, area: 3 });
  });
});

describe('removed boxes', () => {
  it('give the onsets of the L-shape, in the continuum and by differences', () => {
    const { onsets, differences } = runExample('l-shape');
    [38.558895, 60.789008, 8 * PI ** 2].forEach((truth, k) => {
      expectPoint(onsets.points[k], `BP${k + 1}`, 'lambda', truth, 1e-6, 1e-6);
      expect(differences.points[k].parameters.lambda).toBeCloseTo([38.753166, 60.268653, 78.309574][k], 5);
    });
  });

  it('give the onsets of the square with a hole by differences, one of them double', () => {
    const { differences } = runExample('square-with-hole', 'differences');
    expect(counts(differences)).toEqual([0, 1, 3, 4, 5]);
    [38.92683, 52.71406, 78.75294, 97.29651].forEach((truth, k) => {
      expect(differences.points[k].parameters.lambda).toBeCloseTo(truth, 4);
    });
  });

  it('take fluxes and normals on each of their sides, in three dimensions too', () => {
    const model = `domain: { box: { x: [0, 2], y: [0, 2], z: [0, 2] }, remove: { name: notch, x: [1, 2], y: [1, 3], z: [0, 1] } }
equations: { u: lap(u) = 0 }
boundaries: { notch: "dn(u) = dot([y, x, 1], normal)", others: u = x * y + z }
measures: { volume: integral(1), total: integral(u), flux: "integral(dn(u), notch)" }`;
    const result = runClean(model, '{ kind: steady, resolution: { order: 2, elements: 2 } }');
    expectMeasures(result, { volume: 7, total: 16 - 2.25 - 0.5, flux: 2 });
  });

  it('follow a parameter that moves them', () => {
    const model = `parameters: { a: 0.5 }
domain: { box: { x: [0, 1], y: [0, 1] }, remove: { x: [a, 2] } }
equations: { u: dt(u) = lap(u) + 30 * u }
boundaries: { others: u = 0 }`;
    const { points } = runClean(model, '{ kind: branch, vary: { a: [0.3, 0.9] }, resolution: { accuracy: 1e-7 } }');
    expectPoint(points[0], 'BP1', 'a', PI / Math.sqrt(30 - PI ** 2), 1e-7, 1e-12);
  });

  it('leave nothing to probe in a hole', () => {
    const { onsets } = runText(`${exampleText('square-with-hole')}measures: { m: "at(u, [0.5, 0.5])" }`, {
      studies: ['onsets'],
    });
    expect([onsets.status, onsets.message]).toEqual(['failed', expect.stringContaining('outside the domain')]);
  });
});

describe('a map', () => {
  const ring = (parameters) => `parameters: { Re: 1, ${parameters} }
domain:
  box: { x: [1, R], y: [0, 2 * pi] }
  periodic: [y]
  map: { x: x * cos(y), y: x * sin(y) }`;

  it('bends a box into a ring, with its normals, probes and second derivatives', () => {
    const model = `${ring('R: 2')}
equations: { u: lap(u) = 0 }
boundaries: { xmin: u = x^2 - y^2, xmax: dn(u) + u = (x^2 - y^2) * (1 + 2 / R) }
measures:
  area: integral(1)
  probe: at(u, [-1.2, 0.7])
  bend: at(dx(dx(u)), [0.3, 1.5])
  line: max(u, x = 0.5)
  peak: max(u + y)`;
    const truths = { area: 3 * PI, probe: 0.95, bend: 2, line: -0.5, peak: 4.125 };
    expectMeasures(runClean(model, '{ kind: steady, resolution: { accuracy: 1e-5 } }'), truths, 1e-5);
  });

  // Between a turning cylinder and a wall without stress, the fluid turns as a solid body.
  it('lets a fluid slip along a curved wall', () => {
    const model = `${ring('R: 2')}
fields: { u: vector, p: pressure }
equations:
  u: dt(u) + advect(u, u) = -grad(p) + div(2 * strain(u)) / Re
  p: div(u) = 0
boundaries: { xmin: "u = [-y, x]", xmax: "dot(u, normal) = 0" }
measures: { speed: "at(u.y, [1.9, 0])", rise: "at(p, [0, 2]) - at(p, [0, 1])" }`;
    expectMeasures(runClean(model, STEADY), { speed: 1.9, rise: 1.5 });
  });

  it('drives a source flow through values along the normal', () => {
    const model = `${ring('R: 2')}\n${NAVIER_STOKES}
boundaries: { xmin: u = -normal, xmax: u = normal / R }
measures: { speed: "at(u.x, [1.25, 0])", flow: "integral(dot(u, normal), xmax)" }`;
    expectMeasures(runClean(model, STEADY), { speed: 0.8, flow: 2 * PI });
  });

  it('gives one flow over a corrugated wall, on one, two or three periods', () => {
    const [one, ...more] = runExample('corrugated-wall', 'periods').periods.runs;
    expect(one.measures.friction).toBeGreaterThan(1.05);
    for (const { measures, errors } of more) {
      for (const name of ['friction', 'trough']) {
        expectCovers(measures[name], errors[name] + one.errors[name], one.measures[name], 2e-6);
      }
    }
  });

  it('has an error that falls exponentially with the order', () => {
    const model = exampleText('corrugated-wall').split('studies:')[0];
    const [coarse, middle, fine, finest] = [4, 7, 10, 14].map(
      (order) =>
        runClean(model, `{ kind: steady, resolution: { order: ${order}, elements: { x: 2, y: 3 } } }`).measures
          .friction,
    );
    expect(Math.abs(middle - finest)).toBeLessThan(Math.abs(coarse - finest) / 20);
    expect(Math.abs(fine - finest)).toBeLessThan(Math.abs(middle - finest) / 20);
  });

  it('fails plainly where it folds the domain', () => {
    const { periods } = runText(exampleText('corrugated-wall').replace('H: 0.05', 'H: 1.5'), { studies: ['periods'] });
    expect(periods.runs[0].message).toContain('folded');
  });
});
