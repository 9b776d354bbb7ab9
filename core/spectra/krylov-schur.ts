import type { TallMatrix } from '../linalg/algebra.ts';
import { modulus } from '../linalg/complex.ts';
import type { Complex } from '../linalg/complex.ts';
import { schurEigensystem } from '../linalg/small/eigenvectors.ts';
import type { Eigensystem } from '../linalg/small/eigenvectors.ts';
import { reduceToHessenberg } from '../linalg/small/hessenberg.ts';
import { reduceToSchur, reorderSchur } from '../linalg/small/schur.ts';
import { addScaled, entry, identityRows, norm, normalise, setEntry, split, zeros } from '../linalg/small/split.ts';
import type { Similarity, Split } from '../linalg/small/split.ts';
import { KrylovBasis } from './krylov-basis.ts';

export interface KrylovOptions {
  readonly operator: (x: Float64Array) => Float64Array;
  /** Entries of a vector, real or complex. */
  readonly size: number;
  readonly complex: boolean;
  /** The most basis vectors. */
  readonly capacity: number;
  /** A fresh vector in the operator's range, asked for at first, on breakdown and by `deflate`. */
  readonly start: () => Float64Array;
  readonly allocate: (rows: number, columns: number) => TallMatrix;
}

export interface RitzValue {
  readonly value: Complex;
  /** ‖Tx − θx‖ for the unit Ritz vector x. */
  readonly residual: number;
}

/**
 * Stewart's Krylov–Schur method. It keeps T V = V H + β v eₘᵀ, with orthonormal [V, v] and an upper Hessenberg H,
 * whose eigenvalues approach the outer ones of the operator T.
 */
export class KrylovSchur implements Disposable {
  private readonly options: KrylovOptions;
  private readonly capacity: number;
  private readonly basis: KrylovBasis;
  /** [H; β eₘᵀ] by columns; column j has j + 2 entries. */
  private columns: Split[] = [];
  /** v; null before the first step and when no direction is left. */
  private next: Float64Array | null = null;
  private spansRange: boolean = false;
  /** Which basis vector is the latest fresh start. */
  private origin: number = 0;
  private cache: { ritz?: RitzValue[]; schur?: Similarity; eigensystem?: Eigensystem } = {};

  constructor(options: KrylovOptions) {
    const { size, complex, allocate } = options;
    this.options = options;
    this.capacity = Math.min(options.capacity, size);
    this.basis = new KrylovBasis(size, complex, allocate(size, (complex ? 2 : 1) * this.capacity));
  }

  get dimension(): number {
    return this.basis.count;
  }

  /** Even a fresh start vector lies in the span: the Ritz values are eigenvalues, and no nonzero one is missing. */
  get exhausted(): boolean {
    return this.spansRange;
  }

  /** Takes Arnoldi steps, fewer than asked at capacity or exhaustion. */
  expand(steps: number): void {
    if (this.next === null && !this.spansRange) this.startAfresh();
    for (let step = 0; step < steps && this.dimension < this.capacity && this.next !== null; step++) {
      const image = this.options.operator(this.next.slice()).slice();
      this.basis.append(this.next);
      const { coefficients, remainder } = this.basis.orthogonalise(image);
      const column = zeros(this.dimension + 1, this.options.complex);
      column.re.set(coefficients.re);
      column.im.set(coefficients.im);
      column.re[this.dimension] = remainder;
      this.columns.push(column);
      this.cache = {};
      if (remainder === 0) this.startAfresh();
      else this.next = normalise(image);
    }
  }

  /** With Hy = θy the residual is |β yₘ|, so the last row of H's Schur vectors is enough. */
  ritz(): RitzValue[] {
    if (this.dimension === 0) return [];
    if (this.cache.ritz === undefined) {
      const { values, vector } = schurEigensystem(this.schurForm(1));
      const beta = modulus(this.beta());
      const ritz: RitzValue[] = [];
      values.forEach((value, index) => {
        const isPartner = !this.options.complex && value.im < 0;
        ritz.push({ value, residual: isPartner ? ritz[index - 1].residual : beta * norm(vector(index)) });
      });
      this.cache.ritz = ritz;
    }
    return [...this.cache.ritz];
  }

