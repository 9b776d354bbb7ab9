import { expect, test } from 'vitest';
import { boxOf, cropped, focusOf } from '../../../core/figures/field/focus.ts';
import { defaultRange } from '../../../core/figures/field/ranges.ts';
import { solved } from '../../formats/support.ts';

/** The potential flow round a unit circle, in a large box. */
const { viewer, source } = solved(
  `domain: { box: { x: [-60, 140], y: [-50, 50] }, remove: [{ name: body, centre: [0, 0], radius: 1 }] }
equations: { f: lap(f) = 0 }
boundaries: { others: "f = y / (x^2 + y^2)" }`,
  '{ kind: steady, resolution: { order: 5 } }',
);
const view = viewer.field(source, { expression: 'f' });

test('the view starts round a small body, and on all of a domain that varies throughout', () => {
  const [x, y] = boxOf(view, focusOf(view));
  expect(Math.min(-x.low, -y.low, y.high)).toBeGreaterThan(1.5);
  expect(x.high).toBeGreaterThan(-1.5 * x.low);
  expect(x.high).toBeLessThan(30);
  for (const expression of ['x * y', '0 * f']) expect(focusOf(viewer.field(source, { expression }))).toBeNull();
});

test('a part of the domain gets its own colours, and streamlines that keep out of the hole', () => {
  const within = [
    { low: -4, high: 4 },
    { low: -3, high: 3 },
  ] as const;
  const { low, high } = defaultRange(cropped(view, 0, within), 0);
  expect([low, high]).toEqual([expect.closeTo(-1, 2), expect.closeTo(1, 2)]);
  // This vector runs straight at the body.
  const { positions, starts } = viewer.streamlines(source, { expression: '[1, 0]', within });
  expect(starts.length).toBeGreaterThan(20);
  for (let i = 0; i < positions.length; i += 2) {
    expect(Math.hypot(positions[i], positions[i + 1])).toBeGreaterThan(0.99);
    expect(Math.abs(positions[i])).toBeLessThan(4.2);
  }
});

test('a point has a value on a wall, and none in a hole or beyond the domain', () => {
  const points = [0, 0.999, 1, 2, 50, 51].map((y) => [0, y]);
  const [{ values }] = viewer.sample(source, { expression: 'f' }, points).components;
  expect([...values]).toEqual([NaN, NaN, ...[1, 0.5, 0.02].map((value) => expect.closeTo(value, 2)), NaN]);
});
