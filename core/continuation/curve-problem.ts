import { carry } from '../discretise/scales.ts';
import type { System } from '../discretise/system.ts';
import type { Expr } from '../language/symbolic/expr.ts';
import { bordered, invertible } from '../linalg/bordered.ts';
import { owning, type Factors } from '../linalg/solver.ts';
import { dot, join, last, plus, unitVector, weighted } from '../linalg/vector.ts';
import { curveMetric } from './cursor.ts';
import type { Family } from './family.ts';
import { parameterWeight, stateMetric, type Problem } from './problem.ts';

/** One equation c(y) = 0 that picks a point of a curve. */
export interface Cut {
  value(family: Family, y: Float64Array): number;
  gradient(family: Family, y: Float64Array): Float64Array;
  /** The same on another grid, where the point is near `guess`. */
  on(family: Family, guess: Float64Array): Cut;
}

/** H(x, s) = 0 and c(x, s) = 0. The bordered matrix stays regular at a fold, where J alone does not. */
export function curveProblem(family: Family, cut: Cut, scales: readonly number[]): Problem {
  const { system, parameter, span } = family;
  return {
    system,
    scales,
    scalars: 1,
    free: { parameter, span },
    point: (y) => family.point(y),
    residual: (y) => join(family.residual(y), [cut.value(family, y)]),
    factor(y: Float64Array): Factors {
      const row = cut.gradient(family, y);
      const borders = { columns: [family.slope(y)], rows: [row.subarray(0, system.size)], corner: [[last(row)]] };
      const linearisation = system.linearise(family.point(y));
      const factors = linearisation.factor();
      return owning(factors, bordered(invertible(linearisation.jacobian, factors), borders));
    },
    metric: (typical, floor) =>
      join(stateMetric(system, scales, typical, floor), [parameterWeight(last(typical), span)]),
    on(other: System, guess: Float64Array): Problem {
      const moved = family.on(other);
      return curveProblem(moved, cut.on(moved, guess), scales);
    },
  };
}

/** The plane through `origin` normal to `tangent`. */
export function planeCut(family: Family, origin: Float64Array, tangent: Float64Array, scales: readonly number[]): Cut {
  const normal = weighted(curveMetric(family, scales), tangent);
  return {
    value: (_, y) => dot(normal, plus(y, -1, origin)),
    gradient: () => normal,
    on: (other, guess) => planeCut(other, guess, carry(tangent, 1, family.system, other.system), scales),
  };
}

/** s = level. */
export function levelCut(level: number): Cut {
  return {
    value: (_, y) => last(y) - level,
    gradient: (_, y) => unitVector(y.length, y.length - 1),
    on: () => levelCut(level),
  };
}

/** A quantity, written as a measure is, equals `level`. */
export function quantityCut(quantity: Expr, level: number): Cut {
  return {
    value: (family, y) => family.system.observe(family.point(y)).value(quantity) - level,
    gradient(family: Family, y: Float64Array): Float64Array {
      const { x, p } = family.system.observe(family.point(y)).gradient(quantity);
      return join(x, [p[family.parameter]]);
    },
    on: () => quantityCut(quantity, level),
  };
}
