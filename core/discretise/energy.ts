import { partial } from '../language/symbolic/differentiate.ts';
import { constant, multiply, sum, type Expr } from '../language/symbolic/expr.ts';
import { variablesIn } from '../language/symbolic/transform.ts';
import type { Variable } from '../language/symbolic/variable.ts';
import type { LinearMap } from '../linalg/bordered.ts';
import type { ElementMatrix } from '../linalg/element-matrix.ts';
import { randomStream, randomVector } from '../linalg/random.ts';
import { Form } from './form.ts';
import type { Formulation } from './formulation.ts';
import { field } from './pull-back.ts';
import type { Region } from './regions.ts';
import type { Sampler } from './sampler.ts';
import type { Energy, Point, System } from './system.ts';

/** 1 for the unknowns of each block that M acts on. */
export function evolving({ size, blocks }: System, mass: LinearMap): Uint8Array {
  const reached = mass.apply(randomVector(size, randomStream(11)), true);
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

/** The Gram matrix comes from the same quadrature as the equations, which is exact for the L² product. */
export function fieldEnergy(
  { layout, pullBack }: Formulation,
  sampler: Sampler,
  volume: Region,
  { at, density, free }: { at: Point; density: Expr | null; free: Uint8Array },
): Energy {
  const { space, algebra } = sampler;
  const moving = [...layout.families.keys()].filter((c) =>
    free.subarray(space.offsets[c], space.offsets[c + 1]).includes(1),
  );
  const terms = halfSlopes(density ?? squaresOf(moving)).map(({ v, slope }) => ({
    component: v.component,
    axis: v.axes.at(0) ?? null,
    density: slope,
  }));
  const kernel = new Form(layout, pullBack.terms(terms, null)).matrix([], 'jacobian');
  const parts = kernel.tests.length > 0 ? [sampler.matrixPart(kernel, volume, { at })] : [];
  const withIdentityIn = (replaced: Uint8Array): ElementMatrix => {
    const rows = Int32Array.from(replaced.keys()).filter((i) => replaced[i]);
    const entries = { rows, columns: rows, values: new Float64Array(rows.length).fill(1) };
    return { pattern: space.pattern(replaced), parts, entries };
  };
  const gram = withIdentityIn(new Uint8Array(space.size));
  return {
    gram: { apply: (x) => algebra.apply(gram, x) },
    free,
    factor: () => algebra.factor(withIdentityIn(free.map((flag) => 1 - flag))),
  };
}
