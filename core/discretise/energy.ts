import type { WeakTerm } from '../language/model.ts';
import { partial } from '../language/symbolic/differentiate.ts';
import { constant, multiply, sum, type Expr } from '../language/symbolic/expr.ts';
import { variablesIn } from '../language/symbolic/transform.ts';
import type { Variable } from '../language/symbolic/variable.ts';
import type { LinearMap } from '../linalg/bordered.ts';
import { randomStream, randomVector } from '../linalg/random.ts';
import { field } from './pull-back.ts';
import type { Space } from './space.ts';
import type { System } from './system.ts';

/** 1 for the unknowns of each block that M acts on. */
export function evolving({ size, blocks }: System, mass: LinearMap): Uint8Array {
  const reached = mass.apply(randomVector(2 * size, randomStream(11)), true);
  const flags = new Uint8Array(size);
  for (const { start, end } of blocks) flags.fill(+reached.subarray(start, end).some(Boolean), start, end);
  return flags;
}

export const squaresOf = (components: readonly number[]): Expr =>
  sum(components.map((c) => multiply(field(c), field(c))));

/** A quadratic density is Σ v·slope over its fields and their derivatives v. */
export function halfSlopes(density: Expr): { v: Extract<Variable, { kind: 'field' }>; slope: Expr }[] {
  return variablesIn([density]).flatMap((v) =>
    v.kind === 'field' ? [{ v, slope: multiply(constant(0.5), partial(density, v)) }] : [],
  );
}

/** The weak form of the Gram matrix. It takes the same quadrature as the equations, which is exact for the L² product. */
export function gramTerms(space: Space, free: Uint8Array, density: Expr | null): WeakTerm[] {
  const moving = [...space.families.keys()].filter((c) =>
    free.subarray(space.offsets[c], space.offsets[c + 1]).includes(1),
  );
  return halfSlopes(density ?? squaresOf(moving)).map(({ v, slope }) => ({
    component: v.component,
    axis: v.axes.at(0) ?? null,
    density: slope,
  }));
}
