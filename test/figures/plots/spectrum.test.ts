import { expect, it } from 'vitest';
import { locate, partsOf } from '../../../core/figures/chart/states.ts';
import { growthAlong } from '../../../core/figures/plots/growth-rates.ts';
import {
  leadingOf,
  nextMode,
  spectrumScene,
  steadied,
  storedSpectrum,
  windowAround,
} from '../../../core/figures/plots/spectrum.ts';
import { branchOf, point, resultOf, step } from './results.ts';

const real = (...values) => values.map((re) => ({ re, im: 0 }));
const pair = (re, im) => [
  { re, im },
  { re, im: -im },
];
const steps = [-1, 0, 1].map((id) => step(id, 0, { eigenvalues: real(-5, id - 0.8) }));
const branch = branchOf(steps, [point('BP1', 'branch', 0.8)]);

it("shows a step's own eigenvalues, and the nearest step's as provisional for a point", () => {
  expect(storedSpectrum(locate(branch, '#-1'))).toEqual({ eigenvalues: steps[0]['eigenvalues'] });
  expect(storedSpectrum(locate(branch, ''))).toEqual({ eigenvalues: steps[2]['eigenvalues'] });
  expect(storedSpectrum(locate(branch, 'BP1')).borrowedFrom).toBe('Step 1');
});

it('borrows from the run that a single state starts from only if it is still that state', () => {
  const single = (q) => locate(resultOf({ parameters: { q, p: 0.8 }, measures: { m: 1.6001 } }), '');
  expect(storedSpectrum(single(7), partsOf(branch)).borrowedFrom).toBe('Step 1');
  expect(storedSpectrum(single(8), partsOf(branch))).toBeNull();
});

it('leaves eigenvalues far to the left out of the first window, but never an unstable one', () => {
  expect(leadingOf([...real(-1e4), ...pair(0, 0.05)])).toEqual(pair(0, 0.05));
  expect(leadingOf(real(...Array.from({ length: 24 }, (_, k) => -((k + 1) ** 2))))).toHaveLength(7);
  expect(leadingOf(real(1e5, 900, 800, 7, 6, 5, 4, 3, 2, 1))).toHaveLength(10);
});

it('gives a lone or purely imaginary spectrum a window with both half-planes', () => {
  for (const values of [real(0), real(-3), pair(1e-17, 2)]) {
    const { x, y } = windowAround(values);
    expect(Math.min(-x[0], x[1], -y[0], y[1])).toBeGreaterThan(0.1);
  }
});

it('holds the window still until the eigenvalues leave it or shrink well inside', () => {
  const first = windowAround(pair(-1, 2));
  expect(steadied(first, windowAround(pair(-0.9, 1.9)))).toEqual(first);
  for (const moved of [pair(-2, 4), pair(-0.1, 0.2)])
    expect(steadied(first, windowAround(moved))).toEqual(windowAround(moved));
});

it('draws error bars, the edge of the search and a ring on the mode', () => {
  const eigenvalues = pair(0.1, 2).map((value) => ({ ...value, error: 0.01 }));
  const { marks } = spectrumScene({ eigenvalues, searched: { frequency: 5 } }, windowAround(eigenvalues), {
    re: 0.11,
    im: -2.1,
  });
  expect(marks.filter((mark) => mark.kind === 'marker')).toMatchObject([
    { at: [0.1, 2], error: [0.01, 0.01], ink: 'unstable' },
    { at: [0.1, -2] },
    { at: [0.1, -2], fill: null },
  ]);
  expect(marks).toContainEqual(
    expect.objectContaining({
      points: [
        [-Infinity, 5],
        [Infinity, 5],
      ],
    }),
  );
});

it('walks through the modes by key, past conjugates and copies', () => {
  const values = [...real(-2, -2, -3), ...pair(-1, 4)];
  const walk = [nextMode(values, undefined, 1)];
  for (const direction of [1, 1, 1, -1, -1, -1]) walk.push(nextMode(values, walk.at(-1), direction));
  expect(walk.map((mode) => mode?.re)).toEqual([-1, -2, -3, -3, -2, -1, undefined]);
  expect(nextMode(values, { re: -1, im: -4 }, 1).re).toBe(-2);
});

it('joins growth rates by rank, with the points on the axis', () => {
  const { scene, targets } = growthAlong(locate(branch, '#0').branch);
  expect(scene.x.title).toBe('p');
  expect(scene.marks).toContainEqual(
    expect.objectContaining({
      ink: 'accent',
      points: [
        [-1, -1.8],
        [0, -0.8],
        [1, 1 - 0.8],
      ],
    }),
  );
  expect(targets.find(({ state }) => state.key === 'BP1').at).toEqual([0.8, 0]);
  expect(growthAlong(partsOf(branchOf([step(0), step(1)]))[0].branches[0])).toBeNull();
});
