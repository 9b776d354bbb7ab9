import type { BoundaryFace, Element, LayerChange, Location, Mesh, MeshSymmetry, Motion, Placement } from '../mesh.ts';
import { flatIndex, forEachIndex } from '../multi-index.ts';
import { numberSharedNodes } from '../node-numbering.ts';
import type { BaseMesh } from './base-mesh.ts';
import { blocksOf, type Blocks } from './blocks.ts';
import type { CellMap } from './cell-map.ts';
import { range, type Patchwork } from './patchwork.ts';

/** How a layer of blocks is cut lengthwise. */
export interface Division {
  /** Ascending to 1: from 0 or, round a graded corner, from the radius of its tip. */
  readonly breaks: readonly number[];
  /** One for each interval. */
  readonly orders: readonly number[];
}

export interface UnstructuredPlan {
  readonly base: Patchwork;
  /** By layer of the base, in the order in which its blocks' directions first meet them. */
  readonly divisions: readonly Division[];
}

/** One interval of a division, in the coordinate of its blocks. */
interface Strip {
  readonly layer: number;
  readonly middle: number;
  readonly halfWidth: number;
}

const SAME_BREAK = 1e-14;

/** Curved blocks in true coordinates, each holding a tensor grid. Refining leaves the geometry exactly as it is. */
export class UnstructuredMesh implements Mesh {
  readonly plan: UnstructuredPlan;
  readonly dimension: number;
  readonly elements: Element[] = [];
  readonly faces: BoundaryFace[] = [];
  readonly orders: number[] = [];
  readonly aligned: boolean = false;
  readonly motions: readonly Motion[];
  private readonly blocks: Blocks;
  private readonly base: BaseMesh;
  private readonly placement: Placement;
  /** By layer of the base. */
  private readonly strips: readonly (readonly Strip[])[];
  /** By block. */
  private readonly firstElements: number[] = [];
  /** By element: its block, its strip along each direction, and the radius of the tip in its cell. */
  private readonly places: { readonly block: number; readonly strips: readonly Strip[]; readonly radius: number }[] =
    [];

  constructor(plan: UnstructuredPlan) {
    this.plan = plan;
    this.blocks = blocksOf(plan.base);
    this.base = this.blocks.mesh;
    this.dimension = plan.base.dimension;
    this.strips = plan.divisions.map(({ breaks, orders }, own) => {
      const first = this.orders.length;
      return orders.map((order, i) => {
        // In a twisted layer an interval runs on into its mirror image.
        const layer = first + (this.base.layering.twisted[own] ? Math.min(i, orders.length - 1 - i) : i);
        this.orders[layer] = order;
        return { layer, middle: breaks[i] + breaks[i + 1] - 1, halfWidth: breaks[i + 1] - breaks[i] };
      });
    });
    this.addElements();
    for (const face of this.base.faces) {
      const counts = this.countsOf(face.element);
      forEachIndex(counts.with(face.direction, 1), (index) => {
        const place = index.with(face.direction, face.side * (counts[face.direction] - 1));
        this.faces.push({ ...face, element: this.firstElements[face.element] + flatIndex(counts, place) });
      });
    }
    this.placement = this.placementBy(this.blocks.maps);
    this.motions = this.blocks.shifts.map((maps, k) => ({
      reference: plan.base.motions[k].reference,
      field: maps && this.placementBy(maps),
    }));
  }

  position(element: number, xi: readonly number[]): number[] {
    return this.placement.position(element, xi);
  }

  metric(element: number, xi: readonly number[]): readonly number[] {
    return this.placement.metric(element, xi);
  }

  locate(position: readonly number[]): Location {
    const { block, xi: inBlock } = this.blocks.locate(position, (ring) => this.plan.divisions[ring].breaks[0]);
    const index = this.base.elements[block].layers.map((layer, d) => {
      const { breaks } = this.plan.divisions[layer];
      let i = 0;
      while (i + 2 < breaks.length && 2 * breaks[i + 1] - 1 <= inBlock[d]) i++;
      return i;
    });
    const element = this.firstElements[block] + flatIndex(this.countsOf(block), index);
    const xi = this.places[element].strips.map(({ middle, halfWidth }, d) =>
      Math.max(-1, Math.min(1, (inBlock[d] - middle) / halfWidth)),
    );
    return { element, xi };
  }

