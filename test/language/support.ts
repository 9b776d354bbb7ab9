import { InputError } from '../../core/language/input-error.ts';
import type { Model } from '../../core/language/model.ts';
import { readStudyFile } from '../../core/language/read.ts';
import { partial } from '../../core/language/symbolic/differentiate.ts';
import { constant, ZERO, type Expr } from '../../core/language/symbolic/expr.ts';
import { evaluate } from '../../core/language/symbolic/kernel.ts';
import { variableKey } from '../../core/language/symbolic/variable.ts';
import { gauss } from '../../core/mesh/polynomials.ts';

export const CAVITY = `name: Lid-driven cavity
parameters: { Re: 100 }
domain:
  box: { x: [0, 1], y: [0, 1] }
fields: { u: vector, p: pressure }
equations:
  u: dt(u) + advect(u, u) = -grad(p) + lap(u) / Re
  p: div(u) = 0
boundaries:
  ymax: u = [1, 0]
  others: u = 0
measures:
  energy: integral(dot(u, u)) / 2
  centre: at(u.x, [0.5, 0.5])
studies:
  steady: { kind: branch, vary: { Re: [100, 8500] }, mark: [Re = 1000], stop: [energy > 1] }
  hopf: { kind: locate, type: hopf, vary: Re, set: { Re: 8000 }, frequency: 2.83, resolution: { accuracy: 3e-4 } }
  modes: { kind: spectrum, from: steady.H1, count: 4, near: [0, 2.8], sweep: { Re: [1, 2] } }
`;

export function modelOf(source: string): Model {
  return readStudyFile(source).model;
}

export function errorOf(read: () => unknown): InputError {
  try {
    read();
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
  throw new Error('The input was accepted');
}

/** Text that is equal for equal results, whichever nodes happen to be cached. */
export function fingerprint(value: unknown): string {
  const spell = (e: Expr): string => {
    if (e.op === 'constant') return String(e.value);
    return e.op === 'variable' ? variableKey(e.variable) : `${e.op}(${e.args.map(spell).join()})`;
  };
  return JSON.stringify(value, (_, item: unknown) =>
    typeof item === 'object' && item !== null && 'op' in item ? spell(item as Expr) : item,
  );
}

const RULE = gauss(9);

/** Evaluates a model by quadrature, with each field equal to its first guess and decaying as exp(−2t). */
export class Manufactured {
  private readonly model: Model;

  constructor(model: Model) {
    this.model = model;
  }

  value(e: Expr, position: readonly number[] = []): number {
    return evaluate(e, (v) => {
      switch (v.kind) {
        case 'parameter':
          return this.model.parameters[v.index].value;
        case 'time':
          return 0;
        case 'coordinate':
          return position[v.axis];
        case 'field':
          return (v.rate ? -2 : 1) * this.value(derivative(this.model.components[v.component].start, v.axes), position);
        case 'functional':
          return this.functional(v.index);
        default:
          throw new Error(`A ${v.kind} is left in the model`);
      }
    });
  }

  measure(name: string): number {
    return this.value(this.model.measures.find((measure) => measure.name === name)?.value ?? constant(NaN));
  }

  /** The weak residual of a component, with the first guess of the component `test` as the test function. */
  weakResidual(name: string, test: string): number {
    const [row, testRow] = [name, test].map((sought) => this.model.components.findIndex((c) => c.name === sought));
    const testFunction = this.model.components[testRow].start;
    let total = 0;
    for (const { boundary, terms } of [{ boundary: null, terms: this.model.volume }, ...this.model.surfaces]) {
      for (const { axis, density } of terms.filter(({ component }) => component === row)) {
        const factor = derivative(testFunction, axis === null ? [] : [axis]);
        total += this.integrate(boundary, (x) => this.value(density, x) * this.value(factor, x));
      }
    }
    return total;
  }

  private functional(index: number): number {
    const functional = this.model.functionals[index];
    if (functional.kind === 'max') throw new Error('Quadrature finds no maximum');
    if (functional.kind === 'integral') return this.integrate(functional.boundary, (x) => this.value(functional.of, x));
    const position = functional.position.map((e) => this.value(e));
    return this.value(functional.of, position);
  }

  private integrate(boundary: string | null, f: (x: number[]) => number, outer: number[] = []): number {
    const axis = this.model.axes.at(outer.length);
    if (axis === undefined) return f(outer);
    const [low, high] = [this.value(axis.low), this.value(axis.high)];
    const inner = (x: number): number => this.integrate(boundary, f, [...outer, x]);
    if (boundary?.startsWith(axis.name)) return inner(boundary.endsWith('min') ? low : high);
    const half = (high - low) / 2;
    return RULE.points.reduce((total, xi, i) => total + half * RULE.weights[i] * inner(low + half * (1 + xi)), 0);
  }
}

function derivative(e: Expr, axes: readonly number[]): Expr {
  return axes.reduce((result, axis) => (result === ZERO ? ZERO : partial(result, { kind: 'coordinate', axis })), e);
}
