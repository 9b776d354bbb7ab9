import { singleShiftStep, swapEigenvalues } from './complex-schur.ts';
import { unreducedBlockStart } from './hessenberg.ts';
import { francisStep, standardiseBlock, swapBlocks } from './real-schur.ts';
import { isComplex, splitNorm } from './split.ts';
import type { Similarity } from './split.ts';

/** An eigenvalue takes two or three steps; a defective one a few dozen. */
const MAX_STEPS = 300;
const STEPS_BETWEEN_EXCEPTIONAL_SHIFTS = 10;
/** After so many steps an entry is also dropped if it is small only beside the whole matrix. */
const PATIENT_STEPS = 30;

/**
 * Brings a Hessenberg T to Schur form by the QR algorithm: triangular if complex, with a 2×2 block for each conjugate
 * pair if real. Where T is not finite or the iteration fails, its upper triangle becomes NaN.
 */
export function reduceToSchur(form: Similarity): void {
  if (iterate(form)) return;
  const { order: n, t } = form;
  for (let j = 0; j < n; j++) t.re.fill(NaN, j * n, j * n + j + 1).fill(0, j * n + j + 1, (j + 1) * n);
}

function iterate(form: Similarity): boolean {
  const rounding = Number.EPSILON * splitNorm(form.t);
  if (!Number.isFinite(rounding)) return false;
  const real = !isComplex(form.t);
  let steps = 0;
  for (let last = form.order - 1; last > 0;) {
    const first = unreducedBlockStart(form, last, steps < PATIENT_STEPS ? Number.EPSILON * rounding : rounding);
    if (first === last || (real && first === last - 1)) {
      if (first < last) standardiseBlock(form, first);
      last = first - 1;
      steps = 0;
    } else {
      if (++steps > MAX_STEPS) return false;
      (real ? francisStep : singleShiftStep)(form, first, last, steps % STEPS_BETWEEN_EXCEPTIONAL_SHIFTS === 0);
    }
  }
  return true;
}

/**
 * Moves the eigenvalues in the given rows of a Schur form to the top, and returns the order of the block that they
 * fill. In a real form it includes their conjugates, and any eigenvalue too close to them to be passed.
 */
export function reorderSchur(form: Similarity, rows: readonly number[]): number {
  const n = form.order;
  const joinsNext = (k: number): boolean => k >= 0 && k + 1 < n && form.t.re[k + 1 + k * n] !== 0;
  const blockStart = (k: number): number => (joinsNext(k - 1) ? k - 1 : k);
  const blockSize = (k: number): number => (joinsNext(k) ? 2 : 1);
  const chosen = new Uint8Array(n);
  for (const start of rows.map(blockStart)) chosen.fill(1, start, start + blockSize(start));
  for (let k = 0; k + blockSize(k) < n;) {
    const upper = blockSize(k);
    if (chosen[k] === 1 || chosen[k + upper] === 0) {
      k += upper;
      continue;
    }
    const lower = blockSize(k + upper);
    chosen.fill(1, k, k + upper);
    if (isComplex(form.t)) swapEigenvalues(form, k);
    if (isComplex(form.t) || swapBlocks(form, k, upper, lower)) chosen.fill(0, k + lower, k + lower + upper);
    k = blockStart(Math.max(0, k - 1));
  }
  return chosen.reduce((count, flag) => count + flag, 0);
}
