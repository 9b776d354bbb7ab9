import { intervalOf, sameDivision, type BoxPlan, type Knot } from './box-plan.ts';
import type { BoundaryFace, Element, LayerChange, Location, Mesh, MeshSymmetry, Motion } from './mesh.ts';
import { flatIndex, forEachIndex, product } from './multi-index.ts';
import { MeshError } from './shape.ts';

const REMOVED = -1;

/** A tensor grid on the unit box. The model's own box is a map of it, so one mesh serves every parameter value. */
export class BoxMesh implements Mesh {
  readonly plan: BoxPlan;
  readonly dimension: number;
  readonly elements: Element[] = [];
  readonly faces: BoundaryFace[] = [];
  readonly orders: readonly number[];
  readonly aligned: boolean = true;
  readonly motions: readonly Motion[];
  private readonly counts: readonly number[];
  private readonly firstLayers: readonly number[];
  /** By cell of the whole grid. */
  private readonly elementAt: Int32Array;

  constructor(plan: BoxPlan) {
    this.plan = plan;
    this.dimension = plan.axes.length;
    this.orders = plan.axes.flatMap((axis) => axis.orders);
    this.counts = plan.axes.map((axis) => axis.orders.length);
    this.firstLayers = this.counts.map((_, a) => this.counts.slice(0, a).reduce((sum, count) => sum + count, 0));
    this.motions = (plan.knots ?? []).map((knot) => this.motionOf(knot));
    this.elementAt = new Int32Array(product(this.counts)).fill(REMOVED);
    const vertexCounts = this.counts.map((count, a) => (plan.periodic?.includes(a) ? count : count + 1));
    forEachIndex(this.counts, (cell, flat) => {
      if (this.removalAt(cell) !== undefined) return;
      const corners = Array.from({ length: 2 ** this.dimension }, (_, corner) =>
        flatIndex(
          vertexCounts,
          cell.map((i, d) => (i + ((corner >> d) & 1)) % vertexCounts[d]),
        ),
      );
      const element = this.elements.push({ corners, layers: cell.map((i, d) => this.firstLayers[d] + i) }) - 1;
      this.elementAt[flat] = element;
      for (let direction = 0; direction < this.dimension; direction++) {
        for (const side of [0, 1] as const) {
          const boundary = this.boundaryAt(cell, direction, side);
          if (boundary !== undefined) this.faces.push({ boundary, element, direction, side });
        }
      }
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
    const found = this.elementAt[flatIndex(this.counts, cell)];
    const element = found === REMOVED ? this.nearestElement(position) : found;
    const xi = this.plan.axes.map(({ breaks }, a) => {
      const i = this.elements[element].layers[a] - this.firstLayers[a];
      return Math.max(-1, Math.min(1, (2 * (position[a] - breaks[i])) / (breaks[i + 1] - breaks[i]) - 1));
    });
    return { element, xi };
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
    return new BoxMesh({ ...this.plan, axes });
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
          if (this.keepsRemovals(images)) found.push(images);
        }
      }
    }
    return found;
  }

  checkConnected(): void {
    if (this.elements.length === 0) throw new MeshError('Nothing is left of the domain.');
    const reached = new Set([0]);
    for (const element of reached) {
      const cell = this.cellOf(this.elements[element].layers);
      for (const next of cell.flatMap((_, d) => [this.neighbour(cell, d, 0), this.neighbour(cell, d, 1)])) {
        if (next && this.elementAt[flatIndex(this.counts, next)] !== REMOVED) {
          reached.add(this.elementAt[flatIndex(this.counts, next)]);
        }
      }
    }
    if (reached.size < this.elements.length) throw new MeshError('What is removed cuts the domain into pieces.');
  }

  private cellOf(layers: readonly number[]): number[] {
    return layers.toSorted((a, b) => a - b).map((layer, a) => layer - this.firstLayers[a]);
  }

  private keepsRemovals(images: MeshSymmetry): boolean {
    const imageOf = ({ layers }: Element): number[] => this.cellOf(layers.map((layer) => images[layer].layer));
    return (
      this.elements.length === this.elementAt.length ||
      this.elements.every((element) => this.elementAt[flatIndex(this.counts, imageOf(element))] !== REMOVED)
    );
  }

  private removalAt(cell: readonly number[]): string | undefined {
    const { axes, removed } = this.plan;
    const middle = (a: number): number => (axes[a].breaks[cell[a]] + axes[a].breaks[cell[a] + 1]) / 2;
    return removed?.findLast(({ ranges }) => ranges.every(([low, high], a) => low < middle(a) && middle(a) < high))
      ?.boundary;
  }

  private neighbour(cell: readonly number[], direction: number, side: 0 | 1): number[] | null {
    const [i, count] = [cell[direction] + 2 * side - 1, this.counts[direction]];
    const exists = (i >= 0 && i < count) || this.plan.periodic?.includes(direction);
    return exists ? cell.with(direction, (i + count) % count) : null;
  }

  /** A part of a periodic face whose partner is removed keeps the face's name. */
  private boundaryAt(cell: readonly number[], direction: number, side: 0 | 1): string | undefined {
    const isOutermost = cell[direction] === side * (this.counts[direction] - 1);
    const next = this.neighbour(cell, direction, side);
    const removal = next ? this.removalAt(next) : undefined;
    if (!isOutermost || (next && removal === undefined)) return removal;
    return this.plan.axes[direction].name + (side === 0 ? 'min' : 'max');
  }

  private nearestElement(position: readonly number[]): number {
    const gaps = this.plan.axes.flatMap(({ breaks, orders }, a) =>
      orders.map((_, i) => Math.max(0, breaks[i] - position[a], position[a] - breaks[i + 1]) ** 2),
    );
    let [nearest, least] = [0, Infinity];
    this.elements.forEach(({ layers }, element) => {
      const gap = layers.reduce((sum, layer) => sum + gaps[layer], 0);
      if (gap < least) [nearest, least] = [element, gap];
    });
    return nearest;
  }

  /** The hat function that is 1 at the knot. */
  private motionOf({ axis, at, reach }: Knot): Motion {
    if (!reach) return { reference: at, field: null };
    const origin = new Array<number>(this.dimension).fill(0);
    const slope = (element: number): number => {
      const middle = this.position(element, origin)[axis];
      return middle < reach[0] || middle > reach[1] ? 0 : 1 / (at - reach[middle < at ? 0 : 1]);
    };
    const position = (element: number, xi: readonly number[]): number[] =>
      origin.with(axis, slope(element) && 1 + slope(element) * (this.position(element, xi)[axis] - at));
    const metric = (element: number): number[] =>
      this.metric(element).map((entry, k) => (k === axis * (this.dimension + 1) ? entry * slope(element) : 0));
    return { reference: at, field: { position, metric } };
  }
}
