import { complex, modulus, type Complex } from '../linalg/complex.ts';
import { isUnstable, rightmostFirst, type Mode } from './mode.ts';
import type { Estimate, ShiftInvert } from './shift-invert.ts';

export interface Wanted {
  /** So many of the rightmost eigenvalues; for 0, the unstable ones right of `floor`. */
  readonly count: number;
  /** On the relative residual. */
  readonly tolerance: number;
  readonly floor: number;
  /** How far up and right the region reaches. */
  readonly radius: number;
  /** How many simple unstable eigenvalues a problem close by has. Finding as many again leaves no room for copies. */
  readonly expected: number;
}

export interface Outcome {
  /** The wanted modes; for stability also the stable ones with the least damping, by real part and by angle. */
  readonly modes: Mode[];
  /** Those that look like eigenvalues in the region, but have not converged; the likeliest first. */
  readonly doubtful: Estimate[];
  /** The frequency up to which nothing wanted has been overlooked. */
  readonly reach: number;
}

/** A random start holds this many times less than usual of a given mode once in a hundred; of a pair, far more rarely. */
const VISIBLE = 100;
const MOST_STEPS = 220;
const EDGE_SAMPLES = 24;
/** The residual below which a stable mode is good enough to be watched. */
const WATCHABLE = 1e-3;
const WATCHED = 6;

const isWatchable = ({ residual }: Estimate): boolean => residual < WATCHABLE;

export const capacityFor = (count: number): number => 2 * MOST_STEPS + 6 * count;

/** Weakly damped modes come in series, so the region reaches this far beyond the highest one known. */
const BEYOND_RESONANCE = 1.4;
/** In a wave equation the series never ends. */
const MOST_EXTENSION = 4;

/** The highest frequency among the modes that lose less than a tenth of their size in a period. */
export function highestResonance(modes: readonly { value: Complex }[]): number {
  return Math.max(0, ...modes.map(({ value }) => (-value.re < 0.016 * Math.abs(value.im) ? Math.abs(value.im) : 0)));
}

/** Takes Arnoldi steps until an eigenvalue anywhere on the edge of the wanted region would have shown. */
export class Search {
  private readonly space: ShiftInvert;
  private readonly wanted: Wanted;
  private estimates: Estimate[] = [];
  /** The left edge of the region. */
  private edge: number;
  private radius: number;

  constructor(space: ShiftInvert, wanted: Wanted) {
    this.space = space;
    this.wanted = wanted;
    this.edge = wanted.floor;
    this.radius = wanted.radius;
  }

  /** A Krylov space holds one vector of each eigenspace, so it starts afresh for as long as that brings more. */
  complete(): Outcome {
    const { krylov } = this.space;
    const { count, tolerance, expected } = this.wanted;
    const capacity = capacityFor(count);
    let outcome = this.outcome(this.run(MOST_STEPS + 4 * count));
    for (
      let known = count === 0 && this.fingerprint() === expected ? expected : 0;
      !krylov.exhausted && this.differsFrom(known) && krylov.dimension < capacity;
    ) {
      known = this.fingerprint();
      const locked = this.estimates.filter((e) => e.residual < Math.max(tolerance, 1e-9) || this.isFound(e));
      krylov.deflate(locked.map(({ index }) => index));
      const reach = this.run(Math.min(capacity, locked.length + MOST_STEPS + 2 * count));
      if (this.differsFrom(known)) outcome = this.outcome(Math.min(reach, outcome.reach));
    }
    return outcome;
  }

  /** Returns the reach. */
  private run(limit: number): number {
    const { krylov } = this.space;
    const { count, floor } = this.wanted;
    const first = krylov.dimension;
    const least = floor > 0 ? 0 : Math.max(count, 4);
    for (let steps = 12 + 2 * count; ; steps = Math.max(6, Math.round((krylov.dimension - first) / 6))) {
      const before = krylov.dimension;
      krylov.expand(Math.min(steps, limit - before));
      const isLast = krylov.exhausted || krylov.dimension >= limit || krylov.dimension === before;
      // The Ritz values cost more than the test of the edge, which for stability does not depend on them.
      if (!isLast && count === 0 && this.reach() < this.radius) continue;
      this.update();
      const reach = this.reach();
      const isEnough = this.estimates.filter(isWatchable).length >= least;
      if (isLast || (isEnough && reach >= this.radius && this.unsettled().length === 0)) return reach;
    }
  }

