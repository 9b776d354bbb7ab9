import { complex } from '../../linalg/complex.ts';
import { LANES, type Moebius, type TriangularLanes } from '../../linalg/dense/triangular-lanes.ts';
import { randomStream, randomVector } from '../../linalg/random.ts';
import { normalise } from '../../linalg/small/split.ts';
import { unitVector } from '../../linalg/vector.ts';
import type { Reduction } from './reduction.ts';

/** Where singular values crowd, the error after k steps is about k/2 times the last change; elsewhere it is far less. */
const TOLERANCE = 1e-3;
const LEAST_STEPS = 3;
/** Up to this order, the iteration runs to its end. */
const SMALL = 12;
const MOST_STEPS = 200;
const [IMAGE, NORMAL] = [3, 4];

/** The tridiagonal matrix of one Lanczos iteration, with its largest eigenvalue. */
class Tridiagonal {
  top: number = 0;
  isSettled: boolean = false;
  private readonly diagonal: number[] = [];
  /** The square of the entry left of each diagonal one. */
  private readonly squares: number[] = [0];

  /** Takes the next diagonal entry and the square of the one below it. */
  extend(alpha: number, square: number, leastSteps: number, ceiling: number): void {
    const steps = this.diagonal.push(alpha);
    const before = this.top;
    let low = Math.max(before, alpha);
    let high = low + Math.sqrt(this.squares[steps - 1]);
    while (high - low > 1e-8 * high) {
      const middle = (low + high) / 2;
      if (this.isAboveAll(middle)) high = middle;
      else low = middle;
    }
    this.squares.push(square);
    this.top = low < ceiling && square < Infinity ? low : ceiling;
    const isExhausted = square <= (1e-9 * low) ** 2 || steps === MOST_STEPS;
    this.isSettled =
      this.top === ceiling || isExhausted || (steps >= leastSteps && steps * (low - before) <= TOLERANCE * low);
  }

  private isAboveAll(value: number): boolean {
    const { diagonal, squares } = this;
    for (let j = 0, pivot = 1; j < diagonal.length; j++) {
      pivot = value - diagonal[j] - squares[j] / pivot;
      if (!(pivot > 0)) return false;
    }
    return true;
  }
}

/**
 * 1/‖f(S)‖ for each function, but no less than `floor`, by Lanczos's method on f(S)ᴴf(S). Neighbours in the list share
 * their passes over the matrix, so they should be alike.
 */
export function inverseNorms(reduction: Reduction, functions: readonly Moebius[], floor: number): number[] {
  const { lanes, isProjected } = reduction;
  const start = normalise(randomVector(2 * lanes.order, randomStream(29)));
  const results: number[] = [];
  for (let first = 0; first < functions.length; first += LANES) {
    const batch = Array.from({ length: LANES }, (_, lane) => functions[Math.min(first + lane, functions.length - 1)]);
    if (isProjected) findNormal(lanes, batch);
    lanes.choose(batch);
    lanes.write(0, start);
    for (const top of iterate(lanes, isProjected, floor ** -2)) results.push(1 / Math.sqrt(top));
  }
  return results.slice(0, functions.length);
}

/**
 * A projection knows f(T)x exactly for x = (a + bT)Vy. These x form the hyperplane whose normal is (a + bS)⁻ᴴe₁. Keeping
 * to it gives a lower bound of the true norm, which grows with V and owes nothing to Ritz values that have not converged.
 */
function findNormal(lanes: TriangularLanes, batch: readonly Moebius[]): void {
  // Where a = 0 the normal is the limit of its neighbours'.
  const nonzero = (a: Moebius[0], b: Moebius[0]): Moebius[0] =>
    a.re || a.im ? a : complex(1e-30 * Math.hypot(b.re, b.im));
  lanes.choose(batch.map(([a, b]) => [nonzero(a, b), b, nonzero(a, b), complex(0)]));
  lanes.write(IMAGE, unitVector(2 * lanes.order, 0));
  lanes.apply(IMAGE, NORMAL, true);
  toUnit(lanes, NORMAL, lanes.dot(NORMAL, NORMAL));
}

function toUnit(lanes: TriangularLanes, register: number, squares: Float64Array): void {
  for (let lane = 0; lane < LANES; lane++) {
    squares[lane] = 1 / Math.sqrt(squares[lane]);
    squares[LANES + lane] = 0;
  }
  lanes.scale(squares, register);
}

/** Takes the part along a unit vector out of a register, and returns the factor with which it added that vector. */
function remove(lanes: TriangularLanes, register: number, along: number): Float64Array {
  const product = lanes.dot(along, register);
  for (let k = 0; k < product.length; k++) product[k] = -product[k];
  lanes.add(register, product, along);
  return product;
}

/** The registers 0 to 2 take turns as the last, the current and the next vector. */
function iterate(lanes: TriangularLanes, isProjected: boolean, ceiling: number): number[] {
  const matrices = Array.from({ length: LANES }, () => new Tridiagonal());
  const leastSteps = lanes.order <= SMALL ? lanes.order : LEAST_STEPS;
  const alphas = new Float64Array(LANES);
  if (isProjected) {
    remove(lanes, 0, NORMAL);
    toUnit(lanes, 0, lanes.dot(0, 0));
  }
  for (let step = 0; matrices.some(({ isSettled }) => !isSettled); step++) {
    const [current, next, last] = [step % 3, (step + 1) % 3, (step + 2) % 3];
    lanes.apply(current, IMAGE, false);
    lanes.apply(IMAGE, next, true);
    if (isProjected) remove(lanes, next, NORMAL);
    if (step > 0) remove(lanes, next, last);
    const taken = remove(lanes, next, current);
    for (let lane = 0; lane < LANES; lane++) alphas[lane] = -taken[lane];
    if (isProjected) remove(lanes, next, NORMAL);
    const squares = lanes.dot(next, next);
    matrices.forEach((matrix, lane) => {
      if (!matrix.isSettled) matrix.extend(alphas[lane], squares[lane], leastSteps, ceiling);
    });
    toUnit(lanes, next, squares);
  }
  return matrices.map(({ top }) => top);
}
