import { afterEach, describe, expect, it, vi } from 'vitest';
import { createAlgebra, KernelsUnavailable } from '../../core/linalg/create-algebra.ts';
import { findSystemBlas } from '../../core/linalg/dense/system-blas.ts';

vi.mock('../../core/linalg/dense/system-blas.ts', { spy: true });
afterEach(() => vi.mocked(findSystemBlas).mockReset());

describe('createAlgebra', () => {
  it('does not look for a BLAS when asked for WebAssembly', () => {
    expect(createAlgebra({ kernels: 'wasm', threads: 3, memory: 1e9 })).toMatchObject({
      kernels: 'wasm',
      threads: 3,
      memory: 1e9,
    });
    expect(findSystemBlas).not.toHaveBeenCalled();
  });

  it("takes the system's BLAS if there is one, and leaves the environment as it was", () => {
    const environment = { ...process.env };
    expect(createAlgebra().kernels).toBe(findSystemBlas()?.name ?? 'wasm');
    expect({ ...process.env }).toEqual(environment);
  });

  it('falls back without a BLAS, unless one was demanded', () => {
    vi.mocked(findSystemBlas).mockReturnValue(undefined);
    expect(createAlgebra().kernels).toBe('wasm');
    expect(() => createAlgebra({ kernels: 'blas' })).toThrow(KernelsUnavailable);
  });

  it.each([0, 1.5, NaN])('refuses %f threads', (threads) => {
    expect(() => createAlgebra({ threads })).toThrow(RangeError);
  });
});
