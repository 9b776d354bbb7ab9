import { entriesOf, itemsOf, recordOf, textOf, wordOf, type Vocabulary } from '../document/access.ts';
import { DOMAIN_KEYS, MESH_AXES } from '../document/domain-schema.ts';
import type { Tree } from '../document/tree.ts';
import { Fault, quote } from '../fault.ts';
import { readMeshFile, type MeshFile } from './domain-mesh.ts';

/** What can be told of the domain before any expression is evaluated. */
export interface DeclaredDomain {
  readonly keys: Partial<Record<keyof typeof DOMAIN_KEYS, Tree>>;
  /** Those that the mesh extends along. */
  readonly axes: readonly string[];
  readonly meshFile: MeshFile | null;
}

const AXES: Vocabulary<string> = { singular: 'axis', plural: 'axes', words: MESH_AXES };
const FORMS = ['box', 'outline', 'mesh'] as const;

function axisOf(tree: Tree): string {
  if (textOf(tree, 'the axis').text !== 'theta') return wordOf(tree, AXES);
  throw new Fault(
    tree.at,
    'A domain does not extend along theta.',
    "Give it a wavenumber: 'homogeneous: { theta: m }'.",
  );
}

export function declareDomain(tree: Tree | undefined, files: ReadonlyMap<string, Uint8Array>): DeclaredDomain {
  if (tree === undefined) return { keys: {}, axes: [], meshFile: null };
  const keys = recordOf(tree, "'domain'", DOMAIN_KEYS);
  const [form, other] = FORMS.filter((key) => keys[key]);
  if (other) throw new Fault(keys[other]?.at ?? tree.at, `A domain has '${form}' or '${other}', not both.`);
  if (keys.box && keys.axes) throw new Fault(keys.axes.at, "A box names its own axes, so it takes no 'axes'.");

  const meshFile = keys.mesh ? readMeshFile(keys.mesh, files) : null;
  const dimension = meshFile?.cells.dimension ?? (keys.outline ? 2 : 0);
  const stated = keys.box ? entriesOf(keys.box, "'box'").map(({ key }) => key) : itemsOf(keys.axes);
  const named = stated.length > 0 ? stated.map(axisOf) : ['x', 'y', 'z'].slice(0, dimension);
  const axes = AXES.words.filter((name) => named.includes(name));
  if (form === undefined || axes.length === 0) {
    throw new Fault(tree.at, 'The domain needs a box with at least one axis.', "For example: 'box: { x: [0, 1] }'.");
  }
  const cartesian = axes.includes('r') ? named.findIndex((name) => name === 'x' || name === 'y') : -1;
  if (cartesian >= 0) {
    throw new Fault(stated[cartesian].at, `With the axis r there is no ${quote(named[cartesian])}.`, 'Use r and z.');
  }
  if (keys.axes && (axes.length !== dimension || axes.join() !== named.join())) {
    const suggestion = dimension === 2 ? 'For example [x, y] or [r, z].' : 'Write [x, y, z], or leave it out.';
    throw new Fault(keys.axes.at, `Expected ${dimension} different axes, in their usual order.`, suggestion);
  }
  return { keys, axes, meshFile };
}
