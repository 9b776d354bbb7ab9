import type { Complex } from '../complex.ts';
import type { Split } from '../small/split.ts';
import { Heap } from './heap.ts';
import type { Address } from './kernels.ts';

/** The function s ↦ (c + d·s)/(a + b·s), as [a, b, c, d]. */
export type Moebius = readonly [Complex, Complex, Complex, Complex];

/** So many vectors are worked on at once, each with a function of its own, for one pass over the matrix. */
export const LANES = 4;
/** Numbers in an entry: the real parts of all lanes, and then the imaginary ones. */
const ENTRY = 2 * LANES;
const REGISTERS = 6;

/** A heap takes gigabytes of address space, so all matrices take turns in one. */
let shared: { heap: Heap; tenant: TriangularLanes; block: Address } | undefined;

/**
 * Applies Möbius functions of a complex upper triangular matrix S to vectors, which it keeps in numbered registers.
 * The registers hold their values only until another such matrix is used.
 */
export class TriangularLanes {
  readonly order: number;
  private readonly packed: Float64Array;

  /** `s` is column-major. */
  constructor(order: number, s: Split) {
    const pairs = Math.ceil(order / 2);
    const half = 4 * pairs * (pairs + 1);
    this.order = order;
    // S with its indices reversed, and Sᴴ: both are lower triangular.
    this.packed = new Float64Array(2 * half);
    for (let i = 0; i < order; i++) {
      const pair = i >> 1;
      for (let j = 0, at = 4 * pair * (pair + 1) + 2 * (i & 1); j <= i; j++, at += 4) {
        const mirrored = order * order - 1 - (i + j * order);
        this.packed[at] = s.re[mirrored];
        this.packed[at + 1] = s.im[mirrored];
        this.packed[half + at] = s.re[j + i * order];
        this.packed[half + at + 1] = -s.im[j + i * order];
      }
    }
  }

  /** One for each lane. */
  choose(functions: readonly Moebius[]): void {
    const { doubles } = this.heap();
    const at = this.maps() / 8;
    functions.forEach((coefficients, lane) =>
      coefficients.forEach(({ re, im }, k) => {
        const [own, adjoint] = [at + k * ENTRY + lane, at + (4 + k) * ENTRY + lane];
        doubles[own] = doubles[adjoint] = re;
        doubles[own + LANES] = im;
        doubles[adjoint + LANES] = -im;
      }),
    );
  }

  /** Puts one complex vector into every lane. */
  write(register: number, vector: Float64Array): void {
    const { order } = this;
    const { doubles } = this.heap();
    for (let i = 0, at = this.address(register) / 8; i < order; i++, at += ENTRY) {
      for (let lane = 0; lane < LANES; lane++) {
        doubles[at + lane] = vector[i];
        doubles[at + LANES + lane] = vector[order + i];
      }
    }
  }

  /** The vector in the first lane. */
  read(register: number): Float64Array {
    const { order } = this;
    const entries = this.heap().view(this.address(register), order * ENTRY);
    return new Float64Array(2 * order).map((_, i) => entries[(i % order) * ENTRY + (i < order ? 0 : LANES)]);
  }

  /** to = f(S)·from, or f(S)ᴴ·from. */
  apply(from: number, to: number, adjoint: boolean): void {
    const { kernels } = this.heap();
    const maps = this.maps();
    const rows = maps - (adjoint ? 0.5 : 1) * this.packed.byteLength;
    const step = (adjoint ? 8 : -8) * ENTRY;
    const first = adjoint ? 0 : -step * (this.order - 1);
    const [x, y] = [this.address(from) + first, this.address(to) + first];
    kernels.moebiusLanes(this.order, rows, adjoint ? maps + 32 * ENTRY : maps, x, y, step, this.address(REGISTERS));
  }

  /** xᴴy, as an entry. It is a view, which the next call overwrites. */
  dot(x: number, y: number): Float64Array {
    const heap = this.heap();
    heap.kernels.dotLanes(this.order, this.address(x), this.address(y), this.factor());
    return heap.view(this.factor(), ENTRY);
  }

  scale(factors: Float64Array, register: number): void {
    this.combine(factors, register, 0, register);
  }

  /** y += factors·x */
  add(y: number, factors: Float64Array, x: number): void {
    this.combine(factors, x, 1, y);
  }

  private combine(factors: Float64Array, x: number, keep: number, y: number): void {
    const heap = this.heap();
    heap.write(this.factor(), factors);
    heap.kernels.scaleLanes(this.order, this.factor(), this.address(x), keep, this.address(y));
  }

  /** The block holds the matrix, the functions and their conjugates, one factor, the registers and room to work. */
  private maps(): Address {
    return (shared?.block ?? 0) + this.packed.byteLength;
  }

  private factor(): Address {
    return this.maps() + 8 * ENTRY * 8;
  }

  private address(register: number): Address {
    return this.factor() + 8 * ENTRY * (1 + register * this.order);
  }

  private heap(): Heap {
    if (shared?.tenant === this) return shared.heap;
    const heap = shared?.heap ?? new Heap(undefined);
    if (shared) heap.kernels.release(shared.block);
    const block = heap.allocate(this.packed.byteLength + 8 * ENTRY * (13 + (REGISTERS + 1) * this.order));
    heap.write(block, this.packed);
    shared = { heap, tenant: this, block };
    return heap;
  }
}
