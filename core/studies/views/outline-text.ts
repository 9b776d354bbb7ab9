// What can be told from a model's text as it is written, whether or not it makes sense yet.
import { DOMAIN_KEYS, FIGURE_KEYS, MESH_AXES, REFINE_KEYS, SIDE_KEYS } from '../../language/document/domain-schema.ts';
import type { JsonSchema } from '../../language/document/schema-parts.ts';
import * as schema from '../../language/document/schema.ts';
import type { Entry, Tree } from '../../language/document/tree.ts';
import { Fault } from '../../language/fault.ts';
import { InputError } from '../../language/input-error.ts';
import { latexOf, type Notation } from '../../language/latex.ts';
import { BUILTINS } from '../../language/meaning/names.ts';
import { readLines } from '../../language/sections/boundaries.ts';
import { parseExpression } from '../../language/syntax/parse.ts';
import { canonical } from '../../language/syntax/tokens.ts';
import type { Formulas, Outline, Word } from './outline-types.ts';

/** The sections whose keys are names, and what they name. */
const ROLES = { parameters: 'parameter', definitions: 'definition', equations: 'field', measures: 'measure' };

export const childOf = (tree: Tree | null | undefined, name: string): Tree | undefined =>
  tree?.kind === 'mapping' ? tree.entries.find(({ key }) => key.text === name)?.value : undefined;

export function entriesAt(root: Tree | null, ...path: string[]): readonly Entry[] {
  const tree = path.reduce(childOf, root);
  return tree?.kind === 'mapping' ? tree.entries : [];
}

export function wordAt(parent: Tree, name: string): string | null {
  const tree = childOf(parent, name);
  return tree?.kind === 'text' ? tree.text : null;
}

/** Null where the text has a mistake. The outline's fault reports the first of them. */
export function unlessFaulty<T>(read: () => T): T | null {
  try {
    return read();
  } catch (error) {
    if (error instanceof Fault || error instanceof InputError) return null;
    throw error;
  }
}

const words = (labels: readonly string[], detail: string): Word[] => labels.map((label) => ({ label, detail }));

/** `meshed` are those of the mesh. While there is none, the faces of the box stand in. */
function facesOf(root: Tree | null, meshed: readonly string[] | undefined): readonly string[] {
  return meshed ?? entriesAt(root, 'domain', 'box').flatMap(({ key }) => [`${key.text}min`, `${key.text}max`]);
}

function declaredIn(root: Tree | null): Word[] {
  return Object.entries(ROLES).flatMap(([section, detail]) =>
    entriesAt(root, section).map(({ key }) => ({ label: key.text.split('(')[0].trim(), detail })),
  );
}

/** Throws a Fault for an expression that cannot be parsed. */
export function formulasOf(root: Tree): Formulas {
  const vectors = entriesAt(root, 'fields').filter(({ value }) => value.kind === 'text' && value.text === 'vector');
  const notation: Notation = {
    declared: new Set(declaredIn(root).map(({ label }) => canonical(label))),
    vectors: new Set(vectors.map(({ key }) => canonical(key.text))),
    hasDomain: entriesAt(root, 'domain').length > 0,
  };
  const typeset = (tree: Tree): string => latexOf(parseExpression(tree), notation);
  const named = ({ key, value }: Entry): string => `${typeset(key)} = ${typeset(value)}`;
  return {
    equations: entriesAt(root, 'equations').map(({ value }) => typeset(value)),
    definitions: entriesAt(root, 'definitions').map(named),
    boundaries: readLines(childOf(root, 'boundaries')).map(({ boundaries, conditions }) => ({
      faces: boundaries.map(({ text }) => text),
      conditions: conditions.map(typeset),
    })),
    measures: entriesAt(root, 'measures').map(named),
  };
}

export function namesOf(root: Tree | null, boundaries?: readonly string[]): Word[] {
  return [
    ...declaredIn(root),
    ...[...BUILTINS].map(([label, { usage }]) => ({ label, detail: usage })),
    ...words(facesOf(root, boundaries), 'boundary'),
    ...words(Object.keys(schema.STUDY_KEYS), 'kind of study'),
    ...words(schema.FIELD_KINDS, 'kind of field'),
  ];
}

export function keysOf(root: Tree | null, walls?: readonly string[]): Outline['keys'] {
  const described = (...tables: Readonly<Record<string, JsonSchema>>[]): Word[] =>
    [...new Map(tables.flatMap((table) => Object.entries(table)))].map(([label, { description }]) => ({
      label,
      detail: typeof description === 'string' ? description : '',
    }));
  return {
    '': described(schema.FILE_KEYS),
    domain: described(DOMAIN_KEYS),
    'domain.outline': described(FIGURE_KEYS, SIDE_KEYS),
    'domain.remove': described(SIDE_KEYS, FIGURE_KEYS),
    'domain.refine': described(SIDE_KEYS, REFINE_KEYS),
    'domain.box': words(MESH_AXES, 'The ends of this axis.'),
    'domain.map': words(MESH_AXES, 'Its new coordinate.'),
    'domain.homogeneous': words(['x', 'y', 'z', 'theta'], 'The wavenumber along it.'),
    boundaries: words([...facesOf(root, walls), 'others'], 'boundary'),
    resolution: described(schema.RESOLUTION_KEYS),
    studies: described(...Object.values(schema.STUDY_KEYS), schema.RESOLUTION_KEYS),
  };
}
