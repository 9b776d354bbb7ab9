import { expect, it } from 'vitest';
import type { PseudospectrumGrid } from '../../../core/studies/result.ts';
import { contoursOf, levelsOf } from '../../../core/figures/plots/level-sets.ts';
import { eigenvalueTargets, pseudospectrumScene, shade } from '../../../core/figures/plots/pseudospectrum.ts';

/** For a normal matrix the least singular value is the distance to the spectrum, here to 1 + 2i. */
function gridOf(height = Math.log10, re: [number, number] = [-1, 3]): PseudospectrumGrid {
  const [columns, rows] = [81, 61];
  const log10 = Array.from({ length: columns * rows }, (_, k) =>
    height(Math.hypot(re[0] + ((re[1] - re[0]) * (k % columns)) / 80 - 1, 0.5 + Math.floor(k / columns) / 15 - 2)),
  );
  return { re, im: [0.5, 4.5], columns, rows, log10, eigenvalues: [{ re: 1, im: 2 }] };
}

const labels = (grid) => levelsOf(grid).map(({ label }) => label);

it('traces circles about the eigenvalue of a normal matrix, and no outline along the edge of the grid', () => {
  for (const radius of [0.5, 1.8]) {
    const [{ outline, rings }] = contoursOf(gridOf(), [Math.log10(radius)]);
    const drawn = outline.filter(([x]) => !Number.isNaN(x));
    expect(drawn.length).toBeGreaterThan(40);
    for (const [x, y] of drawn) expect(Math.abs(Math.hypot(x - 1, y - 2) - radius)).toBeLessThan(0.003);
    expect(Math.min(...rings.flat().map(([, y]) => y))).toBeCloseTo(Math.max(0.5, 2 - radius), 2);
  }
});

it('chooses decades, or finer levels as the range shrinks', () => {
  expect(labels(gridOf((distance) => 5 * Math.log10(distance / 3.3)))).toEqual([
    '10⁻⁶',
    '10⁻⁵',
    '10⁻⁴',
    '0.001',
    '0.01',
    '0.1',
  ]);
  expect(labels(gridOf())).toEqual(['0.2', '0.5', '1', '2']);
  expect(labels(gridOf(Math.log10, [4, 5]))).toEqual(['3.2', '3.4', '3.6', '3.8', '4.0', '4.2', '4.4', '4.6']);
  expect(labels(gridOf(() => 0))).toEqual([]);
});

it('survives an eigenvalue on a node, also after JSON', () => {
  const grid = gridOf((distance) => (distance < 0.04 ? -Infinity : Math.log10(distance)));
  expect(grid.log10).toContain(-Infinity);
  expect(pseudospectrumScene(JSON.parse(JSON.stringify(grid)), [], false)).toEqual(
    pseudospectrumScene(grid, [], false),
  );
});

it("adds the contour and the abscissa of each of a study's ε", () => {
  const { marks } = pseudospectrumScene(
    gridOf(),
    [
      { epsilon: 0.3, value: 1.3 },
      { epsilon: 1, value: 2 },
    ],
    false,
  );
  expect(marks.flatMap((mark) => (mark.kind === 'caption' ? [mark.text] : [])).sort()).toEqual([
    '0.2',
    '0.3',
    '0.5',
    '1',
    '2',
  ]);
  expect(marks).toContainEqual(
    expect.objectContaining({
      points: [
        [1.3, -Infinity],
        [1.3, Infinity],
      ],
    }),
  );
});

it('maps a click in the Cayley plane back to the eigenvalue', () => {
  // (λ + 1)/(λ − 1) at λ = 2i.
  const grid = { ...gridOf(), cayley: { pole: 1, zero: -1 }, eigenvalues: [{ re: 0.6, im: -0.8 }] };
  expect(eigenvalueTargets(grid)[0].mode).toEqual({ re: expect.closeTo(0, 12), im: expect.closeTo(2, 12) });
});

it('fills with a lightness that moves steadily away from the page', () => {
  const lightness = (hex) =>
    Math.cbrt(
      [0.2126, 0.7152, 0.0722].reduce(
        (sum, weight, k) => sum + weight * (parseInt(hex.substr(1 + 2 * k, 2), 16) / 255) ** 2.2,
        0,
      ),
    );
  for (const isDark of [false, true]) {
    for (let k = 0; k < 10; k++) {
      const change = (lightness(shade((k + 1) / 10, isDark)) - lightness(shade(k / 10, isDark))) * (isDark ? 1 : -1);
      expect(change).toBeGreaterThan(0.025);
      expect(change).toBeLessThan(0.07);
    }
  }
});
