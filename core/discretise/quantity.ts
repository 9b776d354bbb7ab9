import { partial } from '../language/symbolic/differentiate.ts';
import type { Expr } from '../language/symbolic/expr.ts';
import { evaluate } from '../language/symbolic/kernel.ts';
import { variablesIn } from '../language/symbolic/transform.ts';
import type { Variable } from '../language/symbolic/variable.ts';

const slopesByQuantity = new WeakMap<Expr, readonly { v: Variable; slope: Expr }[]>();

/** The partial derivatives of an expression in numbers alone. */
export function slopesOf(quantity: Expr, valueOf: (v: Variable) => number): { v: Variable; slope: number }[] {
  const slopes =
    slopesByQuantity.get(quantity) ?? variablesIn([quantity]).map((v) => ({ v, slope: partial(quantity, v) }));
  slopesByQuantity.set(quantity, slopes);
  return slopes.map(({ v, slope }) => ({ v, slope: evaluate(slope, valueOf) }));
}

/** The value of an expression in parameters and, if given, coordinates; any other variable counts as zero. */
export function valueAt(e: Expr, p: Float64Array, coordinates: readonly number[] = []): number {
  return evaluate(e, (v) => (v.kind === 'parameter' ? p[v.index] : v.kind === 'coordinate' ? coordinates[v.axis] : 0));
}
