import type { BoundaryFace, Element, LayerChange, Location, Mesh, MeshSymmetry, Motion } from './mesh.ts';
import { flatIndex, forEachIndex } from './multi-index.ts';

/** The division of one side of the unit box. */
export interface AxisPlan {
  readonly name: string;
  /** From 0 to 1, ascending. */
  readonly breaks: readonly number[];
  /** One for each interval. */
  readonly orders: readonly number[];
}

export interface BoxPlan {
  readonly axes: readonly AxisPlan[];
}

/** A tensor grid on the unit box. The model's own box is a map of it, so one mesh serves every parameter value. */
export class BoxMesh implements Mesh {
  readonly plan: BoxPlan;
  readonly dimension: number;
  readonly elements: Element[] = [];
  readonly faces: BoundaryFace[] = [];
  readonly orders: readonly number[];
  readonly aligned: boolean = true;
  readonly motions: readonly Motion[] = [];
  private readonly counts: readonly number[];
  private readonly firstLayers: readonly number[];

  constructor(plan: BoxPlan) {
    this.plan = plan;
    this.dimension = plan.axes.length;
    this.orders = plan.axes.flatMap((axis) => axis.orders);
    this.counts = plan.axes.map((axis) => axis.orders.length);
    this.firstLayers = this.counts.map((_, a) => this.counts.slice(0, a).reduce((sum, count) => sum + count, 0));
    const vertexCounts = this.counts.map((count) => count + 1);
    forEachIndex(this.counts, (cell, element) => {
      const corners = Array.from({ length: 2 ** this.dimension }, (_, corner) =>
        flatIndex(
          vertexCounts,
          cell.map((i, d) => i + ((corner >> d) & 1)),
        ),
      );
      this.elements.push({ corners, layers: cell.map((i, d) => this.firstLayers[d] + i) });
      plan.axes.forEach(({ name }, direction) => {
        if (cell[direction] === 0) this.faces.push({ boundary: `${name}min`, element, direction, side: 0 });
        if (cell[direction] === this.counts[direction] - 1) {
          this.faces.push({ boundary: `${name}max`, element, direction, side: 1 });
        }
      });
    });
  }

  position(element: number, xi: readonly number[]): number[] {
    const { layers } = this.elements[element];
    return this.plan.axes.map(({ breaks }, a) => {
      const i = layers[a] - this.firstLayers[a];
      return (breaks[i] * (1 - xi[a]) + breaks[i + 1] * (1 + xi[a])) / 2;
    });
  }

  metric(element: number): number[] {
    const metric = new Array<number>(this.dimension ** 2).fill(0);
    const { layers } = this.elements[element];
    this.plan.axes.forEach(({ breaks }, a) => {
      const i = layers[a] - this.firstLayers[a];
      metric[a * this.dimension + a] = (breaks[i + 1] - breaks[i]) / 2;
    });
    return metric;
  }

  locate(position: readonly number[]): Location {
    const cell = this.plan.axes.map(({ breaks }, a) => intervalOf(breaks, position[a]));
    const xi = this.plan.axes.map(({ breaks }, a) => {
      const [low, high] = [breaks[cell[a]], breaks[cell[a] + 1]];
      return Math.max(-1, Math.min(1, (2 * (position[a] - low)) / (high - low) - 1));
    });
    return { element: flatIndex(this.counts, cell), xi };
  }

  refine(changes: ReadonlyMap<number, LayerChange>): BoxMesh {
    const axes = this.plan.axes.map((axis, a) => {
      const breaks = [0];
      const orders: number[] = [];
      axis.orders.forEach((order, i) => {
        const change = changes.get(this.firstLayers[a] + i) ?? { cuts: [], orders: [order] };
        const [low, high] = [axis.breaks[i], axis.breaks[i + 1]];
        breaks.push(...change.cuts.map((cut) => low + cut * (high - low)), high);
        orders.push(...change.orders);
      });
      return { name: axis.name, breaks, orders };
    });
    return new BoxMesh({ axes });
  }

  /** Mirror images along one axis (a = b), and about the two diagonals of each pair of axes. */
  get symmetries(): MeshSymmetry[] {
    const found: MeshSymmetry[] = [];
    const { axes } = this.plan;
    for (let a = 0; a < axes.length; a++) {
      for (let b = a; b < axes.length; b++) {
        for (const reversed of a === b ? [true] : [false, true]) {
          if (!sameDivision(axes[a], axes[b], reversed)) continue;
          const images = this.orders.map((_, layer) => ({ layer, reversed: false }));
          for (let i = 0; i < this.counts[a]; i++) {
            const j = reversed ? this.counts[a] - 1 - i : i;
            images[this.firstLayers[a] + i] = { layer: this.firstLayers[b] + j, reversed };
            images[this.firstLayers[b] + j] = { layer: this.firstLayers[a] + i, reversed };
          }
          found.push(images);
        }
      }
    }
    return found;
  }
}

function intervalOf(breaks: readonly number[], x: number): number {
  let [low, high] = [0, breaks.length - 1];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (x < breaks[middle]) high = middle;
    else low = middle;
  }
  return low;
}

function sameDivision(a: AxisPlan, b: AxisPlan, reversed: boolean): boolean {
  const breaks = reversed ? b.breaks.map((x) => 1 - x).reverse() : b.breaks;
  const orders = reversed ? b.orders.toReversed() : b.orders;
  return (
    a.orders.length === orders.length &&
    a.orders.every((order, i) => order === orders[i] && Math.abs(a.breaks[i] - breaks[i]) < 1e-14)
  );
}
