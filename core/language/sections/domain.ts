import { entriesOf, itemsOf, recordOf, textOf } from '../document/access.ts';
import { REFINE_KEYS } from '../document/domain-schema.ts';
import type { Tree } from '../document/tree.ts';
import type { Domain, ShapeForm } from '../domain.ts';
import { Fault, quote } from '../fault.ts';
import { LIMITS } from '../limits.ts';
import type { Evaluator } from '../meaning/evaluator.ts';
import { bentFace, type Face } from '../meaning/faces.ts';
import { BANS } from '../meaning/places.ts';
import { scalarOf } from '../meaning/tensor.ts';
import type { Axis, Parameter } from '../model.ts';
import { offer } from '../suggest.ts';
import { ONE, ZERO, type Expr } from '../symbolic/expr.ts';
import { evaluate } from '../symbolic/kernel.ts';
import { parseExpression } from '../syntax/parse.ts';
import type { DeclaredDomain } from './domain-axes.ts';
import { isBox, pathOf, readFigure, readRange, type Figure, type Lengths } from './domain-figures.ts';
import { readMap } from './domain-map.ts';
import { cellsDomain } from './domain-mesh.ts';
import { boxDomain, shapeDomain, type Outlined } from './domain-walls.ts';

export interface Place {
  readonly axes: readonly Axis[];
  readonly domain: Domain;
  readonly faces: readonly Face[];
}

export function readDomain(evaluator: Evaluator, declared: DeclaredDomain, parameters: readonly Parameter[]): Place {
  const { keys, axes: names } = declared;
  const valueOf = (e: Expr, coordinates: readonly number[] = []): number =>
    evaluate(e, (v) => (v.kind === 'parameter' ? parameters[v.index].value : coordinates['axis' in v ? v.axis : -1]));
  const lengths: Lengths = {
    read: (tree) => scalarOf(evaluator.value(parseExpression(tree), BANS.position), tree.at),
    valueOf: (e) => valueOf(e),
  };
  const box = keys.box ? readBox(lengths, keys.box, names) : null;
  const periodic = itemsOf(keys.periodic).map((item) => periodicAxis(item, names));
  const { form, walls, polar, bounds } = readForm(lengths, declared, box, [...new Set(periodic)]);
  const map = readMap(evaluator, keys.map, { names, bounds, periodic, polar }, valueOf);

  const ends = names.flatMap((name, axis): Face[] =>
    ([-1, 1] as const).map((sign) => ({ name: name + (sign < 0 ? 'min' : 'max'), axis, sign, role: 'seam' })),
  );
  const faces = walls.map(({ name, end }): Face => {
    const flat = end === null || map[ends[end].axis] ? bentFace(name) : ends[end];
    return { ...flat, name, role: name === polar ? 'pole' : 'wall' };
  });
  const seams = ends.filter(({ name, axis }) => periodic.includes(axis) && !walls.some((wall) => wall.name === name));
  return {
    axes: form.kind === 'box' && box ? box : names.map((name) => ({ name, low: ZERO, high: ONE })),
    domain: { form, periodic: [...new Set(periodic)], map, polar, walls: walls.map(({ name }) => name) },
    faces: [...faces, ...seams],
  };
}

function readBox(lengths: Lengths, tree: Tree, names: readonly string[]): Axis[] {
  const entries = entriesOf(tree, "'box'").toSorted((a, b) => names.indexOf(a.key.text) - names.indexOf(b.key.text));
  return entries.map(({ key: { text: name }, value }) => {
    const [low, high] = readRange(lengths, name, value);
    if (name === 'r' && low !== ZERO && !(lengths.valueOf(low) > 0)) {
      throw new Fault(value.at, 'The axis r starts at a positive radius, or at a plain 0.');
    }
    return { name, low, high };
  });
}

function periodicAxis(tree: Tree, names: readonly string[]): number {
  const { text, at } = textOf(tree, 'the axis');
  if (text === 'r') throw new Fault(at, 'The axis r cannot be periodic.');
  if (names.includes(text)) return names.indexOf(text);
  throw new Fault(at, `The domain has no axis ${quote(text)}.`, `Its axes are ${names.join(', ')}.`);
}

function readForm(
  lengths: Lengths,
  { keys, axes: names, meshFile }: DeclaredDomain,
  box: readonly Axis[] | null,
  periodic: readonly number[],
): Outlined {
  if (meshFile) {
    const misplaced = keys.remove ?? keys.refine;
    if (misplaced) throw new Fault(misplaced.at, 'A mesh from a file cannot be cut or refined by region.');
    return cellsDomain(meshFile, names, periodic);
  }
  const items = itemsOf(keys.remove);
  if (items.length > LIMITS.removals) {
    throw new Fault(items[LIMITS.removals].at, `At most ${LIMITS.removals} shapes can be removed.`);
  }
  const removed = items.map((item) => readFigure(lengths, item, names, box));
  const places = { whole: (keys.remove ?? keys.outline ?? keys.box)?.at ?? 0, removed: items.map(({ at }) => at) };
  if (!keys.outline && !keys.refine && removed.every(isBox)) {
    return boxDomain(lengths, box ?? [], removed, periodic, places);
  }
  if (names.length !== 2) throw new Fault(keys.refine?.at ?? 0, "'refine' needs a domain with two axes.");
  const outer: Figure = keys.outline
    ? readFigure(lengths, keys.outline, names, null)
    : { boundary: '', ranges: (box ?? []).map(({ low, high }) => [low, high]) };
  const sides = box ? names.flatMap((name) => [`${name}min`, `${name}max`]) : undefined;
  const sizes = itemsOf(keys.refine).map((item) => readSize(lengths, item, names, box));
  const form: ShapeForm = { kind: 'shape', outer: pathOf(outer, sides), removed: removed.map((f) => pathOf(f)), sizes };
  const outlined = shapeDomain(lengths, form, names, periodic, places);
  const known = outlined.walls.map(({ name }) => name);
  sizes.forEach(({ where }, k) => {
    if (typeof where !== 'string' || known.includes(where)) return;
    throw new Fault(itemsOf(keys.refine)[k].at, `Unknown boundary ${quote(where)}.`, offer(where, known, 'boundaries'));
  });
  return outlined;
}

function readSize(
  lengths: Lengths,
  tree: Tree,
  names: readonly string[],
  box: readonly Axis[] | null,
): ShapeForm['sizes'][number] {
  const { size: stated, ...keys } = recordOf(tree, 'a region to refine', REFINE_KEYS);
  const size = stated && lengths.read(stated);
  if (!size || !(lengths.valueOf(size) > 0)) throw new Fault((stated ?? tree).at, "Expected a positive 'size'.");
  if (keys.name && Object.keys(keys).length === 1) return { where: textOf(keys.name, 'the boundary').text, size };
  return { where: pathOf(readFigure(lengths, tree, names, box, keys)), size };
}
