import { describe, expect, it } from 'vitest';
import { decayOf } from '../../core/discretise/decay.ts';
import { CONTINUOUS, Space } from '../../core/discretise/space.ts';
import { meshShape } from '../../core/mesh/mesher/mesher.ts';
import { circle, shape } from './shapes.ts';

const meshOf = (of) => meshShape(() => of, [], { order: 3, periodic: [], sizes: [], graded: true, rough: [] });

describe('the decay of coefficients', () => {
  it('gives a function the same tails whatever the unit of length', () => {
    const [small, large] = [1, 1024].map((radius) => {
      const space = new Space(meshOf(shape(circle(0, 0, radius))), [CONTINUOUS]);
      const values = space.geometry(CONTINUOUS).positions[0].map((x) => Math.sin((5 * x) / radius));
      return decayOf(space, [{ values, scale: 1 }]).reduce((sum, { tail }) => sum + tail, 0);
    });
    expect(large / small).toBeCloseTo(1, 6);
  });
});
