import type { ElementUnknowns, Pattern } from '../linalg/element-matrix.ts';
import { elementOrders, type Mesh } from '../mesh/mesh.ts';
import { determinant } from '../mesh/metric.ts';
import { forEachIndex, product } from '../mesh/multi-index.ts';
import { type NodeNumbering, numberOwnNodes, numberSharedNodes } from '../mesh/node-numbering.ts';
import { gauss, gaussLobatto, type Rule } from '../mesh/polynomials.ts';
import { MeshSlots, picked, type Slots } from './slots.ts';

export const CONTINUOUS = 0;
/** Discontinuous and two orders lower, which keeps velocity and pressure stable together. */
export const PRESSURE = 1;
/** One unknown for the whole domain. */
export const NUMBER = 2;
export type Family = typeof CONTINUOUS | typeof PRESSURE | typeof NUMBER;
export const FAMILIES: readonly Family[] = [CONTINUOUS, PRESSURE, NUMBER];

/** The nodes of a family across a layer of this order. Every basis is the Lagrange basis of its nodes. */
export function nodesOf(family: Family, order: number): Rule {
  if (family === CONTINUOUS) return gaussLobatto(order + 1);
  return gauss(family === PRESSURE ? Math.max(1, order - 1) : 1);
}

/** Where the nodes of one family lie, and the part of the mesh's volume that each stands for. */
export interface NodeGeometry {
  /** By axis. */
  readonly positions: readonly Float64Array[];
  readonly weights: Float64Array;
  /** In how many elements each node lies. */
  readonly multiplicities: Float64Array;
}

/** The unknowns of some components on a mesh: component after component, each numbered by its family's nodes. */
export class Space {
  readonly mesh: Mesh;
  readonly families: readonly Family[];
  /** By component, and then the size. */
  readonly offsets: readonly number[];
  readonly size: number;
  readonly elements: readonly ElementUnknowns[];
  private readonly numberings: NodeNumbering[] = [];
  private readonly geometries: NodeGeometry[] = [];

  constructor(mesh: Mesh, families: readonly Family[]) {
    this.mesh = mesh;
    this.families = families;
    const offsets = [0];
    for (const family of families) offsets.push(offsets[offsets.length - 1] + this.numbering(family).count);
    this.offsets = offsets;
    this.size = offsets[families.length];
    const middle = new Array<number>(mesh.dimension).fill(0);
    this.elements = mesh.elements.map((_, element) => ({
      unknowns: families.map((family, c) => this.numbering(family).nodes[element].map((node) => node + offsets[c])),
      centre: mesh.position(element, middle),
    }));
  }

  pattern(replacedRows: Uint8Array): Pattern {
    const { size, families, elements } = this;
    return { size, dimension: this.mesh.dimension, families, elements, replacedRows };
  }

  /** A view of one component's values. */
  part(x: Float64Array, component: number): Float64Array {
    return x.subarray(this.offsets[component], this.offsets[component + 1]);
  }

  /** By direction. */
  rules(family: Family, element: number): Rule[] {
    return elementOrders(this.mesh, element).map((order) => nodesOf(family, order));
  }

  counts(family: Family, element: number): number[] {
    return this.rules(family, element).map((rule) => rule.points.length);
  }

  numbering(family: Family): NodeNumbering {
    return (this.numberings[family] ??= this.number(family));
  }

  geometry(family: Family): NodeGeometry {
    return (this.geometries[family] ??= this.measure(family));
  }

  /** The geometry at the nodes of a family. */
  slots(family: Family): Slots {
    const { count, nodes } = this.numbering(family);
    const points = new Int32Array(count).fill(-1);
    let point = 0;
    for (const numbers of nodes) {
      for (const node of numbers) {
        if (points[node] < 0) points[node] = point;
        point++;
      }
    }
    const pieces = nodes.map((_, element) => ({ element, rules: this.rules(family, element) }));
    return picked(new MeshSlots(this.mesh, pieces), points);
  }

  private number(family: Family): NodeNumbering {
    if (family === CONTINUOUS) return numberSharedNodes(this.mesh);
    if (family === PRESSURE) return numberOwnNodes(this.mesh, (element) => product(this.counts(family, element)));
    return { count: 1, nodes: this.mesh.elements.map(() => Int32Array.of(0)) };
  }

  private measure(family: Family): NodeGeometry {
    const { mesh } = this;
    const { count, nodes } = this.numbering(family);
    const positions = Array.from({ length: mesh.dimension }, () => new Float64Array(count));
    const [weights, multiplicities] = [new Float64Array(count), new Float64Array(count)];
    let volume = 0;
    nodes.forEach((numbers, element) => {
      const rules = this.rules(family, element);
      forEachIndex(this.counts(family, element), (index, local) => {
        const node = numbers[local];
        const xi = index.map((i, d) => rules[d].points[i]);
        const jacobian = Math.abs(determinant(mesh.metric(element, xi)));
        const weight = index.reduce((total, i, d) => total * rules[d].weights[i], jacobian);
        weights[node] += weight;
        volume += weight;
        if (multiplicities[node]++ > 0) return;
        mesh.position(element, xi).forEach((x, axis) => (positions[axis][node] = x));
      });
    });
    return { positions, weights: weights.map((weight) => weight / volume), multiplicities };
  }
}
