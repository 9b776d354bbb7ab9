import type { Model, WeakTerm } from '../language/model.ts';
import { derive } from '../language/symbolic/differentiate.ts';
import {
  add,
  call,
  divide,
  multiply,
  ONE,
  subtract,
  sum,
  variable,
  ZERO,
  type Expr,
} from '../language/symbolic/expr.ts';
import { substitute } from '../language/symbolic/transform.ts';
import type { Jet } from '../linalg/element-matrix.ts';
import { SLOTS } from './regions.ts';

/** A density that multiplies one jet of the test function. */
export interface FormTerm {
  readonly test: Jet;
  readonly density: Expr;
}

export const slot = (name: string): Expr => variable({ kind: 'slot', name });

export const field = (component: number, axes: readonly number[] = [], rate: boolean = false): Expr =>
  variable({ kind: 'field', component, axes, rate });

/**
 * Rewrites the model's expressions on the mesh, whose coordinates X the box stretches to x = low + (high − low)·X.
 * Afterwards a field's `axes` are directions of its element. The parameters that shape the box stay symbolic, so
 * derivatives with respect to them are exact.
 */
export class PullBack {
  readonly axes: readonly number[];
  readonly coordinates: readonly Expr[];
  readonly lengths: readonly Expr[];
  private readonly aligned: boolean;

  constructor(model: Model, aligned: boolean) {
    this.aligned = aligned;
    this.axes = model.axes.map((_, axis) => axis);
    this.lengths = model.axes.map(({ low, high }) => subtract(high, low));
    this.coordinates = model.axes.map(({ low }, a) => add(low, multiply(this.lengths[a], slot(SLOTS.position(a)))));
  }

  expression(e: Expr): Expr {
    return substitute(e, (v) => {
      if (v.kind === 'coordinate') return this.coordinates[v.axis];
      if (v.kind !== 'field' || v.axes.length === 0) return null;
      return sum(
        this.chain(v.axes).map(({ directions, factor }) => multiply(factor, field(v.component, directions, v.rate))),
      );
    });
  }

  /** The quadrature weight in the volume, or on a boundary. */
  measure(boundary: string | null): Expr {
    const volume = this.lengths.reduce((total, length) => multiply(total, length), ONE);
    if (boundary === null) return multiply(volume, slot(SLOTS.weight));
    const areas = this.axes.map((a) => multiply(divide(volume, this.lengths[a]), slot(SLOTS.area(a))));
    return call('sqrt', sum(areas.map((area) => multiply(area, area))));
  }

  terms(terms: readonly WeakTerm[], boundary: string | null): FormTerm[] {
    return terms.flatMap(({ component, axis, density }) => {
      const weighted = multiply(this.expression(density), this.measure(boundary));
      return this.chain(axis === null ? [] : [axis]).map(({ directions, factor }) => ({
        test: jetOf(component, directions, this.axes.length),
        density: multiply(factor, weighted),
      }));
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

  /** The chain rule on an affine element: a derivative along `axes` as a sum of derivatives along its directions. */
  private chain(axes: readonly number[]): { directions: number[]; factor: Expr }[] {
    return axes.reduce(
      (terms, axis) =>
        terms.flatMap(({ directions, factor }) =>
          (this.aligned ? [axis] : this.axes).map((d) => ({
            directions: [...directions, d].sort(),
            factor: multiply(factor, divide(slot(SLOTS.gradient(d, axis)), this.lengths[axis])),
          })),
        ),
      [{ directions: [] as number[], factor: ONE }],
    );
  }
}

export function jetOf(component: number, directions: readonly number[], dimension: number): Jet {
  return { component, orders: Array.from({ length: dimension }, (_, d) => directions.filter((e) => e === d).length) };
}
