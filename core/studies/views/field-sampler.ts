import type { Region } from '../../discretise/regions.ts';
import { sizesOf } from '../../discretise/scales.ts';
import type { Grid, Point, System } from '../../discretise/system.ts';
import type { FieldExpression } from '../../language/expression.ts';
import { plus, scaled, split } from '../../linalg/vector.ts';
import type { FieldView, Samples } from './types.ts';

/** A mode is added at this share of the state's size. Central differences then linearise an expression to its square. */
const DISTURBANCE = 1e-4;

/** The values of an expression in a state or, given a mode, how they change along it. */
export function samplesOf(
  system: System,
  at: Point,
  mode: Float64Array | null,
  expression: FieldExpression,
  region: Region,
): Samples {
  const { components } = expression;
  const indices = components.map(({ functional }) => functional);
  const valuesAt = (x: Float64Array): Float64Array[] =>
    (system.grid as Grid).sample(expression.model, indices, { ...at, x }, region);
  if (!mode)
    return {
      components: valuesAt(at.x).map((values, k) => ({ name: components[k].name, values: new Float32Array(values) })),
    };

  const waves = components.flatMap(({ wave }) => wave ?? []);
  if (system.isWave(at.p) && waves.length === 2 * components.length) {
    const [re, im] = split(mode, system.size).map((part) =>
      (system.grid as Grid).sample(expression.model, waves, at, region, part),
    );
    const parts = (k: number): { values: Float32Array; imaginary: Float32Array } => ({
      values: new Float32Array(plus(re[2 * k], -1, im[2 * k + 1])),
      imaginary: new Float32Array(plus(im[2 * k], 1, re[2 * k + 1])),
    });
    return { components: components.map(({ name }, k) => ({ name, ...parts(k) })) };
  }

  const h = (DISTURBANCE * (Math.max(...sizesOf(system, at.x)) || 1)) / Math.max(...sizesOf(system, mode));
  const [re, im] = split(mode, system.size).map((part) => {
    if (part.every((entry) => entry === 0)) return null;
    const [above, below] = [h, -h].map((step) => valuesAt(plus(at.x, step, part)));
    return above.map((values, k) => new Float32Array(scaled(0.5 / h, plus(values, -1, below[k]))));
  });
  const zeros = new Float32Array(region.patches.points);
  return {
    components: components.map(({ name }, k) => ({ name, values: re?.[k] ?? zeros, ...(im && { imaginary: im[k] }) })),
  };
}

/** A state without a domain, or its mode, against the number of the row. */
export function entriesOf(state: Float64Array, mode: Float64Array | null): FieldView {
  const [values, imaginary] = (mode ? split(mode, state.length) : [state]).map((part) => new Float32Array(part));
  return {
    components: [{ name: 'entry', values, ...(mode && { imaginary }) }],
    axes: [{ name: 'row', index: 0, component: 0, low: 1, high: state.length }],
    positions: values.map((_, row) => row + 1),
    triangles: new Uint32Array(),
    edges: new Uint32Array(),
  };
}

export function largestMagnitude({ components }: Samples): number {
  let most = 0;
  for (let i = 0; i < components[0].values.length; i++) {
    let square = 0;
    for (const { values, imaginary } of components) square += values[i] ** 2 + (imaginary?.[i] ?? 0) ** 2;
    if (square > most) most = square;
  }
  return Math.sqrt(most);
}

export function rescaled({ components }: Samples, factor: number): Samples {
  const times = (values: Float32Array): Float32Array => values.map((value) => value * factor);
  return {
    components: components.map(({ name, values, imaginary }) => ({
      name,
      values: times(values),
      ...(imaginary && { imaginary: times(imaginary) }),
    })),
  };
}
