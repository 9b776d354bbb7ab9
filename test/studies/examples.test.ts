import { describe, expect, it } from 'vitest';
import { counts, exampleText, expectCovers, expectPoint, labels, runExample, runText } from './run-text.ts';

const isClean = (result) =>
  expect([result.status, result.message, result.warnings]).toEqual(['complete', undefined, []]);

describe('the examples', () => {
  it('cavity at Re = 1000', () => {
    const text = exampleText('cavity').replace(
      'measures:',
      'measures:\n  least: min(u.x, x = 0.5)\n  psi: max(abs(stream(u)))',
    );
    const { benchmark } = runText(text, { studies: ['benchmark'] });
    isClean(benchmark);
    for (const [name, truth] of Object.entries({ centre: -0.0620561, least: -0.3885698, psi: 0.1189366 })) {
      expectCovers(benchmark.measures[name], benchmark.errors[name], truth, 1e-5, 1e-7);
    }
  });

  it("cavity's Hopf point, from its hints", () => {
    const { hopf } = runExample('cavity', 'hopf');
    isClean(hopf);
    expectPoint(hopf.points[0], 'H1', 'Re', 8018.4, 3e-4, 0.1);
    expectPoint(hopf.points[0], 'H1', 'frequency', 2.8287, 3e-4, 1e-4);
  });

  it('Bratu on an interval', () => {
    const { steady, upper } = runExample('bratu');
    isClean(steady);
    expect(labels(steady)).toEqual(['M1', 'LP1', 'M2']);
    expectPoint(steady.points[1], 'LP1', 'lambda', 3.513830719, 1e-8, 1e-9);
    // The peak is 2 ln cosh(θ/4), where θ = √(2λ) cosh(θ/4).
    for (const { measures } of [steady.points[0], steady.points[2]]) {
      const cosh = Math.exp(measures.peak / 2);
      expect(4 * Math.acosh(cosh)).toBeCloseTo(Math.SQRT2 * cosh, 8);
    }
    expect([steady.branches[0].end, counts(steady)]).toEqual(['runaway', [0, 1]]);
    expect(upper.eigenvalues.map(({ re }) => re > 0)).toEqual([true, false, false, false]);
  });

  it('Bratu on a square', () => {
    const { steady, fold } = runExample('bratu-2d');
    isClean(steady);
    expect([labels(steady), steady.branches[0].end, counts(steady)]).toEqual([['LP1'], 'runaway', [0, 1]]);
    expectPoint(steady.points[0], 'LP1', 'lambda', 6.808124423, 1e-3, 1e-9);
    expectPoint(fold.points[0], 'LP1', 'lambda', 6.808124423, 1e-8, 1e-9);
  });

  it('two-field Bratu, in the continuum and by differences', () => {
    const { steady, differences } = runExample('two-field-bratu');
    const published = [
      ['H1', 1.497165, 1.495051, 1e-6],
      ['H2', 4.588914, 4.563075, 1e-6],
      ['LP1', 7.060136, 7.02351, 1e-6],
      ['BP1', 6.5965, 6.5675, 1e-4],
    ];
    published.forEach(([label, continuum, discrete, digit], k) => {
      expectPoint(steady.points[k], label, 'lambda', continuum, 1e-7, digit);
      expect(Math.abs(differences.points[k].parameters.lambda - discrete)).toBeLessThan(digit);
      expectPoint(differences.points[k], label, 'lambda', continuum, 0.03);
    });
    for (const result of [steady, differences]) {
      isClean(result);
      expect([result.points.length, result.branches[0].end, counts(result)]).toEqual([4, 'stop', [0, 2, 4, 5, 4]]);
    }
  });

  it('Brusselator', () => {
    const { steady, modes, differences } = runExample('brusselator');
    isClean(steady);
    expectPoint(steady.points[0], 'H1', 'b', 5.1184352528, 1e-9, 1e-10);
    expectPoint(steady.points[0], 'H1', 'frequency', 2.0387140861, 1e-9, 1e-10);
    expect(Math.hypot(modes.eigenvalues[0].re, modes.eigenvalues[0].im - 2.0387140861)).toBeLessThan(1e-9);
    expect(differences.points[0].parameters.b).toBeCloseTo(5.1184351601, 9);
  });

  it('convection in a 10 × 1 box', () => {
    const { onsets } = runExample('convection-box');
    isClean(onsets);
    expect(onsets.points).toHaveLength(4);
    [1728.833, 1732.4335, 1791.4382, 1811.5294].forEach((truth, k) => {
      expectPoint(onsets.points[k], `BP${k + 1}`, 'Ra', truth, 1e-5, 1e-4);
    });
    expect(counts(onsets).at(-1)).toBe(4);
  });

  it('CO oxidation', () => {
    const { steady } = runExample('co-oxidation');
    isClean(steady);
    Object.entries({ H1: 1.051558, LP1: 1.042049, LP2: 1.0522, H2: 1.040991 }).forEach(([label, truth], k) => {
      expectPoint(steady.points[k], label, 'q2', truth, 1e-9, 1e-6);
    });
    expect(counts(steady)).toEqual([0, 2, 1, 2, 0]);
  });
});
