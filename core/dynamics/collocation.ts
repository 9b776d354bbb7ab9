import type { Motion } from '../discretise/motion/motion.ts';
import { complex } from '../linalg/complex.ts';
import type { Factors } from '../linalg/solver.ts';
import { combine } from './segment.ts';
import type { Tableau } from './tableau.ts';

/** A step to take. Each variable is measured against its size during the step, or its floor if that is larger. */
export interface Attempt {
  readonly t: number;
  readonly h: number;
  readonly x: Float64Array;
  readonly rate: Float64Array;
  readonly floors: Float64Array;
  /** The first guess of the Zⱼ; it is changed into the solution. */
  readonly stages: Float64Array;
}

export interface Solved {
  /** The estimated error, as a multiple of what is allowed. */
  readonly error: number;
  readonly iterations: number;
  /** By variable, what rounding alone may have done to it. */
  readonly noise: Float64Array;
}

const MOST_ITERATIONS = 12;
/** What Newton's method leaves adds up over the steps, so it must be well below the tolerance. */
const NEWTON_SHARE = 1e-3;
const NOISE_MARGIN = 20;

/** Solves the equations of Radau steps by Newton's method, with one matrix for as long as that serves. */
export class Collocation implements Disposable {
  factorisations: number = 0;
  private readonly motion: Motion;
  private readonly tableau: Tableau;
  private readonly tolerance: number;
  private factors: Factors[] = [];
  private factored = { t: NaN, h: NaN };
  private readonly work: Record<'state' | 'rate' | 'sizes' | 'pair' | 'residuals' | 'solved' | 'change', Float64Array>;

  constructor(motion: Motion, tableau: Tableau, tolerance: number) {
    this.motion = motion;
    this.tableau = tableau;
    this.tolerance = tolerance;
    const vectors = (count: number): Float64Array => new Float64Array(count * motion.size);
    const s = tableau.nodes.length;
    const [state, rate, sizes, pair, residuals, solved, change] = [1, 1, 1, 2, s, s, s].map(vectors);
    this.work = { state, rate, sizes, pair, residuals, solved, change };
  }

  /** Makes the next step linearise anew. */
  forget(): void {
    this.factored = { t: NaN, h: NaN };
  }

  /** Null where Newton's method does not converge. */
  solve(attempt: Attempt): Solved | null {
    const { t, h, stages } = attempt;
    if (!(Math.abs(h / this.factored.h - 1) < 1e-3)) this.factor(attempt);
    const noise = this.noiseOf(attempt);
    for (let iterations = 1, before = Infinity; iterations <= MOST_ITERATIONS; iterations++) {
      const change = this.correction(attempt);
      for (let i = 0; i < stages.length; i++) stages[i] -= change[i];
      this.measure(attempt);
      const size = this.norm(change, NEWTON_SHARE * this.tolerance + Number.EPSILON, noise);
      const contraction = size / before;
      // A variable that starts from zero changes by all of its size at first, so the early ratios tell little.
      if (!(size < Infinity) || (iterations > 3 && contraction > 0.9 && size > 1)) break;
      if (size <= 1 || (iterations > 2 && size * contraction < 1 - contraction)) {
        return { error: this.estimate(attempt, noise), iterations, noise };
      }
      before = size;
    }
    if (this.factored.t !== t) this.forget();
    return null;
  }

  [Symbol.dispose](): void {
    for (const factors of this.factors.splice(0)) factors[Symbol.dispose]();
  }

  private factor({ t, h, x, rate }: Attempt): void {
    this[Symbol.dispose]();
    const pencil = this.motion.linearise(t, x, rate);
    for (const { re, im } of this.tableau.shifts) this.factors.push(pencil.factor(complex(re / h, im / h)));
    this.factored = { t, h };
    this.factorisations++;
  }

  private noiseOf({ t, x, rate }: Attempt): Float64Array {
    const bounds = this.motion.rounding(t, x, rate);
    for (let i = 0; i < bounds.length; i++) if (!(bounds[i] < Infinity)) bounds[i] = 0;
    const noise = this.factors[0].solve(bounds);
    for (let i = 0; i < noise.length; i++) noise[i] = Math.abs(noise[i]);
    return noise;
  }

  /** (I ⊗ J − D/h ⊗ M)⁻¹ R, which T splits into one system for each shift. */
  private correction({ t, h, x, stages }: Attempt): Float64Array {
    const { nodes, slopes, fromStages, toStages } = this.tableau;
    const { state, rate, pair, residuals, solved, change } = this.work;
    const n = x.length;
    for (let k = 0; k < nodes.length; k++) {
      for (let i = 0; i < n; i++) state[i] = x[i] + stages[k * n + i];
      combine(rate, 0, null, 1 / h, slopes[k], stages);
      residuals.set(this.motion.residual(t + nodes[k] * h, state, rate), k * n);
    }
    solved.set(this.factors[0].solve(combine(state, 0, null, 1, fromStages[0], residuals)));
    for (let k = 1; k < this.factors.length; k++) {
      combine(pair, 0, null, 1, fromStages[2 * k - 1], residuals);
      combine(pair, n, null, 1, fromStages[2 * k], residuals);
      solved.set(this.factors[k].solve(pair), (2 * k - 1) * n);
    }
    for (let k = 0; k < nodes.length; k++) combine(change, k * n, null, 1, toStages[k], solved);
    return change;
  }

  /**
   * The defect of the polynomial, through (J − γM/h)⁻¹. At the start that is Hairer and Wanner's estimate. Between the
   * nodes it is the error of interpolation, which in stiff and algebraic variables the other does not see.
   */
  private estimate({ t, h, x, stages }: Attempt, noise: Float64Array): number {
    const { state, rate } = this.work;
    let error = 0;
    for (const { at, values, slopes } of this.tableau.probes) {
      combine(state, 0, x, 1, values, stages);
      combine(rate, 0, null, 1 / h, slopes, stages);
      const defect = this.factors[0].solve(this.motion.residual(t + at * h, state, rate));
      error = Math.max(error, this.norm(defect, this.tolerance, noise));
    }
    return error;
  }

  private measure({ x, stages, floors }: Attempt): void {
    const { sizes } = this.work;
    for (let i = 0; i < x.length; i++) {
      let size = Math.max(floors[i], Math.abs(x[i]));
      for (let k = i; k < stages.length; k += x.length) size = Math.max(size, Math.abs(x[i] + stages[k]));
      sizes[i] = size;
    }
  }

  private norm(vectors: Float64Array, tolerance: number, noise: Float64Array): number {
    const { sizes } = this.work;
    let largest = 0;
    for (let i = 0; i < sizes.length; i++) {
      const allowed = tolerance * sizes[i] + NOISE_MARGIN * noise[i];
      for (let k = i; k < vectors.length; k += sizes.length)
        largest = Math.max(largest, Math.abs(vectors[k]) / allowed);
    }
    return largest;
  }
}
