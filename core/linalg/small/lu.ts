import type { Factors } from '../solver.ts';
import { addScaled, divideEntry, entry, innerProduct, magnitude, scaleEntry, setEntry, split } from './split.ts';
import type { Split } from './split.ts';

/** Factors a real (n² entries) or complex (2n²) column-major matrix. The input stays as it was. */
export function factorDense(n: number, a: Float64Array): Factors {
  return new DenseFactors(n, split(a.slice(), n * n));
}

/** P R A C = L U, with diagonal R and C that bring the largest entry of every row and column near 1. */
class DenseFactors implements Factors {
  private readonly n: number;
  private readonly lu: Split;
  private readonly rowScales: number[];
  private readonly columnScales: number[];
  /** Row k of the factors is row `rows[k]` of the matrix. */
  private readonly rows: number[] = [];

  constructor(n: number, a: Split) {
    this.n = n;
    this.lu = a;
    this.rowScales = equilibrate(n, a, 1, n);
    this.columnScales = equilibrate(n, a, n, 1);
    for (let k = 0; k < n; k++) this.rows.push(k);
    for (let k = 0; k < n; k++) {
      this.choosePivot(k);
      this.eliminate(k);
    }
  }

  solve(rhs: Float64Array, transposed: boolean = false): Float64Array {
    const { n, rows, rowScales, columnScales } = this;
    const work = new Float64Array(rhs.length);
    const solution = new Float64Array(rhs.length);
    for (let i = 0; i < rhs.length; i++) {
      const k = i % n;
      work[i] = transposed ? rhs[i] * columnScales[k] : rhs[i - k + rows[k]] * rowScales[rows[k]];
    }
    if (transposed) this.substituteTransposed(split(work, n));
    else this.substitute(split(work, n));
    for (let i = 0; i < rhs.length; i++) {
      const k = i % n;
      if (transposed) solution[i - k + rows[k]] = work[i] * rowScales[rows[k]];
      else solution[i] = work[i] * columnScales[k];
    }
    return solution;
  }

  [Symbol.dispose](): void {
    // The arrays are ordinary ones, which the garbage collector frees.
  }

  private choosePivot(k: number): void {
    const { n, lu, rows } = this;
    let best = k;
    for (let i = k + 1; i < n; i++) if (magnitude(lu, i + k * n) > magnitude(lu, best + k * n)) best = i;
    if (best !== k) {
      [rows[k], rows[best]] = [rows[best], rows[k]];
      swapRows(lu.re, n, k, best);
      swapRows(lu.im, n, k, best);
    }
    const pivot = k + k * n;
    if (magnitude(lu, pivot) < Number.EPSILON) setEntry(lu, pivot, (lu.re[pivot] < 0 ? -1 : 1) * Number.EPSILON, 0);
  }

  private eliminate(k: number): void {
    const { n, lu } = this;
    const pivot = entry(lu, k + k * n);
    for (let i = k + 1; i < n; i++) divideEntry(lu, i + k * n, pivot);
    for (let j = k + 1; j < n; j++) subtractMultiple(lu, k + 1 + j * n, k + j * n, lu, k + 1 + k * n, n - k - 1);
  }

  /** x ← U⁻¹L⁻¹x */
  private substitute(x: Split): void {
    const { n, lu } = this;
    for (let k = 0; k < n; k++) subtractMultiple(x, k + 1, k, lu, k + 1 + k * n, n - k - 1);
    for (let k = n - 1; k >= 0; k--) {
      divideEntry(x, k, entry(lu, k + k * n));
      subtractMultiple(x, 0, k, lu, k * n, k);
    }
  }

  /** x ← L⁻ᴴU⁻ᴴx */
  private substituteTransposed(x: Split): void {
    const { n, lu } = this;
    const subtractRow = (k: number, first: number, count: number): void => {
      const sum = innerProduct(lu, first + k * n, x, first, count);
      const old = entry(x, k);
      setEntry(x, k, old.re - sum.re, old.im - sum.im);
    };
    for (let k = 0; k < n; k++) {
      subtractRow(k, 0, k);
      const pivot = entry(lu, k + k * n);
      divideEntry(x, k, { re: pivot.re, im: -pivot.im });
    }
    for (let k = n - 1; k >= 0; k--) subtractRow(k, k + 1, n - k - 1);
  }
}

/** y[to…] −= y[multiplier]·x[from…] */
function subtractMultiple(y: Split, to: number, multiplier: number, x: Split, from: number, count: number): void {
  const { re, im } = entry(y, multiplier);
  addScaled(y, to, { re: -re, im: -im }, x, from, count);
}

function swapRows(part: Float64Array, n: number, first: number, second: number): void {
  for (let column = 0; column < part.length; column += n) {
    const held = part[first + column];
    part[first + column] = part[second + column];
    part[second + column] = held;
  }
}

/** Scales each row or column by a power of two, which rounds nothing. One of zeros is scaled like the largest. */
function equilibrate(n: number, a: Split, lineStride: number, entryStride: number): number[] {
  const sizes: number[] = [];
  for (let line = 0; line < n; line++) {
    let largest = 0;
    for (let i = 0; i < n; i++) largest = Math.max(largest, magnitude(a, line * lineStride + i * entryStride));
    sizes.push(largest);
  }
  const fallback = Math.max(...sizes) || 1;
  return sizes.map((size, line) => {
    const scale = 2 ** Math.min(1000, -Math.round(Math.log2(size === 0 ? fallback : size)));
    for (let i = 0; i < n; i++) scaleEntry(a, line * lineStride + i * entryStride, scale);
    return scale;
  });
}
