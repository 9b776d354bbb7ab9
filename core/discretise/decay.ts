import { determinant } from '../mesh/metric.ts';
import { forEachIndex } from '../mesh/multi-index.ts';
import { legendreTransform } from '../mesh/polynomials.ts';
import type { LayerDecay } from '../mesh/refinement.ts';
import { applyTable, forEachLine } from './lines.ts';
import { CONTINUOUS, type Space } from './space.ts';

/** The nodal values of one continuous component, and the size that they are measured against. */
export interface ScaledValues {
  readonly values: Float64Array;
  readonly scale: number;
}

/** How the Legendre coefficients of all the functions together fall off across each layer. */
export function decayOf(space: Space, functions: readonly ScaledValues[]): LayerDecay[] {
  const { mesh } = space;
  const energies = mesh.orders.map((order) => new Float64Array(order + 1));
  const correlations = mesh.orders.map(() => 0);
  const middle = new Array<number>(mesh.dimension).fill(0);
  const jacobians = mesh.elements.map((_, element) => Math.abs(determinant(mesh.metric(element, middle))));
  const volume = 2 ** mesh.dimension * jacobians.reduce((sum, jacobian) => sum + jacobian, 0);
  space.numbering(CONTINUOUS).nodes.forEach((nodes, element) => {
    const rules = space.rules(CONTINUOUS, element);
    const counts = space.counts(CONTINUOUS, element);
    const jacobian = jacobians[element] / volume;
    const weights = new Float64Array(nodes.length);
    forEachIndex(
      counts,
      (index, local) => (weights[local] = index.reduce((w, i, d) => w * rules[d].weights[i], jacobian)),
    );
    mesh.elements[element].layers.forEach((layer, d) => {
      const count = counts[d];
      const transform = legendreTransform(count);
      const [line, c] = [new Float64Array(count), new Float64Array(count)];
      forEachLine(counts, d, (first, stride) => {
        for (const { values, scale } of functions) {
          const weight = (2 * weights[first]) / rules[d].weights[0] / scale ** 2;
          for (let i = 0; i < count; i++) line[i] = values[nodes[first + i * stride]];
          applyTable(transform, line, c);
          for (let k = 0; k < count; k++) energies[layer][k] += weight * c[k] ** 2;
          correlations[layer] += weight * c[count - 1] * c[count - 2];
        }
      });
    });
  });
  return energies.map((energy, layer) => {
    const p = energy.length - 1;
    const top = energy[p] + (p > 2 ? energy[p - 1] : 0);
    const below = p > 3 ? energy[p - 2] + energy[p - 3] : 0;
    return {
      tail: Math.sqrt(top),
      rate: below > 0 ? (top / below) ** 0.25 : 0.5,
      lean: correlations[layer] / Math.sqrt(energy[p] * energy[p - 1]) || 0,
    };
  });
}
