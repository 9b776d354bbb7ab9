import { expect, test } from 'vitest';
import { partsOf } from '../../../core/figures/chart/states.ts';
import { defaultAxes } from '../../../core/figures/plots/quantities.ts';
import { windowAround } from '../../../core/figures/plots/spectrum.ts';
import { stretchesOf } from '../../../core/figures/plots/stability.ts';
import { autoBranches } from '../../../core/formats/auto.ts';
import { branchOf, point, step } from './results.ts';

const wave = { frequency: 1, eigenvalue: { re: 0, im: -1 } };
const eigenvalues = [{ re: 1, im: -1 }];
/** One wave turns stable, and another unstable, within one step. */
const result = branchOf(
  [step(0, 1, { eigenvalues }), step(1, 1, { eigenvalues }), step(2, 0, { eigenvalues })],
  [point('H1', 'hopf', 1.2, wave), point('H2', 'hopf', 1.4, wave), point('H3', 'hopf', 1.6, wave)],
);

test('a single eigenvalue may cross at the Hopf point of a wave', () => {
  const lone = branchOf(
    [step(0, 1), step(1, 0), step(2, 1)],
    [point('H1', 'hopf', 0.5, wave), point('H2', 'hopf', 1.5, wave)],
  );
  const signs = autoBranches(lone).flatMap((line) => /^ +1 +(-?)\d/.exec(line)?.[1] ?? []);
  expect(signs).toEqual(['', '', '-', '-', '']);
  // Between crowded points both one and two may cross, so the counts beside them decide nothing.
  const [branch] = partsOf(result)[0].branches;
  expect(stretchesOf(branch).map(({ stability }) => stability)).toEqual(['unstable', 'unknown', 'unstable', 'stable']);
});

test('against a wavenumber goes the growth rate, and a spectrum without pairs is not mirrored', () => {
  expect(defaultAxes(partsOf(result), ['p']).y.kind).toBe('growth');
  expect(defaultAxes(partsOf(result)).y.kind).toBe('measure');
  expect(windowAround([...eigenvalues, { re: -1, im: -2 }]).y[1]).toBeLessThan(0.5);
  expect(windowAround([...eigenvalues, { re: 1, im: 1 }]).y[1]).toBeGreaterThan(1);
});
