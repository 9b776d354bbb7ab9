import { Arena, type Heap } from './heap.ts';

interface Resident<Value> {
  readonly arena: Arena;
  readonly value: Value;
}

/** Beyond this many bytes a cache keeps only the last few, which one computation alternates between. */
const BYTE_BUDGET = 2 ** 27;
const ALWAYS_KEPT = 3;

/**
 * Copies in the heap of objects that never change, by identity. The least recently used go first: a long synchronous
 * computation gives finalisers no turn, so the garbage collector cannot be waited for. The objects are held weakly.
 */
export class ResidentCache<Key extends object, Value> {
  private readonly heap: Heap;
  private readonly capacity: number;
  private readonly upload: (arena: Arena, key: Key) => Value;
  private readonly byKey = new WeakMap<Key, Resident<Value>>();
  /** The least recently used first. */
  private readonly residents = new Set<Resident<Value>>();
  private bytes = 0;

  constructor(heap: Heap, capacity: number, upload: (arena: Arena, key: Key) => Value) {
    this.heap = heap;
    this.capacity = capacity;
    this.upload = upload;
  }

  /** Valid until the next `trim`. */
  get(key: Key): Value {
    let resident = this.byKey.get(key);
    if (!resident || !this.residents.delete(resident)) {
      const arena = new Arena(this.heap);
      try {
        resident = { arena, value: this.upload(arena, key) };
      } catch (error) {
        arena[Symbol.dispose]();
        throw error;
      }
      this.byKey.set(key, resident);
      this.bytes += arena.bytes;
    }
    this.residents.add(resident);
    return resident.value;
  }

  trim(): void {
    for (const oldest of this.residents) {
      if (this.residents.size <= (this.bytes > BYTE_BUDGET ? ALWAYS_KEPT : this.capacity)) return;
      this.residents.delete(oldest);
      this.bytes -= oldest.arena.bytes;
      oldest.arena[Symbol.dispose]();
    }
  }
}
