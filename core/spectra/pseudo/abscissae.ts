import { complex, modulus, type Complex } from '../../linalg/complex.ts';
import { splitNorm } from '../../linalg/small/split.ts';
import { climb, outermost, type Edge } from './climb.ts';
import { crissCross } from './criss-cross.ts';
import { relayed, type Operator, type Work } from './operator.ts';
import { denseLandscape, sparseLandscape, type Landscape } from './peak.ts';
import { noEigenvalue, type Reduction } from './reduction.ts';

/** The rightmost point of one pseudospectrum. */
export interface Abscissa {
  readonly z: Complex;
  /** How far its real part may be from that of the discrete problem. */
  readonly uncertainty: number;
  /** The forcing and the response there, where they are known in the system's unknowns. */
  readonly shapes: readonly Float64Array[];
}

export interface AbscissaRequest {
  readonly epsilon: readonly number[];
  /** Relative. */
  readonly tolerance: number;
  /** The largest order on which the criss-cross method runs. */
  readonly crossed: number;
}

/** How many other frequencies are tried on an operator that is larger than that: on a Schur form, and on sparse factors. */
const [DENSE_HEIGHTS, SPARSE_HEIGHTS] = [60, 3];

/**
 * By the criss-cross method. On a large operator that runs in the invariant subspace of the rightmost eigenvalues, whose
 * pseudospectra lie inside the true ones, and the search climbs on from there on the whole operator.
 */
export function* abscissaeOf(operator: Operator, reduction: Reduction, request: AbscissaRequest): Work<Abscissa[]> {
  if (reduction.eigenvalues.length === 0) throw noEigenvalue();
  const { algebra, grid } = operator.system;
  const leading = reduction.leading(request.crossed);
  const isSparse = operator.isDefinite && (reduction.isProjected || grid !== null);
  using gramFactors = isSparse ? operator.energy.factor() : null;
  let whole: Landscape | null = gramFactors && sparseLandscape(operator, gramFactors, residualFor(request.tolerance));
  if (!reduction.isProjected) whole ??= denseLandscape(reduction, algebra);
  const found: Abscissa[] = [];
  for (const epsilon of request.epsilon) {
    const tolerance = toleranceFor(request.tolerance, epsilon, reduction.eigenvalues[0]);
    const told = <T>(work: Work<T>): Work<T> => relayed(work, () => found.length / request.epsilon.length);
    let edge = yield* told(crissCross(leading, algebra, epsilon, tolerance));
    if (!whole) {
      const half = yield* told(
        crissCross(reduction.leading(Math.ceil(leading.schur.order / 2)), algebra, epsilon, tolerance),
      );
      found.push({ z: edge.z, uncertainty: tolerance + 3 * Math.abs(edge.z.re - half.z.re), shapes: [] });
      continue;
    }
    const level = { landscape: whole, epsilon, tolerance };
    if (edge.z.re < Infinity && (isSparse || leading !== reduction)) {
      const peak = whole(complex(edge.z.re, edge.z.im + (leading === reduction ? 0 : offAxis(edge, epsilon))));
      edge = (yield* told(climb(level, peak, edge.z.re - modulus(edge.z) - epsilon))) ?? { z: edge.z, peak };
    }
    if (leading !== reduction) {
      const heights = heightsOf(operator, reduction, isSparse ? SPARSE_HEIGHTS : DENSE_HEIGHTS, edge);
      edge = yield* told(outermost(level, edge, () => heights));
    }
    found.push(abscissaAt(edge, tolerance + roundingOf(reduction, edge), isSparse));
  }
  return found;
}

/** The abscissae of a problem close by, from the same points; null if one is not found there. It needs a definite energy. */
export function* abscissaeNear(
  operator: Operator,
  known: readonly Abscissa[],
  request: AbscissaRequest,
): Work<Abscissa[] | null> {
  using gramFactors = operator.energy.factor();
  const landscape = sparseLandscape(operator, gramFactors, residualFor(request.tolerance));
  const found: Abscissa[] = [];
  for (const [k, { z }] of known.entries()) {
    if (z.re === Infinity) return null;
    const epsilon = request.epsilon[k];
    const tolerance = toleranceFor(request.tolerance, epsilon, z);
    const edge = yield* climb({ landscape, epsilon, tolerance }, landscape(z), z.re - 0.1 * modulus(z) - epsilon);
    if (!edge) return null;
    found.push(abscissaAt(edge, tolerance, true));
  }
  return found;
}

const residualFor = (tolerance: number): number => Math.max(1e-8, 0.03 * Math.sqrt(tolerance));

const toleranceFor = (relative: number, epsilon: number, { re }: Complex): number =>
  relative * (epsilon + Math.abs(re));

/** On the real axis the boundary of a real problem is level, even where it is not rightmost. */
const offAxis = ({ z }: Edge, epsilon: number): number => (Math.abs(z.im) < 0.01 * epsilon ? 0.03 * epsilon : 0);

function abscissaAt({ z, peak }: Edge, uncertainty: number, hasShapes: boolean): Abscissa {
  return { z, uncertainty, shapes: hasShapes && peak.sigma > 0 ? [peak.forcing, peak.response] : [] };
}

/** The Schur form is that of a matrix a few rounding errors away, which changes σ by as much. */
function roundingOf({ schur, shift }: Reduction, { z, peak }: Edge): number {
  const stretch = shift ? (z.re - shift.re) ** 2 + (z.im - shift.im) ** 2 : 1;
  return (2 * Number.EPSILON * splitNorm(schur.t) * stretch) / (modulus(peak.slope) || 1);
}

/** The frequencies of the rightmost eigenvalues, no two close together, and none close to the edge's. */
function heightsOf({ isReal }: Operator, { eigenvalues }: Reduction, count: number, { z }: Edge): number[] {
  const folded = ({ im }: Complex): number => (isReal ? Math.abs(im) : im);
  const heights = [folded(z)];
  for (const value of eigenvalues) {
    const isNew = heights.every((height) => Math.abs(height - folded(value)) > z.re - value.re);
    if (isNew && heights.length <= count) heights.push(folded(value));
  }
  return heights.slice(1);
}
