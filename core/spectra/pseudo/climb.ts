import { complex, modulus, type Complex } from '../../linalg/complex.ts';
import type { Work } from './operator.ts';
import type { Landscape, Peak } from './peak.ts';

/** A point on the boundary of a pseudospectrum, with the peak that was found last on the way to it. */
export interface Edge {
  /** Its real part is infinite where the pseudospectrum has no bound on the right. */
  readonly z: Complex;
  readonly peak: Peak;
}

export interface Level {
  readonly landscape: Landscape;
  readonly epsilon: number;
  /** On the real part. */
  readonly tolerance: number;
}

const MOST_STEPS = 200;
const MOST_MOVES = 60;
/** Two or three rounds do, unless rounding errors roughen the boundary. */
const MOST_ROUNDS = 10;
/** A pseudospectrum that reaches this many times further than its start is taken to be unbounded. */
const UNBOUNDED = 1e10;

/**
 * Where a horizontal line leaves the pseudospectrum, by Newton's method on log σ within a bracket. From a start outside
 * it goes left, but not beyond `leftmost`; it then returns the peak there alone.
 */
function cross(
  { landscape, epsilon, tolerance }: Level,
  start: Peak,
  leftmost: number,
): Edge | { z: null; peak: Peak } {
  const { im } = start.z;
  let [inside, outside, stride] = [-Infinity, Infinity, epsilon];
  for (let peak = start, step = 0; ; step++) {
    const x = peak.z.re;
    const excess = Math.log(peak.sigma / epsilon);
    const newton = peak.slope.re > 0 ? (-excess * peak.sigma) / peak.slope.re : NaN;
    if (excess <= 0) inside = x;
    else outside = x;
    // What Newton's step leaves is about its length times the excess.
    if (Math.abs(excess) < 1e-3 && Math.abs(newton) * Math.max(Math.abs(excess), 1e-4) < 0.1 * tolerance) {
      return { z: complex(x + newton, im), peak };
    }
    if (outside - inside < tolerance || step === MOST_STEPS) return { z: complex(x, im), peak };
    if (x > UNBOUNDED * (epsilon + modulus(start.z))) return { z: complex(Infinity, im), peak };
    if (excess > 0 && x <= leftmost) return { z: null, peak };
    let next = x + newton;
    if (!(next > inside && next < outside)) {
      stride *= 4;
      next = outside === Infinity ? x + stride : inside === -Infinity ? x - stride : (inside + outside) / 2;
    }
    peak = landscape(complex(Math.max(next, leftmost), im), peak);
  }
}

/**
 * Follows the boundary x = h(y) to where it is locally rightmost, by the secant method on h′. The start lies inside, or
 * with `leftmost` near the boundary; null if its horizontal line is outside all the way to there.
 */
export function* climb(level: Level, start: Peak, leftmost: number = start.z.re): Work<Edge | null> {
  const first = cross(level, start, leftmost);
  if (!first.z) return null;
  let best: Edge = first;
  const riseOf = ({ slope }: Peak): number => (slope.re > 0 ? -slope.im / slope.re : 0);
  // −1/h″. It starts as that of the circle around a simple eigenvalue, which is rarely too large.
  let radius = (best.peak.sigma * best.peak.slope.re ** 3) / modulus(best.peak.slope) ** 4;
  for (let move = 0, isMeasured = false; move < MOST_MOVES && best.z.re < Infinity; move++) {
    const rise = riseOf(best.peak);
    const step = radius * rise;
    const gain = (rise * step) / 2;
    if (!(gain > (isMeasured ? 0.1 : 1e-4) * level.tolerance)) break;
    yield 0;
    const guess = level.landscape(complex(best.z.re + gain, best.z.im + step), best.peak);
    const trial = cross(level, guess, best.z.re - level.tolerance);
    const bend = (rise - riseOf(trial.peak)) / step;
    isMeasured = bend > 0;
    if (trial.z && trial.z.re > best.z.re) {
      radius = Math.min(4 * radius, bend > 0 ? 1 / bend : Infinity);
      isMeasured &&= radius === 1 / bend;
      best = trial;
    } else {
      radius = Math.max(radius / 10, Math.min(radius / 2, bend > 0 ? 1 / bend : Infinity));
    }
  }
  return best;
}

/**
 * Climbs on from any of the heights at which a vertical line just right of the edge is still inside, until there is none.
 * That is the criss-cross method if `heightsAt` has a point of each interval that the line has inside.
 */
export function* outermost(level: Level, from: Edge, heightsAt: (z: Complex) => readonly number[]): Work<Edge> {
  let best = from;
  for (let round = 0; round < MOST_ROUNDS && best.z.re < Infinity; round++) {
    const x = best.z.re + 2 * level.tolerance;
    let further: Edge | null = null;
    for (const height of heightsAt(complex(x, best.z.im))) {
      yield 0;
      const peak = level.landscape(complex(further?.z.re ?? x, height));
      if (peak.sigma < level.epsilon) further = (yield* climb(level, peak)) ?? further;
      if (further?.z.re === Infinity) break;
    }
    if (!further) return best;
    best = further;
  }
  return best;
}
