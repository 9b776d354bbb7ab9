import { compileKernel } from '../language/symbolic/kernel.ts';
import { randomStream, randomVector } from '../linalg/random.ts';
import { extentsOf } from './box.ts';
import type { Formulation } from './formulation.ts';
import type { Space } from './space.ts';

/** The model's `start` at the nodes. */
export function firstGuess({ model }: Formulation, space: Space, p: Float64Array): Float64Array {
  const x = new Float64Array(space.size);
  const extents = extentsOf(model, p);
  model.components.forEach(({ start }, component) => {
    const { positions, weights } = space.geometry(space.families[component]);
    const kernel = compileKernel([start], (v) => v.kind !== 'coordinate' && v.kind !== 'noise');
    const inputs = kernel.inputs.map((v) =>
      v.kind === 'coordinate'
        ? positions[v.axis].map((fraction) => extents[v.axis].low + fraction * extents[v.axis].length)
        : randomVector(weights.length, randomStream(v.kind === 'noise' ? v.index : 0)),
    );
    const uniforms = kernel.uniforms.map((v) => (v.kind === 'parameter' ? p[v.index] : 0));
    space.part(x, component).set(kernel.run(weights.length, uniforms, inputs)[0]);
  });
  return x;
}
