import type { Linearisation, System } from '../discretise/system.ts';
import { complex, distance, modulus, type Complex } from '../linalg/complex.ts';
import { conjugateMode, denseModes, isUnstable, rightmostFirst, type Mode } from './mode.ts';
import { nearestModes } from './nearest.ts';
import { ShiftInvert, type Estimate } from './shift-invert.ts';

export interface RightmostRequest {
  /** So many of the rightmost eigenvalues; for 0, the unstable ones and a few that may become so. */
  readonly count: number;
  /** On the relative residual of those that are wanted. */
  readonly tolerance: number;
}

export interface Rightmost {
  /** Rightmost first, with both members of each pair. */
  readonly modes: Mode[];
  /** The frequency up to which nothing further right has been overlooked. */
  readonly reach: number;
  /** Whether that covers the problem's own rate. */
  readonly isThorough: boolean;
}

/** A random start holds this many times less than usual of a given mode once in a hundred; of a pair, far more rarely. */
const VISIBLE = 100;
/** The search aims at frequencies up to this multiple of the problem's own rate. */
const REACH = 2.2;
const MOST_STEPS = 220;
const EDGE_SAMPLES = 24;
/** The residual below which a stable mode is good enough to be watched. */
const WATCHABLE = 1e-3;
const WATCHED = 6;
const MOST_POLISHED = 12;

/**
 * One real shift at the problem's own rate maps the right half-plane to the outside of a circle, where Arnoldi's method
 * converges first. It runs until an eigenvalue anywhere on the edge of the wanted region would have shown.
 */
export function rightmostModes(system: System, linearisation: Linearisation, request: RightmostRequest): Rightmost {
  if (linearisation.eigensystem) {
    return { modes: denseModes(linearisation.eigensystem()).sort(rightmostFirst), reach: Infinity, isThorough: true };
  }
  const { oscillation, growth, slowest } = linearisation.timeScales();
  const rate = Math.max(oscillation, growth, slowest);
  const capacity = 2 * MOST_STEPS + 6 * request.count;
  using space = new ShiftInvert(system, linearisation, complex(1.01 * rate), capacity);
  const search = new Search(space, request, REACH * rate);

  let reach = search.run(MOST_STEPS + 4 * request.count);
  let modes = space.modes(search.chosen());
  let doubtful = search.doubtful();
  // A Krylov space holds one vector of each eigenspace, so further copies need further starts.
  for (let known = 0; !space.krylov.exhausted && search.isNew(known) && space.krylov.dimension < capacity;) {
    const locked = search.lockable();
    known = search.fingerprint();
    space.krylov.deflate(locked.map(({ index }) => index));
    const again = search.run(Math.min(capacity, locked.length + MOST_STEPS + 2 * request.count));
    if (!search.isNew(known)) break;
    [reach, modes, doubtful] = [Math.min(reach, again), space.modes(search.chosen()), search.doubtful()];
  }

  const polished: Complex[] = [];
  for (const { value, uncertainty } of doubtful.slice(0, request.count > 0 ? MOST_POLISHED : 2)) {
    if (polished.some((done) => distance(done, value) < uncertainty)) continue;
    const found = nearestModes(system, linearisation, {
      target: value,
      count: 1,
      tolerance: request.tolerance,
      copies: false,
    });
    for (const mode of found) {
      const isSame = (other: Mode): boolean =>
        distance(complex(other.value.re, Math.abs(other.value.im)), mode.value) <=
        5 * (other.uncertainty + mode.uncertainty);
      const members = value.im === 0 ? [mode] : [mode, conjugateMode(mode)];
      const replaced = modes.filter(isSame).slice(0, members.length);
      modes = [...modes.filter((other) => !replaced.includes(other)), ...members];
      polished.push(mode.value);
    }
  }
  return { modes: modes.sort(rightmostFirst), reach, isThorough: reach >= rate };
}

class Search {
  private readonly space: ShiftInvert;
  private readonly request: RightmostRequest;
  private readonly radius: number;
  private estimates: Estimate[] = [];
  /** The left edge of the wanted region. */
  private edge: number = 0;

  constructor(space: ShiftInvert, request: RightmostRequest, radius: number) {
    this.space = space;
    this.request = request;
    this.radius = radius;
  }

