import type { Model } from '../language/model.ts';
import { partial } from '../language/symbolic/differentiate.ts';
import { negate, type Expr } from '../language/symbolic/expr.ts';
import { compileScalars, evaluate, type ScalarKernel } from '../language/symbolic/kernel.ts';
import { variablesIn } from '../language/symbolic/transform.ts';
import type { Variable } from '../language/symbolic/variable.ts';
import type { Algebra } from '../linalg/algebra.ts';
import type { LinearMap } from '../linalg/bordered.ts';
import { modulus, type Complex } from '../linalg/complex.ts';
import { randomStream } from '../linalg/random.ts';
import type { Eigensystem } from '../linalg/small/eigenvectors.ts';
import { factorDense } from '../linalg/small/lu.ts';
import { pencilEigen } from '../linalg/small/pencil.ts';
import { forStacks } from '../linalg/solver.ts';
import { join, plus, scaled } from '../linalg/vector.ts';
import { atRest, deriveAlong, signatureOf, uniformValue, type Counts, type Inputs } from './directions.ts';
import { plainDisturbances } from './disturbances.ts';
import { evolving, halfSlopes, squaresOf } from './energy.ts';
import { odeMotion, type Motion } from './motion/motion.ts';
import { slopesOf } from './quantity.ts';
import type {
  Block,
  Direction,
  Disturbances,
  Energy,
  Linearisation,
  Observation,
  Point,
  System,
  TimeScales,
} from './system.ts';
import { conservingShift } from './undetermined.ts';
import { asPencil } from './units.ts';

/** ODEs and DAEs, with dense matrices. */
export class OdeSystem implements System {
  readonly size: number;
  readonly algebra: Algebra;
  readonly evolves: boolean;
  readonly undetermined: boolean;
  readonly unseen: readonly number[] = [];
  readonly blocks: readonly Block[];
  readonly weights: Float64Array;
  readonly grid: null = null;
  private readonly model: Model;
  private readonly counts: Counts;
  private readonly offsets: readonly number[];
  private readonly equations: readonly Expr[];
  private readonly vectors: Map<string, ScalarKernel> = new Map();
  private readonly matrices: Map<string, { kernel: ScalarKernel; places: number[] }> = new Map();

  constructor(model: Model, algebra: Algebra, undetermined: boolean = false) {
    this.model = model;
    this.algebra = algebra;
    this.undetermined = undetermined;
    this.size = model.components.length;
    this.counts = { components: this.size, parameters: model.parameters.length };
    this.offsets = model.components.map((_, c) => c);
    this.equations = model.numberEquations
      .toSorted((a, b) => a.component - b.component)
      .map(({ residual }) => residual);
    this.evolves = variablesIn(this.equations).some((v) => v.kind === 'field' && v.rate);
    this.blocks = model.components.map(({ name }, c) => ({ name, start: c, end: c + 1, passive: false }));
    this.weights = new Float64Array(this.size).fill(1);
  }

  start(p: Float64Array): Float64Array {
    const valueOf = (v: Variable): number =>
      v.kind === 'noise' ? randomStream(v.index)() : v.kind === 'parameter' ? p[v.index] : 0;
    return Float64Array.from(this.model.components, ({ start }) => evaluate(start, valueOf));
  }

  motion(p: Float64Array, frozen?: number): Motion {
    return odeMotion(this.model, p, this.algebra, frozen);
  }

  residual(at: Point): Float64Array {
    return this.derivative(at);
  }

  derivative(at: Point, ...directions: readonly Direction[]): Float64Array {
    const key = signatureOf(directions);
    const kernel = this.vectors.get(key) ?? this.compile(this.along(directions));
    this.vectors.set(key, kernel);
    return this.run(kernel, { at, directions });
  }

  linearise(at: Point): Linearisation {
    const n = this.size;
    const jacobian = this.matrix({ at }, false);
    const mass = this.evolves ? this.matrix({ at }, true) : jacobian.map((_, i) => +(i % (n + 1) === 0));
    let known: Eigensystem | undefined;
    const eigensystem = (): Eigensystem => (known ??= pencilEigen(n, jacobian, mass));
    const timeScales = (): TimeScales => timeScalesOf(eigensystem().values);
    return {
      jacobian: denseMap(n, jacobian),
      mass: denseMap(n, mass),
      factor: (shift = this.undetermined ? conservingShift(timeScales()) : undefined) => {
        const real = plus(jacobian, -(shift?.re ?? 0), mass);
        return factorDense(n, shift?.im ? join(real, scaled(-shift.im, mass)) : real);
      },
      eigensystem,
      timeScales,
    };
  }

