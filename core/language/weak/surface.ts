import { Fault, quote } from '../fault.ts';
import { ACROSS, outflow, outOfFrame } from '../meaning/faces.ts';
import { HOLDS, type Workspace } from '../meaning/workspace.ts';
import type { WeakTerm } from '../model.ts';
import { multiply, sum, ZERO, type Expr } from '../symbolic/expr.ts';
import type { FluxTerm, Row } from './by-parts.ts';
import { isFree, slopesIn, withSlopes, type FaceConditions, type Statement } from './conditions.ts';
import { imposeWeakly } from './nitsche.ts';
import { slopesInRow } from './partner-rows.ts';

/**
 * The terms ∮ φ m F·n of one face. A term that is left out imposes F·n = 0. One that is kept imposes the slopes that
 * were put into it, and nothing on the others, which are taken from the solution.
 */
export function surfaceTerms(
  space: Workspace,
  rows: readonly Row[],
  conditions: FaceConditions,
  replaced: ReadonlySet<number>,
  names: readonly string[],
): WeakTerm[] {
  const { face, slopes } = conditions;
  const dimension = space.axes.length;
  const open = rows.filter((row) => !replaced.has(row.component) && row.terms.length > 0);
  const hosts = hostRows(space, open, conditions, names);
  const secondOrder = new Set(rows.flatMap((row) => slopesInRow(space, row, face)));
  const velocities = constrainedComponents(space, rows);

  const stated = open.map((row) => {
    const { component } = row;
    const statement = hosts.get(row);
    const kept = statement ? row.terms : naturalTerms(space, row, conditions, secondOrder.has(component));
    // For a velocity the pressure is part of the flux that is prescribed, unless the condition states the traction.
    const keepsPressure = !velocities.has(component) || (statement && space.holds(statement.residual, HOLDS.pressure));
    const normalFlux = (e: Expr): Expr =>
      withSlopes(space, keepsPressure ? e : withoutPressure(space, e), face, slopes);
    return sum(kept.map(({ multiplier, flux }) => multiply(multiplier, normalFlux(outflow(face, flux, dimension)))));
  });
  const densities = new Map(open.map(({ component }, k) => [component, stated[k]]));
  for (const statement of conditions.weakValues) imposeWeakly(space, rows, face, statement, densities);
  return [...densities]
    .filter(([, density]) => density !== ZERO)
    .map(([component, density]) => ({ component, axis: null, density: outOfFrame(density, dimension) }));
}

/** Each given slope needs a row of its own to impose it: one that no free component needs, or else its own row. */
function hostRows(
  space: Workspace,
  open: readonly Row[],
  conditions: FaceConditions,
  names: readonly string[],
): Map<Row, Statement> {
  const { face, values, slopes } = conditions;
  const hosts = new Map<Row, Statement>();
  const held = new Map(open.map((row) => [row, slopesInRow(space, row, face)]));
  const requests = [...slopes].map(([component, { statement }]) => {
    space.visit(open.length);
    return { component, statement, takers: open.filter((row) => held.get(row)?.includes(component)) };
  });
  for (const { component, statement, takers } of requests.sort((a, b) => a.takers.length - b.takers.length)) {
    const cost = (row: Row): number =>
      (held.get(row)?.some((other) => isFree(other, conditions)) ? 2 : 0) + (row.component === component ? 0 : 1);
    const candidates = takers.filter((row) => !hosts.has(row)).sort((a, b) => cost(a) - cost(b));
    if (candidates.length > 0) {
      hosts.set(candidates[0], statement);
      continue;
    }
    const name = names[component];
    const message = `No equation is left on ${face.name} to take a condition on ${quote(`dn(${name})`)}.`;
    const suggestion = values.has(component)
      ? `Give either ${name} or dn(${name}): a second-order equation takes one condition on each boundary.`
      : `It needs a second derivative of ${name} across that boundary, in an equation that no value replaces there.`;
    throw new Fault(statement.at, message, suggestion);
  }
  return hosts;
}

/**
 * The terms to keep in a row that imposes no stated slope. A row needs no condition at all if its field has no second
 * derivative, like w in w = lap(u) with dt(u) = dx(w).
 */
function naturalTerms(space: Workspace, row: Row, conditions: FaceConditions, needsCondition: boolean): FluxTerm[] {
  const { face, slopes } = conditions;
  const servesFreeSlope = slopesInRow(space, row, face).some((other) => isFree(other, conditions));
  return row.terms.filter(({ flux }) => {
    const held = slopesIn(space, outflow(face, flux, space.axes.length), face);
    if (held.some((other) => isFree(other, conditions))) return false;
    if (!needsCondition || held.some((other) => slopes.has(other))) return true;
    // Beside lap(f), a plain lap(g) or dx(dy(f)) is no flux, and must not change the condition dn(f) = 0.
    const across = face.axis === ACROSS ? flux.filter((e) => e !== ZERO) : [flux[face.axis]];
    return servesFreeSlope && across.every(({ op }) => op === 'variable');
  });
}

/** Those that occur in the equation of a pressure. */
function constrainedComponents(space: Workspace, rows: readonly Row[]): Set<number> {
  const constraints = rows.filter(({ component }) => space.kindOf(component) === 'pressure');
  const variables = constraints.flatMap(({ source }) => space.variablesOf(source));
  return new Set(variables.flatMap((v) => (v.kind === 'field' ? [v.component] : [])));
}

function withoutPressure(space: Workspace, e: Expr): Expr {
  return space.substitute(e, (v) => (v.kind === 'field' && space.kindOf(v.component) === 'pressure' ? ZERO : null));
}
