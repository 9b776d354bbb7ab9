// The boundaries and elements of a mesh as lines in the true domain.
import { rangeOf, type Geometry } from '../../discretise/geometry.ts';
import { MeshSlots, type Piece } from '../../discretise/slots.ts';
import type { Model } from '../../language/model.ts';
import type { BoundaryFace, Mesh } from '../../mesh/mesh.ts';
import { determinant } from '../../mesh/metric.ts';
import { between, chained, packed, rimOf, straightened, type Line, type Point } from './outline-lines.ts';
import type { BoundaryPicture, DomainPicture } from './outline-types.ts';

type Side = Omit<BoundaryFace, 'boundary'>;
type Named = Side & Pick<BoundaryPicture, 'name' | 'role'>;
/** The true positions of the points of each piece, which lie on a line. */
type Tracer = (pieces: readonly Piece[]) => Line[];

/** By dimension, the most that are drawn: elements, elements, and faces on the surface. */
const MOST_DRAWN = [2000, 12_000, 3000];
/** The lines of one kind share about this many points, before the straight ones lose theirs. */
const POINTS = 24_000;
const MOST_STEPS = 32;
/** Around a face in three dimensions: which of its two directions runs, where the other stands, and the sense. */
const AROUND = [
  [0, -1, 1],
  [1, 1, 1],
  [0, 1, -1],
  [1, -1, -1],
] as const;

const rule = (points: readonly number[]): Piece['rules'][number] => ({ points, weights: points });
const upTo = (count: number): number[] => Array.from({ length: count }, (_, k) => k);
const middleOf = (mesh: Mesh, { direction, side }: Side): number[] =>
  upTo(mesh.dimension).map((d) => (d === direction ? 2 * side - 1 : 0));

function stepsFor(lines: number): number[] {
  const steps = Math.max(2, Math.min(MOST_STEPS, Math.floor(POINTS / lines)));
  return upTo(steps + 1).map((k) => (2 * k) / steps - 1);
}

/** The sides that two elements share. On a periodic mesh, two sides with the same corners differ in their layers. */
function sharedSides(mesh: Mesh): Side[][] {
  const sides = mesh.elements.flatMap(({ layers }, element) =>
    layers.flatMap((_, direction) => ([0, 1] as const).map((side) => ({ element, direction, side }))),
  );
  const keyOf = ({ element, direction, side }: Side): string => {
    const { corners, layers } = mesh.elements[element];
    const own = corners.filter((_, corner) => ((corner >> direction) & 1) === side);
    return `${own.sort().join()} ${layers.toSpliced(direction, 1).sort().join()}`;
  };
  return [...Map.groupBy(sides, keyOf).values()].filter((same) => same.length === 2);
}

/** A shared side lies on the ends of a periodic axis if its two elements have it in different places. */
function seamsOf({ axes, domain }: Model, mesh: Mesh, pair: readonly Side[]): Named[] {
  if (domain.periodic.length === 0) return [];
  const [first, second] = pair.map((side) => mesh.position(side.element, middleOf(mesh, side)));
  const gap = between(first, second);
  const width = Math.hypot(
    ...between(
      first,
      mesh.position(
        pair[0].element,
        first.map(() => 0),
      ),
    ),
  );
  const axis = domain.periodic.find((along) => Math.abs(gap[along]) > width);
  if (axis === undefined) return [];
  const ends = gap[axis] > 0 ? ['min', 'max'] : ['max', 'min'];
  return pair.map((side, k) => ({ ...side, name: axes[axis].name + ends[k], role: 'seam' }));
}

/** Each side as its edges: a point, one line, or the four lines around it. */
function edgesOf(mesh: Mesh, trace: Tracer, sides: readonly Side[]): Line[][] {
  const each = mesh.dimension === 3 ? AROUND.length : 1;
  const steps = stepsFor(sides.length * each);
  const [forward, backward] = [rule(steps), rule(steps.toReversed())];
  const lines = trace(
    sides.flatMap((side) => {
      const middle = middleOf(mesh, side).map((xi) => rule([xi]));
      const along = upTo(mesh.dimension).filter((d) => d !== side.direction);
      const around = ([runs, at, sense]: (typeof AROUND)[number]): Piece['rules'] =>
        middle.with(along[runs], sense > 0 ? forward : backward).with(along[1 - runs], rule([at]));
      const grids = along.length === 2 ? AROUND.map(around) : [along.length ? middle.with(along[0], forward) : middle];
      return grids.map((rules) => ({ element: side.element, rules }));
    }),
  );
  return sides.map((_, k) => lines.slice(k * each, (k + 1) * each));
}

