import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { BoxMesh } from '../../core/mesh/box-mesh.ts';
import { gauss, gaussLobatto } from '../../core/mesh/polynomials.ts';
import { refineMesh } from '../../core/mesh/refinement.ts';

const square = new BoxMesh({ axes: ['x', 'y'].map((name) => ({ name, breaks: [0, 0.3, 0.7, 1], orders: [6, 6, 6] })) });

describe('quadrature', () => {
  it.each([2, 5, 20, 50])('with %i points is exact to its degree', (count) => {
    const integral = ({ points, weights }, degree) => points.reduce((sum, x, i) => sum + weights[i] * x ** degree, 0);
    expect(integral(gauss(count), 2 * count - 2)).toBeCloseTo(2 / (2 * count - 1), 13);
    expect(integral(gaussLobatto(count), 2 * count - 4)).toBeCloseTo(2 / (2 * count - 3), 13);
  });
});

describe('refinement', () => {
  const refine = (decay) =>
    refineMesh(square, {
      indicators: [1, 0, 0, 0, 0, 0],
      reduction: 10,
      power: 2,
      decay: Array(6).fill(decay),
      symmetries: [],
    }).plan.axes[0];

  it('raises the order of a smooth layer, and grades a rough one toward its rough side', () => {
    expect(refine({ tail: 1, rate: 0.3, lean: 0 })).toMatchObject({ breaks: [0, 0.3, 0.7, 1], orders: [7, 6, 6] });
    expect(refine({ tail: 1, rate: 0.9, lean: -1 }).breaks).toEqual([0, 0.075, 0.3, 0.7, 1]);
  });

  it('keeps every symmetry that it is given, whatever the indicators', () => {
    const unit = fc.double({ min: 0.01, max: 1, noNaN: true });
    const layer = fc.record({ tail: unit, rate: unit, lean: fc.double({ min: -1, max: 1, noNaN: true }) });
    fc.assert(
      fc.property(fc.array(layer, { minLength: 6, maxLength: 6 }), (decay) => {
        const indicators = decay.map(({ tail }) => tail);
        const finer = refineMesh(square, { indicators, reduction: 5, power: 2, decay, symmetries: square.symmetries });
        expect(finer.symmetries).toHaveLength(4);
        expect(finer.plan).not.toEqual(square.plan);
      }),
      { seed: 1 },
    );
  });
});
