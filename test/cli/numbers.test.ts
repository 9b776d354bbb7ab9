import fc from 'fast-check';
import { expect, test } from 'vitest';
import { formatUncertain } from '../../core/figures/chart/uncertain.ts';

test.each([
  [8018.4321, 1.2, '8018.4 ± 1.2'],
  [8018.4321, 1.21, '8018.4 ± 1.3'],
  [8018.4321, 9.96, '8018 ± 10'],
  [8018.4321, 340, '8020 ± 340'],
  [2.82871, 0.0006, '2.82871 ± 0.00060'],
  [-0.06205614, 2e-6, '-0.0620561 ± 2.0e-6'],
  [9.9996, 0.01, '10.000 ± 0.010'],
  [1.23456e-7, 2e-10, '1.2346e-7 ± 2.0e-10'],
  [6.02214e23, 3e20, '6.0221e23 ± 3.0e20'],
  [-1e-17, 1e-9, '0 ± 1.0e-9'],
  [-0.0001, 0.5, '0.00 ± 0.50'],
  [0, 0.5, '0.00 ± 0.50'],
  [1 / 3, 1e-30, '0.333333333333333 ± 1.0e-30'],
  [1000, 0, '1000'],
  [0.1 + 0.2, undefined, '0.3'],
  [12.5, Infinity, '12.5 ± ∞'],
  [NaN, 1, 'NaN'],
])('%d with the error %d reads %s', (value, error, text) => {
  expect(formatUncertain(value, error)).toBe(text);
});

test('the printed error is never smaller than the true one, and rounding moves the value by a twentieth of it', () => {
  const scaled = fc
    .tuple(fc.double({ min: 1, max: 10, noNaN: true }), fc.integer({ min: -12, max: 3 }))
    .map(([mantissa, exponent]) => mantissa * 10 ** exponent);
  fc.assert(
    fc.property(scaled, fc.integer({ min: -200, max: 200 }), fc.constantFrom(1.234567891, -9.99999), (share, e, m) => {
      const value = m * 10 ** e;
      const error = share * Math.abs(value);
      const [shown, bound] = formatUncertain(value, error).split(' ± ').map(Number);
      expect(bound / error).toBeGreaterThan(1 - 1e-9);
      expect(bound / error).toBeLessThan(1.1 + 1e-9);
      expect(Math.abs(shown - value) / bound).toBeLessThan(0.051);
    }),
    { numRuns: 5000, seed: 1 },
  );
});
