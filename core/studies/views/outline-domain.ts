// The domain read by itself, so that it can be seen and drawn while the rest of the text does not fit it.
import type { Tree } from '../../language/document/tree.ts';
import { parseYaml } from '../../language/document/yaml.ts';
import { BANS } from '../../language/meaning/places.ts';
import { scalarOf } from '../../language/meaning/tensor.ts';
import { valueAt } from '../../discretise/quantity.ts';
import { evaluatorFor, readDeclarations, type Sections } from '../../language/sections/declarations.ts';
import { completeModel, readProblem } from '../../language/sections/problem.ts';
import { readResolution } from '../../language/sections/resolution.ts';
import { parseExpression } from '../../language/syntax/parse.ts';
import { meshOf } from './outline-mesh.ts';
import { childOf, entriesAt, unlessFaulty } from './outline-text.ts';
import type { DomainOutline, MeshOutline } from './outline-types.ts';

const SHAPES = ['box', 'outline', 'remove', 'refine'];
/** A model needs one. */
const STAND_IN_EQUATION = parseYaml('stand_in: dt(stand_in) = stand_in');

function scalarsIn(tree: Tree): Extract<Tree, { kind: 'text' }>[] {
  if (tree.kind === 'text') return [tree];
  if (tree.kind === 'list') return tree.items.flatMap(scalarsIn);
  return tree.entries.flatMap(({ key, value }) => (key.text === 'name' ? [] : scalarsIn(value)));
}

function lengthsOf(root: Tree, sections: Sections): DomainOutline['lengths'] {
  const declarations = readDeclarations(sections, new Map());
  const evaluator = evaluatorFor(declarations);
  const p = Float64Array.from(declarations.parameters, ({ value }) => value);
  const shapes = entriesAt(root, 'domain').filter(({ key }) => SHAPES.includes(key.text));
  const scalars = new Map(shapes.flatMap(({ value }) => scalarsIn(value)).map((tree) => [tree.text.trim(), tree]));
  return [...scalars].flatMap(([text, tree]) => {
    const length = unlessFaulty(() => scalarOf(evaluator.value(parseExpression(tree), BANS.position), tree.at));
    return length ? [[text, valueAt(length, p)] as const] : [];
  });
}

function bareMesh(root: Tree, sections: Sections, files: ReadonlyMap<string, Uint8Array>): MeshOutline {
  const declarations = readDeclarations(sections, files);
  const evaluator = evaluatorFor(declarations);
  const problem = readProblem(evaluator, sections, declarations);
  const resolution = unlessFaulty(() => readResolution(evaluator, childOf(root, 'resolution'), problem));
  return { ...meshOf(completeModel(evaluator.space, problem), null, resolution ?? {}), unknowns: null };
}

export function domainOf(
  root: Tree | null,
  files: ReadonlyMap<string, Uint8Array>,
  needsMesh: boolean,
): DomainOutline | null {
  if (root === null || entriesAt(root, 'domain').length === 0) return null;
  const [parameters, definitions, domain] = ['parameters', 'definitions', 'domain'].map((key) => childOf(root, key));
  const sections = { parameters, definitions, equations: STAND_IN_EQUATION };
  return {
    lengths: unlessFaulty(() => lengthsOf(root, sections)) ?? [],
    mesh: needsMesh ? unlessFaulty(() => bareMesh(root, { ...sections, domain }, files)) : null,
  };
}
