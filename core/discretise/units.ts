import type { LinearMap } from '../linalg/bordered.ts';
import { complex, type Complex } from '../linalg/complex.ts';
import { forStacks, owning, type Factors } from '../linalg/solver.ts';
import type { Disturbances, Linearisation, Pencil, System } from './system.ts';

function turnedBy(sign: number, { turned }: Pencil, v: Float64Array): Float64Array {
  if (!turned) return v;
  const size = v.length / 2;
  const result = v.slice();
  for (const { start, end } of turned) {
    for (let i = start; i < end; i++) [result[i], result[size + i]] = [-sign * v[size + i], sign * v[i]];
  }
  return result;
}

/** A complex vector of a pencil, in the true components. It may be the same array. */
export const toFields = (pencil: Pencil, v: Float64Array): Float64Array => turnedBy(1, pencil, v);

export const fromFields = (pencil: Pencil, v: Float64Array): Float64Array => turnedBy(-1, pencil, v);

/** A pencil as it acts on complex vectors in the true components. */
export function inFields(pencil: Pencil): Pick<Disturbances, 'jacobian' | 'mass' | 'factor' | 'pencil'> {
  const mapOf = (map: LinearMap): LinearMap => ({
    apply: (v, transposed) => toFields(pencil, map.apply(fromFields(pencil, v), transposed)),
  });
  return {
    pencil,
    jacobian: mapOf(pencil.jacobian),
    mass: mapOf(pencil.mass),
    factor(shift: Complex): Factors {
      const factors = pencil.factor(shift);
      return owning(factors, {
        solve: (rhs, transposed) => toFields(pencil, factors.solve(fromFields(pencil, rhs), transposed)),
      });
    },
  };
}

/** A real linearisation as a pencil, whose real factors solve for several vectors at once. */
export const asPencil = ({ size }: System, linearisation: Linearisation): Pencil => ({
  ...linearisation,
  complex: false,
  factor(shift?: Complex): Factors {
    const factors = linearisation.factor(shift);
    return (shift ?? complex(0)).im === 0 ? forStacks(factors, size) : factors;
  },
});
