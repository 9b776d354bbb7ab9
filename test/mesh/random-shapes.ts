import fc from 'fast-check';
import type { Loop, Shape } from '../../core/mesh/shape.ts';
import { box, circle } from './shapes.ts';

/** Few steps make edges that coincide or touch; many make narrow gaps. */
const between = (low: number, high: number, steps: number) =>
  fc.noBias(fc.integer({ min: 0, max: steps })).map((k) => low + ((high - low) * k) / steps);

const star = (steps: number): fc.Arbitrary<Loop> =>
  fc
    .array(fc.tuple(between(0.3, 1.5, steps), fc.oneof(fc.constant(0), between(-1.5, 2, steps))), {
      minLength: 3,
      maxLength: 8,
    })
    .map((spokes) =>
      spokes.map(([radius, sweep], k) => {
        const angle = (2 * Math.PI * k) / spokes.length;
        return { from: [radius * Math.cos(angle), radius * Math.sin(angle)], sweep, boundary: `side${k % 2}` };
      }),
    );

function shapes(steps: number): fc.Arbitrary<Shape> {
  const [place, size] = [between(-1, 1, steps), between(0.05, 0.65, steps)];
  const hole = fc.oneof(
    fc.tuple(place, place, size).map(([x, y, radius]) => circle(x, y, radius, 'hole')),
    fc.tuple(place, place, size, size).map(([x, y, width, height]) => box(x, x + width, y, y + height)),
  );
  return fc.record({
    outer: fc.oneof(star(steps), fc.constantFrom(box(-1, 1, -1, 1), box(-1, 4, -0.5, 0.5), circle(0, 0, 1))),
    removed: fc.array(hole, { maxLength: 3 }),
  });
}

export const randomShapes = fc.oneof(shapes(4), shapes(997));
