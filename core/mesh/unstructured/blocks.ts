/**
 * A cell at a graded corner falls into three blocks: a square tip, and two wings in polar coordinates. The wings of all
 * the cells there join into one layer round the corner, so it can be graded at no cost to the rest of the mesh. That
 * layer's breaks start at the radius of the tip. Any other cell is one block.
 */
import { BaseMesh } from './base-mesh.ts';
import { mapsOf, type CellMap } from './cell-map.ts';
import { Locator } from './locator.ts';
import { range, type Patchwork } from './patchwork.ts';
import { partBetween, subdivide, WHOLE, type Part } from './subdivide.ts';

interface Block {
  readonly cell: number;
  /** A wing's direction 0 leads away from the corner, and it touches the cell's side along direction `kind`. */
  readonly kind: 'whole' | 'tip' | 0 | 1;
  /** By direction: −1 where the block runs against its layer, and where its cell runs toward the corner. */
  readonly turns: readonly number[];
  readonly signs: readonly number[];
  /** The layer round its corner; −1 in a whole cell. */
  readonly ring: number;
}

const known = new WeakMap<Patchwork, Blocks>();

/** All refinements of a patchwork share these. */
export function blocksOf(patchwork: Patchwork): Blocks {
  if (!known.has(patchwork)) known.set(patchwork, new Blocks(patchwork));
  return known.get(patchwork) as Blocks;
}

export class Blocks {
  /** How the blocks are joined. */
  readonly mesh: BaseMesh;
  readonly list: Block[] = [];
  /** By cell. */
  readonly maps: readonly CellMap[];
  readonly shifts: readonly (readonly CellMap[] | null)[];
  private readonly firstBlocks: number[] = [];
  private locator: Locator | null = null;

  constructor(patchwork: Patchwork) {
    const { dimension, cells, motions } = patchwork;
    const tips = new Map(patchwork.tips);
    const signsOf = (cell: number): number[] =>
      range(dimension).map((d) => (((tips.get(cell) ?? 0) >> d) & 1 ? -1 : 1));
    const partsOf = (cell: number): Part[] => (tips.has(cell) ? tipAndWings(signsOf(cell)) : [WHOLE]);
    this.mesh = new BaseMesh(tips.size > 0 ? subdivide({ ...patchwork, motions: [] }, partsOf) : patchwork);
    const { layers, reversed } = this.mesh.layering;
    cells.forEach((_, cell) => {
      this.firstBlocks.push(this.list.length);
      const ring = tips.has(cell) ? layers[2 * (this.list.length + 1)] : -1;
      for (const kind of tips.has(cell) ? (['tip', 0, 1] as const) : (['whole'] as const)) {
        const turns = range(dimension).map((d) => 1 - 2 * reversed[dimension * this.list.length + d]);
        this.list.push({ cell, kind, turns, signs: signsOf(cell), ring });
      }
    });
    this.maps = mapsOf(patchwork);
    this.shifts = motions.map(({ shifts }) => shifts && mapsOf(patchwork, shifts));
  }

  /** `radius` is that of the block's tip, if it has one. */
  position(maps: readonly CellMap[], block: number, xi: readonly number[], radius: number): number[] {
    return maps[this.list[block].cell].position(inCell(this.list[block], xi, radius));
  }

  metric(maps: readonly CellMap[], block: number, xi: readonly number[], radius: number): number[] {
    const { cell, kind, turns, signs } = this.list[block];
    const metric = maps[cell].metric(inCell(this.list[block], xi, radius));
    const { length: dimension } = turns;
    for (let i = 0; i < metric.length; i++)
      metric[i] *= signs[Math.floor(i / dimension)] * (kind === 'tip' ? radius : 1);
    if (kind === 0 || kind === 1) {
      const [r, t] = xi.map((x, d) => (1 + turns[d] * x) / 2);
      for (const axis of [0, 1]) {
        const [along, across] = [metric[2 * kind + axis], metric[2 * (1 - kind) + axis]];
        [metric[axis], metric[2 + axis]] = [along + t * across, r * across];
      }
    }
    for (let i = 0; i < metric.length; i++) metric[i] *= turns[Math.floor(i / dimension)];
    return metric;
  }

  locate(position: readonly number[], radiusOf: (ring: number) => number): { block: number; xi: number[] } {
    const { cell, xi } = (this.locator ??= new Locator(this.maps)).nearest(position);
    const first = this.firstBlocks[cell];
    const { ring, signs } = this.list[first];
    const at = (block: number, shares: number[]): { block: number; xi: number[] } => ({
      block,
      xi: shares.map((share, d) => this.list[block].turns[d] * (2 * share - 1)),
    });
    const shares = xi.map((x, d) => (1 + signs[d] * x) / 2);
    if (ring < 0) return at(first, shares);
    const [u, v, radius] = [...shares, radiusOf(ring)];
    if (Math.max(u, v) < radius) return at(first, [u / radius, v / radius]);
    return u >= v ? at(first + 1, [u, v / u]) : at(first + 2, [v, u / v]);
  }
}

function inCell({ kind, turns, signs }: Block, xi: readonly number[], radius: number): number[] {
  if (kind === 'whole') return turns.map((turn, d) => turn * xi[d]);
  const [a, b] = [(1 + turns[0] * xi[0]) / 2, (1 + turns[1] * xi[1]) / 2];
  const shares = kind === 'tip' ? [radius * a, radius * b] : kind === 0 ? [a, a * b] : [a * b, a];
  return shares.map((share, d) => signs[d] * (2 * share - 1));
}

/** For the topology, any radius will do. */
function tipAndWings([x, y]: readonly number[]): Part[] {
  // prettier-ignore
  return [
    [[-x, -y], [0, -y], [-x, 0], [0, 0]],
    [[0, -y], [x, -y], [0, 0], [x, y]],
    [[-x, 0], [-x, y], [0, 0], [x, y]],
  ].map(partBetween);
}
