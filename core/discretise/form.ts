import { partial } from '../language/symbolic/differentiate.ts';
import { add, negate, ZERO, type Expr } from '../language/symbolic/expr.ts';
import { compileKernel, type Kernel } from '../language/symbolic/kernel.ts';
import { variablesIn } from '../language/symbolic/transform.ts';
import type { Variable } from '../language/symbolic/variable.ts';
import type { Jet } from '../linalg/element-matrix.ts';
import { atRest, deriveAlong, signatureOf, type Counts } from './directions.ts';
import { jetOf, type FormTerm } from './pull-back.ts';
import { NUMBER, type Family } from './space.ts';
import type { Direction } from './system.ts';

/** The components that expressions on a mesh refer to. */
export interface Layout extends Counts {
  readonly dimension: number;
  readonly families: readonly Family[];
}

export interface VectorKernel {
  readonly kernel: Kernel;
  /** By output. */
  readonly tests: readonly Jet[];
}

export interface MatrixKernel extends VectorKernel {
  readonly trials: readonly Jet[];
}

export function compileOn(layout: Layout, outputs: readonly Expr[]): Kernel {
  const isUniform = (v: Variable): boolean =>
    v.kind === 'field' ? layout.families[v.component % layout.components] === NUMBER : v.kind !== 'slot';
  return compileKernel(outputs, isUniform);
}

/** Σ density·test, with the kernels of its derivatives, each generated when it is first asked for. */
export class Form {
  private readonly layout: Layout;
  private readonly terms: readonly FormTerm[];
  private readonly isLinearised: boolean;
  private readonly vectors: Map<string, VectorKernel> = new Map();
  private readonly matrices: Map<string, MatrixKernel> = new Map();

  /** A form that `isLinearised` is a derivative along the first direction already, which must then always be given. */
  constructor(layout: Layout, terms: readonly FormTerm[], isLinearised: boolean = false) {
    this.isLinearised = isLinearised;
    this.layout = layout;
    const byTest = Map.groupBy(terms, ({ test }) => `${test.component} ${test.orders.join('')}`);
    this.terms = [...byTest.values()].map((alike) => ({
      test: alike[0].test,
      density: alike.reduce((total, { density }) => add(total, density), ZERO),
    }));
  }

  /** The form differentiated along each of `directions`. */
  vector(directions: readonly Direction[]): VectorKernel {
    const key = signatureOf(directions);
    const compiled = this.vectors.get(key) ?? this.compile(this.along(directions));
    this.vectors.set(key, compiled);
    return compiled;
  }

  /** The derivative of that with respect to the state; for `mass`, minus that with respect to the rate. */
  matrix(directions: readonly Direction[], kind: 'jacobian' | 'mass'): MatrixKernel {
    const key = kind + signatureOf(directions);
    const compiled = this.matrices.get(key) ?? this.compile(this.linearised(directions, kind === 'mass', 0));
    this.matrices.set(key, compiled);
    return compiled;
  }

  /** The matrix of a form that is linearised already. */
  operator(kind: 'jacobian' | 'mass'): MatrixKernel {
    const key = `own ${kind}`;
    const compiled = this.matrices.get(key) ?? this.compile(this.linearised([], kind === 'mass', 1));
    this.matrices.set(key, compiled);
    return compiled;
  }

  private along(directions: readonly Direction[]): FormTerm[] {
    return this.terms.map(({ test, density }) => ({
      test,
      density: deriveAlong(density, directions, this.layout, +this.isLinearised),
    }));
  }

  /** By the state for 0, or by the first direction for 1. */
  private linearised(directions: readonly Direction[], byRate: boolean, by: 0 | 1): (FormTerm & { trial: Jet })[] {
    const { components, dimension } = this.layout;
    return this.along(directions).flatMap(({ test, density }) =>
      variablesIn([density]).flatMap((v) => {
        if (v.kind !== 'field' || v.rate !== byRate || Math.floor(v.component / components) !== by) return [];
        const slope = partial(density, v);
        return [
          { test, trial: jetOf(v.component % components, v.axes, dimension), density: byRate ? negate(slope) : slope },
        ];
      }),
    );
  }

  private compile(terms: readonly (FormTerm & { trial?: Jet })[]): MatrixKernel {
    const present = terms
      .map((term) => ({ ...term, density: atRest(term.density, this.layout) }))
      .filter(({ density }) => density !== ZERO);
    return {
      kernel: compileOn(
        this.layout,
        present.map(({ density }) => density),
      ),
      tests: present.map(({ test }) => test),
      trials: present.flatMap(({ trial }) => trial ?? []),
    };
  }
}
