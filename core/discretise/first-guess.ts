import { compileKernel } from '../language/symbolic/kernel.ts';
import { randomStream, randomVector } from '../linalg/random.ts';
import type { Formulation } from './formulation.ts';
import type { Geometry } from './geometry.ts';
import type { Space } from './space.ts';

/** The model's `start` at the nodes. */
export function firstGuess({ model }: Formulation, space: Space, geometry: Geometry, p: Float64Array): Float64Array {
  const x = new Float64Array(space.size);
  model.components.forEach(({ start }, component) => {
    const family = space.families[component];
    const { count } = space.numbering(family);
    const kernel = compileKernel([start], (v) => v.kind !== 'coordinate' && v.kind !== 'noise');
    const positions = kernel.inputs.length > 0 ? geometry.positions(space.slots(family), p) : [];
    const inputs = kernel.inputs.map((v) =>
      v.kind === 'coordinate' ? positions[v.axis] : randomVector(count, randomStream(v.kind === 'noise' ? v.index : 0)),
    );
    const uniforms = kernel.uniforms.map((v) => (v.kind === 'parameter' ? p[v.index] : 0));
    space.part(x, component).set(kernel.run(count, uniforms, inputs)[0]);
  });
  return x;
}
