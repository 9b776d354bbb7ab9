import { describe, expect, it } from 'vitest';
import { counts, exampleText, expectPoint, labels, runExample, runText } from '../studies/run-text.ts';

function clean(result) {
  expect([result.status, result.message, result.warnings]).toEqual(['complete', undefined, []]);
  return result;
}

describe('flows in cylinders', () => {
  it('under a rotating lid', () => {
    const steady = clean(runExample('rotating-lid').steady);
    expect([labels(steady), counts(steady)]).toEqual([['H1'], [0, 2]]);
    expectPoint(steady.points[0], 'H1', 'Re', 2706.64, 1e-3, 0.01);
    expectPoint(steady.points[0], 'H1', 'frequency', 466.74, 1e-3, 0.001);
  });

  it('over a hot spot, without the false pair of coarse grids', () => {
    const { eigenvalues } = clean(runExample('heated-cylinder', 'modes').modes);
    [
      [0.39103, 56.37385],
      [0.39103, -56.37385],
      [-7.98006, 0],
    ].forEach(([re, im], k) => {
      expect(Math.hypot(eigenvalues[k].re - re, eigenvalues[k].im - im)).toBeLessThanOrEqual(
        eigenvalues[k].error + 1e-5,
      );
      expect(eigenvalues[k].error).toBeLessThan(1e-3 * Math.hypot(re, im));
    });
  });

  it('over a hot spot, along a branch', () => {
    const study = '  path: { kind: branch, set: { R: 50000, k: 7 }, vary: { R: [50000, 60000] } }';
    const path = clean(runText(exampleText('heated-cylinder') + study, { studies: ['path'] }).path);
    expect([labels(path), counts(path)]).toEqual([['H1'], [0, 2]]);
    expect(path.points[0].frequency).toBeLessThan(60);
  });

  it('in a wide, gently heated layer', () => {
    const { rings, lowest } = runExample('heated-cylinder', 'rings', 'lowest');
    expectPoint(clean(rings).points[0], 'H1', 'R', 15058.12, 1e-3, 0.01);
    expectPoint(rings.points[0], 'H1', 'frequency', 0.590527, 1e-3, 1e-6);
    expectPoint(clean(lowest).points[0], 'H1', 'R', 19063.47, 1e-3, 0.01);
    expectPoint(lowest.points[0], 'H1', 'frequency', 1.828812, 1e-3, 1e-6);
    expect(lowest.points[0].parameters.k).toBe(0);
  });

  // Navarro, Herrero, Mancho and Wathen (2007) have the mode with k = 19 stable at 14650 and unstable at 14900.
  it('where many stationary modes compete', () => {
    const study =
      '  many: { kind: locate, type: branch, vary: R, set: { Gamma: 14.7, delta: 0.03, b: 0.4 }, minimise: { k: [0, 30] } }';
    const [{ parameters }] = clean(runText(exampleText('heated-cylinder') + study, { studies: ['many'] }).many).points;
    expect([parameters.k, Math.round(parameters.R / 10)]).toEqual([19, 1468]);
  });

  it('between counter-rotating cylinders, where spirals come first', () => {
    const [spiral] = clean(runExample('taylor-couette', 'spirals').spirals).points;
    const study =
      '  rings: { kind: locate, type: branch, vary: Re, set: { eta: 0.883, mu: -1 }, minimise: { k: [2, 6] } }';
    const { rings } = runText(exampleText('taylor-couette') + study, { studies: ['rings'] });
    expect(spiral.parameters.m).toBeGreaterThan(0);
    expect(spiral.parameters.Re).toBeLessThan(rings.points[0].parameters.Re);
  });
});
