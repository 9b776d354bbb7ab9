import { eigen } from '../../linalg/small/eigen.ts';
import { randomStream, randomVector } from '../../linalg/random.ts';
import { dot, scaled } from '../../linalg/vector.ts';
import { EnergyBasis, notANorm } from '../pseudo/energy-basis.ts';
import type { Operator, Work } from '../pseudo/operator.ts';
import type { Image } from './propagator.ts';

/** A linear map F from inputs to disturbances, applied to a relative tolerance. */
export interface Transfer {
  readonly complex: boolean;
  forward(input: Float64Array, tolerance: number): Work<Image>;
  /** Fᴴ, in the plain 2-norm. */
  backward(dual: Float64Array, tolerance: number): Work<Float64Array>;
  /** The input whose product in the energy with any other is that of `dual` in the 2-norm. */
  represent(dual: Float64Array, tolerance: number): Float64Array;
}

export interface Demand {
  /** On the residual of the optimal input, relative to the gain. */
  readonly tolerance: number;
  /** Where gains crowd, the iteration ends after so many steps, and its error says how far it got. */
  readonly steps: number;
  /** The optimal input of a problem close by. */
  readonly start?: Float64Array;
}

export interface Optimum {
  /** The ratio of the output's energy to the input's. */
  readonly gain: number;
  /** The derivative of its logarithm. */
  readonly slope: number;
  /** The relative errors of the gain and of the input. */
  readonly error: number;
  readonly inputError: number;
  /** Of unit energy. */
  readonly input: Float64Array;
  readonly output: Float64Array;
}

/** A random start may hide the best input for the first steps. */
const LEAST_STEPS = 3;

/** The largest gain, by Lanczos's method on F*F in the energy's inner product. It is that of an actual input. */
export function* optimumOf(operator: Operator, transfer: Transfer, demand: Demand): Work<Optimum> {
  const { size, algebra } = operator.system;
  const { gram } = operator.energy;
  const { complex } = transfer;
  const inner = demand.tolerance / 4;
  function* adjoint(x: Float64Array): Work<Float64Array> {
    return transfer.represent(yield* transfer.backward(gram.apply(x), inner), inner);
  }
  using basis = new EnergyBasis(algebra, gram, { size, complex, capacity: demand.steps + 1 });
  if (demand.start) basis.absorb(transfer.represent(gram.apply(demand.start), inner));
  const leastSteps = basis.count > 0 ? LEAST_STEPS - 1 : LEAST_STEPS;
  const random = operator.restrict(randomVector((complex ? 2 : 1) * size, randomStream(47)));
  if (basis.count === 0) basis.absorb(yield* adjoint(random));
  // What has died out or overflowed leaves no start.
  if (basis.count === 0) basis.absorb(transfer.represent(random, inner));
  if (basis.count === 0) throw notANorm();

  const [diagonal, beside]: number[][] = [[], []];
  for (;;) {
    const image = yield* transfer.forward(basis.vector(diagonal.length), inner);
    const column = basis.absorb(yield* adjoint(image.vector)).re;
    const order = diagonal.push(column[diagonal.length]);
    beside.push(column.at(order) ?? 0);
    const { weights, residual, gap } = topOf(diagonal, beside);
    const isExhausted = basis.count === order || order === demand.steps;
    if (!isExhausted && (residual > demand.tolerance || (order < leastSteps && residual > inner / 10))) continue;

    const input = basis.combine({ re: weights, im: new Float64Array(complex ? order : 0) });
    const { vector: output, slope, error } = order === 1 ? image : yield* transfer.forward(input, inner);
    return {
      gain: dot(output, gram.apply(output)),
      slope,
      error: Math.min(residual, (10 * residual ** 2) / gap) + 2 * error,
      inputError: residual / Math.max(gap, 0.03) + error,
      input,
      output,
    };
  }
}

/** The top eigenvector of a tridiagonal matrix, with its residual and its gap to the next, relative to the eigenvalue. */
function topOf(diagonal: number[], beside: number[]): { weights: Float64Array; residual: number; gap: number } {
  const order = diagonal.length;
  if (order === 1) return { weights: Float64Array.of(1), residual: beside[0] / diagonal[0] || 0, gap: 0.03 };
  const matrix = new Float64Array(order * order);
  diagonal.forEach((alpha, j) => {
    matrix[j * (order + 1)] = alpha;
    if (j > 0) matrix[j * (order + 1) - 1] = matrix[j * (order + 1) - order] = beside[j - 1];
  });
  const { values, vector } = eigen(order, matrix);
  const [first, second] = [...values.keys()].sort((a, b) => values[b].re - values[a].re);
  const top = values[first].re;
  const real = vector(first).subarray(0, order);
  const weights = scaled(1 / Math.sqrt(dot(real, real)), real);
  return {
    weights,
    residual: Math.abs(beside[order - 1] * weights[order - 1]) / top,
    gap: 1 - values[second].re / top,
  };
}
