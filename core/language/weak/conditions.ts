import { Fault, quote } from '../fault.ts';
import { timeDerivative } from '../meaning/calculus.ts';
import type { Face } from '../meaning/faces.ts';
import { HOLDS, type Workspace } from '../meaning/workspace.ts';
import { partial } from '../symbolic/differentiate.ts';
import { divide, negate, ZERO, type Expr } from '../symbolic/expr.ts';
import type { Variable } from '../symbolic/variable.ts';

/** One scalar boundary condition, with the normal of its face put in. */
export interface Statement {
  readonly left: Expr;
  readonly residual: Expr;
  readonly at: number;
  /** Its position among all statements of the file. */
  readonly rank: number;
}

/** The conditions of one face, by the component that each is about. */
export interface FaceConditions {
  readonly face: Face;
  readonly values: ReadonlyMap<number, Statement>;
  /** Values that hold the normal of a face that is not flat. No one equation can give way to them. */
  readonly weakValues: readonly Statement[];
  /** `slope` is the derivative along the axis that the face lies across. */
  readonly slopes: ReadonlyMap<number, { readonly slope: Expr; readonly statement: Statement }>;
}

/** Whether nothing is stated about the component. */
export function isFree(component: number, { values, slopes }: FaceConditions): boolean {
  return !values.has(component) && !slopes.has(component);
}

/** The components whose derivative across the face occurs in `e`. */
export function slopesIn(space: Workspace, e: Expr, face: Face): number[] {
  return space.variablesOf(e).flatMap((v) => (v.kind === 'field' && v.axes[0] === face.axis ? [v.component] : []));
}

function slopeVariable(component: number, face: Face): Variable {
  return { kind: 'field', component, axes: [face.axis], rate: false };
}

function isSlopeOf(v: Variable, component: number, face: Face): boolean {
  return v.kind === 'field' && v.component === component && v.axes[0] === face.axis && !v.rate;
}

export function classify(
  space: Workspace,
  face: Face,
  statements: readonly Statement[],
  names: readonly string[],
): FaceConditions {
  const holdsGradient = ({ residual }: Statement): boolean => space.holds(residual, HOLDS.gradient);
  const valuesIn = (e: Expr): number[] =>
    space
      .variablesOf(e)
      .flatMap((v) => (v.kind === 'field' && space.kindOf(v.component) !== 'number' ? [v.component] : []));

  const values = new Map<number, Statement>();
  const weakValues: Statement[] = [];
  const valueStatements = statements.filter((statement) => !holdsGradient(statement));
  for (const { statement, candidates } of bySubject(valueStatements, valuesIn)) {
    if (space.holds(statement.residual, HOLDS.pressure)) {
      const suggestion =
        'For an outflow, state nothing. For a pressure P, write dn(u) / Re - p * normal = -P * normal.';
      throw new Fault(statement.at, 'A pressure takes no value on a boundary.', suggestion);
    }
    if (candidates.length === 0) throw new Fault(statement.at, `This condition involves no field on ${face.name}.`);
    if (space.holds(statement.residual, HOLDS.normal)) {
      weakValues.push(statement);
      continue;
    }
    const subject = candidates.find((component) => !values.has(component));
    if (subject === undefined) throw twice(statement, names[candidates[0]], face);
    values.set(subject, statement);
  }

  const slopes = new Map<number, { slope: Expr; statement: Statement }>();
  const slopeStatements = statements.filter(holdsGradient);
  for (const { statement, candidates } of bySubject(slopeStatements, (e) => slopesIn(space, e, face))) {
    if (candidates.length === 0) {
      const message = `This condition holds derivatives along ${face.name}, but none across it.`;
      throw new Fault(statement.at, message, 'State a value, or use dn(…).');
    }
    const open = candidates.filter((component) => !slopes.has(component));
    const subject = open.find((component) => !values.has(component)) ?? open.at(0);
    if (subject === undefined) throw twice(statement, `dn(${names[candidates[0]]})`, face);

    // Gaussian elimination, so that no slope is left in terms of another that is given.
    const slope = solveForSlope(space, withSlopes(space, statement.residual, face, slopes), subject, face);
    if (slope === null) {
      const message = `This condition cannot be solved for ${quote(`dn(${names[subject]})`)} everywhere on ${face.name}.`;
      throw new Fault(statement.at, message, 'Write it as dn(f) = …, with no dn(f) on the right.');
    }
    const solved = new Map([[subject, { slope, statement }]]);
    for (const earlier of slopes.values()) earlier.slope = withSlopes(space, earlier.slope, face, solved);
    slopes.set(subject, { slope, statement });
  }
  return { face, values, weakValues, slopes };
}

export function withSlopes(space: Workspace, e: Expr, face: Face, slopes: FaceConditions['slopes']): Expr {
  return space.substitute(e, (v) => {
    if (v.kind !== 'field' || v.axes[0] !== face.axis) return null;
    const given = slopes.get(v.component);
    if (given === undefined) return null;
    return v.rate ? timeDerivative(space, given.slope, given.statement.at) : given.slope;
  });
}

/** A condition is about a component on its left side, if it has any there. Those with the least choice go first. */
function bySubject(
  statements: readonly Statement[],
  componentsIn: (e: Expr) => number[],
): { statement: Statement; candidates: number[] }[] {
  return statements
    .map((statement) => {
      const all = [...new Set(componentsIn(statement.residual))].sort((a, b) => a - b);
      const left = new Set(componentsIn(statement.left));
      const onLeft = all.filter((component) => left.has(component));
      return { statement, candidates: onLeft.length > 0 ? onLeft : all };
    })
    .sort((a, b) => a.candidates.length - b.candidates.length);
}

/** a·slope + b = 0 gives −b/a. Null unless the residual has that form, with an `a` that is not switched off anywhere. */
function solveForSlope(space: Workspace, residual: Expr, component: number, face: Face): Expr | null {
  if (space.degree(residual, (v) => isSlopeOf(v, component, face)) !== 1) return null;
  const a = partial(residual, slopeVariable(component, face));
  const factor = a.op === 'negate' ? a.args[0] : a;
  const switched =
    factor.op === 'if' ? factor.args.includes(ZERO) : ['heaviside', 'less', 'lessOrEqual'].includes(factor.op);
  if (a === ZERO || switched || space.holds(a, HOLDS.rate)) return null;
  const b = space.substitute(residual, (v) => (isSlopeOf(v, component, face) ? ZERO : null));
  return negate(divide(b, a));
}

function twice({ at }: Statement, what: string, face: Face): Fault {
  return new Fault(at, `${quote(what)} is given twice on ${face.name}.`);
}
