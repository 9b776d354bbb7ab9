import { MeshError, type Cell, type Cells } from '../../mesh/shape.ts';
import { LIMITS, MAX_MATRIX_BYTES } from '../limits.ts';
import { canonical, isName } from '../syntax/tokens.ts';
import { contentsOf, type Contents, type GmshElement } from './contents.ts';

const KINDS: Readonly<Record<number, Cell['kind']>> = { 3: 'triangle', 4: 'quadrilateral', 8: 'hexahedron' };

const cornersOf = ({ nodes, corners }: GmshElement): number[] => nodes.slice(0, corners);
const keyOf = (element: GmshElement): string =>
  cornersOf(element)
    .sort((a, b) => a - b)
    .join();

/** The cells of a Gmsh file, with its physical groups as the names of their sides. Throws a MeshError. */
export function readGmsh(bytes: Uint8Array): Cells {
  if (bytes.length > MAX_MATRIX_BYTES) {
    throw new MeshError(`The file is larger than the limit of ${MAX_MATRIX_BYTES / 2 ** 20} MiB.`);
  }
  const contents = contentsOf(bytes);
  const dimension = contents.elements.reduce((most, element) => Math.max(most, element.dimension), 0);
  if (dimension !== 2 && dimension !== 3) {
    throw new MeshError(
      'The file has no triangles, quadrilaterals or hexahedra. Once there are physical groups, Gmsh saves only those: add a Physical Surface or Volume.',
    );
  }
  // The format 2.2 repeats a cell for each group that it is in.
  const solid = contents.elements.filter((element) => element.dimension === dimension);
  const distinct = [...new Map(solid.map((element) => [keyOf(element), element])).values()];
  if (distinct.length > LIMITS.elements)
    throw new MeshError(`The mesh has more than the limit of ${LIMITS.elements} cells.`);

  const tags = [...new Set(distinct.flatMap(({ nodes }) => nodes))];
  const indices = new Map(tags.map((tag, index) => [tag, index]));
  const positions = tags.map((tag) => contents.nodes.get(tag) as readonly number[]);
  const axes = dimension === 3 ? [0, 1, 2] : planeOf(positions);
  const renumbered = (nodes: readonly number[]): number[] => nodes.map((tag) => indices.get(tag) as number);
  return {
    dimension,
    points: new Float64Array(positions.flatMap((position) => axes.map((axis) => position[axis]))),
    cells: distinct.map(({ tag, corners, nodes }) => ({ kind: KINDS[corners], nodes: renumbered(nodes), tag })),
    sides: namedSides(contents, dimension - 1)
      .filter(({ corners }) => corners.every((tag) => indices.has(tag)))
      .map(({ corners, boundary }) => ({ corners: renumbered(corners), boundary })),
  };
}

function planeOf(positions: readonly (readonly number[])[]): number[] {
  const spreads = [0, 1, 2].map((axis) =>
    positions.reduce((most, position) => Math.max(most, Math.abs(position[axis] - positions[0][axis])), 0),
  );
  const across = spreads.findLastIndex((spread) => spread <= 1e-9 * Math.max(...spreads));
  if (across >= 0) return [0, 1, 2].toSpliced(across, 1);
  throw new MeshError('The cells form a surface that lies in no coordinate plane. For a solid, add a Physical Volume.');
}

/** A group's name as a study file can spell it. */
function spelled(name: string | undefined, tag: number): string {
  const word = (name ?? '').trim().replace(/[^\p{L}\p{N}_]+/gu, '_');
  return isName(word) && word !== 'others' ? canonical(word) : `group${word === '' ? tag : `_${word}`}`;
}

/** A side has one name, that of its smallest group. What is left of a larger one is marked, so that nobody takes it for the whole. */
function namedSides({ elements, names }: Contents, dimension: number): Cells['sides'] {
  const members = elements
    .filter((element) => element.dimension === dimension)
    .flatMap((element) =>
      element.groups.map((tag) => ({ element, name: spelled(names.get(`${dimension} ${tag}`), tag) })),
    );
  const taken = new Set<string>();
  return [...Map.groupBy(members, ({ name }) => name)]
    .sort(([, a], [, b]) => a.length - b.length)
    .flatMap(([name, own]) => {
      const sides = new Map(own.map(({ element }) => [keyOf(element), cornersOf(element)]));
      const free = [...sides].filter(([key]) => !taken.has(key));
      for (const [key] of free) taken.add(key);
      return free.map(([, corners]) => ({ corners, boundary: free.length < sides.size ? `rest_of_${name}` : name }));
    });
}
