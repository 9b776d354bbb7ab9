import { stacked } from '../discretise/disturbances.ts';
import { floored, metricOf, sizesOf } from '../discretise/scales.ts';
import type { Linearisation, Point, System } from '../discretise/system.ts';
import {
  blockTriangular,
  bordered,
  columnwise,
  invertible,
  type Invertible,
  type LinearMap,
} from '../linalg/bordered.ts';
import { complex, type Complex } from '../linalg/complex.ts';
import { owning, type Factors, type Solver } from '../linalg/solver.ts';
import { addTo, complexTimes, dot, join, last, plus, scaled, split, unitVector, weighted } from '../linalg/vector.ts';
import { shapeOf, type CriticalSetting } from './critical-setting.ts';
import type { Family } from './family.ts';
import { stateEquations, waveEquations, type Column, type ModeEquations } from './mode-equations.ts';
import { parameterWeight, stateMetric, type Problem } from './problem.ts';

/** The factors are those of a matrix this far, in units of `rate`, from being singular. */
const DETUNING = 1e-6;
const I = complex(0, 1);

/**
 * A steady state with m eigenvalues on the imaginary axis:
 *
 *     F(x, p) = 0,   J V = M V Λ,   Cᴴ(V − V₀) = 0,   Re tr Λ = 0.
 *
 * Solving for the whole invariant subspace keeps the equations regular at a multiple eigenvalue. At a branch point
 * F = 0 is singular itself, so it is unfolded to F + M V₀ μ = 0, and m further equations ask that the curve have a
 * tangent there: J τ + F_p = M V ν with ν = 0 (Mei, 1989). At a true branch point μ comes out zero.
 *
 * For a wave, J and M in the second equation are those of the disturbances. V is then complex whatever the frequency,
 * and F = 0 stays regular, so nothing is unfolded.
 *
 * The unknowns are [x; V; τ; Λ; ν; μ; p]. τ and ν are treated as one more column of V and Λ.
 */
export class CriticalProblem implements Problem {
  readonly system: System;
  readonly scalars: number;
  readonly free: { readonly parameter: number; readonly span: number };
  readonly scales: readonly number[];
  readonly setting: CriticalSetting;
  private readonly family: Family;
  /** 2 for complex vectors, else 1. */
  private readonly parts: number;
  private readonly columns: number;
  private readonly unfoldings: readonly Float64Array[];
  private readonly guess: Float64Array;
  private readonly modeMetric: Float64Array;
  /** C, and after each complex column, i times it. */
  private readonly duals: readonly Float64Array[];

  constructor(family: Family, setting: CriticalSetting, guess: Float64Array) {
    const { multiplicity: m } = setting;
    const { isComplex, isUnfolded } = shapeOf(setting);
    const { system, parameter, span } = family;
    this.family = family;
    this.system = system;
    this.setting = setting;
    this.scales = setting.scales;
    this.free = { parameter, span };
    this.guess = guess;
    this.parts = isComplex ? 2 : 1;
    this.columns = isUnfolded ? m + 1 : m;
    this.scalars = this.columns * m * this.parts + (isUnfolded ? m : 0) + 1;
    const modes = this.modes(guess);
    this.modeMetric = metricOf(system, floored(sizesOf(system, join(...modes)), 1e-2));
    this.duals = this.realBasis(modes.map((v) => weighted(this.modeMetric, v)));
    this.unfoldings = isUnfolded
      ? split(system.linearise(this.point(guess)).mass.apply(join(...modes)), system.size)
      : [];
  }

  point(z: Float64Array): Point {
    return this.family.point(z);
  }

  /** The columns of V. */
  modes(z: Float64Array): Float64Array[] {
    return this.vectorsOf(z).slice(0, this.setting.multiplicity);
  }

  /** Where entry (i, j) of Λ starts in the unknowns; its imaginary part, if any, follows. */
  indexOf(i: number, j: number): number {
    return this.guess.length - this.scalars + (j * this.setting.multiplicity + i) * this.parts;
  }

  /** The row that takes the unknowns to the mean of the real parts (0) or imaginary parts (1) of the eigenvalues. */
  meanRow(part: 0 | 1): Float64Array {
    const { multiplicity } = this.setting;
    const row = new Float64Array(this.guess.length);
    for (let i = 0; i < multiplicity && part < this.parts; i++) row[this.indexOf(i, i) + part] = 1 / multiplicity;
    return row;
  }

  /** μ. */
  unfolding(z: Float64Array): Float64Array {
    return z.subarray(z.length - 1 - this.unfoldings.length, z.length - 1);
  }

  residual(z: Float64Array): Float64Array {
    const at = this.point(z);
    const steady = this.system.residual(at);
    this.unfolding(z).forEach((mu, i) => addTo(steady, mu, this.unfoldings[i]));
    return join(
      steady,
      ...this.columnsOf(z).map(this.equations(z).residual),
      this.vectorsOf(plus(z, -1, this.guess)).flatMap((change) => this.duals.map((dual) => dot(dual, change))),
      this.outerRows().map((row) => dot(row, z)),
    );
  }

