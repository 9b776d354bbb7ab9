import { type Address, createMemory, instantiate, kernelModule, type Kernels, type StripSharing } from './kernels.ts';
import { OverflowStores } from './overflow.ts';
import type { SystemBlas } from './system-blas.ts';

/** The memory that the kernels work in, with the kernels of the thread that owns it. */
export class Heap {
  readonly memory: WebAssembly.Memory = createMemory();
  readonly stores: OverflowStores = new OverflowStores();
  readonly blas: SystemBlas | undefined;
  readonly kernels: Kernels;
  /** Views of the whole heap. Allocating may replace them. */
  doubles: Float64Array = new Float64Array(this.memory.buffer);
  integers: Int32Array = new Int32Array(this.memory.buffer);
  /** Set by the pool that serves this heap. */
  shareStrips: StripSharing = () => false;

  constructor(blas: SystemBlas | undefined) {
    this.blas = blas;
    this.kernels = instantiate(kernelModule(), this.memory, blas, this.stores, (strips, job) =>
      this.shareStrips(strips, job),
    );
  }

  allocate(bytes: number): Address {
    const address = this.kernels.allocate(bytes) >>> 0;
    if (address + bytes > this.doubles.byteLength) {
      this.doubles = new Float64Array(this.memory.buffer);
      this.integers = new Int32Array(this.memory.buffer);
    }
    return address;
  }

  write(address: Address, values: ArrayLike<number>): void {
    this.doubles.set(values, address / 8);
  }

  view(address: Address, count: number): Float64Array {
    return this.doubles.subarray(address / 8, address / 8 + count);
  }

  /** A copy outside the heap. */
  read(address: Address, count: number): Float64Array {
    return this.doubles.slice(address / 8, address / 8 + count);
  }
}

/** Blocks of the heap that are released together. */
export class Arena implements Disposable {
  readonly heap: Heap;
  bytes: number = 0;
  private readonly blocks: Address[] = [];

  constructor(heap: Heap) {
    this.heap = heap;
  }

  /** Uninitialised. */
  reserve(bytes: number): Address {
    const address = this.heap.allocate(bytes);
    this.blocks.push(address);
    this.bytes += bytes;
    return address;
  }

  doubles(values: ArrayLike<number>): Address {
    const address = this.reserve(8 * values.length);
    this.heap.write(address, values);
    return address;
  }

  /** Also writes a record, whose fields are all integers or addresses. */
  integers(values: ArrayLike<number>): Address {
    const address = this.reserve(4 * values.length);
    this.heap.integers.set(values, address / 4);
    return address;
  }

  flags(values: Uint8Array): Address {
    const address = this.reserve(values.length);
    new Uint8Array(this.heap.doubles.buffer, address, values.length).set(values);
    return address;
  }

  [Symbol.dispose](): void {
    for (const address of this.blocks) this.heap.kernels.release(address);
    this.blocks.length = 0;
    this.bytes = 0;
  }
}

/** The kernels check no bounds, so every length is checked on the way in. */
export function requireLength(values: ArrayLike<number>, length: number, what: string): void {
  if (values.length !== length) throw new RangeError(`${what} has ${values.length} entries instead of ${length}.`);
}

export function requireIndex(index: number, count: number, what: string): void {
  if (!(index >= 0 && index < count)) throw new RangeError(`${what} ${index} is not among the ${count} there are.`);
}
