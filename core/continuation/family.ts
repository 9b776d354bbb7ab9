import { carry } from '../discretise/scales.ts';
import type { Point, System } from '../discretise/system.ts';
import { addTo, last, plus, unitVector } from '../linalg/vector.ts';

/** H(x, s) = 0, whose solutions y = [x; s] form curves. Its derivative by x is the system's Jacobian. */
export interface Family {
  readonly system: System;
  /** The parameter that s is; −1 if it is none of the model's. */
  readonly parameter: number;
  /** The extent of s that is of interest. */
  readonly span: number;
  /** Whether H does not depend on s, as on a wavenumber. Its curves are then straight, and nothing need be solved. */
  readonly isStill: boolean;
  point(y: Float64Array): Point;
  residual(y: Float64Array): Float64Array;
  /** ∂H/∂s. */
  slope(y: Float64Array): Float64Array;
  on(system: System): Family;
}

/** Whether two sets of parameter values differ only in what disturbances alone depend on. */
export const hasSameStates = ({ unseen }: System, a: Float64Array, b: Float64Array): boolean =>
  a.every((value, i) => value === b[i] || unseen.includes(i));

/** The steady states as one parameter varies. */
export function parameterFamily(system: System, p: Float64Array, parameter: number, span: number): Family {
  const point = (y: Float64Array): Point => ({ x: y.subarray(0, system.size), p: p.with(parameter, last(y)) });
  return {
    system,
    parameter,
    span,
    isStill: system.unseen.includes(parameter),
    point,
    residual: (y) => system.residual(point(y)),
    slope: (y) => system.derivative(point(y), { p: unitVector(p.length, parameter) }),
    on: (other) => parameterFamily(other, p, parameter, span),
  };
}

/** From s = 0 to 1, the parameters pass from one set of values to another along a straight line. */
export function parameterHomotopy(system: System, from: Float64Array, to: Float64Array): Family {
  const change = plus(to, -1, from);
  const point = (y: Float64Array): Point => ({ x: y.subarray(0, system.size), p: plus(from, last(y), change) });
  return {
    system,
    parameter: -1,
    span: 1,
    isStill: hasSameStates(system, from, to),
    point,
    residual: (y) => system.residual(point(y)),
    slope: (y) => system.derivative(point(y), { p: change }),
    on: (other) => parameterHomotopy(other, from, to),
  };
}

/** H = F(x) − (1 − s)·F(x₀), which x₀ solves at s = 0. From rest, it turns the forcing and boundary values up from zero. */
export function residualHomotopy(system: System, origin: Point): Family {
  const defect = system.residual(origin);
  const point = (y: Float64Array): Point => ({ x: y.subarray(0, system.size), p: origin.p });
  return {
    system,
    parameter: -1,
    span: 1,
    isStill: false,
    point,
    residual: (y) => addTo(system.residual(point(y)), last(y) - 1, defect),
    slope: () => defect,
    on: (other) => residualHomotopy(other, { x: carry(origin.x, 0, system, other), p: origin.p }),
  };
}
