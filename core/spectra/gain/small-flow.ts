import { complex } from '../../linalg/complex.ts';
import { factorDense } from '../../linalg/small/lu.ts';
import { product } from '../../linalg/small/product.ts';
import { addScaled, innerProduct, isComplex, split, zeros, type Split } from '../../linalg/small/split.ts';
import { join } from '../../linalg/vector.ts';

/** A flow is known at the ends of so many equal parts of its span. */
export const PARTS = 16;

/** e^z = (1 − u) Σ Lₙ(1/γ) uⁿ with u = −γz/(1 − γz). With this γ, eight terms are L-stable and of order 7. */
const GAMMA = 0.2;
const TERMS = 8;
/** The step is at most the shift's time 1/σ over this. */
const FINENESS = 200;
const LEAST_DOUBLINGS = 6;

const LAGUERRE = [1, 1 - 1 / GAMMA];
for (let n = 1; n < TERMS - 1; n++) {
  LAGUERRE.push(((2 * n + 1 - 1 / GAMMA) * LAGUERRE[n] - n * LAGUERRE[n - 1]) / (n + 1));
}

export interface SmallFlow {
  /** y at the end of each part. */
  readonly states: readonly Split[];
  /** d log ‖y‖² / dt at one of them. */
  slope(state: Split): number;
}

/**
 * Solves dy/dt = (σ − H⁻¹) y from the first unit vector, by squaring a rational step. H is never inverted, so the zero
 * eigenvalues that constraints give it die out at once, whichever way they are rounded. `coarse` doubles the step.
 */
export function smallFlow(order: number, h: Split, shift: number, span: number, coarse: boolean): SmallFlow {
  const doublings = Math.max(LEAST_DOUBLINGS, Math.ceil(Math.log2((FINENESS * shift * span) / PARTS))) - +coarse;
  const scale = (GAMMA * span) / PARTS / 2 ** doublings;
  const affine = (factor: number, matrix: Split, diagonal: number): Split => {
    const result = zeros(order * order, isComplex(h));
    addScaled(result, 0, complex(factor), matrix, 0, order * order);
    for (let k = 0; k < order; k++) result.re[k * (order + 1)] += diagonal;
    return result;
  };
  const u = quotient(order, affine(-scale * shift, h, scale), affine(1 - scale * shift, h, scale));

  // Holding the step minus the identity keeps the digits of slow modes.
  let change = affine(-LAGUERRE[TERMS - 1], u, 0);
  for (let n = TERMS - 1; n > 0; n--) change = product(order, affine(1, change, LAGUERRE[n] - LAGUERRE[n - 1]), u);
  for (let k = 0; k < doublings; k++) change = product(order, affine(1, change, 2), change);

  const step = affine(1, change, 1);
  const first = zeros(order, isComplex(h));
  first.re[0] = 1;
  const states = [product(order, step, first)];
  while (states.length < PARTS) states.push(product(order, step, states[states.length - 1]));
  return {
    states,
    slope(state: Split): number {
      // γz = −Σ uⁿ, from n = 1.
      let total = 0;
      for (let n = 0, power = state; n < TERMS; n++) {
        power = product(order, u, power);
        total += innerProduct(state, 0, power, 0, order).re;
      }
      return (-2 * total) / scale / innerProduct(state, 0, state, 0, order).re;
    },
  };
}

/** denominator⁻¹ · numerator */
function quotient(order: number, numerator: Split, denominator: Split): Split {
  const factors = factorDense(order, join(denominator.re, denominator.im));
  const result = zeros(order * order, isComplex(numerator));
  for (let start = 0; start < order * order; start += order) {
    const column = join(numerator.re.subarray(start, start + order), numerator.im.subarray(start, start + order));
    addScaled(result, start, complex(1), split(factors.solve(column), order), 0, order);
  }
  return result;
}
