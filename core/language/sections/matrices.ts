import { textOf } from '../document/access.ts';
import type { Tree } from '../document/tree.ts';
import { Fault, quote } from '../fault.ts';
import { MatrixFault, readMatrixMarket } from '../matrix-market.ts';
import type { Matrices, SparseMatrix } from '../model.ts';
import type { Sections } from './declarations.ts';

const FOR_EQUATIONS = [
  'equations',
  'parameters',
  'definitions',
  'domain',
  'fields',
  'boundaries',
  'start',
  'measures',
] as const;

/** An editor reads the same study file again at every keystroke. */
const parsed = new WeakMap<Uint8Array, SparseMatrix>();

export function readMatrices(sections: Sections, files: ReadonlyMap<string, Uint8Array>): Matrices | undefined {
  if (!sections.matrix) {
    if (sections.mass)
      throw new Fault(sections.mass.at, "'mass' needs a 'matrix'.", 'In equations, write M into the dt(…) terms.');
    return undefined;
  }
  for (const key of FOR_EQUATIONS) {
    const tree = sections[key];
    if (tree) throw new Fault(tree.at, `A file with a 'matrix' cannot have '${key}'.`, 'Remove one of the two.');
  }
  const matrix = readMatrix(sections.matrix, files);
  if (!sections.mass) return { matrix, mass: null };
  const mass = readMatrix(sections.mass, files);
  if (mass.order !== matrix.order) {
    throw new Fault(
      sections.mass.at,
      `The mass matrix has the order ${mass.order}, but the matrix has ${matrix.order}.`,
    );
  }
  if (mass.re.length === 0) throw new Fault(sections.mass.at, 'The mass matrix is zero, so nothing changes in time.');
  return { matrix, mass };
}

function readMatrix(tree: Tree, files: ReadonlyMap<string, Uint8Array>): SparseMatrix {
  const { text: name, at } = textOf(tree, 'the name of a Matrix Market file');
  const bytes = files.get(name);
  if (!bytes)
    throw new Fault(
      at,
      `The file ${quote(name)} was not found.`,
      'Put it beside the study file, or add it to the project.',
    );
  try {
    const matrix = parsed.get(bytes) ?? readMatrixMarket(bytes);
    parsed.set(bytes, matrix);
    return matrix;
  } catch (error) {
    if (!(error instanceof MatrixFault)) throw error;
    throw new Fault(at, `${name}${error.line === null ? '' : `, line ${error.line}`}: ${error.message}`);
  }
}
