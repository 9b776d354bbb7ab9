import { ONE, variable, type Expr } from '../symbolic/expr.ts';

/** The directions of a problem: those that its mesh extends along, and those that it does not. */
export class Frame {
  /** What a field can be differentiated along: the axes of the mesh, and then the homogeneous directions. */
  readonly coordinates: readonly string[];
  /** What the components of a vector lie along. */
  readonly directions: readonly string[];
  readonly isCylindrical: boolean;
  /** The factor in the element of volume: r, or 1. */
  readonly weight: Expr;

  constructor(axes: readonly string[], homogeneous: readonly string[] = []) {
    this.coordinates = [...axes, ...homogeneous];
    this.isCylindrical = axes[0] === 'r';
    this.directions = this.isCylindrical ? ['r', 'theta', 'z'] : this.coordinates.toSorted();
    this.weight = this.isCylindrical ? variable({ kind: 'coordinate', axis: 0 }) : ONE;
  }

  /** The length of a unit step of a coordinate. */
  scale(name: string): Expr {
    return name === 'theta' ? this.weight : ONE;
  }
}
