import { describe, expect, it } from 'vitest';
import { expectPoint, runText } from '../run-text.ts';
import { DRIFT, LAYER, LINE } from './models.ts';

const { PI, sqrt } = Math;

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

  it.each([100, 1e5])('of a layer is found from Ra = %i', (Ra) => {
    const { points } = lowest(LAYER, `type: branch, vary: Ra, set: { Ra: ${Ra}, k: 9 }, minimise: { k: [0.2, 12] }`);
    expectPoint(points[0], 'BP1', 'Ra', 6.75 * PI ** 4, 1e-3);
    expectPoint(points[0], 'BP1', 'k', PI / sqrt(2), 1e-3);
  });

  it('is not the point where a mode turns stable again', () => {
    const island = DRIFT.replace('+ a * T', '+ (10 - (a - 5)^2) * T');
    const { points } = lowest(island, 'type: hopf, vary: a, set: { a: 9 }, minimise: { k: [1, 2] }');
    expectPoint(points[0], 'H1', 'a', 5 - sqrt(8), 1e-3, 1e-12);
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
    expect(
      lowest(
        DRIFT.replace('+ a * T', '- a * T'),
        'type: branch, vary: a, minimise: { k: [0.5, 2] }, resolution: { order: 4, elements: 1 }',
      ).message,
    ).toContain('No branch point');
    const reversed = DRIFT.replace('+ a * T', '+ (9 - a) * T');
    expect(lowest(reversed, 'type: hopf, vary: a, minimise: { k: [0.5, 2] }').warnings.join()).toContain(
      'turns stable',
    );
  });
});
