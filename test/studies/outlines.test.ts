import { describe, expect, it } from 'vitest';
import { expectCovers, expectPoint, runClean, runText } from './run-text.ts';

const { PI } = Math;
/** The first zero of the Bessel function J₀. */
const J0 = 2.404825557695773;

function measured(domain, measures, rest = 'boundaries: { others: u = 0 }') {
  const model = `domain: ${domain}\nequations: { u: lap(u) = -1 }\n${rest}\nmeasures: ${measures}`;
  return runClean(model, '{ kind: steady, resolution: { order: 7 } }').measures;
}

describe('an outline', () => {
  it.each(['centre: [0, 0]', 'through: [1.2, 1.6]', 'turn: pi / 2'])('has an arc by its %s', (arc) => {
    const domain = `{ outline: [[0, 0], { from: [2, 0], name: rim, ${arc} }, [0, 2], [0, 0]] }`;
    const measures = measured(
      domain,
      '{ area: integral(1), rim: "integral(1, rim)", peak: max(u) }',
      'boundaries: { rim: u = 0 }',
    );
    expect(Object.values(measures)).toEqual([PI, PI, 1].map((truth) => expect.closeTo(truth, 7)));
  });

  it('loses circles that cross its sides, and keeps its own names for the rest', () => {
    const domain = '{ box: { x: [-2, 2], y: [0, 2] }, remove: { name: bump, centre: [0, 0], radius: 1 } }';
    const measures = measured(
      domain,
      '{ area: integral(1), floor: "integral(1, ymin)", up: "integral(normal.y, bump)" }',
    );
    expect(Object.values(measures)).toEqual([8 - PI / 2, 2, -2].map((truth) => expect.closeTo(truth, 9)));
  });

  it('makes a ball of a half disk in cylindrical coordinates', () => {
    const domain = '{ outline: [{ from: [0, -1], turn: pi }, [0, 1]], axes: [r, z] }';
    expect(measured(domain, '{ centre: "at(u, [0, 0])" }').centre).toBeCloseTo(1 / 6, 7);
  });

  it('is periodic, with a seam to integrate over', () => {
    const domain = '{ box: { x: [0, 2], y: [0, 2] }, periodic: [x, y], remove: { centre: [0.9, 1], radius: 0.5 } }';
    const measures = measured(
      domain,
      '{ left: "integral(u, xmin)", right: "integral(u, xmax)", flux: "integral(dn(u), unnamed)" }',
    );
    expect(measures.left).toBeCloseTo(measures.right, 12);
    expect(measures.flux).toBeCloseTo(PI / 4 - 4, 3);
  });

  const disk = `parameters: { R: 1 }
domain: { outline: { centre: [R, 0], radius: sqrt(R) } }
equations: { u: dt(u) = lap(u) + 4 * u }
boundaries: { others: u = 0 }`;

  it('follows the parameters that shape it', () => {
    const { points } = runClean(disk, '{ kind: branch, vary: { R: [1, 2] }, resolution: { accuracy: 1e-6 } }');
    expectPoint(points[0], 'BP1', 'R', J0 ** 2 / 4, 1e-6, 1e-12);
  });

  it('is meshed anew for each value of a sweep', () => {
    const { runs } = runText(`${disk}\nstudies: { s: { kind: spectrum, count: 1, sweep: { R: [0.01, 100] } } }`).s;
    for (const { set, eigenvalues } of runs)
      expectCovers(eigenvalues[0].re, eigenvalues[0].error, 4 - J0 ** 2 / set.R, 1e-3);
  });
});
