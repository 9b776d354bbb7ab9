import type { FieldView, Samples } from './types.ts';

/** Where the entries of a state without a domain are drawn: at the numbers of their rows. */
export function entriesOf(state: Float64Array): Omit<FieldView, 'components'> {
  return {
    axes: [{ name: 'row', index: 0, component: 0, low: 1, high: state.length }],
    positions: Float32Array.from(state, (_, row) => row + 1),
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
