import {
  addScaled,
  entry,
  innerProduct,
  isComplex,
  magnitude,
  scaleEntry,
  setEntry,
  splitNorm,
  zeros,
} from './split.ts';
import type { Similarity, Split } from './split.ts';

/** Brings T to upper Hessenberg form by Householder reflections, none of which moves the first unit vector. */
export function reduceToHessenberg({ order: n, t, q }: Similarity): void {
  for (let k = 0; k + 2 < n; k++) {
    const first = k + 1;
    const v = reflectColumn(t, first + k * n, n - first);
    if (v === null) continue;
    for (let j = first; j < n; j++) {
      const { re, im } = innerProduct(v, 0, t, first + j * n, n - first);
      addScaled(t, first + j * n, { re: -re, im: -im }, v, 0, n - first);
    }
    reflectFromRight(t, n, first, v);
    reflectFromRight(q, q.re.length / n, first, v);
  }
}

/** Turns x = a[start…] into a multiple of e₁ and returns the v of I − vvᴴ that does so; null if it is one already. */
function reflectColumn(a: Split, start: number, count: number): Split | null {
  const v = { re: a.re.slice(start, start + count), im: a.im.slice(start, start + count) };
  const tail = splitNorm({ re: v.re.subarray(1), im: v.im.subarray(1) });
  if (tail === 0) return null;
  const head = entry(v, 0);
  const headSize = Math.hypot(head.re, head.im);
  const size = Math.hypot(headSize, tail);
  // Adding along the phase of the head cancels nothing.
  const phase = headSize === 0 ? { re: 1, im: 0 } : { re: head.re / headSize, im: head.im / headSize };
  setEntry(v, 0, head.re + size * phase.re, head.im + size * phase.im);
  const scale = 1 / (Math.sqrt(size) * Math.sqrt(size + headSize));
  for (let i = 0; i < count; i++) {
    scaleEntry(v, i, scale);
    setEntry(a, start + i, 0, 0);
  }
  setEntry(a, start, -size * phase.re, -size * phase.im);
  return v;
}

/** A ← A(I − vvᴴ) on the columns from `first` on. */
function reflectFromRight(a: Split, rows: number, first: number, v: Split): void {
  const image = zeros(rows, isComplex(a));
  for (let j = 0; j < v.re.length; j++) addScaled(image, 0, entry(v, j), a, (first + j) * rows, rows);
  for (let j = 0; j < v.re.length; j++) {
    const { re, im } = entry(v, j);
    addScaled(a, (first + j) * rows, { re: -re, im }, image, 0, rows);
  }
}

/**
 * The first row of the unreduced Hessenberg block that ends in row `last`. A subdiagonal entry counts as zero, and is
 * set to it, when it is at rounding level beside its diagonal neighbours or no larger than `floor`.
 */
export function unreducedBlockStart({ order: n, t }: Similarity, last: number, floor: number): number {
  for (let k = last; k > 0; k--) {
    const below = k + (k - 1) * n;
    const neighbours = magnitude(t, below - 1) + magnitude(t, below + n);
    if (magnitude(t, below) <= Math.max(Number.EPSILON * neighbours, floor)) {
      setEntry(t, below, 0, 0);
      return k;
    }
  }
  return 0;
}
