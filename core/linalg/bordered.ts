import { factorDense } from './small/lu.ts';
import type { Solver } from './solver.ts';
import { addTo, dot, join, largest, plus } from './vector.ts';

/** A matrix known by its action. A real one takes several vectors end to end. */
export interface LinearMap {
  apply(x: Float64Array, transposed?: boolean): Float64Array;
}

export interface Invertible extends LinearMap, Solver {}

export const invertible = (map: LinearMap, solver: Solver): Invertible => ({
  apply: (x, transposed) => map.apply(x, transposed),
  solve: (rhs, transposed) => solver.solve(rhs, transposed),
});

export interface Borders {
  readonly columns: readonly Float64Array[];
  readonly rows: readonly Float64Array[];
  /** By row, then column; zero if absent. */
  readonly corner?: readonly ArrayLike<number>[];
}

/** Block elimination is refined once it has cancelled this many times the size of its result. */
const TOLERATED_CANCELLATION = 1e5;
const MOST_REFINEMENTS = 3;

/**
 * The matrix [[A, B], [Cᵀ, D]], solved by block elimination. Where A is singular, as at a fold, the elimination
 * cancels along its null vector alone, and iterative refinement restores every digit (Govaerts and Pryce).
 */
export function bordered(inner: Invertible, borders: Borders): Invertible {
  const count = borders.columns.length;
  const sides = (transposed: boolean): readonly (readonly Float64Array[])[] =>
    transposed ? [borders.rows, borders.columns] : [borders.columns, borders.rows];
  const corner = (i: number, j: number, transposed: boolean): number =>
    (transposed ? borders.corner?.[j][i] : borders.corner?.[i][j]) ?? 0;

  function apply(z: Float64Array, transposed: boolean = false): Float64Array {
    const [columns, rows] = sides(transposed);
    const [x, y] = [z.subarray(0, z.length - count), z.subarray(z.length - count)];
    const top = inner.apply(x, transposed);
    columns.forEach((column, j) => addTo(top, y[j], column));
    const bottom = rows.map((row, i) => y.reduce((sum, yj, j) => sum + corner(i, j, transposed) * yj, dot(row, x)));
    return join(top, bottom);
  }

  const eliminations = new Map<boolean, { solved: Float64Array[]; schur: Solver }>();
  function elimination(transposed: boolean): { solved: Float64Array[]; schur: Solver } {
    let known = eliminations.get(transposed);
    if (!known) {
      const [columns, rows] = sides(transposed);
      const solved = columns.map((column) => inner.solve(column, transposed));
      const schur = solved.flatMap((column, j) => rows.map((row, i) => corner(i, j, transposed) - dot(row, column)));
      known = { solved, schur: factorDense(count, Float64Array.from(schur)) };
      eliminations.set(transposed, known);
    }
    return known;
  }

  /** Also returns the size of what was subtracted, which sets the rounding error. */
  function eliminate(rhs: Float64Array, transposed: boolean): { z: Float64Array; cancelled: number } {
    const { solved, schur } = elimination(transposed);
    const size = rhs.length - count;
    const x = inner.solve(rhs.subarray(0, size), transposed);
    const cancelled = largest(x);
    const y = schur.solve(Float64Array.from(sides(transposed)[1], (row, i) => rhs[size + i] - dot(row, x)));
    solved.forEach((column, j) => addTo(x, -y[j], column));
    return { z: join(x, y), cancelled };
  }

  function solve(rhs: Float64Array, transposed: boolean = false): Float64Array {
    const first = eliminate(rhs, transposed);
    const { z } = first;
    let { cancelled } = first;
    for (let pass = 0; pass < MOST_REFINEMENTS && cancelled > TOLERATED_CANCELLATION * largest(z); pass++) {
      const correction = eliminate(plus(rhs, -1, apply(z, transposed)), transposed);
      addTo(z, 1, correction.z);
      cancelled = correction.cancelled;
    }
    return z;
  }

  return count === 0 ? inner : { apply, solve };
}

/** The matrix [[A, 0], [C, B]], where A has `size` rows. */
export function blockTriangular(a: Invertible, size: number, c: LinearMap, b: Invertible): Invertible {
  return {
    apply(z: Float64Array, transposed: boolean = false): Float64Array {
      const [x, y] = [z.subarray(0, size), z.subarray(size)];
      return transposed
        ? join(addTo(a.apply(x, true), 1, c.apply(y, true)), b.apply(y, true))
        : join(a.apply(x), addTo(b.apply(y), 1, c.apply(x)));
    },
    solve(rhs: Float64Array, transposed: boolean = false): Float64Array {
      const [f, g] = [rhs.subarray(0, size), rhs.subarray(size)];
      if (transposed) {
        const y = b.solve(g, true);
        return join(a.solve(plus(f, -1, c.apply(y, true)), true), y);
      }
      const x = a.solve(f);
      return join(x, b.solve(plus(g, -1, c.apply(x))));
    },
  };
}

/**
 * One bordered matrix, with `size` inner rows, for each of `count` columns of unknowns. The inner parts of all the
 * columns come first, and then their borders.
 */
export function columnwise(each: Invertible, size: number, count: number): Invertible {
  const across = (z: Float64Array, act: (column: Float64Array) => Float64Array): Float64Array => {
    const border = z.length / count - size;
    const results = Array.from({ length: count }, (_, j) => {
      const first = count * size + j * border;
      return act(join(z.subarray(j * size, (j + 1) * size), z.subarray(first, first + border)));
    });
    return join(...results.map((r) => r.subarray(0, size)), ...results.map((r) => r.subarray(size)));
  };
  return {
    apply: (z, transposed) => across(z, (column) => each.apply(column, transposed)),
    solve: (z, transposed) => across(z, (column) => each.solve(column, transposed)),
  };
}
