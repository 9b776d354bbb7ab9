import { ProblemError } from '../../discretise/system.ts';
import type { Disturbances, Energy, Pencil, Point, System } from '../../discretise/system.ts';
import type { Expr } from '../../language/symbolic/expr.ts';
import { complex, type Complex } from '../../linalg/complex.ts';
import { randomStream, randomVector } from '../../linalg/random.ts';
import { dot, norm, plus, scaled, weighted } from '../../linalg/vector.ts';

/** Tells what share of it is done. */
export type Work<T> = Generator<number, T, unknown>;

export function finish<T>(work: Generator<unknown, T, unknown>): T {
  for (;;) {
    const state = work.next();
    if (state.done) return state.value;
  }
}

/** The same work, telling its progress in another way. If it is broken off, the work still frees what it holds. */
export function* relayed<T, News>(work: Work<T>, tell: (fraction: number) => News): Generator<News, T, unknown> {
  try {
    for (;;) {
      const state = work.next();
      if (state.done) return state.value;
      yield tell(state.value);
    }
  } finally {
    work.return(undefined as T);
  }
}

/** R(z) = (zM − J)⁻¹M at one z. */
export interface Resolvent extends Disposable {
  readonly apply: (x: Float64Array) => Float64Array;
  /** R(z)ᴴ, in the plain 2-norm. */
  readonly transposed: (x: Float64Array) => Float64Array;
}

/** A linearised problem, with the norm in which its disturbances are measured. */
export class Operator {
  readonly system: System;
  /** Its vectors, and so those of every method here, are in its own units. */
  readonly linearisation: Pencil;
  readonly energy: Energy;
  readonly isReal: boolean;
  /** How many unknowns are free. */
  readonly freedom: number;
  /**
   * Whether the energy is a norm on the free unknowns and ignores the others. If not, as with an enstrophy or the energy
   * of a stream function, it measures only the states that meet the constraints, which are those in the range of R.
   */
  readonly isDefinite: boolean;
  private readonly mask: Float64Array;
  private readonly disturbances: Disturbances;

  constructor(system: System, at: Point, density: Expr | null) {
    this.system = system;
    this.disturbances = system.disturbances(at);
    ({ pencil: this.linearisation, energy: this.energy } = this.disturbances.normed(density));
    this.isReal = !this.linearisation.complex;
    this.mask = Float64Array.from(this.energy.free);
    this.freedom = dot(this.mask, this.mask);
    if (this.freedom === 0)
      throw new ProblemError('No unknown is free to change in time, so nothing can be disturbed.');
    this.isDefinite = density === null || this.testDefinite();
  }

  /** About the size of the eigenvalues that could be unstable. */
  get rate(): number {
    const { oscillation, growth, slowest } = this.linearisation.timeScales();
    return Math.max(oscillation, growth, slowest);
  }

  /** The energy or, where that is not definite, the squares of the free unknowns. */
  definiteEnergy(): Energy {
    return this.isDefinite ? this.energy : this.disturbances.normed(null).energy;
  }

  /** Clears the unknowns that are not free. */
  restrict(x: Float64Array): Float64Array {
    return weighted(this.mask, x);
  }

  /** It takes complex vectors, and real ones too where the problem and z are real. */
  resolventAt(z: Complex): Resolvent {
    const { mass } = this.linearisation;
    const factors = this.linearisation.factor(z);
    const solve = (x: Float64Array, transposed: boolean): Float64Array => scaled(-1, factors.solve(x, transposed));
    return {
      apply: (x) => (this.isDefinite ? this.restrict(solve(mass.apply(x), false)) : solve(mass.apply(x), false)),
      transposed: (x) => mass.apply(solve(x, true), true),
      [Symbol.dispose]: () => factors[Symbol.dispose](),
    };
  }

  private testDefinite(): boolean {
    const { gram } = this.energy;
    const random = randomVector((this.isReal ? 1 : 2) * this.system.size, randomStream(13));
    using resolvent = this.resolventAt(complex(Math.E * this.rate));
    const state = resolvent.apply(random);
    const [whole, own] = [state, this.restrict(state)].map((x) => dot(x, gram.apply(x)));
    using factors = this.energy.factor();
    const load = this.restrict(random);
    const residual = plus(load, -1, this.restrict(gram.apply(factors.solve(load))));
    return Math.abs(whole - own) <= 1e-10 * whole && norm(residual) <= 1e-6 * norm(load);
  }
}
