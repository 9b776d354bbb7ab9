import type { Matrices, SparseMatrix } from '../language/model.ts';
import type { Algebra } from '../linalg/algebra.ts';
import type { LinearMap } from '../linalg/bordered.ts';
import { complex, distance, type Complex } from '../linalg/complex.ts';
import type { ElementMatrix, Pattern } from '../linalg/element-matrix.ts';
import { randomStream, randomVector } from '../linalg/random.ts';
import type { Eigensystem } from '../linalg/small/eigenvectors.ts';
import { factorDense } from '../linalg/small/lu.ts';
import { pencilEigen } from '../linalg/small/pencil.ts';
import { MemoryRefusal, owning, type Factors } from '../linalg/solver.ts';
import { addTo, join, norm, plus, scaled } from '../linalg/vector.ts';
import { plainDisturbances } from './disturbances.ts';
import { patternOf } from './matrix-pattern.ts';
import { probedTimeScales } from './matrix-scales.ts';
import { timeScalesOf } from './ode-system.ts';
import { ProblemError } from './system.ts';
import type {
  Block,
  Direction,
  Disturbances,
  Energy,
  Linearisation,
  Observation,
  Point,
  System,
  TimeScales,
} from './system.ts';
import { asPencil } from './units.ts';

/** Up to this order a matrix is treated as a dense one, which gives all its eigenvalues. */
export const DENSE_ORDER = 1000;

/**
 * M dx/dt = A x, from matrices. Where they are complex, a vector of `size` entries stands for a real one and gets the
 * real part of its result; that serves the steady state, which is zero.
 */
export class MatrixSystem implements System {
  readonly size: number;
  readonly algebra: Algebra;
  readonly evolves: boolean = true;
  readonly undetermined: boolean = false;
  readonly unseen: readonly number[] = [];
  readonly blocks: readonly Block[];
  readonly weights: Float64Array;
  readonly grid: null = null;
  private readonly complex: boolean;
  private readonly matrix: SparseMatrix;
  private readonly mass: SparseMatrix;
  private readonly linearisation: Linearisation;
  private pattern?: Pattern;

  constructor({ matrix, mass }: Matrices, algebra: Algebra) {
    const n = matrix.order;
    this.size = n;
    this.algebra = algebra;
    this.matrix = matrix;
    this.mass = mass ?? identity(n);
    this.complex = Boolean(matrix.im ?? mass?.im);
    this.blocks = [{ name: 'x', start: 0, end: n, passive: false }];
    this.weights = new Float64Array(n).fill(1 / n);

    let [known, scales]: [Eigensystem?, TimeScales?] = [];
    const eigensystem = (): Eigensystem =>
      (known ??= eigensystemOf(n, denseOf(matrix, this.complex), denseOf(this.mass, this.complex)));
    const pencil = {
      jacobian: mapOf(matrix),
      mass: mapOf(this.mass),
      factor: (shift: Complex = complex(0)): Factors => this.factor(shift),
    };
    this.linearisation =
      n <= DENSE_ORDER
        ? { ...pencil, eigensystem, timeScales: () => timeScalesOf(eigensystem().values) }
        : { ...pencil, timeScales: () => (scales ??= probedTimeScales(pencil, n, this.complex)) };
  }

  start(): Float64Array {
    return new Float64Array(this.size);
  }

  residual({ x }: Point): Float64Array {
    return this.linearisation.jacobian.apply(x);
  }

  derivative(at: Point, ...directions: readonly Direction[]): Float64Array {
    if (directions.length === 0) return this.residual(at);
    const { jacobian, mass } = this.linearisation;
    const { x = this.start(), rate = this.start() } = directions.length === 1 ? directions[0] : {};
    return addTo(jacobian.apply(x), -1, mass.apply(rate));
  }

  linearise(): Linearisation {
    return this.linearisation;
  }

  hessian(): LinearMap {
    return { apply: (x) => new Float64Array(x.length) };
  }

  isWave(): boolean {
    return false;
  }

  disturbances(at: Point): Disturbances {
    const pencil = this.complex ? { ...this.linearisation, complex: true } : asPencil(this, this.linearisation);
    const same = (x: Float64Array): Float64Array => x.slice();
    const factors = { solve: same, [Symbol.dispose]: (): void => undefined };
    const energy: Energy = { gram: { apply: same }, free: new Uint8Array(this.size).fill(1), factor: () => factors };
    return plainDisturbances(this, at, pencil, () => energy);
  }

