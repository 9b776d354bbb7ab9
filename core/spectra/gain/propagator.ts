import type { Algebra } from '../../linalg/algebra.ts';
import type { LinearMap } from '../../linalg/bordered.ts';
import { complex } from '../../linalg/complex.ts';
import { addScaled, splitNorm, zeros, type Split } from '../../linalg/small/split.ts';
import { scaled } from '../../linalg/vector.ts';
import { EnergyBasis } from '../pseudo/energy-basis.ts';
import type { Work } from '../pseudo/operator.ts';
import { PARTS, smallFlow, type SmallFlow } from './small-flow.ts';

/** T = (σ − A)⁻¹ for a real σ, and the inner product in which errors are measured. */
export interface Inverted {
  readonly algebra: Algebra;
  readonly size: number;
  readonly complex: boolean;
  readonly shift: number;
  /** Whether ShiftTooLow may be thrown. */
  readonly isTentative: boolean;
  readonly apply: (x: Float64Array) => Float64Array;
  readonly gram: LinearMap;
}

export interface Image {
  readonly vector: Float64Array;
  /** The derivative of the logarithm of its energy, by the time or the frequency. */
  readonly slope: number;
  /** Relative to its length. */
  readonly error: number;
}

/** The vector holds waves far faster than σ, which a larger σ follows at less cost. */
export class ShiftTooLow extends Error {}

/** How far one Krylov space reaches. */
interface Stride {
  readonly flow: SmallFlow;
  readonly span: number;
  /** Of the span's parts. */
  readonly parts: number;
  readonly error: number;
}

const [FIRST_CHECK, BETWEEN_CHECKS, MOST_VECTORS] = [8, 4, 48];
/** With σ at the frequency of the waves, one space reaches about 25/σ. */
const SHORT_STRIDE = 5;
/** A difference below this share of the start is rounding error. */
const ROUNDING = 1e-14;

/**
 * exp(tA)·x from Krylov spaces of T, at one solve for each vector (van den Eshof and Hochbruck, 2006). The error is the
 * change from fewer vectors and a longer step. Where one space does not reach t, the next starts from as far as it did.
 */
export class Propagator {
  private readonly inverted: Inverted;
  /** One space mostly needs about as many vectors as the last. */
  private firstCheck: number = FIRST_CHECK;

  constructor(inverted: Inverted) {
    this.inverted = inverted;
  }

  /** The vector is not finite if it has outgrown the numbers. */
  *advance(start: Float64Array, time: number, tolerance: number): Work<Image> {
    const { algebra, gram, size, complex, shift, isTentative } = this.inverted;
    let image: Image = { vector: start, slope: 0, error: 0 };
    for (let left = time, span = time; left > 1e-14 * time;) {
      using basis = new EnergyBasis(algebra, gram, { size, complex, capacity: MOST_VECTORS + 1 });
      const length = basis.absorb(image.vector).re.at(0);
      if (length === undefined) break;
      const stride = this.stride(basis, left, Math.min(left, span), tolerance);
      const state = stride.flow.states[stride.parts - 1];
      const error = image.error + stride.error;
      image = { vector: scaled(length, basis.combine(state)), slope: stride.flow.slope(state), error };
      const covered = (stride.span * stride.parts) / PARTS;
      if (isTentative && covered < left / 2 && shift * covered < SHORT_STRIDE) throw new ShiftTooLow();
      [left, span] = [left - covered, (stride.parts === PARTS ? 4 : 1.5) * covered];
      yield 1 - left / time;
    }
    return image;
  }

  private stride(basis: EnergyBasis, left: number, span: number, tolerance: number): Stride {
    const { apply, shift } = this.inverted;
    const columns: Split[] = [];
    const fewerThan = (order: number): number => order - Math.max(3, order >> 3);
    for (let check = this.firstCheck; columns.length < MOST_VECTORS;) {
      const order = columns.push(basis.absorb(apply(basis.vector(columns.length))));
      if (basis.count === order) return this.compare(columns, [order, order], left, Infinity);
      if (order < check) continue;
      const stride = this.compare(columns, [order, fewerThan(order)], span, tolerance);
      // Two flows that have both died out agree, also where few vectors have merely missed the slow modes.
      const isAlive = splitNorm(stride.flow.states[PARTS - 1]) > ROUNDING / Math.min(1, tolerance);
      if (isAlive && stride.parts === PARTS && stride.error <= tolerance) {
        this.firstCheck = Math.max(FIRST_CHECK, span < left ? MOST_VECTORS : order - 2);
        return stride;
      }
      check = Math.min(MOST_VECTORS, order + BETWEEN_CHECKS);
      if (order === MOST_VECTORS && stride.error <= tolerance) {
        this.firstCheck = MOST_VECTORS;
        return stride;
      }
    }
    // The span is too long, or a spurious Ritz value blows up. Fewer vectors have other Ritz values.
    const tried: Stride[] = [];
    for (let order = MOST_VECTORS - 1, shorter = span; order > MOST_VECTORS - 12; order--) {
      if (shift * shorter > PARTS) shorter /= 4;
      tried.push(this.compare(columns, [order, fewerThan(order)], shorter, tolerance));
      if (tried[tried.length - 1].error <= tolerance) break;
    }
    return tried.reduce((best, stride) => (stride.error < best.error ? stride : best));
  }

  /** To the last part at which the flows on two numbers of vectors agree, or else to that at which they do best. */
  private compare(columns: readonly Split[], orders: readonly number[], span: number, tolerance: number): Stride {
    const { shift, complex: isComplex } = this.inverted;
    const [flow, rough] = orders.map((order, k) =>
      smallFlow(order, hessenbergOf(columns, order, isComplex), shift, span, k > 0),
    );
    const errors = flow.states.map((state, part) => {
      const difference = { re: state.re.slice(), im: state.im.slice() };
      addScaled(difference, 0, complex(-1), rough.states[part], 0, orders[1]);
      const error = splitNorm(difference) / (splitNorm(state) + ROUNDING / Math.min(1, tolerance));
      return Number.isNaN(error) ? Infinity : error;
    });
    const allowed = Math.max(tolerance, Math.min(...errors));
    const parts = errors.findLastIndex((error) => error <= allowed) + 1;
    return { flow, span, parts, error: errors[parts - 1] };
  }
}

function hessenbergOf(columns: readonly Split[], order: number, isComplex: boolean): Split {
  const h = zeros(order * order, isComplex);
  for (let j = 0; j < order; j++) addScaled(h, j * order, complex(1), columns[j], 0, Math.min(order, j + 2));
  return h;
}
