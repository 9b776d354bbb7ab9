import { describe, expect, it } from 'vitest';
import { complex } from '../../../core/linalg/complex.ts';
import { createAlgebra } from '../../../core/linalg/create-algebra.ts';
import type { Pattern } from '../../../core/linalg/element-matrix.ts';
import { MemoryRefusal } from '../../../core/linalg/solver.ts';
import { engine } from '../engine.ts';
import { box, diffusion, entriesOf, flow, noise, repeated } from '../problems.ts';
import { sameBits } from '../reference.ts';

const { a, b, space } = flow(box([repeated(5, 7), repeated(4, 7)], 3), 1e-3, 'multiplier');
const shifted = { b, shift: complex(1, 2) };

describe('the memory of factors', () => {
  it('is what was foreseen, and all comes back', () => {
    using parts = engine(1);
    const { factoriser, heap } = parts;
    for (const [second, width] of [
      [undefined, 1],
      [shifted, 2],
    ] as const) {
      factoriser.factor(a, second)[Symbol.dispose]();
      const before = heap.kernels.bytesInUse();
      const factors = factoriser.factor(a, second);
      expect((heap.kernels.bytesInUse() - before) / factoriser.plan(a.pattern).factorBytes / width).toBeCloseTo(1, 1);
      factors[Symbol.dispose]();
      factors[Symbol.dispose]();
      expect(heap.kernels.bytesInUse()).toBe(before);
    }
  });

  it('is counted over all that are alive, and refused beyond the limit', () => {
    const bytes = createAlgebra().factorBytes(a.pattern);
    using algebra = createAlgebra({ memory: 2.5 * bytes, threads: 1 });
    expect(() => algebra.factor({ ...a, entries: entriesOf([[1, space.offsets[2] - 2, 1]]) })).toThrow(RangeError);
    const real = algebra.factor(a);
    expect(() => algebra.factor(a, shifted)).toThrow(new MemoryRefusal(3 * bytes, 2.5 * bytes));
    real[Symbol.dispose]();
    expect(() => algebra.factor(a, shifted)).not.toThrow();
  });

  it('is refused for a single front that no heap can hold', () => {
    const size = 30_000;
    const elements = [{ unknowns: [Int32Array.from({ length: size }, (_, i) => i)], centre: [0] }];
    const pattern: Pattern = { size, dimension: 1, families: [0], elements, replacedRows: new Uint8Array(size) };
    using algebra = createAlgebra({ memory: Infinity });
    expect(() => algebra.factor({ pattern, parts: [], entries: entriesOf([]) })).toThrow(MemoryRefusal);
  });

  it('lies outside the heap when that is full, with the same solutions', () => {
    using inside = engine(1);
    using outside = engine(1, 0);
    const rhs = noise(2 * space.size);
    using expected = inside.factoriser.factor(a, shifted);
    outside.factoriser.factor(a)[Symbol.dispose]();
    using factors = outside.factoriser.factor(a, shifted);
    using _another = outside.factoriser.factor(a);
    for (const transposed of [false, true]) {
      expect(sameBits(factors.solve(rhs, transposed), expected.solve(rhs, transposed))).toBe(true);
    }
    expect(outside.heap.kernels.bytesInUse()).toBeLessThan(inside.heap.kernels.bytesInUse() / 2);
    expect(outside.heap.stores.buffers).toHaveLength(2);
  });

  it('stays bounded over many patterns, and factors outlive their plan', () => {
    using parts = engine(1);
    using kept = parts.factoriser.factor(a);
    const solution = kept.solve(noise(space.size));
    const inUseAfter = (count: number): number => {
      for (let i = 0; i < count; i++) parts.factoriser.factor(diffusion(box([repeated(9, 3)]), i).a)[Symbol.dispose]();
      return parts.heap.kernels.bytesInUse();
    };
    expect(inUseAfter(80)).toBe(inUseAfter(40));
    expect(sameBits(kept.solve(noise(space.size)), solution)).toBe(true);
  });
});
