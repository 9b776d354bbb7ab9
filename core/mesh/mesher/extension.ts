import type { XY } from '../shape.ts';
import { range, type Patchwork } from '../unstructured/patchwork.ts';
import { apart, inner, minus } from './edges.ts';
import { placeOf } from './quads.ts';

interface Spring {
  readonly from: number;
  readonly to: number;
  readonly stiffness: number;
}

/**
 * Extends a displacement of the `fixed` points to all. Its affine part is kept as it is. The rest is harmonic, with
 * a stiffness of 1/length along each side, so that small elements are strained no more than large ones.
 */
export function extension(
  { points, cells }: Patchwork,
  fixed: readonly number[],
): (given: readonly XY[]) => Float64Array {
  const places = range(points.length / 2).map((point) => placeOf(points, point));
  const springs = cells.flatMap(([a, b, c, d]) =>
    // prettier-ignore
    [[a, b], [c, d], [a, c], [b, d]].map(([from, to]) => ({ from, to, stiffness: 1 / apart(places[from], places[to]) })),
  );
  return (given) => {
    const [x, y] = [0, 1].map((axis) => {
      const values = given.map((shift) => shift[axis]);
      const affine = places.map(
        affineFit(
          fixed.map((point) => places[point]),
          values,
        ),
      );
      const rest = new Map(fixed.map((point, i) => [point, values[i] - affine[point]]));
      return harmonic(springs, rest, places.length).map((value, point) => value + affine[point]);
    });
    return Float64Array.from(points, (_, i) => (i % 2 === 0 ? x : y)[i >> 1]);
  };
}

/** By least squares. */
function affineFit(places: readonly XY[], values: readonly number[]): (place: XY) => number {
  const mean = (term: (i: number) => number): number => places.reduce((sum, _, i) => sum + term(i), 0) / places.length;
  const centre: XY = [mean((i) => places[i][0]), mean((i) => places[i][1])];
  const offsets = places.map((place) => minus(place, centre));
  const [xx, xy, yy] = [0, 1, 2].map((k) => mean((i) => offsets[i][k >> 1] * offsets[i][(k + 1) >> 1]));
  const [xv, yv] = [0, 1].map((axis) => mean((i) => offsets[i][axis] * values[i]));
  const slope: XY = [(yy * xv - xy * yv) / (xx * yy - xy * xy), (xx * yv - xy * xv) / (xx * yy - xy * xy)];
  const level = mean((i) => values[i]);
  return (place) => level + inner(slope, minus(place, centre));
}

/** Conjugate gradients, scaled by the diagonal. They run to rounding level so that the result keeps any symmetry. */
function harmonic(springs: readonly Spring[], given: ReadonlyMap<number, number>, count: number): Float64Array {
  const diagonal = new Float64Array(count);
  for (const { from, to, stiffness } of springs) for (const end of [from, to]) diagonal[end] += stiffness;
  const forces = (values: Float64Array): Float64Array => {
    const sums = new Float64Array(count);
    for (const { from, to, stiffness } of springs) {
      sums[from] += stiffness * (values[from] - values[to]);
      sums[to] += stiffness * (values[to] - values[from]);
    }
    for (const point of given.keys()) sums[point] = 0;
    return sums;
  };
  const values = new Float64Array(count).map((_, point) => given.get(point) ?? 0);
  const residual = forces(values).map((force) => -force);
  const direction = new Float64Array(count);
  const energy = (): number => residual.reduce((sum, r, i) => sum + (r * r) / diagonal[i], 0);
  const goal = 1e-30 * energy();
  for (let k = 0, now = energy(), before = Infinity; now > goal && k < 4 * count; k++, before = now, now = energy()) {
    for (let i = 0; i < count; i++) direction[i] = residual[i] / diagonal[i] + (now / before) * direction[i];
    const response = forces(direction);
    const length = now / response.reduce((sum, force, i) => sum + force * direction[i], 0);
    for (let i = 0; i < count; i++) {
      values[i] += length * direction[i];
      residual[i] -= length * response[i];
    }
  }
  return values;
}
