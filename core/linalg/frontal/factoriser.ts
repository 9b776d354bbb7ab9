import type { Summand } from '../algebra.ts';
import { type Complex, complex } from '../complex.ts';
import { HEAP_BYTES } from '../dense/kernels.ts';
import { ResidentCache } from '../dense/resident.ts';
import type { ElementMatrix, Pattern } from '../element-matrix.ts';
import { type Factors, MemoryRefusal } from '../solver.ts';
import type { TensorOperators } from '../tensor/operators.ts';
import type { ThreadPool } from '../threads/pool.ts';
import { FrontalFactors, type Operand } from './factors.ts';
import { type Plan, writePlan } from './plan.ts';

export interface FactorLimits {
  readonly threads: number;
  /** For all factors alive at one time. */
  readonly memory: number;
  /** Factors that would fill the heap beyond this go to an overflow store. */
  readonly heapBudget: number;
}

/** Plans factorisations, decides where they go, and keeps account of their memory. */
export class Factoriser {
  private readonly pool: ThreadPool;
  private readonly operators: TensorOperators;
  private readonly limits: FactorLimits;
  private readonly plans: ResidentCache<Pattern, Plan>;
  private liveBytes = 0;

  constructor(pool: ThreadPool, operators: TensorOperators, limits: FactorLimits) {
    this.pool = pool;
    this.operators = operators;
    this.limits = limits;
    this.plans = new ResidentCache(pool.heap, 16, (arena, pattern) => writePlan(arena, pattern, limits.threads));
  }

  plan(pattern: Pattern): Plan {
    this.plans.trim();
    return this.plans.get(pattern);
  }

  factor(a: ElementMatrix, shifted?: { readonly b: ElementMatrix; readonly shift: Complex }): Factors {
    const second = shifted ? [{ matrix: shifted.b, weight: complex(-shifted.shift.re, -shifted.shift.im) }] : [];
    return this.factorSum([{ matrix: a, weight: complex(1) }, ...second]);
  }

  factorSum(summands: readonly Summand[]): Factors {
    const { pattern } = summands[0].matrix;
    if (!summands.every(({ matrix }) => sameElements(pattern, matrix.pattern))) {
      throw new RangeError('The two matrices of a shifted factorisation have different unknowns.');
    }
    const plan = this.plan(pattern);
    const isComplex = summands.some(({ weight }) => weight.im !== 0);
    const [bytes, working] = [plan.factorBytes, plan.workingBytes].map((real) => (isComplex ? 2 * real : real));
    const { memory, heapBudget, threads } = this.limits;
    if (this.liveBytes + bytes > memory) throw new MemoryRefusal(this.liveBytes + bytes, memory);
    this.operators.trim();
    const inUse = this.pool.heap.kernels.bytesInUse();
    if (inUse + working > HEAP_BYTES) throw new MemoryRefusal(inUse + working, HEAP_BYTES);

    const operands = summands
      .filter(({ weight }, k) => k === 0 || weight.re !== 0 || weight.im !== 0)
      .map(({ matrix, weight }) => this.operand(matrix, weight));
    const overflow = inUse + bytes + working > heapBudget;
    // Fronts shrink so fast down the tree that any number of threads need only a few times the room of one.
    const roomForThreads = inUse + (overflow ? 0 : bytes) + Math.min(threads, 4) * working < 0.9 * HEAP_BYTES;
    const layout = { plan, size: pattern.size, complex: isComplex, overflow, roomForThreads };
    this.liveBytes += bytes;
    return new FrontalFactors(this.pool, layout, operands, () => (this.liveBytes -= bytes));
  }

  private operand(matrix: ElementMatrix, weight: Complex): Operand {
    const { operators } = this;
    const pattern = operators.patterns.get(matrix.pattern);
    return { matrix: operators.matrixAddress(matrix), pattern, entries: matrix.entries.values.length, weight };
  }
}

function sameElements(a: Pattern, b: Pattern): boolean {
  if (a.size !== b.size || a.elements.length !== b.elements.length) return false;
  if (a.elements === b.elements) return true;
  return a.elements.every(({ unknowns }, e) => unknowns.join(';') === b.elements[e].unknowns.join(';'));
}