  /**
   * Each basis vector is a polynomial p_j(T) of the last fresh start, so a left eigenvector for θ has the products
   * p_j(θ)·c with them, where c is its product with that start. Hence |c| ≤ 1/‖p(θ)‖: where this norm is large, θ is no
   * eigenvalue unless the start all but missed it. It holds until the next `restart`.
   */
  amplification(theta: Complex): number {
    if (this.spansRange) return Infinity;
    const p = zeros(this.dimension + 1, true);
    p.re[this.origin] = 1;
    let squares = 1;
    for (let j = this.origin; j < this.dimension && squares < 1e200; j++) {
      const h = this.columns[j];
      let re = theta.re * p.re[j] - theta.im * p.im[j];
      let im = theta.re * p.im[j] + theta.im * p.re[j];
      for (let i = this.origin; i <= j; i++) {
        const imaginary = this.options.complex ? h.im[i] : 0;
        re -= h.re[i] * p.re[i] - imaginary * p.im[i];
        im -= h.re[i] * p.im[i] + imaginary * p.re[i];
      }
      setEntry(p, j + 1, re / h.re[j + 1], im / h.re[j + 1]);
      squares += p.re[j + 1] ** 2 + p.im[j + 1] ** 2;
    }
    return Math.sqrt(squares);
  }

  /** The complex unit Ritz vector for an index into `ritz()`. */
  vector(index: number): Float64Array {
    this.cache.schur ??= this.schurForm(this.dimension);
    this.cache.eigensystem ??= schurEigensystem(this.cache.schur);
    return normalise(this.basis.combine(split(this.cache.eigensystem.vector(index), this.dimension)));
  }

  /** Shrinks the space to that of the Ritz values with these indices, and of their conjugates if T is real. */
  restart(keep: readonly number[]): void {
    this.truncate(keep, this.beta());
    if (this.spansRange) this.startAfresh();
  }

  /** Like `restart`, but takes the kept values as converged and goes on from a fresh vector, to find further copies. */
  deflate(keep: readonly number[]): void {
    this.truncate(keep, { re: 0, im: 0 });
    this.startAfresh();
  }

  [Symbol.dispose](): void {
    this.basis[Symbol.dispose]();
  }

  private beta(): Complex {
    const m = this.dimension;
    return m === 0 ? { re: 0, im: 0 } : entry(this.columns[m - 1], m);
  }

  private startAfresh(): void {
    const vector = this.options.start().slice();
    this.origin = this.dimension;
    this.spansRange = this.basis.orthogonalise(vector).remainder === 0;
    this.next = this.spansRange ? null : normalise(vector);
  }

  /** The order of the eigenvalues does not depend on how many rows of Q are carried along. */
  private schurForm(rowsOfQ: number): Similarity {
    const m = this.dimension;
    const t = zeros(m * m, this.options.complex);
    this.columns.forEach((column, j) => {
      addScaled(t, j * m, { re: 1, im: 0 }, column, 0, Math.min(j + 2, m));
    });
    const form = { order: m, t, q: identityRows(rowsOfQ, m, this.options.complex) };
    reduceToSchur(form);
    return form;
  }

  private truncate(keep: readonly number[], beta: Complex): void {
    const m = this.dimension;
    const { complex } = this.options;
    const schur = this.cache.schur ?? this.schurForm(m);
    this.cache = {};
    const kept = reorderSchur(schur, keep);
    const { t, q } = mirroredHessenberg(schur, kept, beta, complex);
    const vectors: Float64Array[] = [];
    this.columns = [];
    for (let j = 0; j < kept; j++) {
      const start = (kept - j) * m;
      vectors.push(this.basis.combine({ re: q.re.slice(start, start + m), im: q.im.slice(start, start + m) }));
      const column = zeros(j + 2, complex);
      for (let i = 0; i < j + 2; i++) {
        const { re, im } = entry(t, kept - j + (kept - i) * (kept + 1));
        setEntry(column, i, re, -im);
      }
      this.columns.push(column);
    }
    this.basis.clear();
    for (const vector of vectors) this.basis.append(vector);
  }
}

/**
 * Cutting a Schur form down to its leading block S leaves [S; β·(last row of Q)], whose last row is full. To regain the
 * Hessenberg form without moving v, reduce the mirror image: the conjugate transpose, with rows and columns reversed.
 * In the result, index i of the cut form is `kept` − i.
 */
function mirroredHessenberg(schur: Similarity, kept: number, beta: Complex, complex: boolean): Similarity {
  const m = schur.order;
  const order = kept + 1;
  const form = { order, t: zeros(order * order, complex), q: zeros(m * order, complex) };
  for (let j = 0; j < kept; j++) {
    for (let i = 0; i < kept; i++) {
      const { re, im } = entry(schur.t, i + j * m);
      setEntry(form.t, kept - j + (kept - i) * order, re, -im);
    }
    const { re, im } = entry(schur.q, m - 1 + j * m);
    setEntry(form.t, kept - j, beta.re * re - beta.im * im, -(beta.re * im + beta.im * re));
    addScaled(form.q, (kept - j) * m, { re: 1, im: 0 }, schur.q, j * m, m);
  }
  reduceToHessenberg(form);
  return form;
}
