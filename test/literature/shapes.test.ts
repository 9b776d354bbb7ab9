import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { MEASURES, SPECTRA } from '../mesh/exact-problems.ts';
import { exampleText, expectCovers, runClean, runExample, runText } from '../studies/run-text.ts';

describe.each([1e-2, 1e-4, 1e-6, 1e-8])('error bars on shapes of lines and arcs, at the accuracy %d', (accuracy) => {
  const resolution = `resolution: { accuracy: ${accuracy} }`;

  it.each(SPECTRA)('cover the eigenvalues of %s', (_, model, truths) => {
    const { eigenvalues } = runClean(model, `{ kind: spectrum, count: ${truths.length}, ${resolution} }`);
    truths.forEach((truth, k) => expectCovers(eigenvalues[k].re, eigenvalues[k].error, -truth, accuracy));
  });

  it.each(MEASURES)('cover %s', (_, model, truth) => {
    const { measures, errors } = runClean(model, `{ kind: steady, ${resolution} }`);
    expectCovers(measures.m, errors.m, truth, accuracy);
  });
});

describe('flow past a cylinder', () => {
  const MESH = 'channel-cylinder.msh';
  const files = new Map([[MESH, readFileSync(new URL(`../../resources/examples/${MESH}`, import.meta.url))]]);

  it.each([
    ['channel-cylinder', 1e-4],
    ['channel-cylinder-gmsh', 1e-3],
  ])('has the DFG values in %s', (name, accuracy) => {
    const { steady } = runText(exampleText(name), { files });
    expect([steady.status, steady.warnings]).toEqual(['complete', []]);
    for (const [measure, truth] of Object.entries({ drag: 5.5795352, lift: 0.0106189, difference: 0.1175202 })) {
      // The lift is a small difference of large forces, so its bar is held to a share of its natural size.
      const looseness = measure === 'lift' ? 10 : 1;
      expectCovers(steady.measures[measure], steady.errors[measure], truth, looseness * accuracy, 5e-8);
      expect(Math.abs(steady.measures[measure] / truth - 1)).toBeLessThan(accuracy);
    }
  });

  it('starts to shed vortices at Re = 46.6, found with no hint', () => {
    const { hopf } = runExample('cylinder-wake', 'hopf');
    expect([hopf.status, hopf.warnings]).toEqual(['complete', []]);
    const [{ parameters, frequency, errors }] = hopf.points;
    expectCovers(parameters.Re, errors.Re, 46.6, 1e-3, 0.05);
    expectCovers(frequency, errors.frequency, 0.74, 1e-3, 0.005);
  });
});
