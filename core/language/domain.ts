import type { Cells } from '../mesh/shape.ts';
import { variable, type Expr } from './symbolic/expr.ts';

/** The boundary of whatever has no name. */
export const UNNAMED = 'unnamed';

/** Where the equations hold. Every expression in it depends on parameters alone, apart from those of `map`. */
export interface Domain {
  readonly form: BoxForm | ShapeForm | CellsForm;
  readonly periodic: readonly number[];
  /** By axis, the coordinate that the equations see, in the unbent ones; null where that is unchanged. */
  readonly map: readonly (Expr | null)[];
  /** The boundaries that it has at the file's parameter values. Conditions are known for these alone. */
  readonly walls: readonly string[];
  /** The boundary that lies on r = 0. */
  readonly polar: string | null;
}

/** The box of the model's axes, less some boxes. */
export interface BoxForm {
  readonly kind: 'box';
  readonly removed: readonly RemovedBox[];
}

export interface RemovedBox {
  readonly boundary: string;
  /** By axis. */
  readonly ranges: readonly (readonly [Expr, Expr])[];
}

/** A plane shape of lines and arcs. */
export interface ShapeForm {
  readonly kind: 'shape';
  readonly outer: Path;
  readonly removed: readonly Path[];
  readonly sizes: readonly { readonly where: Path | string; readonly size: Expr }[];
}

/** A closed path: each side runs to the start of the next, turning left by `sweep`. */
export type Path = readonly { readonly from: readonly [Expr, Expr]; readonly sweep: Expr; readonly boundary: string }[];

export interface CellsForm {
  readonly kind: 'cells';
  readonly cells: Cells;
}

/** On a boundary that is not flat, a component of the outward normal. */
export const normalAlong = (axis: number): Expr => variable({ kind: 'slot', name: `normal ${axis}` });

/** On a boundary, order² over the element's depth: how steep a function of unit size can be there. */
export const STEEPNESS = variable({ kind: 'slot', name: 'steepness' });

/** Names the end of a periodic axis as a place to integrate over. No user's name has a space. */
export const seamName = (axis: number, side: 0 | 1): string => `seam ${axis} ${side}`;

export function seamNamed(name: string): { axis: number; side: number } | null {
  const [word, axis, side] = name.split(' ');
  return word === 'seam' && side !== undefined ? { axis: Number(axis), side: Number(side) } : null;
}
