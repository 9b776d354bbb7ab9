import type { Region } from '../../discretise/regions.ts';
import { sizesOf } from '../../discretise/scales.ts';
import type { Grid, Point, System } from '../../discretise/system.ts';
import type { FieldExpression } from '../../language/expression.ts';
import { plus, scaled, split } from '../../linalg/vector.ts';
import type { ExactComponent, Samples } from './types.ts';

/** A mode is added at this share of the state's size. Central differences then linearise an expression to its square. */
const DISTURBANCE = 1e-4;

/** One entry of each list in turn. */
export function interleaved(lists: readonly Float64Array[]): Float64Array {
  const all = new Float64Array(lists.length * lists[0].length);
  lists.forEach((list, k) => list.forEach((value, i) => (all[i * lists.length + k] = value)));
  return all;
}

export function valuesOf(system: System, at: Point, expression: FieldExpression, region: Region): Float64Array[] {
  const indices = expression.components.map(({ functional }) => functional);
  return (system.grid as Grid).sample(expression.model, indices, at, region);
}

/** The values of an expression in a state or, given a mode, how they change along it. */
export function exactSamplesOf(
  system: System,
  at: Point,
  mode: Float64Array | null,
  expression: FieldExpression,
  region: Region,
): ExactComponent[] {
  const { components } = expression;
  const valuesAt = (x: Float64Array): Float64Array[] => valuesOf(system, { ...at, x }, expression, region);
  if (!mode) return valuesAt(at.x).map((values, k) => ({ name: components[k].name, values }));

  const waves = components.flatMap(({ wave }) => wave ?? []);
  if (system.isWave(at.p) && waves.length === 2 * components.length) {
    const [re, im] = split(mode, system.size).map((part) =>
      (system.grid as Grid).sample(expression.model, waves, at, region, part),
    );
    return components.map(({ name }, k) => ({
      name,
      values: plus(re[2 * k], -1, im[2 * k + 1]),
      imaginary: plus(im[2 * k], 1, re[2 * k + 1]),
    }));
  }

  const h = (DISTURBANCE * (Math.max(...sizesOf(system, at.x)) || 1)) / Math.max(...sizesOf(system, mode));
  const [re, im] = split(mode, system.size).map((part) => {
    if (part.every((entry) => entry === 0)) return null;
    const [above, below] = [h, -h].map((step) => valuesAt(plus(at.x, step, part)));
    return above.map((values, k) => scaled(0.5 / h, plus(values, -1, below[k])));
  });
  const zeros = new Float64Array(region.patches.points);
  return components.map(({ name }, k) => ({ name, values: re?.[k] ?? zeros, ...(im && { imaginary: im[k] }) }));
}

/** A state without a domain, or its mode, entry by entry. */
export function exactEntriesOf(state: Float64Array, mode: Float64Array | null): ExactComponent {
  const [values, imaginary] = mode ? split(mode, state.length) : [state];
  return { name: 'entry', values, ...(mode && { imaginary }) };
}

export function magnified(components: readonly ExactComponent[], factor: number): ExactComponent[] {
  return components.map(({ name, values, imaginary }) => ({
    name,
    values: scaled(factor, values),
    ...(imaginary && { imaginary: scaled(factor, imaginary) }),
  }));
}

/** In single precision, which is enough for a picture. */
export function rounded(components: readonly ExactComponent[]): Samples {
  return {
    components: components.map(({ name, values, imaginary }) => ({
      name,
      values: new Float32Array(values),
      ...(imaginary && { imaginary: new Float32Array(imaginary) }),
    })),
  };
}
