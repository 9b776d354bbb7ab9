import { normalAlong, STEEPNESS } from '../language/domain.ts';
import type { Model, WeakTerm } from '../language/model.ts';
import { derive } from '../language/symbolic/differentiate.ts';
import {
  add,
  call,
  divide,
  multiply,
  negate,
  ONE,
  subtract,
  sum,
  variable,
  ZERO,
  type Expr,
} from '../language/symbolic/expr.ts';
import { substitute } from '../language/symbolic/transform.ts';
import type { Jet } from '../linalg/element-matrix.ts';
import { moversOf, type Mover } from './movers.ts';
import { SLOTS } from './slots.ts';

/** A density that multiplies one jet of the test function. */
export interface FormTerm {
  readonly test: Jet;
  readonly density: Expr;
}

export const slot = (name: string): Expr => variable({ kind: 'slot', name });

export const field = (component: number, axes: readonly number[] = [], rate: boolean = false): Expr =>
  variable({ kind: 'field', component, axes, rate });

/**
 * Rewrites the model's expressions on the mesh. Its coordinates X are moved, stretched to the box and bent by the map:
 * x = map(low + (high − low)·(X + Σ (q − reference)·D)). Afterwards a field's `axes` are directions of its element.
 * The parameters in all this stay symbolic, so derivatives with respect to them are exact.
 */
export class PullBack {
  readonly axes: readonly number[];
  readonly coordinates: readonly Expr[];
  /** ∂X_b/∂x_a, at [b][a]. */
  readonly inverse: readonly (readonly Expr[])[];
  /** det(∂x/∂X). */
  readonly jacobian: Expr;
  private readonly aligned: boolean;
  private readonly movers: readonly Mover[];
  private readonly volume: Expr;
  private readonly weight: Expr;

  constructor(model: Model, aligned: boolean) {
    this.aligned = aligned;
    this.movers = moversOf(model);
    const axes = (this.axes = model.axes.map((_, axis) => axis));
    const unbent = model.axes.map(({ low, high }, a) => {
      const shifts = this.movers.map(({ value, axis }, k) =>
        (axis ?? a) === a ? multiply(subtract(value, slot(SLOTS.reference(k))), slot(SLOTS.motion(k, a))) : ZERO,
      );
      return add(low, multiply(subtract(high, low), add(slot(SLOTS.position(a)), sum(shifts))));
    });
    this.coordinates = model.domain.map.map((bent, a) =>
      bent ? substitute(bent, (v) => (v.kind === 'coordinate' ? unbent[v.axis] : null)) : unbent[a],
    );
    const stretch = this.coordinates.map((x) => axes.map((b) => this.alongMesh(x, b)));
    const isDiagonal = stretch.every((row, a) => row.every((e, b) => a === b || e === ZERO));
    this.jacobian = determinantOf(stretch);
    this.inverse = axes.map((b) =>
      axes.map((a) =>
        isDiagonal && a === b ? divide(ONE, stretch[a][a]) : divide(cofactorOf(stretch, a, b), this.jacobian),
      ),
    );
    // A map may turn the domain over.
    this.volume = model.domain.map.some(Boolean) ? call('abs', this.jacobian) : this.jacobian;
    this.weight = this.expression(model.weight);
  }

  expression(e: Expr): Expr {
    return substitute(e, (v) => {
      if (v.kind === 'coordinate') return this.coordinates[v.axis];
      if (v.kind === 'slot') return this.onBoundary(variable(v));
      if (v.kind !== 'field' || v.axes.length === 0) return null;
      return v.axes.reduce((inner, axis) => this.along(inner, axis), field(v.component, [], v.rate));
    });
  }

  /** The quadrature weight in the volume, or on a boundary. */
  measure(boundary: string | null): Expr {
    return multiply(
      multiply(this.weight, this.volume),
      boundary === null ? slot(SLOTS.weight) : this.conormal().length,
    );
  }

