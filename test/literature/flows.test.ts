import { describe, expect, it } from 'vitest';
import { NAVIER_STOKES, SQUARE } from '../studies/models.ts';
import { counts, expectPoint, labels, runClean, runExample } from '../studies/run-text.ts';

describe('blind searches in flows', () => {
  it('finds the Hopf point of the lid-driven cavity', () => {
    const { steady } = runExample('cavity', 'steady');
    expect([steady.status, steady.warnings, labels(steady), counts(steady)]).toEqual(['complete', [], ['H1'], [0, 2]]);
    expectPoint(steady.points[0], 'H1', 'Re', 8018.4, 1e-3, 0.1);
    expectPoint(steady.points[0], 'H1', 'frequency', 2.8287, 1e-3, 1e-4);
  });

  // Xin and Le Quéré (2002), from memory: Ra = 3.0619e5 with ω = 1.709, and 3.1117e5.
  it('finds the first two Hopf points of the heated 8:1 cavity', () => {
    const model = `parameters: { Ra: 1e5, Pr: 0.71 }
domain: { box: { x: [0, 1], y: [0, 8] } }
fields: { u: vector, p: pressure, T: scalar }
equations:
  u: dt(u) + advect(u, u) = -grad(p) + sqrt(Pr / Ra) * lap(u) + T * ey
  p: div(u) = 0
  T: dt(T) + advect(u, T) = lap(T) / sqrt(Ra * Pr)
boundaries: { xmin: u = 0; T = 0.5, xmax: u = 0; T = -0.5, others: u = 0 }`;
    const { points } = runClean(model, '{ kind: branch, vary: { Ra: [1e5, 3.2e5] } }');
    expectPoint(points[0], 'H1', 'Ra', 3.0619e5, 1e-3, 10);
    expectPoint(points[0], 'H1', 'frequency', 1.709, 1e-3, 1e-3);
    expectPoint(points[1], 'H2', 'Ra', 3.1117e5, 1e-3, 10);
  });

  it('stays on the symmetric flow of the four-sided cavity, whose corner values break the symmetry', () => {
    const model = `parameters: { Re: 50 }\n${SQUARE}${NAVIER_STOKES}
boundaries: { ymax: "u = [1, 0]", ymin: "u = [-1, 0]", xmin: "u = [0, -1]", xmax: "u = [0, 1]" }
measures: { skew: "at(u.x, [0.3, 0.3]) - at(u.y, [0.3, 0.3])" }`;
    const result = runClean(model, '{ kind: branch, vary: { Re: [50, 400] } }');
    expect(result.points.map(({ parameters }) => Math.round(parameters.Re))).toEqual([130, 353, 359]);
    expect(Math.abs(result.branches[0].steps.at(-1).measures.skew)).toBeLessThan(1e-3);
  });
});
