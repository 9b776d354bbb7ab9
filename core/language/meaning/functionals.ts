import { seamName } from '../domain.ts';
import { Fault, quote } from '../fault.ts';
import { offer } from '../suggest.ts';
import { call, divide, multiply, negate, ONE, variable, type Expr } from '../symbolic/expr.ts';
import type { Syntax } from '../syntax/syntax.ts';
import { inBaseState } from '../waves.ts';
import { axisIndex, eager, noDomain, type Builtin, type Invocation } from './builtin.ts';
import { expandDivergences } from './calculus.ts';
import type { Face } from './faces.ts';
import { spatialVector } from './operators.ts';
import { BANS, evaluateWithout } from './places.ts';
import { mapItems, scalar, scalarOf, type Tensor } from './tensor.ts';
import { HOLDS, type Workspace } from './workspace.ts';

export function faceNamed({ faces }: Workspace, name: string, at: number, others: readonly string[] = []): Face {
  const face = faces.find((candidate) => candidate.name === name);
  if (face) return face;
  const names = [...faces.map((candidate) => candidate.name), ...others];
  throw new Fault(at, `Unknown boundary ${quote(name)}.`, offer(name, names, 'boundaries'));
}

/** The first operand, with its second derivatives written out. */
function integrand(invocation: Invocation, face: Face | null): Tensor {
  const { space, call: syntax } = invocation;
  const value = evaluateWithout(invocation, syntax.operands[0], face ? BANS.boundary : BANS.interior);
  return mapItems(value, (e) => {
    const expanded = expandDivergences(space, e);
    const nonlinear = space.degree(expanded, (_, node) => space.holds(node, HOLDS.rate)) > 1;
    if (nonlinear) throw new Fault(syntax.operands[0].at, 'Time derivatives must occur linearly.');
    return inBaseState(face ? space.onFace(expanded, face) : expanded, space.axes.length);
  });
}

function integral(invocation: Invocation, averaged: boolean): Tensor {
  const { space, call: syntax } = invocation;
  const where = syntax.operands.at(1);
  if (where && where.kind !== 'name') {
    throw new Fault(where.at, 'Expected the name of a boundary.', `For example: ${space.faces.at(0)?.name ?? 'xmin'}.`);
  }
  const face = where ? faceNamed(space, where.name, where.at) : null;
  const boundary = face?.role === 'seam' ? seamName(face.axis, face.sign < 0 ? 0 : 1) : (face?.name ?? null);
  const total = (of: Expr): Expr => space.functional({ kind: 'integral', of, boundary });
  return mapItems(integrand(invocation, face), (e) => (averaged ? divide(total(e), total(ONE)) : total(e)));
}

function probe(invocation: Invocation): Tensor {
  const { space, call: syntax } = invocation;
  const value = integrand(invocation, null);
  const where = syntax.operands[1];
  const { shape, items: position } = evaluateWithout(invocation, where, BANS.position);
  if (shape.length > 1 || position.length !== space.axes.length) {
    throw new Fault(where.at, `Expected a position [${space.axes.join(', ')}].`);
  }
  position.forEach((coordinate, axis) => space.probes.push({ axis, coordinate, at: where.at }));
  return mapItems(value, (of) => space.functional({ kind: 'at', of, position }));
}

/** Of several values, point by point; of one, over the domain or the part of it that `x = a` picks. */
function extremum(name: 'max' | 'min', invocation: Invocation): Tensor {
  const { space, call: syntax, evaluate } = invocation;
  const [first, ...rest] = syntax.operands;
  if (rest.length > 0 && rest[0].kind !== 'equation') {
    const values = syntax.operands.map((operand) => scalarOf(evaluate(operand), operand.at));
    return scalar(values.reduce((a, b) => call(name, a, b)));
  }
  if (space.axes.length === 0) throw noDomain(syntax.at, `${name}(f)`);
  const value = scalarOf(integrand(invocation, null), first.at, 'Take a component, as in u.x, or the length abs(u).');
  if (space.holds(value, HOLDS.rate)) throw new Fault(first.at, 'Time derivatives must occur linearly.');
  const signed = (e: Expr): Expr => (name === 'max' ? e : negate(e));
  return scalar(
    signed(space.functional({ kind: 'max', of: signed(value), fixed: fixedCoordinates(rest, invocation) })),
  );
}

function fixedCoordinates(constraints: readonly Syntax[], invocation: Invocation): (Expr | null)[] {
  const { space } = invocation;
  const fixed = space.axes.map((): Expr | null => null);
  for (const constraint of constraints) {
    const [left, right, extra] = constraint.kind === 'equation' ? constraint.operands : [];
    if (left?.kind !== 'name' || extra) throw new Fault(constraint.at, 'Expected a fixed coordinate, such as x = 0.5.');
    const axis = axisIndex(space, left.name, left.at);
    if (fixed[axis]) throw new Fault(left.at, `${quote(left.name)} is given twice.`);
    const coordinate = scalarOf(evaluateWithout(invocation, right, BANS.position), right.at);
    space.probes.push({ axis, coordinate, at: right.at });
    fixed[axis] = coordinate;
  }
  return fixed;
}

function stream([velocity]: readonly Tensor[], invocation: Invocation): Tensor {
  const { space, call: syntax } = invocation;
  if (space.axes.length !== 2) throw new Fault(syntax.at, 'A stream function needs a domain with two axes.');
  const { items } = spatialVector(velocity, invocation);
  const { directions, isCylindrical, weight } = space.frame;
  // Stokes's stream function has r·u_r = −∂ψ/∂z and r·u_z = ∂ψ/∂r.
  const flowAlong = (name: string): Expr =>
    multiply(isCylindrical ? negate(weight) : ONE, items[directions.indexOf(name)]);
  const [u, v] = space.axes.map((name) => inBaseState(flowAlong(name), 2));
  const banned = HOLDS.divergence | HOLDS.rate | HOLDS.functional | HOLDS.stream | HOLDS.noise | HOLDS.normal;
  if (space.holds(u, banned) || space.holds(v, banned)) {
    throw new Fault(syntax.operands[0].at, 'Expected a velocity made of fields and their first derivatives in space.');
  }
  return scalar(variable({ kind: 'stream', index: space.streams.indexOf([u, v]) }));
}

export const FUNCTIONALS: readonly [string, Builtin][] = [
  ...['integral', 'mean'].map((name): [string, Builtin] => {
    const apply = (invocation: Invocation): Tensor => integral(invocation, name === 'mean');
    return [name, { usage: `${name}(f) or ${name}(f, boundary)`, fewest: 1, most: 2, needsDomain: true, apply }];
  }),
  ...(['max', 'min'] as const).map((name): [string, Builtin] => {
    const apply = (invocation: Invocation): Tensor => extremum(name, invocation);
    return [name, { usage: `${name}(f) or ${name}(a, b)`, fewest: 1, most: Infinity, needsDomain: false, apply }];
  }),
  ['at', { usage: 'at(f, [x, y])', fewest: 2, most: 2, needsDomain: true, apply: probe }],
  eager('stream', 'u', true, stream),
];
