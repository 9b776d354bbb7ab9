import { complex, type Complex } from '../../linalg/complex.ts';
import { randomStream, randomVector } from '../../linalg/random.ts';
import { addScaled, zeros, type Split } from '../../linalg/small/split.ts';
import { inSchurForm } from './dense.ts';
import { EnergyBasis, notANorm } from './energy-basis.ts';
import type { Operator, Work } from './operator.ts';
import { Reduction } from './reduction.ts';

/** A reduction, and for a projection the one on fewer vectors, against which it is checked. */
export interface Reduced {
  readonly full: Reduction;
  readonly fewer: Reduction | null;
}

export interface ProjectionRequest {
  readonly shift: Complex;
  /** Ascending. The projection ends at the first with which `isEnough` is content. */
  readonly dimensions: readonly number[];
  readonly isEnough: (reduced: Reduced) => boolean;
}

const FEWER = 0.75;

/** Arnoldi's method on R(σ), in the energy's inner product. */
export function* project(operator: Operator, { shift, dimensions, isEnough }: ProjectionRequest): Work<Reduced> {
  const { size, algebra } = operator.system;
  const isComplex = !operator.isReal || shift.im !== 0;
  const most = dimensions[dimensions.length - 1];
  const random = randomStream(23);
  using resolvent = operator.resolventAt(shift);
  using basis = new EnergyBasis(algebra, operator.energy.gram, { size, complex: isComplex, capacity: most + 1 });
  /** Two products with R(σ) purge a start of the infinite modes. */
  const startAfresh = (): unknown =>
    basis.absorb(resolvent.apply(resolvent.apply(randomVector((isComplex ? 2 : 1) * size, random))));
  const columns: Split[] = [];
  const reductionOn = (order: number): Reduction => {
    const form = { order, t: zeros(order * order, isComplex), q: zeros(order, isComplex) };
    for (let j = 0; j < order; j++) {
      addScaled(form.t, j * order, complex(1), columns[j], 0, Math.min(order, columns[j].re.length));
    }
    form.q.re[order - 1] = columns[order - 1].re.at(order) ?? 0;
    return new Reduction(inSchurForm(form), shift);
  };

  startAfresh();
  if (basis.count === 0) throw notANorm();
  for (;;) {
    columns.push(basis.absorb(resolvent.apply(basis.vector(columns.length))));
    const order = columns.length;
    if (basis.count === order) startAfresh();
    if (basis.count === order) return { full: reductionOn(order), fewer: reductionOn(order) };
    yield order / most;
    if (!dimensions.includes(order)) continue;
    const reduced = { full: reductionOn(order), fewer: reductionOn(Math.floor(FEWER * order)) };
    if (order === most || isEnough(reduced)) return reduced;
  }
}
