import type { Energy, Pencil, System } from '../discretise/system.ts';
import { fromFields, toFields } from '../discretise/units.ts';
import { complex, conjugate, distance, modulus, reciprocal, type Complex } from '../linalg/complex.ts';
import { randomStream, randomVector } from '../linalg/random.ts';
import { eigen } from '../linalg/small/eigen.ts';
import { factorDense } from '../linalg/small/lu.ts';
import { product } from '../linalg/small/product.ts';
import { entry, normalise, split } from '../linalg/small/split.ts';
import type { Factors } from '../linalg/solver.ts';
import { addTo, complexDot, complexTimes, join, largest, norm, plus, weighted } from '../linalg/vector.ts';
import type { Mode } from './mode.ts';

type Map = (x: Float64Array) => Float64Array;

/** The invariant subspaces of one eigenvalue, which may be multiple. All vectors hold the true components. */
export interface Eigenspace {
  readonly value: Complex;
  /** The first is the mode that was given, polished. */
  readonly right: readonly Float64Array[];
  /** With WᴴMV = I. */
  readonly left: readonly Float64Array[];
  /** The left vectors as disturbances, G⁻¹MᴴW: their product in the energy with a disturbance is its share of each mode. */
  readonly adjoint: readonly Float64Array[];
  /** The norm of the spectral projector in the energy; infinite where the eigenvalue has too few modes. */
  readonly condition: number;
}

/** Relative to the eigenvalue: the shift's distance, and the distance within which two are one. */
const [OFFSET, SAME] = [1e-9, 1e-7];
/** Beyond this share of the eigenvalue, the coupling of its copies is a Jordan block's. */
const DEFECTIVE = 1e-4;
const [LEAST_ITERATIONS, MOST_ITERATIONS] = [3, 12];
const MOST_COPIES = 24;

/** The column-major complex matrix of the products aᵢᴴbⱼ. */
export function productsOf(a: readonly Float64Array[], b: readonly Float64Array[]): Float64Array {
  const entries = b.flatMap((column) => a.map((row) => complexDot(row, column)));
  return join(
    entries.map(({ re }) => re),
    entries.map(({ im }) => im),
  );
}

/** Finds adjoint modes by inverse iteration, at one factorisation for each eigenvalue. */
export class Adjoints implements Disposable {
  private readonly system: System;
  private readonly pencil: Pencil;
  private readonly energy: Energy;
  private readonly gramFactors: Factors;
  private readonly slowest: number;

  constructor(system: System, { pencil, energy }: { pencil: Pencil; energy: Energy }) {
    this.system = system;
    this.pencil = pencil;
    this.energy = energy;
    this.slowest = pencil.timeScales().slowest;
    this.gramFactors = energy.factor();
  }

  /** Whether two values are copies of one eigenvalue. */
  isSame(a: Complex, b: Complex): boolean {
    return distance(a, b) <= SAME * Math.max(modulus(a), 0.03 * this.slowest);
  }

