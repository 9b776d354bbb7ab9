import type { Cells } from '../../mesh/shape.ts';
import type { Tree } from '../document/tree.ts';
import { unavailable } from '../fault.ts';
import type { Outlined } from './domain-walls.ts';

export interface MeshFile {
  readonly name: string;
  readonly at: number;
  readonly cells: Cells;
}

export function readMeshFile(tree: Tree, _files: ReadonlyMap<string, Uint8Array>): MeshFile {
  throw unavailable(tree.at, "The key 'mesh'");
}

export function cellsDomain(file: MeshFile, _axes: readonly string[], _periodic: readonly number[]): Outlined {
  throw unavailable(file.at, "The key 'mesh'");
}