  /** Returns the reach. */
  run(limit: number): number {
    const { krylov } = this.space;
    const first = krylov.dimension;
    for (let steps = 16 + 2 * this.request.count; ; steps = Math.max(8, Math.round((krylov.dimension - first) / 6))) {
      const before = krylov.dimension;
      krylov.expand(Math.min(steps, limit - before));
      const isLast = krylov.exhausted || krylov.dimension >= limit || krylov.dimension === before;
      // The Ritz values cost more than the test of the edge, which for stability does not depend on them.
      if (!isLast && this.request.count === 0 && this.reach() < this.radius) continue;
      this.update();
      const reach = this.reach();
      const isEnough = this.estimates.filter(isWatchable).length >= Math.max(this.request.count, 4);
      if (isLast || (isEnough && reach >= this.radius && this.unsettled().length === 0)) return reach;
    }
  }

  /** The wanted ones; for stability also the stable ones with the least damping, by real part and by angle. */
  chosen(): Estimate[] {
    const sound = this.estimates.filter(isWatchable);
    if (this.request.count > 0) return sound.slice(0, this.request.count + 1);
    const stable = sound.filter((estimate) => !isUnstable(estimate));
    const angle = ({ value }: Estimate): number => value.re / modulus(value);
    const oscillating = stable.filter(({ value }) => value.im !== 0).sort((a, b) => angle(b) - angle(a));
    const watched = [...stable.slice(0, WATCHED), ...oscillating.slice(0, WATCHED)];
    const isWatched = ({ value }: Estimate): boolean => watched.some((other) => other.value.re === value.re);
    return sound.filter((estimate) => isUnstable(estimate) || isWatched(estimate));
  }

  /** Those that look like eigenvalues in the wanted region, but have not converged. */
  doubtful(): Estimate[] {
    return this.unsettled()
      .filter(
        ({ value, residual, uncertainty }) => value.im >= 0 && residual < 1e-2 && value.re + uncertainty > this.edge,
      )
      .sort((a, b) => a.residual - b.residual);
  }

  lockable(): Estimate[] {
    return this.estimates.filter(
      (estimate) =>
        estimate.residual < Math.max(this.request.tolerance, 1e-9) ||
        (this.isWanted(estimate) && isWatchable(estimate)),
    );
  }

  /** Changes when the wanted set does. */
  fingerprint(): number {
    const wanted = this.estimates.filter((estimate) => isWatchable(estimate) && this.isWanted(estimate));
    if (this.request.count === 0) return wanted.length;
    return wanted
      .slice(0, this.request.count)
      .reduce((sum, { value }) => sum + 1 + Math.asinh(value.re / this.radius), 0);
  }

  isNew(known: number): boolean {
    return Math.abs(this.fingerprint() - known) > 1e-6;
  }

  private isWanted(estimate: Estimate): boolean {
    return this.request.count === 0 ? isUnstable(estimate) : estimate.value.re >= this.edge;
  }

  private update(): void {
    this.estimates = this.space.estimates().sort(rightmostFirst);
    const lastWanted = this.estimates.filter(isWatchable).slice(0, this.request.count).at(-1);
    this.edge = lastWanted ? lastWanted.value.re - 1e-9 * modulus(lastWanted.value) : 0;
  }

  /** Estimates that may lie in the wanted region, have not converged, and cannot be ruled out either. */
  private unsettled(): Estimate[] {
    return this.estimates.filter(({ value, residual, uncertainty }) => {
      const isClear = this.request.count === 0 && residual < 1e-5 && uncertainty < 0.01 * Math.abs(value.re);
      if (residual <= this.request.tolerance || isClear || value.re + 3 * uncertainty < this.edge) return false;
      if (residual < WATCHABLE) return true;
      const isInside = Math.max(value.re, Math.abs(value.im)) < Math.max(this.radius, -this.edge);
      return (
        (isInside || residual < 1e-2) &&
        this.space.visibility(complex(Math.max(value.re, this.edge), value.im)) < VISIBLE
      );
    });
  }

  /** Walks up the left edge, and on beyond the radius while all is still visible. */
  private reach(): number {
    const spacing = Math.max(this.radius, -this.edge) / EDGE_SAMPLES;
    const isVisible = (re: number, im: number): boolean => this.space.visibility(complex(re, im)) >= VISIBLE;
    if (this.space.krylov.exhausted) return Infinity;
    let reached = 0;
    for (let k = 0; k < 2 * EDGE_SAMPLES; k++) {
      const height = k <= EDGE_SAMPLES ? (k + 0.5) * spacing : 1.1 * reached;
      const isCovered = isVisible(this.edge, height) && (k !== EDGE_SAMPLES || isVisible(height, spacing));
      if (!isCovered) break;
      reached = height;
    }
    return reached;
  }
}

const isWatchable = ({ residual }: Estimate): boolean => residual < WATCHABLE;
