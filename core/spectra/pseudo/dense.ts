import { ProblemError } from '../../discretise/system.ts';
import { complex, type Complex } from '../../linalg/complex.ts';
import { randomStream, randomVector } from '../../linalg/random.ts';
import { reduceToHessenberg } from '../../linalg/small/hessenberg.ts';
import { reduceToSchur } from '../../linalg/small/schur.ts';
import { addScaled, isComplex, zeros, type Similarity } from '../../linalg/small/split.ts';
import { complexTimes, dot, isFiniteVector, norm, plus, scaled, unitVector } from '../../linalg/vector.ts';
import { EnergyBasis, notANorm } from './energy-basis.ts';
import type { Operator } from './operator.ts';
import { Reduction } from './reduction.ts';

type Map = (x: Float64Array) => Float64Array;

/** The whole operator in Schur form. */
export function reduceWhole(operator: Operator): Reduction {
  const { system, linearisation, energy, isReal } = operator;
  const { size } = system;
  const probe = randomVector((isReal ? 1 : 2) * size, randomStream(17));
  const isPlain = linearisation.mass.apply(probe).every((entry, i) => entry === probe[i]);
  const shift = isPlain ? null : shiftFor(operator, probe);
  using resolvent = shift && operator.resolventAt(shift);
  const map: Map = resolvent ? resolvent.apply : (x): Float64Array => linearisation.jacobian.apply(x);

  const units = [...energy.free.keys()].filter((i) => energy.free[i]).map((i) => unitVector(probe.length, i));
  const states = operator.isDefinite || isPlain ? units : rangeOf(operator, map, rangeOf(operator, map, units));
  const order = states.length;
  using basis = new EnergyBasis(system.algebra, energy.gram, { size, complex: !isReal, capacity: order });
  for (const state of states) basis.absorb(state);
  if (basis.count < order) throw notANorm();
  // A state without energy comes out of the orthogonalisation as rounding error, blown up to unit energy.
  const lengths = states.map((_, j) => norm(basis.vector(j)));
  if (!operator.isDefinite && Math.max(...lengths) > 1e7 * Math.min(...lengths)) throw notANorm();

  const form = { order, t: zeros(order * order, !isReal), q: zeros(0, !isReal) };
  for (let j = 0; j < order; j++)
    addScaled(form.t, j * order, complex(1), basis.coordinates(map(basis.vector(j))), 0, order);
  reduceToHessenberg(form);
  return new Reduction(inSchurForm(form), shift);
}

/** From Hessenberg form, in place. */
export function inSchurForm(form: Similarity): Similarity {
  reduceToSchur(form);
  if (isFiniteVector(form.t.re) && (!isComplex(form.t) || isFiniteVector(form.t.im))) return form;
  throw new ProblemError('The Jacobian is not finite at this state, so there is no pseudospectrum.');
}

/** Rounding errors in R(σ) move the pseudospectra by about ε‖R(σ)‖σ², so σ goes to the right for as long as that falls. */
function shiftFor(operator: Operator, probe: Float64Array): Complex {
  const { jacobian, mass } = operator.linearisation;
  const errorAt = (shift: number): number => {
    using resolvent = operator.resolventAt(complex(shift));
    return norm(resolvent.apply(probe)) * shift ** 2;
  };
  let shift = Math.SQRT2 * operator.rate;
  for (let error = errorAt(shift), next; (next = errorAt(4 * shift)) < error; error = next) shift *= 4;

  using factors = operator.linearisation.factor(complex(shift));
  const load = mass.apply(probe);
  const solved = factors.solve(load);
  if (norm(plus(plus(load, -1, jacobian.apply(solved)), shift, mass.apply(solved))) > 1e-3 * norm(load)) {
    throw new ProblemError(
      'zM − J is singular for every z, so there is no resolvent. The equations leave some unknown undetermined.',
    );
  }
  return complex(shift);
}

/** An orthonormal basis of the image of a space. Random combinations show its rank more clearly than its own basis. */
function rangeOf({ system, isReal }: Operator, map: Map, space: readonly Float64Array[]): Float64Array[] {
  const { size, algebra } = system;
  const random = randomStream(19);
  using basis = new EnergyBasis(algebra, { apply: (x) => x }, { size, complex: !isReal, capacity: space.length });
  while (basis.count < space.length) {
    const image = map(space.reduce((x, v) => plus(x, random(), v), new Float64Array((isReal ? 1 : 2) * size)));
    const { re, im } = basis.coordinates(image);
    const along = (j: number): Float64Array =>
      isReal ? scaled(re[j], basis.vector(j)) : complexTimes(complex(re[j], im[j]), basis.vector(j));
    const remainder = [...re.keys()].reduce((x, j) => plus(x, -1, along(j)), image);
    if (!(dot(remainder, remainder) > 1e-21 * dot(image, image))) break;
    basis.absorb(remainder);
  }
  return Array.from({ length: basis.count }, (_, j) => basis.vector(j));
}