  terms(terms: readonly WeakTerm[], boundary: string | null): FormTerm[] {
    return terms.flatMap(({ component, axis, density }) => {
      const weighted = multiply(this.expression(density), this.measure(boundary));
      if (axis === null) return [{ test: jetOf(component, [], this.axes.length), density: weighted }];
      return this.axes
        .map((d) => ({
          test: jetOf(component, [d], this.axes.length),
          density: multiply(this.slope(d, axis), weighted),
        }))
        .filter((term) => term.density !== ZERO);
    });
  }

  /**
   * f + Σ (position − x)·∂f/∂x. At a probe placed on `position` the sum is zero, but its derivatives tell how the
   * value changes when a parameter moves the probe through the mesh.
   */
  probe(f: Expr, position: readonly (Expr | null)[], isUniform: (component: number) => boolean): Expr {
    const motions = position.map((target, axis) => {
      if (target === null) return ZERO;
      const slope = derive(f, (v) => {
        if (v.kind === 'coordinate') return v.axis === axis ? ONE : ZERO;
        if (v.kind !== 'field' || isUniform(v.component)) return ZERO;
        return field(v.component, [...v.axes, axis].sort(), v.rate);
      });
      const offset = subtract(target, variable({ kind: 'coordinate', axis }));
      return call('guardedProduct', offset, slope);
    });
    return this.expression(add(f, sum(motions)));
  }

  /** ∂ξ_direction/∂x_axis. */
  private slope(direction: number, axis: number): Expr {
    const meshAxes = this.aligned ? [direction] : this.axes;
    return sum(meshAxes.map((b) => multiply(slot(SLOTS.gradient(direction, b)), this.inverse[b][axis])));
  }

  /** ∂e/∂x_axis of an expression on the mesh. */
  private along(e: Expr, axis: number): Expr {
    const ofFields = derive(e, (v) =>
      v.kind === 'field'
        ? sum(this.axes.map((d) => multiply(this.slope(d, axis), field(v.component, [...v.axes, d].sort(), v.rate))))
        : ZERO,
    );
    return add(ofFields, sum(this.axes.map((b) => multiply(this.inverse[b][axis], this.alongMesh(e, b)))));
  }

  /** ∂e/∂X_axis through the geometry alone. In a box the elements and their motions are affine. */
  private alongMesh(e: Expr, axis: number): Expr {
    return derive(e, (v) => {
      if (v.kind !== 'slot') return ZERO;
      if (v.name === SLOTS.position(axis)) return ONE;
      const isOwnMotion = (k: number): boolean => v.name === SLOTS.motion(k, axis);
      const varies = this.aligned ? this.movers.some((_, k) => isOwnMotion(k)) : 'GD'.includes(v.name[0]);
      return varies ? slot(SLOTS.derivative(v.name, axis)) : ZERO;
    });
  }

  /** Nanson's formula: n·dA = |det|·(∂X/∂x)ᵀ·N·dA₀. This is that without the determinant. */
  private conormal(): { parts: Expr[]; length: Expr } {
    const parts = this.axes.map((a) => sum(this.axes.map((b) => multiply(this.inverse[b][a], slot(SLOTS.area(b))))));
    return { parts, length: call('sqrt', sum(parts.map((part) => multiply(part, part)))) };
  }

  private onBoundary(e: Expr): Expr | null {
    const { parts, length } = this.conormal();
    const order = slot(SLOTS.order);
    if (e === STEEPNESS) return multiply(multiply(order, order), divide(length, slot(SLOTS.weight)));
    const axis = this.axes.find((a) => e === normalAlong(a));
    return axis === undefined ? null : divide(parts[axis], length);
  }
}

type Matrix = readonly (readonly Expr[])[];

function cofactorOf(matrix: Matrix, row: number, column: number): Expr {
  const minor = determinantOf(matrix.toSpliced(row, 1).map((entries) => entries.toSpliced(column, 1)));
  return (row + column) % 2 === 0 ? minor : negate(minor);
}

const determinantOf = (matrix: Matrix): Expr =>
  matrix.length === 0 ? ONE : sum(matrix[0].map((entry, column) => multiply(entry, cofactorOf(matrix, 0, column))));

export function jetOf(component: number, directions: readonly number[], dimension: number): Jet {
  return { component, orders: Array.from({ length: dimension }, (_, d) => directions.filter((e) => e === d).length) };
}
