import { ProblemError } from '../../discretise/system.ts';
import { complex, modulus, reciprocal, type Complex } from '../../linalg/complex.ts';
import { TriangularLanes, type Moebius } from '../../linalg/dense/triangular-lanes.ts';
import { complexFromRealSchur } from '../../linalg/small/complex-schur.ts';
import { schurEigensystem } from '../../linalg/small/eigenvectors.ts';
import { reorderSchur } from '../../linalg/small/schur.ts';
import { addScaled, isComplex, norm, zeros, type Similarity, type Split } from '../../linalg/small/split.ts';
import { rightmostFirst } from '../mode.ts';

/** The transform μ = (λ − zero)/(λ − pole). */
export interface Cayley {
  readonly pole: number;
  readonly zero: number;
}

/** Rounding moves the θ = 0 of an infinite eigenvalue up to this share of the largest. */
const INFINITE = 1e-9;
/** The relative residual below which a Ritz value counts as an eigenvalue. */
const CONVERGED = 1e-4;
const ONE = complex(1);
const ZERO = complex(0);

export const noEigenvalue = (): ProblemError =>
  new ProblemError('The constraints leave no finite eigenvalue, so there is no pseudospectrum.');

const times = (a: Complex, b: Complex): Complex => complex(a.re * b.re - a.im * b.im, a.re * b.im + a.im * b.re);
const minus = (a: Complex, b: Complex): Complex => complex(a.re - b.re, a.im - b.im);

/**
 * An operator in Schur form S, on a basis V that is orthonormal in the energy. Without a shift S stands for J, and M is
 * the identity. With one it stands for T = R(σ), and R(z) = (1 + (z − σ)T)⁻¹T whether or not M is singular.
 * In a projection, T V = V S + v·q with one more unit vector v, and the row q is all that the form has of Q.
 */
export class Reduction {
  readonly schur: Similarity;
  readonly shift: Complex | null;
  readonly isProjected: boolean;
  private knownLanes?: TriangularLanes;
  private knownValues?: { value: Complex; row: number }[];

  constructor(schur: Similarity, shift: Complex | null) {
    this.schur = schur;
    this.shift = shift;
    this.isProjected = schur.q.re.length > 0;
  }

  /** Its pseudospectra are then symmetric about the real axis. */
  get isReal(): boolean {
    return !isComplex(this.schur.t);
  }

  /** The finite ones that have converged, or else that come nearest to it, rightmost first. */
  get eigenvalues(): Complex[] {
    return this.values().map(({ value }) => value);
  }

  /** S in triangular form; for a projection [0, q; 0, S], which acts on [v, V]. */
  get lanes(): TriangularLanes {
    if (this.knownLanes) return this.knownLanes;
    const { order, t, q } = this.isReal ? complexFromRealSchur(this.schur) : this.schur;
    if (!this.isProjected) return (this.knownLanes = new TriangularLanes(order, t));
    const bordered = zeros((order + 1) ** 2, true);
    for (let j = 0; j < order; j++) {
      addScaled(bordered, (j + 1) * (order + 1), ONE, q, j, 1);
      addScaled(bordered, (j + 1) * (order + 1) + 1, ONE, t, j * order, j + 1);
    }
    return (this.knownLanes = new TriangularLanes(order + 1, bordered));
  }

  /** R(z) as a function of S. */
  resolvent(z: Complex): Moebius {
    return this.shift ? [ONE, minus(z, this.shift), ZERO, ONE] : [z, complex(-1), ONE, ZERO];
  }

  /** (μ − C)⁻¹ for C = 1 − (pole − zero)·R(pole). */
  cayleyResolvent(mu: Complex, { pole, zero }: Cayley): Moebius {
    const [a, b, c, d] = this.resolvent(complex(pole));
    const denominator = (below: Complex, above: Complex): Complex =>
      minus(times(minus(mu, ONE), below), times(complex(zero - pole), above));
    return [denominator(a, c), denominator(b, d), a, b];
  }

  /** The operator on the invariant subspace of about so many of `eigenvalues`. Its pseudospectra lie inside these. */
  leading(count: number): Reduction {
    const { order, t } = this.schur;
    if (!this.isProjected && count >= order) return this;
    const form = { order, t: { re: t.re.slice(), im: t.im.slice() }, q: zeros(0, !this.isReal) };
    const rows = this.values().map(({ row }) => row);
    const kept = reorderSchur(form, rows.slice(0, count));
    const block: Split = zeros(kept * kept, !this.isReal);
    for (let j = 0; j < kept; j++) addScaled(block, j * kept, ONE, form.t, j * order, kept);
    return new Reduction({ order: kept, t: block, q: form.q }, this.shift);
  }

  private values(): { value: Complex; row: number }[] {
    if (this.knownValues) return this.knownValues;
    const { shift, isProjected } = this;
    const { values, vector } = schurEigensystem(this.schur);
    const top = Math.max(...values.map(modulus));
    const finite = values.flatMap((theta, row) => {
      if (shift && !(modulus(theta) > INFINITE * top)) return [];
      const residual = isProjected ? norm(vector(row)) / modulus(theta) : 0;
      return [{ value: shift ? minus(shift, reciprocal(theta)) : theta, row, residual }];
    });
    const bound = Math.max(CONVERGED, 3 * Math.min(...finite.map(({ residual }) => residual)));
    return (this.knownValues = finite.filter(({ residual }) => residual <= bound).sort(rightmostFirst));
  }
}
