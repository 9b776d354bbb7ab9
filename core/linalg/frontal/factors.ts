import type { Complex } from '../complex.ts';
import { Arena, requireLength } from '../dense/heap.ts';
import type { Address } from '../dense/kernels.ts';
import type { Factors } from '../solver.ts';
import type { ThreadPool } from '../threads/pool.ts';
import type { Plan } from './plan.ts';
import type { Stage } from './schedule.ts';

/** A matrix in the heap, and its weight in the sum that is factored. */
export interface Operand {
  readonly matrix: Address;
  readonly pattern: Address;
  readonly entries: number;
  readonly weight: Complex;
}

export interface FactorLayout {
  readonly plan: Plan;
  readonly size: number;
  readonly complex: boolean;
  /** Whether L and U go to an overflow store instead of the heap. */
  readonly overflow: boolean;
  /** Whether the heap has room for several fronts at once. */
  readonly roomForThreads: boolean;
}

/** The work from which a second thread pays. */
const PARALLEL_FLOPS = 2e7;
const PARALLEL_BYTES = 2e6;
/** Of the Factors record in assembly/records.ts. */
const [PATTERN_FIELD, NO_STORE] = [4, -1];

/** The LU factors of a weighted sum of element matrices. They need neither the matrices nor the plan once made. */
export class FrontalFactors implements Factors {
  private readonly pool: ThreadPool;
  private readonly arena: Arena;
  private readonly onRelease: () => void;
  private readonly length: number;
  private readonly parallelSolves: boolean;
  private stages: { readonly ranges: Address; readonly tasks: number; readonly inTurn: boolean }[] = [];
  private store = NO_STORE;
  private record: Address = 0;
  private vector: Address = 0;
  private finite = false;
  private disposed = false;

  /** Calls `onRelease` once: when disposed of, or before it throws. */
  constructor(pool: ThreadPool, layout: FactorLayout, operands: readonly Operand[], onRelease: () => void) {
    this.pool = pool;
    this.arena = new Arena(pool.heap);
    this.onRelease = onRelease;
    this.length = layout.size * (layout.complex ? 2 : 1);
    this.parallelSolves = layout.roomForThreads && layout.plan.factorBytes >= PARALLEL_BYTES;
    try {
      this.allocate(layout);
      this.factor(layout, operands);
    } catch (error) {
      this[Symbol.dispose]();
      throw error;
    }
  }

  solve(rhs: Float64Array, transposed: boolean = false): Float64Array {
    if (this.disposed) throw new Error('These factors have been disposed of.');
    requireLength(rhs, this.length, 'The right-hand side');
    if (!this.finite) return new Float64Array(this.length).fill(NaN);
    const { pool, stages, record, vector, parallelSolves } = this;
    pool.heap.write(vector, rhs);
    for (const { ranges, tasks } of stages) {
      pool.run('solveUpward', tasks, parallelSolves, ranges, record, Number(transposed), vector);
    }
    for (const { ranges, tasks } of stages.toReversed()) {
      pool.run('solveDownward', tasks, parallelSolves, ranges, record, Number(transposed), vector);
    }
    return pool.heap.read(vector, this.length);
  }

  [Symbol.dispose](): void {
    if (this.disposed) return;
    this.disposed = true;
    const { kernels, stores } = this.pool.heap;
    if (this.record) kernels.releaseFactors(this.record);
    if (this.store !== NO_STORE) stores.close(this.store);
    this.arena[Symbol.dispose]();
    this.onRelease();
  }

  private allocate({ plan, size, complex, overflow, roomForThreads }: FactorLayout): void {
    const { arena } = this;
    const shared = roomForThreads && (plan.flops >= PARALLEL_FLOPS || this.parallelSolves);
    // Plain postorder keeps the fewest Schur complements waiting.
    const stages: readonly Stage[] = shared ? plan.stages : [{ ranges: [0, plan.nodeCount - 1], inTurn: true }];
    this.stages = stages.map(({ ranges, inTurn }) => ({
      ranges: arena.integers(ranges),
      tasks: ranges.length / 2,
      inTurn,
    }));
    this.vector = arena.reserve(8 * this.length);
    if (overflow) this.store = arena.heap.stores.open();
    const scales = arena.reserve(16 * size);
    const fields = [Number(complex), size, plan.nodeCount, this.store, 0, 0, 0, 0, scales, scales + 8 * size, 0];
    this.record = arena.integers(fields);
  }

  private factor({ plan }: FactorLayout, operands: readonly Operand[]): void {
    const { pool, record } = this;
    using arena = new Arena(pool.heap);
    const operandRecords = arena.integers(
      operands.flatMap(({ matrix, pattern, entries, weight }) => [
        matrix,
        pattern,
        arena.doubles([weight.re, weight.im]),
        arena.reserve(4 * (plan.nodeCount + entries)),
      ]),
    );
    pool.heap.integers.set(
      [operands[0].pattern, plan.tree, operands.length, operandRecords],
      record / 4 + PATTERN_FIELD,
    );
    this.finite = pool.heap.kernels.prepareFactors(record) !== 0;
    if (!this.finite) return;
    for (const { ranges, tasks, inTurn } of this.stages) pool.run('factorFronts', tasks, !inTurn, ranges, record);
  }
}
