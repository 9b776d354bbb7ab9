import { floored, larger, metricOf, sizesOf } from '../discretise/scales.ts';
import type { System } from '../discretise/system.ts';
import { complex } from '../linalg/complex.ts';
import { addTo, complexDot, complexTimes, dot, join, last, scaled, weighted } from '../linalg/vector.ts';
import { CriticalProblem } from './critical-problem.ts';
import { shapeOf, type CriticalKind, type WaveKind } from './critical-setting.ts';
import type { Family } from './family.ts';
import type { Posed } from './problem.ts';

export interface CriticalPosed extends Posed {
  readonly problem: CriticalProblem;
}

export interface CriticalGuess {
  readonly kind: CriticalKind;
  readonly wave?: WaveKind;
  /** [x; p]. */
  readonly y: Float64Array;
  /** Complex; as many as eigenvalues, or pairs, cross together. */
  readonly vectors: readonly Float64Array[];
  readonly frequency: number;
  readonly scales: readonly number[];
  readonly rate: number;
}

export function poseCritical(family: Family, guess: CriticalGuess): CriticalPosed {
  const { system } = family;
  const { kind, wave, y, frequency, rate } = guess;
  const { isComplex, isUnfolded } = shapeOf(guess);
  const x = y.subarray(0, system.size);
  const known = larger(sizesOf(system, x), guess.scales);
  const scales = known.some((scale) => scale > 0) ? known : known.map(() => 1);
  const modes = orthonormal(system, guess.vectors, isComplex);
  const m = modes.length;
  const diagonal = Array.from({ length: m * m }, (_, k) => (isComplex ? [0, k % (m + 1) === 0 ? frequency : 0] : [0]));
  const [tangent, unfolding] = (isUnfolded ? [system.size, 2 * m] : [0, 0]).map((size) => new Float64Array(size));
  const setting = { kind, wave, multiplicity: m, scales, rate };
  let z = join(x, ...modes, tangent, diagonal.flat(), unfolding, [last(y)]);
  if (isUnfolded) z = new CriticalProblem(family, setting, z).withTangent(z);
  return { problem: new CriticalProblem(family, setting, z), z };
}

/** A basis of the complex span of the vectors, or of the real span of their real and imaginary parts. */
function orthonormal(system: System, vectors: readonly Float64Array[], isComplex: boolean): Float64Array[] {
  const metric = metricOf(system, floored(sizesOf(system, join(...vectors)), 1e-2));
  const length = (v: Float64Array): number => Math.sqrt(dot(weighted(metric, v), v));
  // Rounding may show a double real eigenvalue as a pair, so the real vectors are picked from both parts.
  const pool = vectors.flatMap((v) => (isComplex ? [v.slice()] : [v.slice(0, system.size), v.slice(system.size)]));
  return vectors.map(() => {
    const longest = pool.reduce((best, v) => (length(v) > length(best) ? v : best));
    const unit = scaled(1 / length(longest), longest);
    const dual = weighted(metric, unit);
    for (const v of pool) {
      const { re, im } = isComplex ? complexDot(dual, v) : complex(dot(dual, v));
      addTo(v, -1, isComplex ? complexTimes({ re, im }, unit) : scaled(re, unit));
    }
    return unit;
  });
}
