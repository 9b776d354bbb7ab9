import { normalAlong } from '../domain.ts';
import { add, constant, multiply, subtract, sum, variable, type Expr } from '../symbolic/expr.ts';
import { substitute } from '../symbolic/transform.ts';
import type { Variable } from '../symbolic/variable.ts';

/** Stands as the axis of a boundary that lies across none: a derivative along it is one along the normal. */
export const ACROSS = 9;

/** A named part of the boundary. */
export interface Face {
  readonly name: string;
  /** The axis that it lies across, or ACROSS. */
  readonly axis: number;
  /** Of the outward normal along that axis. */
  readonly sign: 1 | -1;
  /** Only a wall takes conditions. A seam is the end of a periodic axis, and the pole is r = 0. */
  readonly role: 'wall' | 'seam' | 'pole';
}

export const bentFace = (name: string): Face => ({ name, axis: ACROSS, sign: 1, role: 'wall' });

type FieldVariable = Extract<Variable, { kind: 'field' }>;

const upTo = (dimension: number): number[] => Array.from({ length: dimension }, (_, axis) => axis);

const alongNormal = (v: FieldVariable, dimension: number): Expr =>
  sum(upTo(dimension).map((axis) => multiply(normalAlong(axis), variable({ ...v, axes: [axis] }))));

/** ∇f = s·n + (∇f − (n·∇f)·n), so that the slope s across the face is a variable of its own. */
export function inFrameOf(face: Face, e: Expr, dimension: number): Expr {
  if (face.axis !== ACROSS) return e;
  return substitute(e, (v) => {
    if (v.kind !== 'field' || v.axes.length !== 1 || v.axes[0] >= dimension) return null;
    const excess = subtract(variable({ ...v, axes: [ACROSS] }), alongNormal(v, dimension));
    return add(variable(v), multiply(normalAlong(v.axes[0]), excess));
  });
}

export function outOfFrame(e: Expr, dimension: number): Expr {
  return substitute(e, (v) => (v.kind === 'field' && v.axes[0] === ACROSS ? alongNormal(v, dimension) : null));
}

/** F·n, in the frame of the face. */
export function outflow(face: Face, flux: readonly Expr[], dimension: number): Expr {
  if (face.axis !== ACROSS) return multiply(constant(face.sign), flux[face.axis]);
  return inFrameOf(face, sum(upTo(dimension).map((axis) => multiply(normalAlong(axis), flux[axis]))), dimension);
}
