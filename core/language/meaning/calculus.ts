import { Fault } from '../fault.ts';
import { derive } from '../symbolic/differentiate.ts';
import { add, divide, ONE, subtract, sum, variable, ZERO, type Expr } from '../symbolic/expr.ts';
import { HOLDS, type Workspace } from './workspace.ts';

/** ∂e/∂x_axis by the chain rule, with the derivatives of fields written out. */
export function spaceDerivative(space: Workspace, e: Expr, axis: number): Expr {
  if (!space.holds(e, HOLDS.coordinate | HOLDS.field)) return ZERO;
  space.nodesOf(e);
  return derive(e, (v) => {
    if (v.kind === 'coordinate') return v.axis === axis ? ONE : ZERO;
    if (v.kind !== 'field' || space.kindOf(v.component) === 'number') return ZERO;
    return variable({ ...v, axes: [...v.axes, axis].sort((a, b) => a - b) });
  });
}

/** (1/w) Σ ∂(w·flux[a])/∂x_a. It is kept whole if the flux holds a derivative or a pressure, which the weak form cannot differentiate. */
export function divergence(space: Workspace, flux: readonly Expr[], at: number): Expr {
  for (const e of flux) checkDifferentiable(space, e, at);
  return flux.some((e) => isKeptWhole(space, e)) ? space.divergence(flux) : writtenOut(space, flux);
}

/** The partial derivative by a coordinate, from the divergence of a flux along it. Along any other direction it is zero. */
export function partialAlong(space: Workspace, e: Expr, name: string, at: number): Expr {
  const flux = space.frame.coordinates.map((own) => (own === name ? e : ZERO));
  for (const item of flux) checkDifferentiable(space, item, at);
  if (!flux.some((item) => isKeptWhole(space, item))) return slopesOf(space, flux);
  return subtract(space.divergence(flux), spreading(space, flux));
}

export function expandDivergences(space: Workspace, e: Expr): Expr {
  if (!space.holds(e, HOLDS.divergence)) return e;
  return space.substitute(e, (v) => {
    const flux = space.fluxOf(v);
    return flux && writtenOut(space, flux);
  });
}

export function timeDerivative(space: Workspace, e: Expr, at: number): Expr {
  if (space.holds(e, HOLDS.rate)) {
    const suggestion = "Add a field for the first: x' = v, and then v' in place of x''.";
    throw new Fault(at, 'A second time derivative needs an extra field.', suggestion);
  }
  checkSmooth(space, e, at);
  space.nodesOf(e);
  return derive(e, (v) => {
    if (v.kind === 'time') return ONE;
    if (v.kind === 'field') return variable({ ...v, rate: true });
    if (v.kind === 'functional') return rateOfFunctional(space, v.index, at);
    const rates = space.fluxOf(v)?.map((item) => timeDerivative(space, item, at));
    return rates ? divergence(space, rates, at) : ZERO;
  });
}

function rateOfFunctional(space: Workspace, index: number, at: number): Expr {
  const functional = space.functionals.items[index];
  if (functional.kind === 'max' || space.holds(functional.of, HOLDS.functional)) {
    const suggestion = 'Give it a number field of its own, and differentiate that.';
    throw new Fault(at, 'Cannot take the time derivative of an extremum or of nested integrals.', suggestion);
  }
  return space.functional({ ...functional, of: timeDerivative(space, functional.of, at) });
}

const isKeptWhole = (space: Workspace, e: Expr): boolean => space.holds(e, HOLDS.gradient | HOLDS.pressure);

const slopesOf = (space: Workspace, flux: readonly Expr[]): Expr =>
  sum(flux.map((e, axis) => spaceDerivative(space, e, axis)));

/** What the weight r adds to a divergence. */
const spreading = ({ frame }: Workspace, flux: readonly Expr[]): Expr =>
  frame.isCylindrical ? divide(flux[0], frame.weight) : ZERO;

const writtenOut = (space: Workspace, flux: readonly Expr[]): Expr =>
  add(slopesOf(space, flux), spreading(space, flux));

function checkDifferentiable(space: Workspace, e: Expr, at: number): void {
  checkSmooth(space, e, at);
  if (!space.holds(e, HOLDS.divergence)) return;
  const inner = space.variablesOf(e).flatMap((v) => space.fluxOf(v) ?? []);
  if (inner.some((flux) => space.holds(flux, HOLDS.gradient))) {
    const suggestion = "Add the equation 'w: w = lap(u)' and differentiate w: lap(lap(u)) becomes lap(w).";
    throw new Fault(at, 'A third or higher derivative needs an extra field.', suggestion);
  }
  throw new Fault(at, 'A pressure can be differentiated only once.', "Declare the field as 'scalar' instead.");
}

function checkSmooth(space: Workspace, e: Expr, at: number): void {
  if (space.holds(e, HOLDS.noise)) throw new Fault(at, 'noise() cannot be differentiated.');
  if (space.holds(e, HOLDS.stream))
    throw new Fault(at, 'stream(…) cannot be differentiated.', 'Use the velocity itself.');
}