  hessian(at: Point, direction: Direction): LinearMap {
    return denseMap(this.size, this.matrix({ at, directions: [direction] }, false));
  }

  isWave(): boolean {
    return false;
  }

  disturbances(at: Point): Disturbances {
    return plainDisturbances(this, at, asPencil(this, this.linearise(at)), (density) => this.energy(at, density));
  }

  private energy(at: Point, density: Expr | null): Energy {
    const n = this.size;
    const free = evolving(this, this.linearise(at).mass);
    const gram = new Float64Array(n * n);
    const observation = this.observe(at);
    for (const { v, slope } of halfSlopes(density ?? squaresOf(this.offsets.filter((c) => free[c])))) {
      gram.set(observation.gradient(slope).x, v.component * n);
    }
    const held = gram.map((entry, i) => (free[i % n] ? entry : +(i % (n + 1) === 0)));
    return { gram: denseMap(n, gram), free, factor: () => forStacks(factorDense(n, held), n) };
  }

  observe(at: Point): Observation {
    const valueOf = (v: Variable): number =>
      v.kind === 'field' && v.rate ? 0 : uniformValue(v, this.counts, { at }, this.offsets);
    return {
      value: (quantity) => evaluate(quantity, valueOf),
      gradient(quantity: Expr) {
        const [x, p] = [new Float64Array(at.x.length), new Float64Array(at.p.length)];
        for (const { v, slope } of slopesOf(quantity, valueOf)) {
          if (v.kind === 'field' && !v.rate) x[v.component] = slope;
          if (v.kind === 'parameter') p[v.index] = slope;
        }
        return { x, p };
      },
    };
  }

  objection(): null {
    return null;
  }

  whereUndefined(at: Point): string | null {
    const row = this.residual(at).findIndex((entry) => !Number.isFinite(entry));
    return row < 0 ? null : `the equation of ${this.blocks[row].name}`;
  }

  private along(directions: readonly Direction[]): Expr[] {
    return this.equations.map((e) => deriveAlong(e, directions, this.counts));
  }

  private compile(outputs: readonly Expr[]): ScalarKernel {
    return compileScalars(outputs.map((e) => atRest(e, this.counts)));
  }

  private run(kernel: ScalarKernel, inputs: Inputs): Float64Array {
    return kernel.run(kernel.variables.map((v) => uniformValue(v, this.counts, inputs, this.offsets)));
  }

  /** The derivative by the state, or minus that by the rate; column-major. */
  private matrix(inputs: Inputs, byRate: boolean): Float64Array {
    const { size } = this;
    const key = `${byRate}${signatureOf(inputs.directions ?? [])}`;
    let compiled = this.matrices.get(key);
    if (!compiled) {
      const entries = this.along(inputs.directions ?? []).flatMap((e, row) =>
        variablesIn([e]).flatMap((v) =>
          v.kind === 'field' && v.rate === byRate && v.component < size
            ? [{ place: row + v.component * size, slope: partial(byRate ? negate(e) : e, v) }]
            : [],
        ),
      );
      compiled = { kernel: this.compile(entries.map(({ slope }) => slope)), places: entries.map(({ place }) => place) };
      this.matrices.set(key, compiled);
    }
    const matrix = new Float64Array(size * size);
    const { kernel, places } = compiled;
    this.run(kernel, inputs).forEach((value, k) => (matrix[places[k]] = value));
    return matrix;
  }
}

function denseMap(n: number, matrix: Float64Array): LinearMap {
  return {
    apply(x: Float64Array, transposed: boolean = false): Float64Array {
      const [rowStride, columnStride] = transposed ? [n, 1] : [1, n];
      return x.map((_, entry) => {
        const row = entry % n;
        let sum = 0;
        for (let j = 0; j < n; j++) sum += matrix[row * rowStride + j * columnStride] * x[entry - row + j];
        return sum;
      });
    },
  };
}

export function timeScalesOf(values: readonly Complex[]): TimeScales {
  const sizes = values.map(modulus).sort((a, b) => a - b);
  return {
    oscillation: Math.max(0, ...values.map(({ im }) => Math.abs(im))),
    growth: Math.max(0, ...values.map(({ re }) => re)),
    // The very smallest may be the one that is crossing zero.
    slowest: sizes.slice(sizes.length > 1 ? 1 : 0).find((size) => size > 1e-12 * sizes[sizes.length - 1]) ?? 1,
  };
}
