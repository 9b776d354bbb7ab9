import { describe, expect, it } from 'vitest';
import { arrowField, arrowsAt, directionMarks } from '../../../core/figures/field/arrows.ts';
import { contourLevels, contourSegments } from '../../../core/figures/field/contours.ts';
import { interpolate, locatePoint } from '../../../core/figures/field/lattice.ts';
import { elementSides } from '../../../core/figures/field/sides.ts';
import { profilePath } from '../../../core/figures/field/profile.ts';
import {
  domainOf,
  fromPixels,
  panned,
  toPixels,
  viewportOf,
  WHOLE,
  zoomed,
} from '../../../core/figures/field/viewport.ts';
import { square } from './meshes.ts';

const pieces = (levels: Float32Array[]) =>
  levels.flatMap((own) => Array.from({ length: own.length / 4 }, (_, i) => [...own.subarray(4 * i, 4 * i + 4)]));
const lengthOf = (segments: Float32Array[]) =>
  pieces(segments).reduce((sum, [a, b, c, d]) => sum + Math.hypot(c - a, d - b), 0);

describe('contours', () => {
  it('of a cone are circles of the right length', () => {
    const view = square([(x, y) => Math.hypot(x - 0.5, y - 0.5)]);
    const segments = contourSegments(view, view.components[0].values, [0.2, 0.4]);
    expect(lengthOf(segments)).toBeCloseTo(2 * Math.PI * 0.6, 2);
    for (const [x, y] of pieces([segments[1]])) expect(Math.hypot(x - 0.5, y - 0.5)).toBeCloseTo(0.4, 3);
  });

  it('count once where they run through samples, and cross one triangle together', () => {
    const view = square([(x) => x], { side: 3 });
    expect(lengthOf(contourSegments(view, view.components[0].values, [0.1, 0.2, 0.5]))).toBeCloseTo(3, 6);
  });

  it('stop where the field is not finite', () => {
    const view = square([(x, y) => (y > 0.501 ? NaN : x)]);
    expect(lengthOf(contourSegments(view, view.components[0].values, [0.33]))).toBeCloseTo(0.5, 5);
  });

  it('have round levels that avoid the extremes', () => {
    expect(contourLevels({ low: 0, high: 1 }, 4).map((level) => level.toFixed(6))).toEqual(
      [0.2, 0.4, 0.6, 0.8].map((level) => level.toFixed(6)),
    );
  });
});

it('joins the edges of a straight side, and keeps corners and curves', () => {
  const positions = Float32Array.of(0, 0, 1, 0, 3, 0, 3, 1, 3.1, 2);
  const sides = elementSides({ positions, edges: Uint32Array.of(0, 1, 3, 4, 1, 2, 2, 3) });
  expect(pieces([sides])).toEqual([
    [0, 0, 3, 0],
    [3, 1, positions[8], 2],
    [3, 0, 3, 1],
  ]);
});

describe('the probe', () => {
  const view = square([(x, y) => 2 * x - 3 * y], { side: 9, grade: (s) => s * s });

  it('is exact for a linear field', () => {
    expect(interpolate(locatePoint(view, [0.37, 0.81])!, view.components[0].values)).toBeCloseTo(-1.69, 6);
  });

  it('finds nothing outside', () => {
    expect(locatePoint(view, [1.01, 0.5])).toBeNull();
  });
});

describe('arrows', () => {
  const view = square([(_, y) => 0.5 - y, (x) => x - 0.5], { grade: (s) => s ** 3 });
  const [u, v] = view.components;

  it('are evenly spaced on a graded mesh, follow the flow and do not touch', () => {
    const arrows = arrowsAt(arrowField(view, [u, v], domainOf(view), 0.125), 0);
    expect(arrows).toHaveLength(64);
    for (const { point, vector } of arrows) {
      for (const coordinate of point) expect((coordinate * 8) % 1).toBeCloseTo(0.5, 6);
      expect(Math.atan2(vector[1], vector[0])).toBeCloseTo(Math.atan2(point[0] - 0.5, 0.5 - point[1]), 4);
      expect(Math.hypot(...vector)).toBeLessThan(0.125);
    }
  });

  it('turn with the phase of a mode', () => {
    const [ones, zeros] = [1, 0].map((value) => u.values.map(() => value));
    const mode = [
      { name: 'x', values: ones },
      { name: 'y', values: zeros, imaginary: ones },
    ] as const;
    const [{ vector }] = arrowsAt(arrowField(view, mode, domainOf(view), 1), Math.PI / 2);
    expect(vector[0]).toBeCloseTo(0, 6);
    expect(vector[1]).toBeCloseTo(-0.9, 6);
  });

  it('mark the direction of lines at even distances, and leave stubs alone', () => {
    const lines = {
      positions: Float32Array.of(0, 0, 1, 0, 1, 0, 1, -3, 5, 5, 5, 5.01),
      starts: Uint32Array.of(0, 4, 6),
    };
    expect(
      directionMarks(lines, 4 / 3).map(({ point, vector }) => [...point, ...vector].map((x) => +x.toFixed(3))),
    ).toEqual([
      [0.667, 0, 1, 0],
      [1, -1, 0, -1],
      [1, -2.333, 0, -1],
    ]);
  });
});

describe('the viewport', () => {
  const box = (width: number) =>
    [
      { low: 2, high: 2 + width },
      { low: -1, high: 0 },
    ] as const;

  it('keeps the aspect ratio, and puts the colour bar where there is room', () => {
    const [even, long] = [1, 10].map((width) => viewportOf(box(width), WHOLE, 676, 400));
    expect([even.frame.width / even.frame.height, even.barSide]).toEqual([1, 'right']);
    expect([long.frame.width / long.frame.height, long.barSide]).toEqual([10, 'below']);
    expect(toPixels(even, [2, 0])).toEqual([even.frame.left, even.frame.top]);
  });

  it('zooms about the pointer, and pans no further than the edge', () => {
    const before = viewportOf(box(1), { centre: [0.5, 0.5], zoom: 3 }, 600, 400);
    const point = fromPixels(before, [200, 100]);
    const after = viewportOf(box(1), zoomed(before, 2, point), 600, 400);
    expect(after.scale).toBeCloseTo(2 * before.scale);
    toPixels(after, point).forEach((pixel, axis) => expect(pixel).toBeCloseTo([200, 100][axis]));
    const { visible } = viewportOf(box(1), panned(after, [1e5, 1e5]), 600, 400);
    expect(visible[0].low).toBeCloseTo(2);
    expect(visible[1].high).toBeCloseTo(0);
  });
});

describe('a profile', () => {
  it('is measured by distance, or by the axis that it runs along', () => {
    const plane = square([], { side: 2 });
    const [slanted, upright] = [3, 0].map((x) =>
      profilePath(plane, [
        [0, 1],
        [x, 5],
      ]),
    );
    expect([slanted.axis, slanted.positions.at(-1)]).toEqual(['distance', 5]);
    expect([upright.axis, upright.positions[0], upright.points.at(-1)]).toEqual(['y', 1, [0, 5]]);
  });

  it('lies in the slice', () => {
    const axes = [0, 2].map((index) => ({ name: 'xyz'[index], index, low: 0, high: 9 }));
    expect(
      profilePath({ axes, depth: 7 }, [
        [1, 2],
        [3, 4],
      ]).points[0],
    ).toEqual([1, 7, 2]);
  });
});
