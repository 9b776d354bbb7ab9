// Element matrices by their definition, one entry at a time.
import type { Algebra, KernelChoice } from '../../core/linalg/algebra.ts';
import type { Complex } from '../../core/linalg/complex.ts';
import { findSystemBlas } from '../../core/linalg/dense/system-blas.ts';
import type { ElementMatrix, Jet, Patch, PatchSet, Pattern } from '../../core/linalg/element-matrix.ts';
import { complexTimes, largest, plus } from '../../core/linalg/vector.ts';

/** By point of the patch, the jet of each of the element's functions. */
function kronecker(pattern: Pattern, set: PatchSet, patch: Patch, jet: Jet): number[][] {
  let rows = [[1]];
  set.bases[patch.basis][pattern.families[jet.component]].forEach((tables, direction) => {
    const { points, functions, values } = tables[jet.orders[direction]];
    const earlier = rows;
    rows = Array.from({ length: points }, (_, q) => [...values.subarray(q * functions, (q + 1) * functions)]).flatMap(
      (factors) => earlier.map((row) => factors.flatMap((factor) => row.map((value) => factor * value))),
    );
  });
  return rows;
}

export function evaluateSlowly(pattern: Pattern, set: PatchSet, jet: Jet, x: Float64Array): Float64Array {
  const values = new Float64Array(set.points);
  for (const patch of set.patches) {
    const unknowns = pattern.elements[patch.element].unknowns[jet.component];
    kronecker(pattern, set, patch, jet).forEach((row, q) => {
      values[patch.firstPoint + q] = row.reduce((sum, value, i) => sum + value * x[unknowns[i]], 0);
    });
  }
  return values;
}

export function applySlowly({ pattern, parts, entries }: ElementMatrix, x: Float64Array): Float64Array {
  const y = new Float64Array(pattern.size);
  for (const { patches, terms } of parts) {
    for (const { test, trial, coefficient } of terms) {
      const values = evaluateSlowly(pattern, patches, trial, x);
      for (const patch of patches.patches) {
        const unknowns = pattern.elements[patch.element].unknowns[test.component];
        kronecker(pattern, patches, patch, test).forEach((row, q) => {
          const density = coefficient[patch.firstPoint + q] * values[patch.firstPoint + q];
          row.forEach((value, i) => (y[unknowns[i]] += pattern.replacedRows[unknowns[i]] ? 0 : density * value));
        });
      }
    }
  }
  entries.values.forEach((value, e) => (y[entries.rows[e]] += value * x[entries.columns[e]]));
  return y;
}

export const relativeError = (actual: Float64Array, expected: Float64Array): number =>
  largest(plus(actual, -1, expected)) / largest(expected);

/** (A − σB)·x, or its conjugate transpose. */
export function applyShifted(
  algebra: Algebra,
  { a, b }: { readonly a: ElementMatrix; readonly b: ElementMatrix },
  shift: Complex,
  x: Float64Array,
  transposed: boolean,
): Float64Array {
  const [ax, bx] = [algebra.apply(a, x, transposed), algebra.apply(b, x, transposed)];
  if (shift.im === 0) return plus(ax, -shift.re, bx);
  return plus(ax, -1, complexTimes({ re: shift.re, im: transposed ? -shift.im : shift.im }, bx));
}

/** The kernels that this machine can run. */
export const KERNELS: readonly KernelChoice[] = findSystemBlas() ? ['wasm', 'blas'] : ['wasm'];

export const sameBits = (a: Float64Array, b: Float64Array): boolean =>
  Buffer.from(a.buffer).equals(Buffer.from(b.buffer));
