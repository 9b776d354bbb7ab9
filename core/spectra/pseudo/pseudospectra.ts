import { complex, type Complex } from '../../linalg/complex.ts';
import { reduceWhole } from './dense.ts';
import type { Operator, Work } from './operator.ts';
import { cayleyFor, changeIn, lengthOf, middleOf, regionAround, shownOf, sizeOf, transformed } from './plane.ts';
import type { Region } from './plane.ts';
import { project, type Reduced } from './projection.ts';
import { noEigenvalue, type Cayley } from './reduction.ts';

export interface Effort {
  /** The most free unknowns of an operator that is reduced whole. */
  readonly whole: number;
  /** The dimensions that a projection tries, and the change with which it is content. */
  readonly dimensions: readonly number[];
  readonly change: number;
}

const KEPT_PROJECTIONS = 6;

/** The reductions of one operator: the whole of it if that is small, or else projections, each serving some region. */
export class Pseudospectra {
  readonly operator: Operator;
  private readonly effort: Effort;
  private main: Reduced | null = null;
  /** Newest first. */
  private others: { region: Region; reduced: Reduced }[] = [];

  constructor(operator: Operator, effort: Effort) {
    this.operator = operator;
    this.effort = effort;
  }

  get isWhole(): boolean {
    return this.operator.freedom <= this.effort.whole;
  }

  /** The reduction that holds the rightmost eigenvalues. */
  *rightmost(): Work<Reduced> {
    if (this.isWhole) return (this.main ??= { full: reduceWhole(this.operator), fewer: null });
    const { dimensions, change } = this.effort;
    return (this.main ??= yield* project(this.operator, {
      shift: complex(1.01 * this.operator.rate),
      dimensions,
      isEnough: (reduced) => changeIn(reduced, this.around(reduced), null) <= change,
    }));
  }

  /** A reduction that serves a region. Zooming in never takes a new one. */
  *covering(region: Region): Work<Reduced> {
    if (this.isWhole) return yield* this.rightmost();
    const { main, effort, operator } = this;
    const known = [...this.others];
    if (main) known.push({ region: this.around(main), reduced: main });
    const found = known.find(
      (own) => reaches(own.region, region) || (own.reduced.full.isReal && reaches(own.region, mirrored(region))),
    );
    if (found) return found.reduced;
    const shift = shiftFor(region, operator.isReal);
    const reduced = yield* project(operator, {
      shift,
      // A real projection spends half of its vectors on the mirror image.
      dimensions: effort.dimensions.map((count) => (operator.isReal && shift.im !== 0 ? count / 2 : count)),
      isEnough: (candidate) => changeIn(candidate, region, null) <= effort.change,
    });
    this.others = [{ region, reduced }, ...this.others].slice(0, KEPT_PROJECTIONS);
    return reduced;
  }

  /** The default region: around the rightmost eigenvalues, and the rightmost points of some pseudospectra. */
  around({ full }: Reduced, edges: readonly Complex[] = []): Region {
    const { eigenvalues } = full;
    if (eigenvalues.length === 0) throw noEigenvalue();
    // Around a single eigenvalue a pseudospectrum reaches as far in every direction.
    const [{ re, im }] = eigenvalues;
    const discs = edges.flatMap((edge) =>
      [-1, 1].map((side) => complex(re + side * (edge.re - re), im + side * (edge.re - re))),
    );
    const isPart = this.operator.system.grid !== null || full.isProjected;
    return regionAround(
      [...shownOf(eigenvalues, isPart), ...edges, ...discs],
      this.operator.isReal,
      isPart ? 0.06 : 0.25,
      1,
    );
  }

  cayley(reduced: Reduced): Cayley {
    return cayleyFor(this.around(reduced));
  }

  /** The default region in the plane of a Cayley transform: the unit circle, and the rightmost eigenvalues. */
  aroundCircle({ full }: Reduced, cayley: Cayley): Region {
    const images = shownOf(full.eigenvalues, true).map((value) => transformed(value, cayley));
    const points = [complex(-1, -1), complex(1, 1), ...images.filter(({ re, im }) => Number.isFinite(re + im))];
    return regionAround(points, this.operator.isReal, 0.1, 1);
  }
}

const mirrored = ({ re, im }: Region): Region => ({ re, im: [-im[1], -im[0]] });

/** Whether `inner` stays within half the size of `outer` around it. */
function reaches(outer: Region, inner: Region): boolean {
  const margin = sizeOf(outer) / 2;
  return (['re', 'im'] as const).every(
    (part) => inner[part][0] >= outer[part][0] - margin && inner[part][1] <= outer[part][1] + margin,
  );
}

/** Right of the region, from where all of it looks about equally near; on the real axis if that is close, which halves the work. */
function shiftFor({ re, im }: Region, isReal: boolean): Complex {
  const isOnAxis = isReal && Math.abs(middleOf(im)) < lengthOf(im);
  const height = isOnAxis ? Math.max(im[1], -im[0]) : lengthOf(im) / 2;
  return complex(re[1] + Math.max(0.61 * height, 0.11 * lengthOf(re)), isOnAxis ? 0 : middleOf(im));
}
