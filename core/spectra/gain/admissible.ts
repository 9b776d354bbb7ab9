import { complex } from '../../linalg/complex.ts';
import type { Factors } from '../../linalg/solver.ts';
import { addTo, dot, plus, scaled } from '../../linalg/vector.ts';
import { notANorm } from '../pseudo/energy-basis.ts';
import type { Operator } from '../pseudo/operator.ts';
import { fastestRate } from '../rightmost.ts';

/** The shift lies above all the grid's rates, within these multiples of the fastest rate of interest. */
const [FAR, FARTHEST] = [1000.1, 1e9];
const MOST_ITERATIONS = 2000;
/** A state whose energy is below this share of the usual, for its size, has none. */
const NO_ENERGY = 1e-13;

/**
 * The states that meet the constraints, such as velocities without divergence. For a large σ, S = (σR(σ))² maps every
 * vector to one of them, and hardly changes those that already are.
 */
export class Admissible implements Disposable {
  private readonly operator: Operator;
  private readonly shift: number;
  private readonly factors: Factors;
  /** Of the energy or, where that is no norm on all free unknowns, of their squares. */
  private readonly gramFactors: Factors;

  constructor(operator: Operator, rate: number) {
    this.operator = operator;
    const stiffest = fastestRate(operator.system, operator.linearisation);
    this.shift = Math.max(FAR * rate, Math.min(FARTHEST * rate, 10 * stiffest));
    using held = new DisposableStack();
    this.factors = held.use(operator.linearisation.factor(complex(this.shift)));
    this.gramFactors = operator.definiteEnergy().factor();
    held.move();
  }

  /** The admissible x with yᴴGx = yᴴ·dual for every admissible y, by conjugate gradients with S G⁻¹ Sᴴ. */
  represent(dual: Float64Array, tolerance: number): Float64Array {
    const { gram } = this.operator.energy;
    const [x, residual] = [new Float64Array(dual.length), dual.slice()];
    let { image: direction, square } = this.preconditioned(residual);
    const enough = tolerance ** 2 * square;
    for (let count = 0, most = 0; square > enough; count++) {
      const load = gram.apply(direction);
      const stiffness = dot(direction, load) / square;
      most = Math.max(most, stiffness);
      if (!(stiffness > NO_ENERGY * most) || count === MOST_ITERATIONS) throw notANorm();
      addTo(x, 1 / stiffness, direction);
      const next = this.preconditioned(addTo(residual, -1 / stiffness, load));
      [direction, square] = [plus(next.image, next.square / square, direction), next.square];
    }
    return x;
  }

  /** With the unknowns that follow from the free ones, such as the pressure. */
  completed(x: Float64Array): Float64Array {
    const { free } = this.operator.energy;
    return this.operator.isDefinite ? this.once(x).map((entry, i) => (free[i % free.length] ? x[i] : entry)) : x;
  }

  [Symbol.dispose](): void {
    this.factors[Symbol.dispose]();
    this.gramFactors[Symbol.dispose]();
  }

  private once(x: Float64Array): Float64Array {
    return scaled(-this.shift, this.factors.solve(this.operator.linearisation.mass.apply(x)));
  }

  private preconditioned(dual: Float64Array): { image: Float64Array; square: number } {
    const { operator, factors, shift } = this;
    const seen = (x: Float64Array): Float64Array => (operator.isDefinite ? operator.restrict(x) : x);
    const back = (x: Float64Array): Float64Array =>
      operator.restrict(scaled(-shift, operator.linearisation.mass.apply(factors.solve(x, true), true)));
    const load = back(back(seen(dual)));
    const solved = this.gramFactors.solve(load);
    return { image: seen(this.once(operator.restrict(this.once(solved)))), square: dot(load, solved) };
  }
}
