import { determinant } from '../metric.ts';
import { forEachSample, normalOf, rowOf, type CellMap } from './cell-map.ts';
import { boundsOf, distance, dot, range, type Bounds } from './patchwork.ts';

export interface Nearest {
  readonly cell: number;
  readonly xi: readonly number[];
  /** From the position asked for; 0 inside the mesh. */
  readonly gap: number;
}

interface Box extends Bounds {
  /** −1 unless it is a leaf. */
  readonly cell: number;
  readonly halves: readonly Box[];
}

const MOST_STEPS = 40;
/** A curved cell reaches beyond its samples by less than this share of its size. */
const OVERHANG = 0.03;

/** Finds the nearest place in a set of cells through a tree of bounding boxes. */
export class Locator {
  private readonly maps: readonly CellMap[];
  private readonly boxes: readonly Box[];
  private readonly root: Box;
  private readonly rounding: number;
  private latest: number = 0;

  constructor(maps: readonly CellMap[]) {
    this.maps = maps;
    this.boxes = maps.map(boxOf);
    this.root = treeOf([...this.boxes]);
    this.rounding = 16 * Number.EPSILON * Math.max(...[...this.root.low, ...this.root.high].map(Math.abs));
  }

  nearest(position: readonly number[]): Nearest {
    // Positions come in runs. On a side between cells the tree decides, so that the answer does not depend on the last.
    if (gapTo(this.boxes[this.latest], position) === 0) {
      const found = this.nearestIn(this.latest, position);
      if (found.gap === 0 && found.xi.every((x) => Math.abs(x) < 1 - 1e-6)) return found;
    }
    let best: Nearest = { cell: 0, xi: position.map(() => 0), gap: Infinity };
    for (const pending = [this.root]; pending.length > 0 && best.gap > 0;) {
      const box = pending.pop() as Box;
      if (!(gapTo(box, position) < best.gap)) continue;
      if (box.cell >= 0) {
        const found = this.nearestIn(box.cell, position);
        if (found.gap < best.gap) best = found;
      } else {
        const [a, b] = box.halves;
        if (gapTo(a, position) <= gapTo(b, position)) pending.push(b, a);
        else pending.push(a, b);
      }
    }
    this.latest = best.cell;
    return best;
  }

  /** Newton's method, which turns into least squares along the sides that it presses against. */
  private nearestIn(cell: number, target: readonly number[]): Nearest {
    const map = this.maps[cell];
    let xi = target.map(() => 0);
    let position = map.position(xi);
    let gap = distance(position, target);
    for (let count = 0; count < MOST_STEPS && gap > this.rounding; count++) {
      const miss = target.map((x, axis) => x - position[axis]);
      const step = stepWithin(map.metric(xi), miss, xi);
      const [start, before] = [xi, gap];
      for (let share = 1; share > 0.01 && !(gap < before); share /= 2) {
        const trial = start.map((x, d) => Math.max(-1, Math.min(1, x + share * step[d])));
        if (!(distance(trial, start) > 1e-14)) break;
        const reached = map.position(trial);
        if (distance(reached, target) < gap) [xi, position, gap] = [trial, reached, distance(reached, target)];
      }
      if (gap > (1 - 1e-9) * before) break;
    }
    return { cell, xi, gap: gap > 4 * this.rounding ? gap : 0 };
  }
}

/** The step that best makes up `miss` without leaving the cell through a side that ξ is on. */
function stepWithin(metric: readonly number[], miss: readonly number[], xi: readonly number[]): number[] {
  const jacobian = determinant(metric);
  const newton = xi.map((_, d) => dot(normalOf(metric, d), miss) / jacobian);
  const stays = (step: readonly number[]): boolean =>
    step.every((move, d) => Number.isFinite(move) && (Math.abs(xi[d]) < 1 || move * xi[d] <= 0));
  if (stays(newton)) return newton;
  const rows = xi.map((_, d) => rowOf(metric, d));
  const pulls = rows.map((row) => dot(row, miss));
  let best = xi.map(() => 0);
  for (let i = 0; i < xi.length; i++) {
    for (let j = i; j < xi.length; j++) {
      const [a, b, c] = [dot(rows[i], rows[i]), dot(rows[i], rows[j]), dot(rows[j], rows[j])];
      const step = xi.map(() => 0);
      if (i === j) step[i] = pulls[i] / a;
      else
        [step[i], step[j]] = [c * pulls[i] - b * pulls[j], a * pulls[j] - b * pulls[i]].map((x) => x / (a * c - b * b));
      if (stays(step) && dot(step, pulls) > dot(best, pulls)) best = step;
    }
  }
  return best;
}

function boxOf(map: CellMap, cell: number): Box {
  const samples: number[][] = [];
  forEachSample(map.dimension, map.straight ? 2 : 5, (xi) => samples.push(map.position(xi)));
  const { low, high } = boundsOf(samples);
  const margin = (map.straight ? 1e-9 : OVERHANG) * distance(low, high);
  return { low: low.map((x) => x - margin), high: high.map((x) => x + margin), cell, halves: [] };
}

function treeOf(boxes: Box[]): Box {
  if (boxes.length === 1) return boxes[0];
  const { low, high } = boundsOf(boxes.flatMap((box) => [box.low, box.high]));
  const axis = range(low.length).reduce((a, b) => (high[b] - low[b] > high[a] - low[a] ? b : a));
  boxes.sort((a, b) => a.low[axis] + a.high[axis] - b.low[axis] - b.high[axis]);
  const middle = boxes.length >> 1;
  return { low, high, cell: -1, halves: [treeOf(boxes.slice(0, middle)), treeOf(boxes.slice(middle))] };
}

function gapTo({ low, high }: Bounds, position: readonly number[]): number {
  let sum = 0;
  for (let axis = 0; axis < low.length; axis++) {
    sum += Math.max(0, low[axis] - position[axis], position[axis] - high[axis]) ** 2;
  }
  return Math.sqrt(sum);
}