  private outcome(reach: number): Outcome {
    const doubtful = this.unsettled()
      .filter(
        ({ value, residual, uncertainty }) =>
          (value.im >= 0 || !this.space.isReal) && residual < 1e-2 && value.re + uncertainty > this.edge,
      )
      .sort((a, b) => a.residual - b.residual);
    return { modes: this.space.modes(this.chosen()), doubtful, reach };
  }

  private chosen(): Estimate[] {
    const sound = this.estimates.filter(isWatchable);
    if (this.wanted.count > 0) return sound.slice(0, this.wanted.count + 1);
    const stable = this.wanted.floor > 0 ? [] : sound.filter((estimate) => !isUnstable(estimate));
    const angle = ({ value }: Estimate): number => value.re / modulus(value);
    const oscillating = stable.filter(({ value }) => value.im !== 0).sort((a, b) => angle(b) - angle(a));
    const watched = [...stable.slice(0, WATCHED), ...oscillating.slice(0, WATCHED)];
    return sound.filter(
      (estimate) => this.isFound(estimate) || watched.some(({ value }) => value.re === estimate.value.re),
    );
  }

  /** Changes when the set that has been found does. */
  private fingerprint(): number {
    const { count, radius } = this.wanted;
    const found = this.estimates.filter((estimate) => this.isFound(estimate));
    if (count === 0) return found.length;
    return found.slice(0, count).reduce((sum, { value }) => sum + 100 + Math.asinh(value.re / radius), 0);
  }

  private differsFrom(fingerprint: number): boolean {
    return Math.abs(this.fingerprint() - fingerprint) > 1e-6;
  }

  private isFound(estimate: Estimate): boolean {
    return isWatchable(estimate) && estimate.value.re >= this.edge && (this.wanted.count > 0 || isUnstable(estimate));
  }

  private update(): void {
    this.estimates = this.space.estimates().sort(rightmostFirst);
    const resonance = highestResonance(this.estimates.filter(({ residual }) => residual < 10 * WATCHABLE));
    if (this.wanted.floor === 0)
      this.radius = Math.max(this.radius, Math.min(BEYOND_RESONANCE * resonance, MOST_EXTENSION * this.wanted.radius));
    const lastWanted = this.estimates.filter(isWatchable).slice(0, this.wanted.count).at(-1);
    this.edge = lastWanted ? lastWanted.value.re - 1e-9 * modulus(lastWanted.value) : this.wanted.floor;
  }

  /** Estimates that may lie in the region, have not converged, and cannot be ruled out either. */
  private unsettled(): Estimate[] {
    const { count, tolerance } = this.wanted;
    return this.estimates.filter(({ value, residual, uncertainty }) => {
      const isClear = count === 0 && residual < 1e-5 && uncertainty < 0.01 * Math.abs(value.re);
      if (residual <= tolerance || isClear || value.re + 3 * uncertainty < this.edge) return false;
      if (residual < WATCHABLE) return true;
      const isInside = Math.max(value.re, Math.abs(value.im)) < Math.max(this.radius, -this.edge);
      const nearest = complex(Math.max(value.re, this.edge), value.im);
      return (isInside || residual < 1e-2) && this.space.visibility(nearest) < VISIBLE;
    });
  }

  /** Walks up the left edge, and on beyond the radius while all is still visible. */
  private reach(): number {
    if (this.space.krylov.exhausted) return Infinity;
    const spacing = Math.max(this.radius, -this.edge) / EDGE_SAMPLES;
    const isVisible = (re: number, im: number): boolean =>
      (this.space.isReal ? [im] : [im, -im]).every((height) => this.space.visibility(complex(re, height)) >= VISIBLE);
    let reached = 0;
    for (let k = 0; k < 2 * EDGE_SAMPLES; k++) {
      const height = k <= EDGE_SAMPLES ? (k + 0.5) * spacing : 1.1 * reached;
      if (!isVisible(this.edge, height) || (k === EDGE_SAMPLES && !isVisible(height, spacing))) break;
      reached = height;
    }
    return reached;
  }
}