  observe(): Observation {
    const refuse = (): never => {
      throw new ProblemError('A matrix has no measures.');
    };
    return { value: refuse, gradient: refuse };
  }

  objection(): null {
    return null;
  }

  whereUndefined(): null {
    return null;
  }

  private factor(shift: Complex): Factors {
    const n = this.size;
    const isComplex = this.complex || shift.im !== 0;
    const shifted = shiftedBy(this.matrix, this.mass, shift, isComplex);
    const factors = n <= DENSE_ORDER ? factorDense(n, denseOf(shifted, isComplex)) : this.factorSparse(shifted);
    return owning(factors, {
      solve: (rhs, transposed) =>
        isComplex && rhs.length === n
          ? factors.solve(join(rhs, this.start()), transposed).slice(0, n)
          : factors.solve(rhs, transposed),
    });
  }

  /** A complex matrix is its real part minus σ = −i times its imaginary part. */
  private factorSparse({ rows, columns, re, im }: SparseMatrix): Factors {
    const pattern = (this.pattern ??= patternOf(this.size, [this.matrix, this.mass]));
    const part = (values: Float64Array): ElementMatrix => ({ pattern, parts: [], entries: { rows, columns, values } });
    try {
      return this.algebra.factor(part(re), im ? { b: part(im), shift: complex(0, -1) } : undefined);
    } catch (error) {
      if (!(error instanceof MemoryRefusal)) throw error;
      throw new ProblemError(`The factors of this matrix fill in too much. ${error.message}`);
    }
  }
}

/** Far from normal, rounding errors move eigenvalues far. A change of the matrix by a few more of them shows how far. */
function eigensystemOf(n: number, a: Float64Array, m: Float64Array): Eigensystem {
  const eigensystem = pencilEigen(n, a, m);
  const noise = (4 * Number.EPSILON * norm(a)) / n;
  let moved: Complex[] | undefined;
  const sensitivity = (index: number): number => {
    moved ??= pencilEigen(n, plus(a, noise, randomVector(a.length, randomStream(43))), m).values;
    return 3 * Math.min(...moved.map((value) => distance(value, eigensystem.values[index])));
  };
  return { ...eigensystem, sensitivity };
}

function identity(order: number): SparseMatrix {
  const indices = new Int32Array(order).map((_, i) => i);
  return { order, rows: indices, columns: indices, re: new Float64Array(order).fill(1), im: null };
}

/** A − σM, as the entries of the one followed by those of the other. */
function shiftedBy(a: SparseMatrix, m: SparseMatrix, shift: Complex, isComplex: boolean): SparseMatrix {
  const [aIm, mIm] = [a, m].map(({ re, im }) => im ?? new Float64Array(re.length));
  return {
    order: a.order,
    rows: new Int32Array(join(a.rows, m.rows)),
    columns: new Int32Array(join(a.columns, m.columns)),
    re: join(a.re, addTo(scaled(-shift.re, m.re), shift.im, mIm)),
    im: isComplex ? join(aIm, addTo(scaled(-shift.im, m.re), -shift.re, mIm)) : null,
  };
}

function denseOf({ order: n, rows, columns, re, im }: SparseMatrix, isComplex: boolean): Float64Array {
  const dense = new Float64Array((isComplex ? 2 : 1) * n * n);
  re.forEach((value, k) => (dense[rows[k] + columns[k] * n] += value));
  im?.forEach((value, k) => (dense[rows[k] + (columns[k] + n) * n] += value));
  return dense;
}

/** Transposed, it is the conjugate transpose. */
function mapOf({ order: n, rows, columns, re, im }: SparseMatrix): LinearMap {
  return {
    apply(x: Float64Array, transposed: boolean = false): Float64Array {
      const [to, from] = transposed ? [columns, rows] : [rows, columns];
      const y = new Float64Array(x.length);
      const accumulate = (values: Float64Array, sign: number, target: number, source: number): void => {
        for (let k = 0; k < values.length; k++) y[target + to[k]] += sign * values[k] * x[source + from[k]];
      };
      for (let first = 0; first < x.length; first += n) accumulate(re, 1, first, first);
      if (im && x.length === 2 * n) {
        accumulate(im, transposed ? 1 : -1, 0, n);
        accumulate(im, transposed ? -1 : 1, n, 0);
      }
      return y;
    },
  };
}
