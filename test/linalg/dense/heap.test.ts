import { describe, expect, it } from 'vitest';
import { Heap } from '../../../core/linalg/dense/heap.ts';
import { ResidentCache } from '../../../core/linalg/dense/resident.ts';
import { randomStream } from '../../../core/linalg/random.ts';
import { MemoryRefusal } from '../../../core/linalg/solver.ts';

describe('the heap', () => {
  it('keeps blocks apart, and merges them again when they are released in any order', () => {
    const heap = new Heap(undefined);
    const next = randomStream(3);
    const first = heap.allocate(8);
    heap.kernels.release(first);
    const live: { address: number; count: number; mark: number }[] = [];
    const releaseOne = (): void => {
      const [{ address, count, mark }] = live.splice(Math.floor(Math.abs(next()) * (live.length - 1)), 1);
      expect(heap.view(address, count).every((value) => value === mark)).toBe(true);
      heap.kernels.release(address);
    };
    for (let mark = 0; mark < 3000; mark++) {
      const count = Math.floor(2 ** (6 + 7 * next()));
      const address = heap.allocate(8 * count);
      heap.view(address, count).fill(mark);
      live.push({ address, count, mark });
      if (next() > -0.6) releaseOne();
    }
    while (live.length > 0) releaseOne();
    expect(heap.kernels.bytesInUse()).toBe(0);
    expect(heap.allocate(2 ** 24)).toBe(first);
  });

  it('reaches addresses beyond 2 GB, and refuses to pass 4 GB', () => {
    const heap = new Heap(undefined);
    heap.allocate(3e9);
    const high = heap.allocate(16);
    heap.write(high, [1, 2]);
    expect(high).toBeGreaterThan(3e9);
    expect([...heap.read(high, 2)]).toEqual([1, 2]);
    expect(() => heap.allocate(2e9)).toThrow(MemoryRefusal);
    expect(() => heap.allocate(2 ** 32 + 64)).toThrow(MemoryRefusal);
  });
});

describe('a resident cache', () => {
  function counted(bytes: number): { heap: Heap; use: (...keys: number[]) => number[] } {
    const heap = new Heap(undefined);
    const objects = Array.from({ length: 9 }, (_, id) => ({ id }));
    const uploads: number[] = [];
    const cache = new ResidentCache(
      heap,
      4,
      (arena, { id }: { id: number }) => uploads.push(id) + arena.reserve(bytes),
    );
    const use = (...keys: number[]): number[] => {
      for (const key of keys) {
        cache.get(objects[key]);
        cache.trim();
      }
      return uploads.splice(0);
    };
    return { heap, use };
  }

  it('drops what was used longest ago', () => {
    const { use } = counted(8);
    expect(use(0, 1, 2, 3, 0, 4)).toEqual([0, 1, 2, 3, 4]);
    expect(use(0, 2, 3, 4, 1)).toEqual([1]);
  });

  it('keeps fewer when they are large', () => {
    const { heap, use } = counted(1e8);
    use(0, 1, 2, 3, 4, 5);
    expect(Math.round(heap.kernels.bytesInUse() / 1e8)).toBe(3);
  });
});
