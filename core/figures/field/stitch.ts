import type { Triangulation } from './ranges.ts';

/** A field on triangles that run anticlockwise and share their corners with all their neighbours. */
export interface Surface extends Triangulation {
  readonly values: Float64Array;
}

export type Edge = readonly [from: number, to: number];

/** Two units in the last place of single precision. */
const ROUNDING = 2.4e-7;
/** Samples are sorted along x + SKEW·y, a direction that no wall is likely to lie across. */
const SKEW = 0.618;

/** Those of only one triangle, which lies to their left. */
export function freeEdges({ positions, triangles }: Triangulation): Edge[] {
  const count = positions.length / 2;
  const unmatched = new Set<number>();
  for (let i = 0; i < triangles.length; i++) {
    const [from, to] = [triangles[i], triangles[i % 3 === 2 ? i - 2 : i + 1]];
    if (!unmatched.delete(to * count + from)) unmatched.add(from * count + to);
  }
  return Array.from(unmatched, (key) => [Math.floor(key / count), key % count]);
}

/** For each sample, one that stands for all that triangles connect it to. */
function patchesOf({ positions, triangles }: Triangulation): Uint32Array {
  const parents = Uint32Array.from({ length: positions.length / 2 }, (_, i) => i);
  const root = (sample: number): number => {
    while (parents[sample] !== sample) sample = parents[sample] = parents[parents[sample]];
    return sample;
  };
  triangles.forEach((sample, i) => (parents[root(sample)] = root(triangles[i - (i % 3)])));
  return parents.map((_, sample) => root(sample));
}

/** A patch is turned as a whole, since rounding hides the sense of its smallest triangles. */
function anticlockwise({ positions, triangles }: Triangulation, patches: Uint32Array): Uint32Array {
  const areas = new Float64Array(patches.length);
  for (let t = 0; t < triangles.length; t += 3) {
    const [a, b, c] = [2 * triangles[t], 2 * triangles[t + 1], 2 * triangles[t + 2]];
    areas[patches[triangles[t]]] +=
      (positions[b] - positions[a]) * (positions[c + 1] - positions[a + 1]) -
      (positions[c] - positions[a]) * (positions[b + 1] - positions[a + 1]);
  }
  return triangles.map((sample, i) => (areas[patches[sample]] < 0 ? triangles[i + 2 - 2 * (i % 3)] : sample));
}

/** The samples on the borders of the patches. */
class Borders {
  readonly edges: readonly Edge[];
  readonly rounding: number;
  private readonly positions: Float32Array;
  private readonly sorted: readonly number[];
  private readonly before: ReadonlyMap<number, number>;
  private readonly after: ReadonlyMap<number, number>;

  constructor(mesh: Triangulation) {
    this.positions = mesh.positions;
    this.edges = freeEdges(mesh);
    this.rounding = ROUNDING * mesh.positions.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
    this.after = new Map(this.edges);
    this.before = new Map(this.edges.map(([from, to]) => [to, from]));
    this.sorted = [...this.after.keys()].sort((a, b) => this.rank(a) - this.rank(b));
  }

  /** The samples that lie on an edge, each with its distance along it. */
  on([from, to]: Edge): { sample: number; along: number }[] {
    const [dx, dy] = this.step(from, to);
    const length = Math.hypot(dx, dy);
    // A curved side bulges from its chord by an eighth of the chord times the angle that it turns through.
    const turn = Math.min(this.turnAt(from), this.turnAt(to), 0.4);
    const reach = this.rounding + (length * turn) / 3;
    const [low, high] = [this.rank(from), this.rank(to)].sort((a, b) => a - b);
    return this.between(low - 2 * reach, high + 2 * reach).flatMap((sample) => {
      const [x, y] = this.step(from, sample);
      const [along, aside] = [(x * dx + y * dy) / length, (x * dy - y * dx) / length];
      const isOn = Math.abs(aside) <= reach && along > 0 && along < length;
      return isOn && this.opposes(sample, dx / length, dy / length) ? [{ sample, along }] : [];
    });
  }

  /** The first sample in the same place, which may be itself. */
  twinOf(sample: number): number {
    const near = this.between(this.rank(sample) - 2 * this.rounding, this.rank(sample) + 2 * this.rounding);
    return Math.min(...near.filter((other) => Math.hypot(...this.step(sample, other)) <= this.rounding));
  }

