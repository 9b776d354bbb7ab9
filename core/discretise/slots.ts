import { cofactor, determinant } from '../mesh/metric.ts';
import type { Mesh, Placement } from '../mesh/mesh.ts';
import { forEachIndex, product } from '../mesh/multi-index.ts';
import type { Rule } from '../mesh/polynomials.ts';

/** The names under which kernels read the geometry of the mesh. */
export const SLOTS = {
  position: (axis: number): string => `X${axis}`,
  /** ∂ξ_direction/∂X_axis. */
  gradient: (direction: number, axis: number): string => `G${direction}${axis}`,
  /** A component of the field of one of the mesh's motions. */
  motion: (index: number, axis: number): string => `D${axis}${index}`,
  reference: (index: number): string => `R${index}`,
  /** Of a gradient, a motion or another such derivative, along an axis of the mesh. */
  derivative: (name: string, axis: number): string => `${name},${axis}`,
  /** The quadrature weight in the volume. */
  weight: 'W',
  /** The same, scaled to a sum of 1. */
  share: 'S',
  /** On a face, the outward normal times the quadrature weight. */
  area: (axis: number): string => `N${axis}`,
  /** On a face, the order across it. */
  order: 'P',
} as const;

/** The geometry at some points, with one value for each. */
export interface Slots {
  get(name: string): Float64Array;
}

/** A tensor grid of points in one element. */
export interface Piece {
  readonly element: number;
  /** By direction. */
  readonly rules: readonly Pick<Rule, 'points' | 'weights'>[];
  /** The direction that a face lies across. */
  readonly across?: number;
}

type Pointwise = (element: number, xi: readonly number[]) => number;

/** Element maps are smooth, so a central difference of this step in ξ gives ten digits. */
const STEP = 1e-5;

/** Computes each slot when it is first asked for. */
export class MeshSlots implements Slots {
  private readonly mesh: Mesh;
  private readonly pieces: readonly Piece[];
  private readonly axes: readonly number[];
  private readonly count: number;
  private readonly known: Map<string, Float64Array> = new Map();

  constructor(mesh: Mesh, pieces: readonly Piece[]) {
    this.mesh = mesh;
    this.pieces = pieces;
    this.axes = Array.from({ length: mesh.dimension }, (_, axis) => axis);
    this.count = pieces.reduce((sum, { rules }) => sum + product(rules.map(({ points }) => points.length)), 0);
  }

  get(name: string): Float64Array {
    if (!this.known.has(name)) this.compute(name);
    return this.known.get(name) as Float64Array;
  }

  private compute(name: string): void {
    const { mesh, axes } = this;
    if (name[0] === 'X') {
      const positions = axes.map((axis) => this.column(SLOTS.position(axis)));
      this.visit(({ element }, xi, point) => mesh.position(element, xi).forEach((x, a) => (positions[a][point] = x)));
    } else if (name[0] === 'R') this.column(name).fill(mesh.motions[Number(name.slice(1))].reference);
    else if (name === SLOTS.share) {
      const weights = this.get(SLOTS.weight);
      const total = weights.reduce((sum, weight) => sum + weight, 0);
      this.column(name).set(weights.map((weight) => weight / total));
    } else if (name === SLOTS.order) {
      const orders = this.column(name);
      this.visit(({ element, across = 0 }, _, point) => {
        orders[point] = mesh.orders[mesh.elements[element].layers[across]];
      });
    } else if (name[0] === 'D' || name.includes(',')) {
      const [values, valueAt] = [this.column(name), this.pointwise(name)];
      this.visit(({ element }, xi, point) => (values[point] = valueAt(element, xi)));
    } else this.computeMetricTerms();
  }

  private computeMetricTerms(): void {
    const { mesh, axes } = this;
    const gradients = axes.flatMap((d) =>
      axes.filter((a) => a === d || !mesh.aligned).map((a) => ({ d, a, values: this.column(SLOTS.gradient(d, a)) })),
    );
    const weights = this.column(SLOTS.weight);
    const isFace = this.pieces.length === 0 || this.pieces[0].across !== undefined;
    const areas = isFace ? axes.map((axis) => this.column(SLOTS.area(axis))) : [];
    this.visit(({ element, across }, xi, point, weight) => {
      const metric = mesh.metric(element, xi);
      const jacobian = determinant(metric);
      for (const { d, a, values } of gradients) values[point] = cofactor(metric, d, a) / jacobian;
      weights[point] = weight * Math.abs(jacobian);
      if (across === undefined) return;
      const outward = Math.sign(jacobian) * xi[across];
      for (const a of axes) areas[a][point] = outward * weight * cofactor(metric, across, a);
    });
  }

  private pointwise(name: string): Pointwise {
    const { mesh, axes } = this;
    const [base, ...along] = name.split(',');
    const [first, second] = [Number(base[1]), Number(base.slice(2))];
    const field: Placement | null = base[0] === 'D' ? mesh.motions[second].field : mesh;
    if (field === null) return () => 0;
    const gradient = (element: number, xi: readonly number[], d: number, axis: number): number => {
      const metric = mesh.metric(element, xi);
      return cofactor(metric, d, axis) / determinant(metric);
    };
    if (along.length === 0) {
      return (element, xi) =>
        field === mesh ? gradient(element, xi, first, second) : field.position(element, xi)[first];
    }
    const axis = Number(along.pop());
    const inner = this.pointwise([base, ...along].join());
    const slope = (element: number, xi: readonly number[], d: number): number =>
      field !== mesh && along.length === 0
        ? field.metric(element, xi)[d * axes.length + first]
        : (inner(element, xi.with(d, xi[d] + STEP)) - inner(element, xi.with(d, xi[d] - STEP))) / (2 * STEP);
    const directions = mesh.aligned ? [axis] : axes;
    return (element, xi) =>
      directions.reduce((sum, d) => sum + gradient(element, xi, d, axis) * slope(element, xi, d), 0);
  }

  private column(name: string): Float64Array {
    const values = new Float64Array(this.count);
    this.known.set(name, values);
    return values;
  }

  private visit(act: (piece: Piece, xi: readonly number[], point: number, weight: number) => unknown): void {
    let point = 0;
    const xi = this.axes.map(() => 0);
    for (const piece of this.pieces) {
      const { rules } = piece;
      forEachIndex(
        rules.map((rule) => rule.points.length),
        (index) => {
          let weight = 1;
          for (const d of this.axes) {
            xi[d] = rules[d].points[index[d]];
            weight *= rules[d].weights[index[d]];
          }
          act(piece, xi, point++, weight);
        },
      );
    }
  }
}

/** The values at some of the points. */
export function picked(slots: Slots, points: ArrayLike<number>): Slots {
  const known = new Map<string, Float64Array>();
  return {
    get(name: string): Float64Array {
      if (!known.has(name)) {
        const all = slots.get(name);
        known.set(
          name,
          Float64Array.from(points, (point) => all[point]),
        );
      }
      return known.get(name) as Float64Array;
    },
  };
}
