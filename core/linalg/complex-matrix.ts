import type { Algebra, Summand } from './algebra.ts';
import type { LinearMap } from './bordered.ts';
import { complex, type Complex } from './complex.ts';
import { connectedParts, isPresent, linksOf, type Link } from './coupling.ts';
import type { ElementMatrix, MatrixPart, Pattern, Term } from './element-matrix.ts';
import { addTo, complexTimes, plus, scaled } from './vector.ts';

/** re + i·im. Only the real part has single entries. */
export interface ComplexMatrix {
  readonly re: ElementMatrix;
  /** Null where it is zero. */
  readonly im: ElementMatrix | null;
}

const NO_ENTRIES = { rows: new Int32Array(), columns: new Int32Array(), values: new Float64Array() };

/** The same sum without the terms that are zero, and with those added up that differ only in their coefficients. */
function gathered(parts: readonly MatrixPart[]): MatrixPart[] {
  const keyOf = ({ test, trial }: Term): string => JSON.stringify([test, trial]);
  return [...Map.groupBy(parts, ({ patches }) => patches)].flatMap(([patches, members]) => {
    const present = members.flatMap(({ terms }) => terms.filter(isPresent));
    const terms = [...Map.groupBy(present, keyOf).values()].map((alike) =>
      alike.reduce((total, term) => ({ ...total, coefficient: plus(total.coefficient, 1, term.coefficient) })),
    );
    return terms.length > 0 ? [{ patches, terms }] : [];
  });
}

export function complexMatrix(re: ElementMatrix, imaginary: readonly MatrixPart[]): ComplexMatrix {
  const parts = gathered(imaginary);
  const im = parts.length > 0 ? { pattern: re.pattern, parts, entries: NO_ENTRIES } : null;
  return { re: { ...re, parts: gathered(re.parts) }, im };
}

/** Transposed, it is the conjugate transpose. */
export function mapOf(algebra: Algebra, { re, im }: ComplexMatrix): LinearMap {
  return {
    apply(x: Float64Array, transposed: boolean = false): Float64Array {
      const image = algebra.apply(re, x, transposed);
      if (!im) return image;
      return addTo(image, 1, complexTimes(complex(0, transposed ? -1 : 1), algebra.apply(im, x, transposed)));
    },
  };
}

export function summandsOf({ re, im }: ComplexMatrix, weight: Complex): Summand[] {
  return [{ matrix: re, weight }, ...(im ? [{ matrix: im, weight: complex(-weight.im, weight.re) }] : [])];
}

/**
 * The components to take in units of i, so that as much of these matrices as possible is real. A real term ties two
 * components to the same unit, and an imaginary one to different units. Where the ties conflict, none is turned.
 */
export function turnedComponents({ families }: Pattern, matrices: readonly ComplexMatrix[]): Set<number> {
  // Node 2c + s stands for component c in the unit i^s.
  const ties = (matrix: ElementMatrix | null, differs: number): Link[] =>
    (matrix ? linksOf(matrix) : []).flatMap(([a, b]) => [0, 1].map((s): Link => [2 * a + s, 2 * b + (s ^ differs)]));
  const links = matrices.flatMap(({ re, im }) => [...ties(re, 0), ...ties(im, 1)]);
  const choices = connectedParts(2 * families.length, links).filter(([a, b]) => a % 2 === 0 && b !== a + 1);
  return new Set(choices.flatMap((nodes) => nodes.filter((node) => node % 2 === 1).map((node) => node >> 1)));
}

/** D⁻¹ A D, where D is i for the components that `turnedComponents` chose and 1 for the others. */
export function inUnits(matrix: ComplexMatrix, turned: ReadonlySet<number>): ComplexMatrix {
  const { re, im } = matrix;
  if (!im || turned.size === 0) return matrix;
  const becomesReal = ({ test, trial }: Term): boolean => turned.has(test.component) !== turned.has(trial.component);
  const asReal = (term: Term): Term =>
    turned.has(term.trial.component) ? { ...term, coefficient: scaled(-1, term.coefficient) } : term;
  const moved = im.parts.map(({ patches, terms }) => ({ patches, terms: terms.filter(becomesReal).map(asReal) }));
  return complexMatrix(
    { ...re, parts: [...re.parts, ...moved] },
    im.parts.map(({ patches, terms }) => ({ patches, terms: terms.filter((term) => !becomesReal(term)) })),
  );
}
