import type { Cells } from '../../mesh/shape.ts';
import { meshOfCells } from '../../mesh/unstructured/imported.ts';
import { textOf } from '../document/access.ts';
import type { Tree } from '../document/tree.ts';
import { Fault, quote } from '../fault.ts';
import { readGmsh } from '../gmsh/read.ts';
import { blamingMeshErrors, type Outlined } from './domain-walls.ts';

export interface MeshFile {
  readonly name: string;
  readonly at: number;
  readonly cells: Cells;
}

/** An editor reads the same study file again at every keystroke. */
const parsed = new WeakMap<Uint8Array, Cells>();
const outlined = new WeakMap<Cells, Map<string, Outlined>>();

export function readMeshFile(tree: Tree, files: ReadonlyMap<string, Uint8Array>): MeshFile {
  const { text: name, at } = textOf(tree, 'the name of a Gmsh file');
  const bytes = files.get(name);
  if (!bytes) {
    throw new Fault(
      at,
      `The file ${quote(name)} was not found.`,
      'Put it beside the study file, or add it to the project.',
    );
  }
  const cells = parsed.get(bytes) ?? blamingMeshErrors(at, () => readGmsh(bytes), `${name}: `);
  parsed.set(bytes, cells);
  return { name, at, cells };
}

export function cellsDomain(file: MeshFile, axes: readonly string[], periodic: readonly number[]): Outlined {
  const known = outlined.get(file.cells) ?? new Map<string, Outlined>();
  const key = [...axes, ...periodic].join();
  const outline = known.get(key) ?? blamingMeshErrors(file.at, () => outlineOf(file, axes, periodic), `${file.name}: `);
  outlined.set(file.cells, known.set(key, outline));
  return outline;
}

function outlineOf(file: MeshFile, axes: readonly string[], periodic: readonly number[]): Outlined {
  const { points, dimension } = file.cells;
  const bounds = axes.map((_, axis): [number, number] => {
    const own = points.filter((__, i) => i % dimension === axis);
    return [own.reduce((a, b) => Math.min(a, b)), own.reduce((a, b) => Math.max(a, b))];
  });
  const tolerance = 1e-9 * Math.hypot(...bounds.map(([low, high]) => high - low));
  if (axes[0] === 'r' && bounds[0][0] < -tolerance) {
    throw new Fault(file.at, `${file.name} reaches below r = 0.`, 'Its first coordinate is r, and its second is z.');
  }
  const { cells, polar } = axes[0] === 'r' ? withPole(file.cells, tolerance) : { cells: file.cells, polar: null };
  const mesh = meshOfCells(cells, { order: 1, periodic, graded: false });
  const walls = [...Map.groupBy(mesh.faces, ({ boundary }) => boundary)].map(([name, faces]) => {
    const places = faces.flatMap(({ element, direction, side }) =>
      [-1, 0, 1].map((xi) =>
        mesh.position(
          element,
          axes.map((_, d) => (d === direction ? 2 * side - 1 : xi)),
        ),
      ),
    );
    const end = bounds.flat().findIndex((x, k) => places.every((place) => Math.abs(place[k >> 1] - x) <= tolerance));
    return { name, end: end < 0 ? null : end };
  });
  return { form: { kind: 'cells', cells }, walls, polar, bounds };
}

/** The sides on r = 0 form a boundary of their own: under their group's name if it has no others, or else `rmin`. */
function withPole(whole: Cells, tolerance: number): { cells: Cells; polar: string | null } {
  const isOnPole = (corners: readonly number[]): boolean => corners.every((i) => whole.points[2 * i] <= tolerance);
  const onPole = whole.cells.flatMap(({ kind, nodes }) => {
    const count = kind === 'triangle' ? 3 : 4;
    return nodes
      .slice(0, count)
      .map((node, k) => [node, nodes[(k + 1) % count]])
      .filter(isOnPole);
  });
  const others = whole.sides.filter(({ corners }) => !isOnPole(corners));
  const stated = whole.sides.find(({ corners }) => isOnPole(corners))?.boundary;
  const polar = stated !== undefined && others.every(({ boundary }) => boundary !== stated) ? stated : 'rmin';
  const sides = [...others, ...onPole.map((corners) => ({ corners, boundary: polar }))];
  return { cells: { ...whole, sides }, polar: onPole.length > 0 ? polar : null };
}
