import { entriesOf, itemsOf } from '../document/access.ts';
import { isEmpty, split, type Text, type Tree } from '../document/tree.ts';
import { Fault, quote } from '../fault.ts';
import { noDomain } from '../meaning/builtin.ts';
import type { Evaluator } from '../meaning/evaluator.ts';
import { inFrameOf, type Face } from '../meaning/faces.ts';
import { faceNamed } from '../meaning/functionals.ts';
import { BANS } from '../meaning/places.ts';
import { evaluateSides } from '../meaning/sides.ts';
import { HOLDS, type Workspace } from '../meaning/workspace.ts';
import type { Model } from '../model.ts';
import { ZERO, type Expr } from '../symbolic/expr.ts';
import { parseEquation } from '../syntax/parse.ts';
import type { Row } from '../weak/by-parts.ts';
import { classify, type Statement } from '../weak/conditions.ts';
import { checkCorners, partnerRows } from '../weak/partner-rows.ts';
import { surfaceTerms } from '../weak/surface.ts';

const OTHERS = 'others';

interface Line {
  readonly boundaries: readonly Text[];
  readonly conditions: readonly Text[];
}

export function readBoundaries(
  evaluator: Evaluator,
  tree: Tree | undefined,
  rows: readonly Row[],
  names: readonly string[],
): Pick<Model, 'values' | 'surfaces'> {
  const { space } = evaluator;
  const lines = readLines(tree);
  if (tree && lines.length > 0 && space.axes.length === 0) throw noDomain(tree.at, 'boundaries');
  const statements = statementsByFace(evaluator, lines, names);
  const faces = [...statements].map(([face, own]) => classify(space, face, own, names));
  const partners = faces.map((conditions) => partnerRows(space, rows, conditions));
  checkCorners(faces, partners, names);

  const values = faces
    .flatMap(({ face, values: stated }, i) =>
      [...stated].map(([subject, { residual, rank }]) => ({
        // A value in another's row goes first, so that at a corner it yields to that row's own.
        rank: partners[i].has(subject) ? rank - Number.MAX_SAFE_INTEGER : rank,
        condition: { boundary: face.name, component: partners[i].get(subject) ?? subject, residual },
      })),
    )
    .sort((a, b) => a.rank - b.rank)
    .map(({ condition }) => condition);
  const surfaces = faces.flatMap((conditions) => {
    const boundary = conditions.face.name;
    const replaced = new Set(values.filter((value) => value.boundary === boundary).map(({ component }) => component));
    const terms = surfaceTerms(space, rows, conditions, replaced, names);
    return terms.length > 0 ? [{ boundary, terms }] : [];
  });
  return { values, surfaces };
}

export function readLines(tree: Tree | undefined): Line[] {
  const lines: Line[] = [];
  let boundaries: Text[] = [];
  for (const { key, value } of entriesOf(tree, "'boundaries'")) {
    boundaries = [...boundaries, ...split(key, ',')];
    if (boundaries.length === 0) throw new Fault(key.at, 'Expected the name of a boundary.');
    // Between braces YAML reads `xmin, xmax: u = 0` as two keys, and gives the first no colon and no value.
    if (isEmpty(value) && value.at === key.at) continue;
    lines.push({ boundaries, conditions: itemsOf(value).flatMap(conditionsIn) });
    boundaries = [];
  }
  return boundaries.length > 0 ? [...lines, { boundaries, conditions: [] }] : lines;
}

/** Separated by semicolons, or each on a line of its own in a block of text. */
function conditionsIn(tree: Tree): Text[] {
  if (tree.kind !== 'text') throw new Fault(tree.at, 'Expected conditions.', "Write them as in 'u = 0; dn(T) = 1'.");
  return split(tree, ';').flatMap((part) => {
    const lines = split(part, '\n');
    return lines.every(({ text }) => text.includes('=')) ? lines : [part];
  });
}

function statementsByFace(
  evaluator: Evaluator,
  lines: readonly Line[],
  names: readonly string[],
): Map<Face, Statement[]> {
  const { space } = evaluator;
  const named = lines.map(({ boundaries }) =>
    boundaries.filter(({ text }) => text !== OTHERS).map((name) => wallNamed(space, name)),
  );
  const walls = space.faces.filter(({ role }) => role === 'wall');
  const others = walls.filter((face) => !named.some((faces) => faces.includes(face)));
  const statements = new Map(walls.map((face): [Face, Statement[]] => [face, []]));
  let rank = 0;
  lines.forEach(({ boundaries, conditions }, line) => {
    const faces = new Set([...named[line], ...(boundaries.some(({ text }) => text === OTHERS) ? others : [])]);
    for (const text of conditions) {
      const sides = readCondition(evaluator, text);
      for (const face of faces) {
        if (face.role === 'pole') {
          for (const { residual } of sides) checkRegularity(space, face, residual, names, text.at);
          continue;
        }
        const onFace = (e: Expr): Expr => inFrameOf(face, space.onFace(e, face), space.axes.length);
        const scalars = sides
          .map(({ left, residual }) => ({ left: onFace(left), residual: onFace(residual) }))
          .filter(({ residual }) => residual !== ZERO);
        if (scalars.length === 0) throw new Fault(text.at, `This condition says nothing on ${face.name}.`);
        for (const scalar of scalars) statements.get(face)?.push({ ...scalar, at: text.at, rank: rank++ });
      }
    }
  });
  return statements;
}

function wallNamed(space: Workspace, { text, at }: Text): Face {
  const face = faceNamed(space, text, at, [OTHERS]);
  if (face.role !== 'seam') return face;
  throw new Fault(at, `${quote(text)} is joined to the opposite end, so it takes no condition.`, 'Leave it out.');
}

/** On the axis, a condition may only say what every smooth axisymmetric state does anyway. It is then left out. */
function checkRegularity(space: Workspace, face: Face, residual: Expr, names: readonly string[], at: number): void {
  const rest = space.substitute(space.onFace(residual, { ...face, axis: 0, sign: -1 }), (v) => {
    if (v.kind !== 'field') return v.kind === 'coordinate' && v.axis === 0 ? ZERO : null;
    // u_r and u_θ are odd in r, and everything else is even.
    const isOdd = /\.(r|theta)$/.test(names[v.component]);
    return isOdd === v.axes.includes(0) ? null : ZERO;
  });
  if (rest === ZERO) return;
  const message = `${quote(face.name)} is the axis r = 0, where fields are kept smooth, so it takes no condition of this kind.`;
  throw new Fault(at, message, 'Leave it out. Each wavenumber gets the conditions that it needs.');
}

function readCondition(evaluator: Evaluator, text: Text): { left: Expr; residual: Expr }[] {
  const equation = parseEquation(text, 'u = 0 or dn(u) = 1');
  const { left, residual } = evaluateSides(evaluator, equation, BANS.condition);
  const tooHigh = (e: Expr): boolean => evaluator.space.holds(e, HOLDS.divergence);
  if (residual.items.some(tooHigh)) {
    throw new Fault(
      evaluator.blame(equation.whole, tooHigh),
      'A boundary condition cannot hold second derivatives or pressure gradients.',
      "With an extra field 'w: w = lap(u)', state it for w.",
    );
  }
  return residual.items.map((e, i) => ({ left: left.items[i], residual: e }));
}