  refine(changes: ReadonlyMap<number, LayerChange>): UnstructuredMesh {
    const divisions = this.plan.divisions.map((division, layer) => {
      const breaks: number[] = [];
      const orders: number[] = [];
      division.orders.forEach((order, i) => {
        const strip = this.strips[layer][i];
        const isImage = strip.layer < this.strips[layer][0].layer + i;
        const change = (isImage ? null : changes.get(strip.layer)) ?? { cuts: [], orders: [order] };
        const [low, high] = [division.breaks[i], division.breaks[i + 1]];
        if (i === 0 && low > 0) breaks.push(...change.cuts.map((cut) => cut * low), low);
        else breaks.push(low, ...change.cuts.map((cut) => low + cut * (high - low)));
        orders.push(...change.orders);
      });
      breaks.push(1);
      return this.base.layering.twisted[layer] ? symmetrised({ breaks, orders }) : { breaks, orders };
    });
    return new UnstructuredMesh({ base: this.plan.base, divisions });
  }

  get symmetries(): MeshSymmetry[] {
    const { divisions } = this.plan;
    const keepsDivision = ({ layer, reversed }: MeshSymmetry[number], own: number): boolean =>
      isSame(divisions[own], reversed ? mirrored(divisions[layer]) : divisions[layer]);
    return this.base.symmetries
      .filter((images) => images.every(keepsDivision))
      .map((images) => {
        const own: MeshSymmetry[number][] = [];
        images.forEach(({ layer, reversed }, k) => {
          const others = reversed ? this.strips[layer].toReversed() : this.strips[layer];
          this.strips[k].forEach((strip, i) => (own[strip.layer] = { layer: others[i].layer, reversed }));
        });
        return own;
      });
  }

  private countsOf(block: number): number[] {
    return this.base.elements[block].layers.map((layer) => this.plan.divisions[layer].orders.length);
  }

  /** The vertices in a block are numbered as nodes would be, were its counts of pieces its orders. */
  private addElements(): void {
    const { dimension, elements } = this.base;
    const orders = this.plan.divisions.map((division) => division.orders.length);
    const { nodes } = numberSharedNodes({ dimension, elements, orders });
    const cornerNumbers = range(2 ** dimension);
    elements.forEach(({ layers }, block) => {
      this.firstElements.push(this.elements.length);
      const counts = this.countsOf(block);
      const { kind, ring } = this.blocks.list[block];
      const tip = kind === 'tip' ? { ring: this.strips[ring][0].layer } : {};
      const radius = ring < 0 ? 0 : this.plan.divisions[ring].breaks[0];
      const vertexCounts = counts.map((count) => count + 1);
      forEachIndex(counts, (index) => {
        const corners = cornerNumbers.map((corner) => {
          const place = index.map((i, d) => i + ((corner >> d) & 1));
          return nodes[block][flatIndex(vertexCounts, place)];
        });
        const strips = layers.map((layer, d) => this.strips[layer][index[d]]);
        this.elements.push({ corners, layers: strips.map(({ layer }) => layer), ...tip });
        this.places.push({ block, strips, radius });
      });
    });
  }

  private placementBy(maps: readonly CellMap[]): Placement {
    const { places, blocks, dimension } = this;
    const inBlock = (element: number, xi: readonly number[]): number[] =>
      places[element].strips.map(({ middle, halfWidth }, d) => middle + halfWidth * xi[d]);
    return {
      position: (element, xi) =>
        blocks.position(maps, places[element].block, inBlock(element, xi), places[element].radius),
      metric: (element, xi) => {
        const { block, strips, radius } = places[element];
        const metric = blocks.metric(maps, block, inBlock(element, xi), radius);
        for (let i = 0; i < metric.length; i++) metric[i] *= strips[Math.floor(i / dimension)].halfWidth;
        return metric;
      },
    };
  }
}

const mirrored = ({ breaks, orders }: Division): Division => ({
  breaks: breaks.map((x) => 1 - x).reverse(),
  orders: orders.toReversed(),
});

const isSame = (a: Division, b: Division): boolean =>
  a.orders.length === b.orders.length &&
  a.orders.every((order, i) => order === b.orders[i] && Math.abs(a.breaks[i] - b.breaks[i]) < SAME_BREAK);

/** The coarsest division that holds both this one and its mirror image. */
function symmetrised(division: Division): Division {
  const both = [division, mirrored(division)];
  const breaks = both
    .flatMap((own) => own.breaks)
    .sort((a, b) => a - b)
    .filter((x, i, all) => i === all.length - 1 || all[i + 1] - x > SAME_BREAK);
  const orderAt = (x: number): number =>
    Math.max(...both.map((own) => own.orders[own.breaks.findLastIndex((low) => low < x)]));
  return { breaks, orders: breaks.slice(1).map((high, i) => orderAt((breaks[i] + high) / 2)) };
}
