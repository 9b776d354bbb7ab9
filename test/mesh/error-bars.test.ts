import { describe, expect, it } from 'vitest';
import { counts, expectCovers, expectPoint, runClean, runExample } from '../studies/run-text.ts';
import { MEASURES, SPECTRA } from './exact-problems.ts';

describe('on shapes of lines and arcs', () => {
  it.each(SPECTRA.slice(0, 2))('the eigenvalues of %s are within their bars', (_, model, truths) => {
    const { eigenvalues } = runClean(
      model,
      `{ kind: spectrum, count: ${truths.length}, resolution: { accuracy: 2e-5 } }`,
    );
    truths.forEach((truth, k) => expectCovers(eigenvalues[k].re, eigenvalues[k].error, -truth, 2e-5));
  });

  it.each(MEASURES.slice(0, 2))('%s is within its bar', (_, model, truth) => {
    const { measures, errors } = runClean(model, '{ kind: steady, resolution: { accuracy: 1e-4 } }');
    expectCovers(measures.m, errors.m, truth, 1e-4);
  });

  it("Bratu's problem on a disk folds at 2", () => {
    const { steady, fold } = runExample('bratu-disk', 'fold');
    expect([fold.status, fold.warnings, counts(steady)]).toEqual(['complete', [], [0, 1]]);
    expectPoint(fold.points[0], 'LP1', 'lambda', 2, 1e-8);
    expectCovers(fold.points[0].measures.peak, fold.points[0].errors.peak, Math.log(4), 1e-8);
  });
});
