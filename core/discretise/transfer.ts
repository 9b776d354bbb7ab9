import { elementOrders, type Mesh } from '../mesh/mesh.ts';
import { meshFrom } from '../mesh/plans.ts';
import { lagrangeTables } from '../mesh/polynomials.ts';
import { FAMILIES, nodesOf, type Family, type Space } from './space.ts';

/** Interpolates each of the vectors that stand end to end in `vectors` at the nodes of another space. */
export function transfer(vectors: Float64Array, from: Space, to: Space): Float64Array {
  const count = vectors.length / from.size;
  const result = new Float64Array(count * to.size);
  const source = inShapeOf(from.mesh, to.mesh);
  for (const family of FAMILIES) {
    const components = to.families.flatMap((own, c) => (own === family ? [c] : []));
    if (components.length === 0) continue;
    const startsIn = (space: Space): number[] =>
      Array.from({ length: count }, (_, k) => components.map((c) => k * space.size + space.offsets[c])).flat();
    const [sources, targets] = [startsIn(from), startsIn(to)];
    const { positions, weights } = to.geometry(family);
    const { nodes } = from.numbering(family);
    const basis = new PointBasis(from, family);
    for (let node = 0; node < weights.length; node++) {
      const { element, xi } = source.locate(positions.map((coordinates) => coordinates[node]));
      const values = basis.at(element, xi);
      const numbers = nodes[element];
      for (let k = 0; k < sources.length; k++) {
        const start = sources[k];
        let sum = 0;
        for (let i = 0; i < numbers.length; i++) sum += values[i] * vectors[start + numbers[i]];
        result[targets[k] + node] = sum;
      }
    }
  }
  return result;
}

/** The same elements, moved to the shape that `other` was made for. */
function inShapeOf(mesh: Mesh, other: Mesh): Mesh {
  const { plan } = mesh;
  const changes = mesh.motions.map(({ reference }, k) => other.motions[k].reference - reference);
  if (!('base' in plan) || changes.every((change) => change === 0)) return mesh;
  const points = plan.base.points.map((x, i) =>
    plan.base.motions.reduce((sum, { shifts }, k) => sum + changes[k] * (shifts?.[i] ?? 0), x),
  );
  return meshFrom({ ...plan, base: { ...plan.base, points, motions: [] } });
}

/** The values of an element's functions at one point. Nodes line up, so their one-dimensional factors recur. */
class PointBasis {
  private readonly family: Family;
  private readonly orders: readonly (readonly number[])[];
  private readonly factors: Map<number, Float64Array>[] = [];
  private readonly values: Float64Array;

  constructor(space: Space, family: Family) {
    this.family = family;
    this.orders = space.mesh.elements.map((_, element) => elementOrders(space.mesh, element));
    this.values = new Float64Array(space.numbering(family).nodes.reduce((most, own) => Math.max(most, own.length), 0));
  }

  /** The array is reused. */
  at(element: number, xi: readonly number[]): Float64Array {
    const { values } = this;
    let size = 1;
    values[0] = 1;
    for (let d = 0; d < xi.length; d++) {
      const factor = this.factor(this.orders[element][d], xi[d]);
      for (let j = factor.length - 1; j >= 0; j--) {
        for (let i = 0; i < size; i++) values[j * size + i] = factor[j] * values[i];
      }
      size *= factor.length;
    }
    return values;
  }

  private factor(order: number, x: number): Float64Array {
    const known = (this.factors[order] ??= new Map());
    let values = known.get(x);
    if (!values) known.set(x, (values = lagrangeTables(nodesOf(this.family, order).points, [x], 0)[0].values));
    return values;
  }
}
