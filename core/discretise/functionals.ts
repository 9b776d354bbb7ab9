import { normalAlong, UNNAMED } from '../language/domain.ts';
import type { Model } from '../language/model.ts';
import { partial } from '../language/symbolic/differentiate.ts';
import { add, call, divide, multiply, negate, subtract, type Expr } from '../language/symbolic/expr.ts';
import type { Kernel } from '../language/symbolic/kernel.ts';
import { substitute, variablesIn } from '../language/symbolic/transform.ts';
import type { Variable } from '../language/symbolic/variable.ts';
import { offAxis, withAxisLimit } from './axis.ts';
import { atRest, deriveAlong } from './directions.ts';
import { compileOn, Form, type Layout } from './form.ts';
import { field, type PullBack } from './pull-back.ts';
import { CONTINUOUS, NUMBER, type Family } from './space.ts';

/** A pointwise expression whose sum over a region is wanted, and perhaps the gradient of that sum. */
export class Integrand {
  readonly variables: readonly Variable[];
  private readonly layout: Layout;
  private readonly density: Expr;
  private readonly kernels: { value?: Kernel; gradient?: Kernel; rate?: Kernel } = {};
  private readonly withRates: Expr;

  constructor(layout: Layout, density: Expr) {
    this.layout = layout;
    this.withRates = density;
    this.density = atRest(density, layout);
    this.variables = variablesIn([this.density]).filter((v) => v.kind !== 'slot' && v.kind !== 'time');
  }

  get value(): Kernel {
    return (this.kernels.value ??= compileOn(this.layout, [this.density]));
  }

  /** The terms that hold a rate, which the first direction gives. */
  get rate(): Kernel {
    const terms = (): Expr =>
      atRest(deriveAlong(this.withRates, [{ rate: new Float64Array() }], this.layout), this.layout);
    return (this.kernels.rate ??= compileOn(this.layout, [terms()]));
  }

  /** One output for each of `variables`. */
  get gradient(): Kernel {
    return (this.kernels.gradient ??= compileOn(
      this.layout,
      this.variables.map((v) => partial(this.density, v)),
    ));
  }
}

export interface CompiledFunctional {
  readonly value: Integrand;
  /** Has the same value, and also the derivatives that come from the motion of a probe. */
  readonly moving: Integrand;
}

/**
 * The model's functionals on the mesh. Each stream function ψ adds two components after the state's: itself, and a
 * test function χ. It is the least-squares solution of (∂ψ/∂y, −∂ψ/∂x) = (u, v), for which `streamDefects` vanish.
 */
export class Functionals {
  readonly layout: Layout;
  readonly stateComponents: number;
  readonly compiled: readonly CompiledFunctional[];
  /** ∫ (u − ∂ψ/∂y) ∂χ/∂y + (−v − ∂ψ/∂x) ∂χ/∂x. */
  readonly streamDefects: readonly Integrand[];
  /** The flow (u, v)·n through a boundary, and the speed over the domain, in the plane's own measure. */
  readonly streamFlows: readonly { readonly across: Integrand; readonly speed: Integrand }[];
  /** ∫ ∇ψ·∇χ, on a space of ψ alone. */
  readonly laplacian: Form;

  constructor(model: Model, state: Layout, pullBack: PullBack) {
    const families: Family[] = [...state.families, ...model.streams.flatMap((): Family[] => [CONTINUOUS, CONTINUOUS])];
    const layout = { ...state, families, components: families.length };
    this.layout = layout;
    this.stateComponents = state.components;
    const withStreams = (e: Expr): Expr =>
      substitute(e, (v) => (v.kind === 'stream' ? field(this.streamComponent(v.index)) : null));
    const integrand = (e: Expr, boundary: string | null): Integrand =>
      new Integrand(layout, multiply(pullBack.expression(offAxis(model, e)), pullBack.measure(boundary)));

    this.compiled = model.functionals.map((functional) => {
      const of = withStreams(withAxisLimit(model, pullBack, functional));
      if (functional.kind === 'integral') {
        const value = integrand(of, functional.boundary);
        return { value, moving: value };
      }
      const position = functional.kind === 'at' ? functional.position : functional.fixed;
      const moving = pullBack.probe(of, position, (c) => families[c] === NUMBER);
      return { value: new Integrand(layout, pullBack.expression(of)), moving: new Integrand(layout, moving) };
    });
    this.streamDefects = model.streams.map(([u, v], index) => {
      const psi = this.streamComponent(index);
      const along = (axis: number, target: Expr): Expr =>
        multiply(subtract(withStreams(target), field(psi, [axis])), field(psi + 1, [axis]));
      return integrand(add(along(1, u), along(0, negate(v))), null);
    });
    this.streamFlows = model.streams.map((velocity) => {
      const [u, v] = velocity.map((e) => divide(e, model.weight));
      return {
        across: integrand(add(multiply(u, normalAlong(0)), multiply(v, normalAlong(1))), UNNAMED),
        speed: integrand(add(call('abs', u), call('abs', v)), null),
      };
    });
    const stiffness = pullBack.axes.map((axis) => ({ component: 0, axis, density: field(0, [axis]) }));
    this.laplacian = new Form({ ...state, families: [CONTINUOUS], components: 1 }, pullBack.terms(stiffness, null));
  }

  streamComponent(index: number): number {
    return this.stateComponents + 2 * index;
  }
}
