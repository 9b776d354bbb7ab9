import { totalmem } from 'node:os';

/** A store begins with the offset of its first free byte. */
const HEADER = 64;
const GROWTH = 2 ** 24;

/**
 * Memory outside the heap, for factors that 32-bit addresses cannot hold. A store is a shared buffer that any thread
 * may append to; blocks are copied back into the heap one at a time to be used.
 */
export class OverflowStores {
  readonly buffers: SharedArrayBuffer[] = [];
  private readonly idle: number[] = [];
  private readonly receive: (() => SharedArrayBuffer) | undefined;

  /** On a helper thread, `receive` gives the stores that the owner has made, in order. */
  constructor(receive?: () => SharedArrayBuffer) {
    this.receive = receive;
  }

  /** An empty store. One that was closed is used again, since the garbage collector would free it too late. */
  open(): number {
    const store =
      this.idle.pop() ?? this.buffers.push(new SharedArrayBuffer(HEADER, { maxByteLength: 2 * totalmem() })) - 1;
    Atomics.store(this.cursor(store), 0, BigInt(HEADER));
    return store;
  }

  close(store: number): void {
    this.idle.push(store);
  }

  /** Returns the offset of the copy. */
  append(store: number, bytes: Uint8Array): number {
    const buffer = this.buffer(store);
    const offset = Number(Atomics.add(this.cursor(store), 0, BigInt(bytes.length)));
    const end = offset + bytes.length;
    try {
      if (buffer.byteLength < end) buffer.grow(Math.ceil(end / GROWTH) * GROWTH);
    } catch (error) {
      // Growing also fails if another thread has just grown the buffer further.
      if (buffer.byteLength < end) throw error;
    }
    new Uint8Array(buffer, offset, bytes.length).set(bytes);
    return offset;
  }

  read(store: number, offset: number, into: Uint8Array): void {
    into.set(new Uint8Array(this.buffer(store), offset, into.length));
  }

  private cursor(store: number): BigInt64Array {
    return new BigInt64Array(this.buffer(store), 0, 1);
  }

  private buffer(store: number): SharedArrayBuffer {
    while (this.receive && this.buffers.length <= store) this.buffers.push(this.receive());
    return this.buffers[store];
  }
}
