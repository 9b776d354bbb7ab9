import { floored, metricOf, sizesOf } from '../discretise/scales.ts';
import type { Pencil, System } from '../discretise/system.ts';
import { toFields } from '../discretise/units.ts';
import { complex, modulus, reciprocal, type Complex } from '../linalg/complex.ts';
import { randomStream, randomVector } from '../linalg/random.ts';
import type { Factors } from '../linalg/solver.ts';
import { join, largest, norm, scaled, split } from '../linalg/vector.ts';
import { KrylovSchur } from './krylov-schur.ts';
import { conjugateMode, type Mode } from './mode.ts';

/** A Ritz value, mapped back. */
export interface Estimate {
  readonly index: number;
  readonly value: Complex;
  readonly uncertainty: number;
  /** The residual over |θ|. */
  readonly residual: number;
}

/** Below this share of the largest, θ cannot be told from the zero that an infinite eigenvalue gives. */
const INFINITE = 1e-10;

/** False where boundary values leave no unknown with a time derivative. */
export const hasInertia = ({ size }: System, pencil: Pencil): boolean =>
  largest(pencil.mass.apply(new Float64Array(pencil.complex ? 2 * size : size).fill(1))) !== 0;

/**
 * A Krylov space of T = (J − σM)⁻¹M, whose eigenvalues are θ = 1/(λ − σ). It holds only the unknowns that have a time
 * derivative, weighted so that the 2-norm is the L² norm with all fields alike. Start vectors pass through T twice,
 * which purges them of the infinite modes that constraints bring.
 */
export class ShiftInvert implements Disposable {
  readonly krylov: KrylovSchur;
  /** Its eigenvalues then come in conjugate pairs. */
  readonly isReal: boolean;
  private readonly size: number;
  private readonly shift: Complex;
  private readonly pencil: Pencil;
  private readonly factors: Factors;
  private readonly dynamic: Int32Array;
  private readonly weights: Float64Array;
  /** A typical product of a unit vector with the start, before the factor θ² that the purge gives it. */
  private startShare: number = 0;

  constructor(system: System, pencil: Pencil, shift: Complex, capacity: number) {
    const random = randomStream(7);
    this.isReal = shift.im === 0 && !pencil.complex;
    const parts = this.isReal ? 1 : 2;
    this.size = system.size;
    this.shift = shift;
    this.pencil = pencil;
    const reached = pencil.mass.apply(randomVector((pencil.complex ? 2 : 1) * system.size, random), true);
    this.dynamic = Int32Array.from(system.weights.keys()).filter((i) => reached[i] !== 0);
    this.factors = pencil.factor(shift);
    try {
      const trial = this.transform(this.transform(randomVector(parts * system.size, random)));
      const scales = floored(sizesOf(system, trial), 1e-8);
      const metric = metricOf(system, scales);
      this.weights = Float64Array.from(this.dynamic, (i) =>
        Math.sqrt(metric[i] || system.weights[i] / Math.max(...scales) ** 2),
      );
      const operator = (v: Float64Array): Float64Array => this.restrict(this.transform(this.extend(v)));
      this.krylov = new KrylovSchur({
        operator,
        size: this.dynamic.length,
        complex: parts === 2,
        capacity,
        allocate: (rows, columns) => system.algebra.tallMatrix(rows, columns),
        start: () => {
          const start = operator(operator(randomVector(parts * this.dynamic.length, random)));
          this.startShare = Math.sqrt(parts / 3) / norm(start);
          return start;
        },
      });
    } catch (error) {
      this.factors[Symbol.dispose]();
      throw error;
    }
  }

  /** The finite ones; of a real operator's pairs, both members. */
  estimates(): Estimate[] {
    const ritz = this.krylov.ritz();
    const top = Math.max(...ritz.map(({ value }) => modulus(value)));
    return ritz.flatMap(({ value: theta, residual }, index) => {
      const size = modulus(theta);
      if (!(size > INFINITE * top)) return [];
      const { re, im } = reciprocal(theta);
      const value = complex(this.shift.re + re, this.shift.im + im || 0);
      return [
        { index, value, residual: residual / size, uncertainty: (residual + 1e-13 * size + 1e-15 * top) / size ** 2 },
      ];
    });
  }

  /** An eigenvalue at λ would have been overlooked only by a start that holds this many times less of it than usual. */
  visibility(lambda: Complex): number {
    const theta = reciprocal(complex(lambda.re - this.shift.re, lambda.im - this.shift.im));
    return this.krylov.amplification(theta) * modulus(theta) ** 2 * this.startShare;
  }

  /** One more product with T supplies the unknowns that the space leaves out. */
  modes(estimates: readonly Estimate[]): Mode[] {
    const { isReal } = this;
    const found = new Map<number, Mode>();
    const modes = estimates.map(({ index, value, uncertainty }) => {
      // The partner of a pair is its neighbour, and θ has the opposite sign of imaginary part to λ.
      const partner = isReal && value.im !== 0 ? found.get(index - Math.sign(value.im)) : undefined;
      if (partner) return conjugateMode(partner);
      const ritz = this.extend(this.krylov.vector(index));
      const [re, im] = split(ritz, this.size);
      const image = isReal
        ? join(this.transform(re), value.im === 0 ? im.fill(0) : this.transform(im))
        : this.transform(ritz);
      const mode = { value, uncertainty, vector: scaled(1 / largest(image), image) };
      found.set(index, mode);
      return mode;
    });
    return modes.map((mode) => ({ ...mode, vector: toFields(this.pencil, mode.vector) }));
  }

  [Symbol.dispose](): void {
    this.krylov[Symbol.dispose]();
    this.factors[Symbol.dispose]();
  }

  private transform(x: Float64Array): Float64Array {
    return this.factors.solve(this.pencil.mass.apply(x));
  }

  private extend(v: Float64Array): Float64Array {
    const { dynamic, weights, size } = this;
    const parts = v.length / dynamic.length;
    const x = new Float64Array(parts * size);
    for (let part = 0; part < parts; part++) {
      for (let k = 0; k < dynamic.length; k++) x[part * size + dynamic[k]] = v[part * dynamic.length + k] / weights[k];
    }
    return x;
  }

  private restrict(x: Float64Array): Float64Array {
    const { dynamic, weights, size } = this;
    const parts = x.length / size;
    const v = new Float64Array(parts * dynamic.length);
    for (let part = 0; part < parts; part++) {
      for (let k = 0; k < dynamic.length; k++) v[part * dynamic.length + k] = x[part * size + dynamic[k]] * weights[k];
    }
    return v;
  }
}
