import { expect, it } from 'vitest';
import { createAlgebra } from '../../core/linalg/create-algebra.ts';
import { Propagator } from '../../core/spectra/gain/propagator.ts';
import { finish } from '../../core/spectra/pseudo/operator.ts';

it('follows a faint slow mode that the first Krylov vectors do not show', () => {
  using algebra = createAlgebra({ threads: 1 });
  const rates = Float64Array.from({ length: 200 }, (_, k) => (k === 0 ? 0.01 : 3 + k / 7));
  const [shift, time] = [20, 20];
  const propagator = new Propagator({
    algebra,
    size: rates.length,
    complex: false,
    shift,
    isTentative: false,
    apply: (x) => x.map((entry, k) => entry / (shift + rates[k])),
    gram: { apply: (x) => x.slice() },
  });
  const start = rates.map((_, k) => (k === 0 ? 1e-5 : 1));
  const { vector } = finish(propagator.advance(start, time, 1e-3));
  expect(vector[0] / (1e-5 * Math.exp(-0.01 * time))).toBeCloseTo(1, 2);
});
