import type { Motion } from '../discretise/motion/motion.ts';
import { randomStream } from '../linalg/random.ts';
import { factorDense } from '../linalg/small/lu.ts';
import { addTo, dot, isFiniteVector, join, largest, norm, plus, split } from '../linalg/vector.ts';

/** `index`: the algebraic equations do not determine the algebraic variables. */
export type Inconsistency = 'undefined' | 'index' | 'unsolvable';

/** A difference this much smaller than its terms is zero. */
const CANCELLED = 1e-11;
const GUESSES = 12;
const MOST_ITERATIONS = 100;

/** A basis of the vectors that are orthogonal to all these lines, by Gauss–Jordan elimination. */
function nullSpace(given: readonly Float64Array[]): Float64Array[] {
  const lines = given.map((line) => line.slice());
  const pivots = new Map<number, Float64Array>();
  for (const line of lines) {
    const size = largest(line);
    if (!(size > 0)) continue;
    const pivot = line.findIndex((entry) => Math.abs(entry) === size);
    for (const other of lines) {
      const multiple = other[pivot] / line[pivot];
      if (other === line || multiple === 0) continue;
      for (let i = 0; i < line.length; i++) {
        const difference = other[i] - multiple * line[i];
        other[i] = Math.abs(difference) <= CANCELLED * Math.abs(other[i]) ? 0 : difference;
      }
    }
    pivots.set(pivot, line);
  }
  return [...lines.keys()]
    .filter((free) => !pivots.has(free))
    .map((free) => {
      const vector = new Float64Array(lines.length);
      for (const [pivot, line] of pivots) vector[pivot] = -line[free] / line[pivot];
      vector[free] = 1;
      return vector;
    });
}

/** The directions that M does not see: those of the algebraic variables. */
export function algebraicDirections(motion: Motion, t: number, x: Float64Array): Float64Array[] {
  const columns = split(motion.linearise(t, x, new Float64Array(x.length)).dense('mass'), x.length);
  return nullSpace(columns.map((_, i) => Float64Array.from(columns, (column) => column[i])));
}

/** Newton's method on LᵀF(x + N a) = 0, where LᵀM = 0 and MN = 0, damped so that its steps shrink. */
function project(motion: Motion, t: number, guess: Float64Array, free: Float64Array[]): Float64Array | Inconsistency {
  const rest = new Float64Array(guess.length);
  const sumOf = (vectors: readonly Float64Array[], weights: Float64Array): Float64Array =>
    vectors.reduce((total, vector, k) => (weights[k] === 0 ? total : addTo(total, weights[k], vector)), rest.slice());
  let x = guess;
  for (let iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
    if (!isFiniteVector(motion.residual(t, x, rest))) return 'undefined';
    const pencil = motion.linearise(t, x, rest);
    const constraints = nullSpace(split(pencil.dense('mass'), x.length));
    const reduce = (vector: Float64Array): Float64Array => Float64Array.from(constraints, (line) => dot(line, vector));
    const jacobian = split(pencil.dense('jacobian'), x.length);
    const columns = free.map((direction) => reduce(sumOf(jacobian, direction)));
    if (constraints.length !== free.length || nullSpace(columns).length > 0) return 'index';
    const factors = factorDense(free.length, join(...columns));
    const stepAt = (y: Float64Array): Float64Array => sumOf(free, factors.solve(reduce(motion.residual(t, y, rest))));
    const [step, rounding] = [stepAt(x), motion.rounding(t, x, rest)];
    const misfit = reduce(motion.residual(t, x, rest));
    if (misfit.every((entry, k) => Math.abs(entry) <= 4 * dot(constraints[k].map(Math.abs), rounding))) return x;
    if (step.every((entry, i) => Math.abs(entry) <= 1e-13 * Math.abs(x[i]))) return plus(x, -1, step);
    let damping = 1;
    while (!(norm(stepAt(plus(x, -damping, step))) < norm(step))) if ((damping /= 2) < 1e-10) return 'unsolvable';
    x = plus(x, -damping, step);
  }
  return 'unsolvable';
}

/** The state with its algebraic variables solved for, from their present values or else from seeded ones around them. */
export function consistentState(motion: Motion, t: number, x: Float64Array): Float64Array | Inconsistency {
  const free = algebraicDirections(motion, t, x);
  if (free.length === 0) return isFiniteVector(motion.residual(t, x, new Float64Array(x.length))) ? x : 'undefined';
  const random = randomStream(5);
  const faults: Inconsistency[] = [];
  for (let round = 0; round < GUESSES; round++) {
    const reach = round === 0 ? 0 : 2 ** (round - 4) * (largest(x) || 1);
    // The first are all on the positive side, where roots and logarithms are defined.
    const shift = (): number => reach * (round < 3 ? Math.abs(random()) : random());
    const guess = free.reduce((moved, direction) => addTo(moved, shift(), direction), x.slice());
    const found = project(motion, t, guess, free);
    if (typeof found !== 'string') return found;
    faults.push(found);
  }
  return faults.includes('unsolvable') ? 'unsolvable' : faults.includes('index') ? 'index' : 'undefined';
}
