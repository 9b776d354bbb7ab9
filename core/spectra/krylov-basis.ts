import type { TallMatrix } from '../linalg/algebra.ts';
import { addScaled, innerProduct, isComplex, norm, setEntry, split, zeros } from '../linalg/small/split.ts';
import type { Split } from '../linalg/small/split.ts';
import { join } from '../linalg/vector.ts';

/** A pass that leaves this share of a vector has cancelled too little to need another (Daniel et al., 1976). */
const SAFE_SHARE = Math.SQRT1_2;
/** A remainder below this share is rounding error. */
const NEGLIGIBLE_SHARE = 1e-13;
const RECENT_VECTORS = 2;

/** Orthonormal real or complex vectors. A complex one takes two neighbouring columns of the real matrix. */
export class KrylovBasis implements Disposable {
  count: number = 0;
  private readonly size: number;
  private readonly complex: boolean;
  private readonly columns: TallMatrix;
  /** The last vectors, newest first. */
  private recent: Split[] = [];

  constructor(size: number, complex: boolean, columns: TallMatrix) {
    this.size = size;
    this.complex = complex;
    this.columns = columns;
  }

  append(vector: Float64Array): void {
    const parts = split(vector.slice(), this.size);
    this.columns.setColumn(this.complex ? 2 * this.count : this.count, parts.re);
    if (this.complex) this.columns.setColumn(2 * this.count + 1, parts.im);
    this.recent = [parts, ...this.recent].slice(0, RECENT_VECTORS);
    this.count++;
  }

  column(index: number): Float64Array {
    const { columns } = this;
    return this.complex ? join(columns.column(2 * index), columns.column(2 * index + 1)) : columns.column(index);
  }

  clear(): void {
    this.count = 0;
    this.recent = [];
  }

  /** V·weights, complex if the weights are. */
  combine(weights: Split): Float64Array {
    const result = new Float64Array(isComplex(weights) ? 2 * this.size : this.size);
    this.accumulate(weights, split(result, this.size));
    return result;
  }

  /** x ← x − Vh with h = Vᴴx, by classical Gram–Schmidt. `remainder` is the norm left, or 0 if x lay in the span. */
  orthogonalise(vector: Float64Array): { coefficients: Split; remainder: number } {
    const { size, count } = this;
    const x = split(vector, size);
    const coefficients = zeros(count, this.complex);
    const negligible = NEGLIGIBLE_SHARE * norm(vector);
    // Most cancellation is against the last vectors. Taking them out first often saves a second pass over them all.
    this.recent.forEach((v, age) => {
      const { re, im } = innerProduct(v, 0, x, 0, size);
      addScaled(x, 0, { re: -re, im: -im }, v, 0, size);
      setEntry(coefficients, count - 1 - age, re, im);
    });
    let remainder = norm(vector);
    for (let before = Infinity; count > 0 && remainder > negligible && remainder < SAFE_SHARE * before;) {
      const h = this.project(x);
      addScaled(coefficients, 0, { re: 1, im: 0 }, h, 0, count);
      this.accumulate({ re: h.re.map(negate), im: h.im.map(negate) }, x);
      before = remainder;
      remainder = norm(vector);
    }
    return { coefficients, remainder: remainder <= negligible || count === size ? 0 : remainder };
  }

  [Symbol.dispose](): void {
    this.columns[Symbol.dispose]();
  }

  /** Vᴴx */
  project(x: Split): Split {
    if (!this.complex) return split(this.columns.project(this.count, x.re), this.count);
    const ofReal = this.columns.project(2 * this.count, x.re);
    const ofImaginary = this.columns.project(2 * this.count, x.im);
    const h = zeros(this.count, true);
    for (let j = 0; j < this.count; j++) {
      setEntry(h, j, ofReal[2 * j] + ofImaginary[2 * j + 1], ofImaginary[2 * j] - ofReal[2 * j + 1]);
    }
    return h;
  }

  /** x += V·weights */
  private accumulate({ re, im }: Split, x: Split): void {
    if (this.complex) {
      this.columns.accumulate(interleave(re, im.map(negate)), x.re);
      this.columns.accumulate(interleave(im, re), x.im);
    } else {
      this.columns.accumulate(re, x.re);
      if (im.some((weight) => weight !== 0)) this.columns.accumulate(im, x.im);
    }
  }
}

const negate = (value: number): number => -value;

function interleave(even: Float64Array, odd: Float64Array): Float64Array {
  return new Float64Array(2 * even.length).map((_, i) => (i % 2 === 0 ? even : odd)[i >> 1]);
}