  step(from: number, to: number): [number, number] {
    const { positions } = this;
    return [positions[2 * to] - positions[2 * from], positions[2 * to + 1] - positions[2 * from + 1]];
  }

  /** A neighbour runs the other way along a common side. Its samples beside a corner are near, but run across. */
  private opposes(sample: number, dx: number, dy: number): boolean {
    const steps = [
      this.step(this.before.get(sample) ?? sample, sample),
      this.step(sample, this.after.get(sample) ?? sample),
    ];
    return steps.some(([x, y]) => x * dx + y * dy < -0.9 * Math.hypot(x, y));
  }

  private turnAt(sample: number): number {
    const [ax, ay] = this.step(this.before.get(sample) ?? sample, sample);
    const [bx, by] = this.step(sample, this.after.get(sample) ?? sample);
    return Math.abs(Math.atan2(ax * by - ay * bx, ax * bx + ay * by));
  }

  private rank(sample: number): number {
    return this.positions[2 * sample] + SKEW * this.positions[2 * sample + 1];
  }

  private between(low: number, high: number): number[] {
    const countBelow = (rank: number): number => {
      let [first, last] = [0, this.sorted.length];
      while (first < last) {
        const middle = (first + last) >> 1;
        if (this.rank(this.sorted[middle]) < rank) first = middle + 1;
        else last = middle;
      }
      return first;
    };
    return this.sorted.slice(countBelow(low), countBelow(high));
  }
}

/**
 * Joins the elements, which are sampled one by one and not always at the same points of a common side. Samples in one
 * place become one, and a triangle is split at each sample on its edge. Where the field jumps, it takes the mean.
 */
export function stitch(mesh: Triangulation, values: Float32Array): Surface {
  const { positions } = mesh;
  const patches = patchesOf(mesh);
  const triangles = anticlockwise(mesh, patches);
  const borders = new Borders({ positions, triangles });

  const welded = Uint32Array.from(values.keys());
  for (const sample of borders.edges.map(([from]) => from).sort((a, b) => a - b)) {
    welded[sample] = welded[borders.twinOf(sample)];
  }
  const [sums, counts] = [new Float64Array(values.length), new Uint32Array(values.length)];
  const add = (sample: number, value: number): void => {
    sums[sample] += value;
    counts[sample]++;
  };
  values.forEach((value, sample) => add(welded[sample], value));

  const keyOf = (from: number, to: number): number => from * values.length + to;
  const present = new Set(borders.edges.map(([from, to]) => keyOf(welded[from], welded[to])));
  const cuts = new Map<number, number[]>();
  for (const [from, to] of borders.edges) {
    if (present.has(keyOf(welded[to], welded[from]))) continue;
    const others = borders
      .on([from, to])
      .filter(({ sample }) => patches[sample] !== patches[from])
      .filter(({ sample }) => welded[sample] !== welded[from] && welded[sample] !== welded[to])
      .sort((a, b) => a.along - b.along);
    const length = Math.hypot(...borders.step(from, to));
    for (const { sample, along } of others) {
      add(welded[sample], values[from] + ((values[to] - values[from]) * along) / length);
    }
    if (others.length > 0)
      cuts.set(keyOf(welded[from], welded[to]), [...new Set(others.map(({ sample }) => welded[sample]))]);
  }

  const joined: number[] = [];
  const split = (corners: readonly number[]): void => {
    for (let k = 0; k < 3 && cuts.size > 0; k++) {
      const [a, b, c] = [corners[k], corners[(k + 1) % 3], corners[(k + 2) % 3]];
      const inner = cuts.get(keyOf(a, b));
      if (!inner) continue;
      cuts.delete(keyOf(a, b));
      return [a, ...inner].forEach((from, i) => split([from, inner.at(i) ?? b, c]));
    }
    if (corners.every((corner, k) => corner !== corners[(k + 1) % 3])) joined.push(...corners);
  };
  for (let t = 0; t < triangles.length; t += 3) split([0, 1, 2].map((k) => welded[triangles[t + k]]));
  return { positions, triangles: Uint32Array.from(joined), values: sums.map((sum, sample) => sum / counts[sample]) };
}
