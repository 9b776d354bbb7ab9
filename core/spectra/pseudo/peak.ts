import type { Algebra } from '../../linalg/algebra.ts';
import { modulus, type Complex } from '../../linalg/complex.ts';
import { LANES } from '../../linalg/dense/triangular-lanes.ts';
import { randomStream, randomVector } from '../../linalg/random.ts';
import { normalise } from '../../linalg/small/split.ts';
import type { Factors } from '../../linalg/solver.ts';
import { addTo, complexDot, dot, isFiniteVector, scaled } from '../../linalg/vector.ts';
import { KrylovSchur } from '../krylov-schur.ts';
import type { Operator } from './operator.ts';
import type { Reduction } from './reduction.ts';

/** The largest gain of R(z), to many digits. */
export interface Peak {
  readonly z: Complex;
  /** 1/‖R(z)‖. */
  readonly sigma: number;
  /** The derivatives of `sigma` by the real and the imaginary part of z. */
  readonly slope: Complex;
  /** Complex and of unit energy, with R(z)·forcing = response/sigma. */
  readonly forcing: Float64Array;
  readonly response: Float64Array;
}

/** `near` is a peak close by, whose forcing is a good start. */
export type Landscape = (z: Complex, near?: Peak) => Peak;

type Map = (x: Float64Array) => Float64Array;

interface Maps {
  readonly size: number;
  readonly apply: Map;
  /** In the energy's inner product. */
  readonly adjoint: Map;
  readonly gram: Map;
}

const CAPACITY = 40;
const KEPT = 12;
const MOST_STEPS = 600;
/** A start from a neighbour gets this much of a random vector, in case another singular value has overtaken. */
const ADMIXTURE = 0.01;

/** Of an operator in Schur form that is no projection. */
export function denseLandscape(reduction: Reduction, algebra: Algebra): Landscape {
  const { lanes } = reduction;
  const through =
    (adjoint: boolean): Map =>
    (x) => {
      lanes.write(0, x);
      lanes.apply(0, 1, adjoint);
      return lanes.read(1);
    };
  const maps = {
    size: lanes.order,
    apply: through(false),
    adjoint: through(true),
    gram: (x: Float64Array): Float64Array => x,
  };
  return (z, near) => {
    lanes.choose(Array.from({ length: LANES }, () => reduction.resolvent(z)));
    return peakOf(z, maps, algebra, 1e-8, near);
  };
}

/** Of the whole operator, at one factorisation for each point. `gramFactors` are those of a definite energy. */
export function sparseLandscape(operator: Operator, gramFactors: Factors, tolerance: number): Landscape {
  const { size, algebra } = operator.system;
  const gram: Map = (x) => operator.energy.gram.apply(x);
  return (z, near) => {
    using resolvent = operator.resolventAt(z);
    const adjoint: Map = (x) => gramFactors.solve(operator.restrict(resolvent.transposed(operator.restrict(gram(x)))));
    return peakOf(z, { size, apply: resolvent.apply, adjoint, gram }, algebra, tolerance, near);
  };
}

/** The error of `sigma` is about the square of `tolerance`, where the next singular value is not close. */
function peakOf(z: Complex, maps: Maps, algebra: Algebra, tolerance: number, near?: Peak): Peak {
  const { size, apply, adjoint, gram } = maps;
  const random = randomStream(31);
  const fresh = (): Float64Array => normalise(adjoint(randomVector(2 * size, random)));
  const first = near?.sigma ? addTo(normalise(near.forcing.slice()), ADMIXTURE, fresh()) : fresh();
  const atEigenvalue = { z, sigma: 0, slope: { re: 0, im: 0 }, forcing: first, response: first };
  if (!isFiniteVector(adjoint(apply(first)))) return atEigenvalue;
  const starts = [first];
  using krylov = new KrylovSchur({
    operator: (x) => adjoint(apply(x)),
    size,
    complex: true,
    capacity: CAPACITY,
    start: () => starts.pop() ?? fresh(),
    allocate: (rows, columns) => algebra.tallMatrix(rows, columns),
  });
  for (let steps = 0; ;) {
    const more = Math.max(2, krylov.dimension >> 1);
    krylov.expand(more);
    steps += more;
    const ritz = krylov.ritz().map((estimate, index) => ({ ...estimate, index }));
    const [top] = ritz.sort((a, b) => b.value.re - a.value.re);
    if (top.residual > tolerance * modulus(top.value) && !krylov.exhausted && steps < MOST_STEPS) {
      if (krylov.dimension === CAPACITY) krylov.restart(ritz.slice(0, KEPT).map(({ index }) => index));
      continue;
    }
    const lengthOf = (x: Float64Array): number => Math.sqrt(dot(x, gram(x)));
    const vector = krylov.vector(top.index);
    const forcing = scaled(1 / lengthOf(vector), vector);
    const image = apply(forcing);
    const sigma = 1 / lengthOf(image);
    const response = scaled(sigma, image);
    // From dR/dz = −R² follows dσ = Re(⟨forcing, response⟩ dz).
    const { re, im } = complexDot(gram(forcing), response);
    return sigma > 0 ? { z, sigma, slope: { re, im: -im }, forcing, response } : atEigenvalue;
  }
}
