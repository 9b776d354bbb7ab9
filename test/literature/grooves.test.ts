import { describe, expect, it } from 'vitest';
import { counts, exampleText, expectPoint, labels, runExample, runText } from '../studies/run-text.ts';

describe('domains with re-entrant corners', () => {
  it.each([
    ['deep-groove', 355.5, 0.57055],
    ['shallow-groove', 1104.2, 0.82094],
  ])('finds the Hopf point of the %s with no hint', (name, Re, frequency) => {
    const { steady } = runExample(name, 'steady');
    expect([steady.status, steady.warnings, labels(steady), counts(steady)]).toEqual(['complete', [], ['H1'], [0, 2]]);
    expectPoint(steady.points[0], 'H1', 'Re', Re, 1e-3, 0.1);
    expectPoint(steady.points[0], 'H1', 'frequency', frequency, 1e-3, 1e-5);
  });

  // Here the grid is refined in the very step that crosses, which moves the point back by many steps' lengths.
  it('finds the Hopf point of the deep groove with a spanwise direction too', () => {
    const text = exampleText('deep-groove')
      .replace('depth: 1.68', 'depth: 1.68, beta: 0')
      .replace('  periodic:', '  homogeneous: { z: beta }\n  periodic:')
      .replace(/ {2}friction:.*\n/, '');
    const { steady } = runText(text);
    expect([steady.status, steady.warnings, labels(steady)]).toEqual(['complete', [], ['H1']]);
    expectPoint(steady.points[0], 'H1', 'Re', 355.5, 1e-3, 0.1);
  });

  // The references are extrapolated from five-point differences.
  it('keeps the double onset of the square with a hole', () => {
    const { onsets } = runExample('square-with-hole', 'onsets');
    expect(counts(onsets)).toEqual([0, 1, 3, 4, 5]);
    expectPoint(onsets.points[0], 'BP1', 'lambda', 38.125, 1e-4, 1e-3);
    expectPoint(onsets.points[3], 'BP4', 'lambda', 98.98, 1e-4, 1e-2);
  });
});
