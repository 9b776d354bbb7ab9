import { complex } from '../complex.ts';
import type { Complex } from '../complex.ts';
import { rotate, rotationOnto } from './rotation.ts';
import { entry, magnitude, setEntry } from './split.ts';
import type { Similarity } from './split.ts';

const difference = (a: Complex, b: Complex): Complex => complex(a.re - b.re, a.im - b.im);
const product = (a: Complex, b: Complex): Complex => complex(a.re * b.re - a.im * b.im, a.re * b.im + a.im * b.re);

function squareRoot(z: Complex): Complex {
  const larger = Math.sqrt((Math.hypot(z.re, z.im) + Math.abs(z.re)) / 2);
  if (larger === 0) return complex(0);
  return z.re >= 0 ? complex(larger, z.im / (2 * larger)) : complex(z.im / (2 * larger), larger);
}

/** The eigenvalue of the trailing block [a, b; c, d] that is nearer to d: d + h ∓ √(h² + bc) with h = (a − d)/2. */
function wilkinsonShift({ order: n, t }: Similarity, last: number): Complex {
  const corner = last + last * n;
  const indices = [corner - n - 1, corner - 1, corner - n, corner];
  const scale = Math.max(...indices.map((index) => magnitude(t, index)));
  const [a, b, c, d] = indices.map((index) => complex(t.re[index] / scale, t.im[index] / scale));
  const h = complex((a.re - d.re) / 2, (a.im - d.im) / 2);
  const square = product(h, h);
  const coupling = product(b, c);
  const root = squareRoot(complex(square.re + coupling.re, square.im + coupling.im));
  const sign = h.re * root.re + h.im * root.im >= 0 ? -1 : 1;
  return complex(scale * (d.re + h.re + sign * root.re), scale * (d.im + h.im + sign * root.im));
}

/** One implicit single-shift QR step on rows `first` to `last` of a complex Hessenberg matrix. */
export function singleShiftStep(form: Similarity, first: number, last: number, exceptional: boolean): void {
  const { order: n, t } = form;
  const corner = last + last * n;
  const kick = magnitude(t, corner - n);
  const shift = exceptional
    ? complex(t.re[corner] + 0.75 * kick, t.im[corner] + 0.4 * kick)
    : wilkinsonShift(form, last);
  const top = first + first * n;
  const opening = rotationOnto(difference(entry(t, top), shift), entry(t, top + 1));
  rotate(form, first, opening, first, Math.min(first + 2, last));
  for (let k = first + 1; k < last; k++) {
    const bulge = k + 1 + (k - 1) * n;
    rotate(form, k, rotationOnto(entry(t, bulge - 1), entry(t, bulge)), k - 1, Math.min(k + 2, last));
    setEntry(t, bulge, 0, 0);
  }
}

/** Exchanges the diagonal entries k and k + 1 of a triangular T, by turning the second one's eigenvector onto e₁. */
export function swapEigenvalues(form: Similarity, k: number): void {
  const { order: n, t } = form;
  const top = k + k * n;
  const upper = entry(t, top);
  const lower = entry(t, top + n + 1);
  rotate(form, k, rotationOnto(entry(t, top + n), difference(lower, upper)), k, k + 1);
  setEntry(t, top, lower.re, lower.im);
  setEntry(t, top + 1, 0, 0);
  setEntry(t, top + n + 1, upper.re, upper.im);
}

/** The triangular form of a real Schur form. Of each exactly conjugate pair, the upper half-plane comes first. */
export function complexFromRealSchur(real: Similarity): Similarity {
  const n = real.order;
  const t = { re: real.t.re.slice(), im: new Float64Array(n * n) };
  const form = { order: n, t, q: { re: real.q.re.slice(), im: new Float64Array(real.q.re.length) } };
  for (let k = 0; k + 1 < n; k++) {
    const top = k + k * n;
    if (t.re[top + 1] === 0) continue;
    // [a, b; c, a] has the eigenvalue a + iω with ω² = −bc, and the eigenvector (iω, c).
    const a = t.re[top];
    const omega = Math.sqrt(Math.abs(t.re[top + 1])) * Math.sqrt(Math.abs(t.re[top + n]));
    rotate(form, k, rotationOnto(complex(0, omega), complex(t.re[top + 1])), k, k + 1);
    setEntry(t, top, a, omega);
    setEntry(t, top + 1, 0, 0);
    setEntry(t, top + n + 1, a, -omega);
  }
  return form;
}
