import type { Algebra, Summand } from './algebra.ts';
import { componentsOf, connectedParts, isPresent, linksOf } from './coupling.ts';
import type { ElementMatrix, Jet, Pattern } from './element-matrix.ts';
import { forStacks, type Factors } from './solver.ts';

/** Some components of a pattern, as a pattern of their own. */
interface Part {
  readonly pattern: Pattern;
  /** The index in the whole of each of its unknowns. */
  readonly unknowns: Int32Array;
  /** The inverse of that, with −1 for the others. */
  readonly places: Int32Array;
}

const isComplex = (summands: readonly Summand[]): boolean => summands.some(({ weight }) => weight.im !== 0);

/**
 * Factors Σ weight·matrix by its groups of components that no entry couples. Each group is factored when a right-hand
 * side first reaches it, and in complex arithmetic only if its own entries are complex. A real sum solves for several
 * vectors end to end, and a complex one for a complex vector.
 */
export function factorDecoupled(algebra: Algebra, summands: readonly Summand[]): Factors {
  const { size, families } = summands[0].matrix.pattern;
  const factor = (own: readonly Summand[]): Factors =>
    isComplex(own) ? algebra.factorSum(own) : forStacks(algebra.factorSum(own), own[0].matrix.pattern.size);
  const groups = connectedParts(
    families.length,
    summands.flatMap(({ matrix }) => linksOf(matrix)),
  );
  if (groups.length === 1) return factor(summands);

  const stack = new DisposableStack();
  const known: Factors[] = [];
  const factorsOf = (g: number): Factors => {
    const own = summands.map(({ matrix, weight }) => ({ matrix: restricted(matrix, groups[g]), weight }));
    return stack.use(factor(own.filter(({ matrix }, k) => k === 0 || linksOf(matrix).length > 0)));
  };
  return {
    solve(rhs: Float64Array, transposed?: boolean): Float64Array {
      const solution = new Float64Array(rhs.length);
      groups.forEach((group, g) => {
        const { unknowns } = partOf(summands[0].matrix.pattern, group);
        const count = unknowns.length;
        const load = new Float64Array((rhs.length / size) * count);
        for (let first = 0, k = 0; first < rhs.length; first += size) {
          for (let i = 0; i < count; i++) load[k++] = rhs[first + unknowns[i]];
        }
        if (load.every((entry) => entry === 0)) return;
        const solved = (known[g] ??= factorsOf(g)).solve(load, transposed);
        for (let first = 0, k = 0; first < rhs.length; first += size) {
          for (let i = 0; i < count; i++) solution[first + unknowns[i]] = solved[k++];
        }
      });
      return solution;
    },
    [Symbol.dispose]: () => stack.dispose(),
  };
}

const partsByPattern = new WeakMap<Pattern, Map<string, Part>>();

/** The same object each time, so that its plan is made once. */
function partOf(whole: Pattern, group: readonly number[]): Part {
  const known = partsByPattern.get(whole) ?? new Map<string, Part>();
  partsByPattern.set(whole, known);
  let part = known.get(group.join());
  if (part) return part;
  const components = componentsOf(whole);
  const unknowns = Int32Array.from(components.keys()).filter((i) => group.includes(components[i]));
  const places = new Int32Array(whole.size).fill(-1);
  unknowns.forEach((unknown, place) => (places[unknown] = place));
  const pattern = {
    size: unknowns.length,
    dimension: whole.dimension,
    families: group.map((c) => whole.families[c]),
    elements: whole.elements.map((element) => ({
      ...element,
      unknowns: group.map((c) => element.unknowns[c].map((unknown) => places[unknown])),
    })),
    replacedRows: Uint8Array.from(unknowns, (unknown) => whole.replacedRows[unknown]),
  };
  known.set(group.join(), (part = { pattern, unknowns, places }));
  return part;
}

function restricted(matrix: ElementMatrix, group: readonly number[]): ElementMatrix {
  const { pattern, places } = partOf(matrix.pattern, group);
  const local = (jet: Jet): Jet => ({ ...jet, component: group.indexOf(jet.component) });
  const parts = matrix.parts.flatMap(({ patches, terms: all }) => {
    const terms = all
      .filter((term) => group.includes(term.test.component) && isPresent(term))
      .map((term) => ({ ...term, test: local(term.test), trial: local(term.trial) }));
    return terms.length > 0 ? [{ patches, terms }] : [];
  });
  const { rows, columns, values } = matrix.entries;
  const kept = Int32Array.from(rows.keys()).filter((k) => places[rows[k]] >= 0 && values[k] !== 0);
  const entries = {
    rows: kept.map((k) => places[rows[k]]),
    columns: kept.map((k) => places[columns[k]]),
    values: Float64Array.from(kept, (k) => values[k]),
  };
  return { pattern, parts, entries };
}
