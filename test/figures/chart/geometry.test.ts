import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { overlap, placeLabels } from '../../../core/figures/chart/labels.ts';
import { clipLine, contains, layOut, textWidth, toData, toPixel } from '../../../core/figures/chart/layout.ts';
import type { Marker, XY } from '../../../core/figures/chart/scene.ts';
import { linearTicks, logTicks, paddedRange, shortNumber } from '../../../core/figures/chart/ticks.ts';
import { boxed, nearest, panned, zoomed } from '../../../core/figures/chart/viewport.ts';

const labels = (ticks) => ticks.map(({ label }) => label);
const layoutOf = (x, y, more = {}) =>
  layOut({ x: { title: 'x', range: x }, y: { title: 'y', range: y }, ...more }, { x, y }, { width: 500, height: 300 });

describe('ticks', () => {
  it('are round, with the digits that the range needs', () => {
    expect(labels(linearTicks([-0.25, 0.45], 4))).toEqual(['−0.2', '0', '0.2', '0.4']);
    expect(labels(linearTicks([3.513830718, 3.51383072], 2))).toEqual(['3.513830718', '3.513830719', '3.513830720']);
    expect(labels(linearTicks([0, 2.1e-7], 4))).toEqual(['0', '5×10⁻⁸', '10⁻⁷', '1.5×10⁻⁷', '2×10⁻⁷']);
    expect(labels(logTicks([-3.2, 0.1], 8))).toEqual(['10⁻³', '10⁻²', '10⁻¹', '10⁰']);
    expect(labels(logTicks([Math.log10(190), Math.log10(650)], 3))).toEqual(['200', '400', '600']);
    expect([shortNumber(-1e-5), shortNumber(8018.43217), shortNumber(2.5e9)]).toEqual(['−10⁻⁵', '8018.43', '2.5×10⁹']);
  });

  it('differ, fit and do not touch at any magnitude and zoom', () => {
    const between = (min, max) => fc.double({ min, max, noNaN: true });
    fc.assert(
      fc.property(between(-9, 9), fc.integer({ min: -40, max: 40 }), between(-11, 1), (centre, decade, depth) => {
        const range = [centre * 10 ** decade, (centre + 10 ** depth) * 10 ** decade];
        const layout = layoutOf(range, range);
        expect(layout.yTicks.length).toBeGreaterThan(1);
        expect(new Set(labels(layout.yTicks)).size).toBe(layout.yTicks.length);
        for (const { label } of layout.yTicks) expect(textWidth(label)).toBeLessThan(layout.frame.left);
        const places = layout.xTicks.map(({ value }) => toPixel(layout, [value, 0])[0]);
        for (let k = 1; k < places.length; k++) {
          const [a, b] = [layout.xTicks[k - 1].label, layout.xTicks[k].label];
          expect(places[k] - places[k - 1]).toBeGreaterThan((textWidth(a) + textWidth(b)) / 2);
        }
      }),
    );
  });

  it('get a range from one value, or from none', () => {
    expect([paddedRange([5, NaN, Infinity]), paddedRange([0]), paddedRange([])]).toEqual([
      [4.5, 5.5],
      [-1, 1],
      [0, 1],
    ]);
  });
});

describe('the viewport', () => {
  const layout = layoutOf([0, 10], [-1, 1]);
  const near = (range) => range.map((value) => expect.closeTo(value, 9));

  it('zooms about the pointer, to a box, and pans with the drag', () => {
    expect(zoomed(layout, toPixel(layout, [2, 0.5]), [0.5, 1])).toEqual({ x: near([1, 6]), y: near([-1, 1]) });
    expect(boxed(layout, toPixel(layout, [4, 0]), toPixel(layout, [3, 0.5]))).toEqual({
      x: near([3, 4]),
      y: near([0, 0.5]),
    });
    expect(panned(layout, [layout.frame.width / 10, layout.frame.height / 2])).toEqual({
      x: near([-1, 9]),
      y: near([0, 2]),
    });
  });

  it('stops zooming before rounding takes over', () => {
    expect(zoomed(layout, toPixel(layout, [2, 0.5]), [1e-17, 1e-17])).toEqual(layout.viewport);
  });

  it('keeps circles round where asked', () => {
    const round = layoutOf([-2, 2], [-1, 1], { isometric: true });
    const [x, y] = toData(round, [toPixel(round, [0, 0])[0] + 50, toPixel(round, [0, 0])[1] - 50]);
    expect(x).toBeCloseTo(y, 2);
  });

  it('finds the nearest target in view, favouring those that pull', () => {
    const target = (x, pull = 0) => ({ at: [x, 0] as XY, title: '', rows: [], pull });
    const targets = [target(5), target(5.1, 7), target(10.1)];
    expect(nearest(targets, layout, toPixel(layout, [5, 0]), 30)).toBe(targets[1]);
    expect(nearest(targets, layout, toPixel(layout, [4.9, 0]), Infinity)).toBe(targets[1]);
    expect(nearest(targets, layout, toPixel(layout, [10, 0]), 30)).toBeNull();
  });
});

it('clips a line to the frame, and breaks it where it leaves or has a gap', () => {
  const line: XY[] = [
    [-10, 5],
    [5, 5],
    [5, 20],
    [8, 20],
    [8, 5],
    [NaN, NaN],
    [1, 1],
    [2, 1],
  ];
  expect(clipLine(line, { left: 0, top: 0, width: 10, height: 10 })).toEqual([
    [
      [0, 5],
      [5, 5],
      [5, 10],
    ],
    [
      [8, 10],
      [8, 5],
    ],
    [
      [1, 1],
      [2, 1],
    ],
  ]);
});

it('labels up to five crowded points anywhere, without overlap and inside the frame', () => {
  const layout = layoutOf([0, 100], [0, 100]);
  const offset = fc.integer({ min: 0, max: 2 });
  const corner = fc.integer({ min: 12, max: 86 });
  fc.assert(
    fc.property(corner, corner, fc.array(fc.tuple(offset, offset), { maxLength: 5 }), (x, y, offsets) => {
      const marks = offsets.map(([dx, dy], k): Marker => ({
        kind: 'marker',
        at: [x + dx, y + dy],
        shape: 'circle',
        size: 8,
        ink: 'text',
        label: `LP${k}`,
      }));
      const boxes = placeLabels(marks, layout).map(({ box }) => box);
      expect(boxes).toHaveLength(marks.length);
      for (const box of boxes) {
        expect(boxes.filter((other) => overlap(box, other))).toEqual([box]);
        expect(marks.some(({ at }) => contains(box, toPixel(layout, at)))).toBe(false);
        expect(contains(layout.frame, [box.left, box.top])).toBe(true);
      }
    }),
  );
});