  /** The Jacobian, with Λ taken for a multiple of the identity, which it nearly is. */
  factor(z: Float64Array): Factors & LinearMap {
    const { system } = this;
    const at = this.point(z);
    const linearisation = system.linearise(at);
    const equations = this.equations(z, linearisation);
    const shift = complex(DETUNING * this.setting.rate, this.frequency(z));
    using stack = new DisposableStack();
    const real = stack.use(linearisation.factor(complex(shift.re)));
    const isShared = shift.im === 0 && !this.setting.wave;
    const subspace = this.subspaceMatrix(z, equations, isShared ? real : stack.use(equations.factor(shift)));

    const columns = this.columnsOf(z);
    const padding = new Float64Array(this.columns * this.duals.length);
    const hessians = stacked(columns.map(equations.coupling), this.parts * system.size);
    const coupling: LinearMap = {
      apply: (v, transposed) => (transposed ? hessians.apply(v, true) : join(hessians.apply(v), padding)),
    };
    const blocks = columnwise(subspace, this.parts * system.size, this.columns);
    const inner = blockTriangular(invertible(linearisation.jacobian, real), system.size, coupling, blocks);

    const slope = this.slope(z, this.free.parameter, equations).subarray(0, -this.outerRows().length);
    const whole = bordered(inner, {
      columns: [...this.unfoldings.map((column) => join(column, new Float64Array(slope.length - system.size))), slope],
      rows: this.outerRows().map((row) => row.subarray(0, slope.length)),
    });
    return { ...whole, ...owning(stack.move(), whole) };
  }

  /** The derivative of the residual by any parameter. */
  slope(z: Float64Array, parameter: number, equations: ModeEquations = this.equations(z)): Float64Array {
    const along = this.along(parameter);
    const slope = new Float64Array(z.length);
    slope.set(
      join(
        this.system.derivative(this.point(z), along),
        ...this.columnsOf(z).map((own) => equations.change(own, along)),
      ),
    );
    return slope;
  }

  /** Solves the linear equations for τ and ν, whose guess the Jacobian depends on. */
  withTangent(z: Float64Array): Float64Array {
    const { size } = this.system;
    const { multiplicity: m, rate } = this.setting;
    const at = this.point(z);
    const linearisation = this.system.linearise(at);
    using factors = linearisation.factor(complex(DETUNING * rate));
    const load = join(scaled(-1, this.system.derivative(at, this.along(this.free.parameter))), new Float64Array(m));
    const solution = this.subspaceMatrix(z, linearisation, factors).solve(load);
    const completed = z.slice();
    completed.set(solution.subarray(0, size), (m + 1) * size);
    completed.set(solution.subarray(size), this.indexOf(0, m));
    return completed;
  }

  metric(typical: Float64Array, floor: number): Float64Array {
    const { multiplicity } = this.setting;
    const metric = new Float64Array(typical.length);
    metric.set(stateMetric(this.system, this.scales, typical, floor));
    for (let k = 1; k <= multiplicity * this.parts; k++) metric.set(this.modeMetric, k * this.system.size);
    if (this.setting.kind === 'hopf') metric[this.indexOf(0, 0) + 1] = typical[this.indexOf(0, 0) + 1] ** -2;
    metric[metric.length - 1] = parameterWeight(last(typical), this.free.span);
    return metric;
  }

  on(system: System, guess: Float64Array): CriticalProblem {
    return new CriticalProblem(this.family.on(system), this.setting, guess);
  }

  private vectorsOf(z: Float64Array): Float64Array[] {
    return split(z.subarray(this.system.size, z.length - this.scalars), this.parts * this.system.size);
  }

  /** Vectors whose real combinations are the real or complex combinations of those given. */
  private realBasis(vectors: readonly Float64Array[]): Float64Array[] {
    return vectors.flatMap((v) => (this.parts === 2 ? [v, complexTimes(I, v)] : [v]));
  }

  private along(parameter: number): { p: Float64Array } {
    return { p: unitVector(this.point(this.guess).p.length, parameter) };
  }

  private equations(z: Float64Array, known?: Linearisation): ModeEquations {
    return (this.setting.wave ? waveEquations : stateEquations)(this.system, this.point(z), known);
  }

  /** That of a stationary wave is rounding error, which must not make its factors complex. */
  private frequency(z: Float64Array): number {
    const frequency = dot(this.meanRow(1), z);
    return this.setting.kind !== 'hopf' && Math.abs(frequency) < DETUNING * this.setting.rate ? 0 : frequency;
  }

  /** Those of V and V Λ, and then τ with V ν. */
  private columnsOf(z: Float64Array): Column[] {
    const basis = this.realBasis(this.modes(z));
    return this.vectorsOf(z).map((v, j) => {
      const rate = new Float64Array(v.length);
      basis.forEach((member, k) => addTo(rate, z[this.indexOf(0, j) + k], member));
      return { v, rate, ...(j === this.setting.multiplicity && this.along(this.free.parameter)) };
    });
  }

  /** ν = 0, and Re tr Λ = 0. */
  private outerRows(): Float64Array[] {
    const first = this.indexOf(0, this.setting.multiplicity);
    return [...this.unfoldings.map((_, i) => unitVector(this.guess.length, first + i)), this.meanRow(0)];
  }

  /** [[J − iωM, −MV], [Cᴴ, 0]]. */
  private subspaceMatrix(
    z: Float64Array,
    { jacobian, mass }: Pick<Linearisation, 'jacobian' | 'mass'>,
    factors: Solver,
  ): Invertible {
    const frequency = this.frequency(z);
    const shifted: LinearMap = {
      apply(v: Float64Array, transposed: boolean = false): Float64Array {
        const image = jacobian.apply(v, transposed);
        const factor: Complex = complex(0, transposed ? frequency : -frequency);
        return frequency === 0 ? image : addTo(image, 1, complexTimes(factor, mass.apply(v, transposed)));
      },
    };
    const columns = this.realBasis(this.modes(z).map((v) => scaled(-1, mass.apply(v))));
    return bordered(invertible(shifted, factors), { columns, rows: this.duals });
  }
}