/** Whether the edges of each side, as `edgesOf` runs through them, leave the domain on their right or go clockwise. */
function areReversed(mesh: Mesh, trace: Tracer, sides: readonly Side[]): boolean[] {
  const directions = upTo(mesh.dimension);
  const spokes = trace(
    sides.flatMap(({ element }) =>
      directions.map((along) => ({ element, rules: directions.map((d) => rule(d === along ? [0, 1e-3] : [0])) })),
    ),
  );
  return sides.map(({ direction, side }, k) => {
    const frame = directions.flatMap((d) => between(...(spokes[k * mesh.dimension + d] as [Point, Point])));
    return determinant(frame) * (2 * side - 1) * (-1) ** direction < 0;
  });
}

export function pictureOf(
  model: Model,
  mesh: Mesh,
  geometry: Geometry,
  p: Float64Array,
): { picture: DomainPicture; extents: { low: number; length: number }[] } {
  const { dimension } = mesh;
  const trace: Tracer = (pieces) => {
    const positions = pieces.length > 0 ? geometry.positions(new MeshSlots(mesh, pieces), p) : [];
    let next = 0;
    return pieces.map(({ rules }) =>
      upTo(Math.max(...rules.map(({ points }) => points.length))).map(() => {
        const point = next++;
        return positions.map((x) => x[point]);
      }),
    );
  };
  const drawsInside = dimension < 3 && mesh.elements.length <= MOST_DRAWN[dimension - 1];
  const shared = drawsInside || model.domain.periodic.length > 0 ? sharedSides(mesh) : [];
  const outer: Named[] = [
    ...mesh.faces.map(({ boundary: name, ...side }): Named => ({
      ...side,
      name,
      role: name === model.domain.polar ? 'pole' : 'wall',
    })),
    ...shared.flatMap((pair) => seamsOf(model, mesh, pair)),
  ];
  const traced = edgesOf(mesh, trace, outer);
  const points = traced.flat(2);
  const extents = upTo(dimension).map((axis) => rangeOf(Float64Array.from(points, (point) => point[axis])));
  const sizes = extents.map(({ length }) => length);

  const isReversed = areReversed(mesh, trace, outer);
  const faces = outer.map(({ name, role }, k) => {
    const edges = traced[k].map((edge) => straightened(edge, sizes));
    return { name, role, edges: isReversed[k] ? edges.map((edge) => edge.toReversed()).reverse() : edges };
  });
  const drawsFacets = dimension === 3 && faces.length <= MOST_DRAWN[2];
  const boundaries = [...Map.groupBy(faces, ({ name, role }) => `${name} ${role}`).values()].map((own) => {
    const facets = own.map(({ edges }) => edges);
    const lines = dimension === 3 ? rimOf(facets, sizes) : facets.flat();
    return {
      name: own[0].name,
      role: own[0].role,
      // A closed surface has no rim, so without its facets a few of their edges show where it is.
      lines: packed(lines.length === 0 && !drawsFacets ? facets.flat().slice(0, MOST_DRAWN[2]) : chained(lines, sizes)),
      facets: packed(drawsFacets ? facets.map((edges) => edges.flatMap((edge) => edge.slice(1))) : []),
    };
  });
  const inner = drawsInside ? shared.map(([side]) => side) : [];
  const around = faces.flatMap(({ edges }) => edges);
  const interval = extents.map(({ low, length }) => [[low], [low + length]]);
  const body = dimension === 1 ? interval : dimension === 2 ? chained(around, sizes) : [];
  const edges = edgesOf(mesh, trace, inner).map(([edge]) => straightened(edge, sizes));
  return {
    extents,
    picture: { body: packed(body), edges: packed(edges), boundaries, showsElements: drawsInside || drawsFacets },
  };
}
