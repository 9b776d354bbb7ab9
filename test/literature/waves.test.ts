import { describe, expect, it } from 'vitest';
import { counts, expectPoint, labels, runClean, runText } from '../studies/run-text.ts';
import { CHANNEL, flow, LAYER } from '../studies/waves/models.ts';

const { PI } = Math;
const lowest = (model, keys) => runText(`${model}\nstudies: { only: { kind: locate, ${keys} } }`).only;

describe('plane Poiseuille flow', () => {
  it("obeys Squire's transformation", () => {
    const [oblique, plane] = ['Re: 10000, alpha: 0.8, beta: 0.6', 'Re: 8000'].map(
      (set) =>
        runClean(CHANNEL, `{ kind: spectrum, count: 1, set: { ${set} }, resolution: { accuracy: 1e-5 } }`)
          .eigenvalues[0],
    );
    expect(Math.hypot(oblique.re - 0.8 * plane.re, oblique.im - 0.8 * plane.im)).toBeLessThan(
      oblique.error + plane.error,
    );
  });

  it.each([100, 60000])('has its critical point found from Re = %i', (Re) => {
    const { points } = lowest(CHANNEL, `type: hopf, vary: Re, set: { Re: ${Re} }, minimise: { alpha: [0, 5] }`);
    expectPoint(points[0], 'H1', 'Re', 5772.22, 1e-3, 0.01);
    expectPoint(points[0], 'H1', 'alpha', 1.02056, 1e-3, 1.5e-5);
  });
});

describe('the lowest onset in a rotating layer', () => {
  it('says when the other type comes first', () => {
    const keys = 'vary: Ra, set: { Pr: 0.1, Ta: 1e4 }, minimise: { k: [1, 12] }';
    const [steady, waves] = ['branch', 'hopf'].map((type) => lowest(LAYER, `type: ${type}, ${keys}`));
    const least = (f) => Math.min(...Array.from({ length: 110000 }, (_, i) => f(1 + i / 1e4)));
    const onset = (share) => (k) => ((PI ** 2 + k ** 2) ** 3 + share * PI ** 2 * 1e4) / k ** 2;
    expectPoint(steady.points[0], 'BP1', 'Ra', least(onset(1)), 1e-3, 1e-5);
    expectPoint(waves.points[0], 'H1', 'Ra', 2.2 * least(onset((0.1 / 1.1) ** 2)), 1e-3, 1e-5);
    expect([steady.warnings.join(), waves.warnings]).toEqual([expect.stringContaining('type: hopf'), []]);
  });
});

it('finds waves that a fast stream carries', () => {
  const model = `parameters: { a: 0 }
domain: { box: { y: [0, pi], z: [0, pi / 2] }, homogeneous: { x: 1 } }
equations: { T: dt(T) + 3000 * dx(T) = lap(T) + a * T }\nboundaries: { others: T = 0 }`;
  const result = runClean(model, '{ kind: branch, vary: { a: [0, 10] } }');
  expect([labels(result), counts(result)]).toEqual([
    ['H1', 'H2'],
    [0, 1, 2],
  ]);
  [6, 9].forEach((a, k) => expectPoint(result.points[k], `H${k + 1}`, 'a', a, 1e-3, 1e-12));
});

// Gelfgat, Bar-Yoseph and Solan (2001), from memory.
it('finds the wave with m = 2 under a rotating lid, at H/R = 1', () => {
  const model = `parameters: { Re: 2000 }
domain: { box: { r: [0, 1], z: [0, 1] }, homogeneous: { theta: 2 } }
${flow()}\nboundaries: { zmax: u = r * etheta, others: u = 0 }`;
  const result = runClean(model, '{ kind: branch, vary: { Re: [2000, 2700] } }');
  expect(counts(result)).toEqual([0, 1]);
  expectPoint(result.points[0], 'H1', 'Re', 2471, 1e-3, 1);
});