  /** Null where the iteration does not settle, or the eigenvalue has too many copies. */
  eigenspaceOf(mode: Mode): Eigenspace | null {
    const { pencil, system } = this;
    const { jacobian, mass } = pencil;
    const size = Math.max(modulus(mode.value), 0.03 * this.slowest);
    const shift = complex(mode.value.re + OFFSET * size, mode.value.im);
    using factors = pencil.factor(shift);
    const random = randomStream(61);
    const fresh = (): Float64Array => randomVector(2 * system.size, random);
    const valueOf = (theta: Complex): Complex => {
      const { re, im } = reciprocal(theta);
      return complex(shift.re + re, shift.im + im);
    };
    const forward: Map = (x) => factors.solve(mass.apply(x));
    const first = dominant(forward, fromFields(pencil, mode.vector), [], MOST_ITERATIONS);
    if (!first) return null;
    const value = valueOf(first.theta);
    const right = [first.vector];
    for (;;) {
      const next = dominant(forward, fresh(), right, LEAST_ITERATIONS);
      if (!next || !this.isSame(value, valueOf(next.theta))) break;
      if (right.push(next.vector) > MOST_COPIES) return null;
    }
    const found: Float64Array[] = [];
    while (found.length < right.length) {
      const next = dominant((x) => factors.solve(mass.apply(x, true), true), fresh(), found, MOST_ITERATIONS);
      if (!next || distance(valueOf(conjugate(next.theta)), value) > 1e3 * SAME * size) return null;
      found.push(next.vector);
    }

    const inertias = right.map((v) => mass.apply(v));
    const left = dualTo(inertias, found);
    const defects = right.map((v, k) => plus(jacobian.apply(v), -1, complexTimes(value, inertias[k])));
    const isDefective = right.length > 1 && largest(productsOf(left, defects)) > DEFECTIVE * size;
    const free = Float64Array.from(this.energy.free);
    const loads = left.map((w) => weighted(free, mass.apply(w, true)));
    const adjoint = loads.map((load) => this.gramFactors.solve(load));
    const condition = isDefective ? Infinity : this.projectorNorm(right, productsOf(loads, adjoint));
    // A pressure has no energy to be found from, but the left vector holds the adjoint one.
    for (const { start, end } of system.blocks.filter(({ passive }) => passive)) {
      for (const offset of [0, system.size]) {
        adjoint.forEach((own, k) => own.set(left[k].subarray(offset + start, offset + end), offset + start));
      }
    }
    const inFields = (vectors: Float64Array[]): Float64Array[] => vectors.map((v) => toFields(pencil, v));
    return { value, right: inFields(right), left: inFields(left), adjoint: inFields(adjoint), condition };
  }

  [Symbol.dispose](): void {
    this.gramFactors[Symbol.dispose]();
  }

  /** ‖V AᴴG‖² is the largest eigenvalue of (VᴴGV)(AᴴGA). */
  private projectorNorm(right: readonly Float64Array[], ofAdjoints: Float64Array): number {
    const count = right.length;
    const duals = right.map((v) => this.energy.gram.apply(v));
    const { re, im } = product(count, split(productsOf(right, duals), count ** 2), split(ofAdjoints, count ** 2));
    return Math.sqrt(Math.max(...eigen(count, join(re, im)).values.map(modulus)));
  }
}

/** Power iteration, orthogonal to the unit vectors `known`. Null where nothing is left. */
function dominant(
  apply: Map,
  start: Float64Array,
  known: readonly Float64Array[],
  iterations: number,
): { vector: Float64Array; theta: Complex } | null {
  const deflated: Map = (x) =>
    [...known, ...known].reduce((rest, v) => addTo(rest, -1, complexTimes(complexDot(v, rest), v)), x.slice());
  let vector = deflated(start);
  if (!(norm(vector) > 1e-10 * norm(start))) return null;
  for (let count = 1; ; count++) {
    const image = deflated(apply(normalise(vector)));
    const theta = complexDot(vector, image);
    const length = norm(image);
    if (!(length > 0 && length < Infinity)) return null;
    const residual = norm(plus(image, -1, complexTimes(theta, vector))) / length;
    vector = image;
    if (residual < 1e-8 || count === iterations) return { vector: normalise(vector), theta };
  }
}

/** The combinations W of `vectors` with Wᴴ·targets = I. */
function dualTo(targets: readonly Float64Array[], vectors: readonly Float64Array[]): Float64Array[] {
  const count = targets.length;
  const factors = factorDense(count, productsOf(targets, vectors));
  return targets.map((_, k) => {
    const weights = split(factors.solve(new Float64Array(2 * count).fill(1, k, k + 1)), count);
    return vectors.map((v, j) => complexTimes(entry(weights, j), v)).reduce((sum, term) => addTo(sum, 1, term));
  });
}
