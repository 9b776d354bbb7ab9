import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { bandsOf, spreadOf } from '../../../core/figures/field/bands.ts';
import { outlineOf, regionsAbove } from '../../../core/figures/field/regions.ts';
import { stitch } from '../../../core/figures/field/stitch.ts';
import { elements, square } from './meshes.ts';

const areaOf = (ring) => ring.slice(1).reduce((sum, [x, y], i) => sum + (ring[i][0] * y - x * ring[i][1]) / 2, 0);
const areasOf = (rings) => rings.map(areaOf).sort((a, b) => a - b);
const surfaceOf = (view) => stitch(view, view.components[0].values);
const isClosed = (line) => String(line[0]) === String(line.at(-1));

const cell = (i, j, side) => ({ side, place: (s, t) => [i + s, j + t] });
/** Two rings of four curved elements between the radii 1 and 3, each sampled in its own way and half of them mirrored. */
const annulus = [0, 1, 2, 3, 4, 5, 6, 7].map((k) => ({
  side: 17 + 3 * k,
  place: (s, t) => {
    const [radius, angle] = [1 + (k >> 2) + s, (Math.PI / 2) * ((k % 4) + (k % 2 ? t : 1 - t))];
    return [radius * Math.cos(angle), radius * Math.sin(angle)];
  },
}));

describe('regions above a level', () => {
  it('are one polygon across elements, however each is sampled', () => {
    const sides = fc.array(fc.integer({ min: 12, max: 25 }), { minLength: 4, maxLength: 4 });
    const property = fc.property(sides, (counts) => {
      const cells = counts.map((side, k) => cell((k % 2) - 1, (k >> 1) - 1, side));
      const surface = surfaceOf(elements(cells, (x, y) => -Math.hypot(x, y)));
      const [{ rings, lines }] = regionsAbove(surface, [-0.77]);
      expect(areasOf(outlineOf(surface))).toEqual([expect.closeTo(4, 5)]);
      expect(areasOf(rings)).toEqual([expect.closeTo(Math.PI * 0.77 ** 2, 1)]);
      expect(lines.map(isClosed)).toEqual([true]);
    });
    fc.assert(property, { seed: 4, numRuns: 20 });
  });

  it('leave a hole open and follow curved walls', () => {
    const surface = surfaceOf(elements(annulus, (x) => x));
    expect(areasOf(outlineOf(surface))).toEqual([expect.closeTo(-Math.PI, 1), expect.closeTo(9 * Math.PI, 1)]);
    const [{ rings, lines }] = regionsAbove(surface, [1e-3]);
    expect(areasOf(rings)).toEqual([expect.closeTo(4 * Math.PI, 1)]);
    expect(lines).toHaveLength(2);
    for (const [x] of lines.flat()) expect(x).toBeCloseTo(1e-3, 5);
  });

  it('join a large element to two small ones, beside a groove', () => {
    const halves = [0, 0.5].map((y) => ({ side: 4, place: (s, t) => [1 + s, y + t / 2] }));
    const surface = surfaceOf(elements([cell(0, 0, 6), ...halves, cell(0, -1, 5)], (x) => x));
    expect(areasOf(outlineOf(surface))).toEqual([expect.closeTo(3, 5)]);
  });

  it('keep thin elements along a wall apart', () => {
    const heights = [0, 1e-4, 3e-4, 1];
    const layers = [0, 1, 2].map((k) => ({
      side: 5 + k,
      place: (s, t) => [s, heights[k] + t * (heights[k + 1] - heights[k])],
    }));
    const surface = surfaceOf(elements(layers, (_, y) => -y));
    expect(outlineOf(surface)).toHaveLength(1);
    expect(areasOf(regionsAbove(surface, [-2e-4])[0].rings)).toEqual([expect.closeTo(2e-4, 8)]);
  });

  it('find no wall between curved layers whose samples crowd into the corners', () => {
    const radii = [1, 1.01, 1.1, 1.6, 3];
    const crowded = (s) => (1 - Math.cos(Math.PI * s)) / 2;
    const layers = Array.from({ length: 28 }, (_, k) => ({
      side: 9 + ((7 * k) % 11),
      place: (s, t) => {
        const radius = radii[k % 4] + (radii[(k % 4) + 1] - radii[k % 4]) * crowded(s);
        const angle = (Math.PI / 4) * ((k >> 2) + crowded(t));
        return [radius * Math.cos(angle), radius * Math.sin(angle)];
      },
    }));
    expect(outlineOf(surfaceOf(elements(layers, (x) => x)))).toHaveLength(1);
  });

  it('have an unbroken contour where the field jumps between elements', () => {
    const view = elements([cell(0, 0, 9), cell(1, 0, 12)], (_, y, element) => y + 0.2 * element);
    const [{ lines }] = regionsAbove(surfaceOf(view), [0.55]);
    expect(lines).toHaveLength(1);
    expect([lines[0][0], lines[0].at(-1)].flat()).toEqual([0, 0.55, 2, 0.35].map((at) => expect.closeTo(at, 5)));
  });

  it('leave out where the field has no value', () => {
    const surface = surfaceOf(elements([cell(0, 0, 11)], (x) => (x < 0.45 ? NaN : x)));
    expect(areasOf(regionsAbove(surface, [-Infinity])[0].rings)).toEqual([expect.closeTo(0.5, 5)]);
  });
});

describe('bands', () => {
  const found = (low, high, extremes = { low, high }) => ({
    low,
    high,
    extremes,
    signed: low < 0,
    uniform: null,
    typical: Float32Array.of(low, high),
  });

  it('have round levels that cover the range, and ignore a slight overshoot', () => {
    const { levels, beyond } = bandsOf(found(0, 1.004), { levels: 5 });
    expect(levels).toEqual([0, 0.2, 0.4, 0.6, 0.8, 1]);
    expect(beyond).toEqual([false, false]);
  });

  it('are blue below zero and red above, also where one side is short', () => {
    const { levels, colours, beyond } = bandsOf(found(-8, 2, { low: -900, high: 2 }), { levels: 10 });
    expect([levels[0], levels.at(-1), beyond]).toEqual([-8, 2, [true, false]]);
    expect(colours.map(([red, , blue]) => red > blue)).toEqual(levels.slice(1).map((level) => level > 0));
  });

  it('keep the ends of a given range, and sort given levels', () => {
    const { levels } = bandsOf(found(0, 1), { range: [0.13, 0.87] });
    expect([levels[0], levels[1], levels.at(-1)]).toEqual([0.13, 0.15, 0.87]);
    expect(bandsOf(found(0, 1), { levels: [1, 0.01, 0.1, 1] }).levels).toEqual([0.01, 0.1, 1]);
  });

  it('are not spent on a spike, and leave a field at rest white', () => {
    const bandsFor = (formula) => {
      const view = square([formula]);
      return bandsOf(spreadOf(view, view.components[0].values) as never, {});
    };
    expect(bandsFor((x, y) => (x + y === 0 ? 1.3 : x)).levels.at(-1)).toBe(1);
    expect(bandsFor((x) => Math.sin(7 * x)).isQuiet).toBe(false);
    const { levels, colours, isQuiet } = bandsFor((x, y) => Math.sin(20 * y) * Math.exp(-12 * x));
    expect([isQuiet, colours[levels.indexOf(0)]]).toEqual([true, colours[levels.indexOf(0) - 1]]);
  });

  it('grow steadily darker in greyscale', () => {
    const greys = bandsOf(found(-1, 1), { greyscale: true }).colours.map(([red]) => red);
    expect(greys).toEqual([...new Set(greys)].sort((a, b) => b - a));
  });
});
