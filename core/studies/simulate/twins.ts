import type { Motion } from '../../discretise/motion/motion.ts';
import { widestRamp } from '../../discretise/motion/switches.ts';
import { begin, Integrator, type Breakdown, type Position, type Settings } from '../../dynamics/integrator.ts';
import { stateAt, type Segment } from '../../dynamics/segment.ts';
import type { SimulateStudy } from '../../language/study-file.ts';

/** The twin is this much less accurate in each step, so that the difference is mostly its error, and bounds the other's. */
export const LOOSER = 100;
const STAGES = 5;
const FEWEST_STEPS = 10;
/** Paths have parted when they differ by this share of a variable's range, so many comparisons in a row. */
const APART = { share: 0.1, comparisons: 3 };

/** The extremes of each variable. */
type Extent = { readonly low: Float64Array; readonly high: Float64Array };

export type TwinsState = {
  readonly tolerance: number;
  readonly positions: readonly [Position, Position];
  /** The twin's last step, which reaches at least as far as the path. */
  readonly lead: Segment | null;
  readonly whole: Extent;
  /** Over the last quarter of the time. */
  readonly recent: Extent;
  /** When the paths were first seen apart, and in how many comparisons since. */
  readonly parted: { readonly t: number; readonly count: number } | null;
};

export function settingsOf({ begin: first, until, step }: SimulateStudy, tolerance: number, isTwin: boolean): Settings {
  const longestStep = Math.min(step ?? Infinity, (until - first) / FEWEST_STEPS);
  const lag = 1e-12 * Math.max(Math.abs(first), Math.abs(until));
  // With the same steps, the two would agree however wrong they were.
  return isTwin
    ? { tolerance: LOOSER * tolerance, stages: STAGES, longestStep: 1.7 * longestStep, lag: 3 * lag }
    : { tolerance, stages: STAGES, longestStep, lag };
}

export function firstState(
  newMotion: () => Motion,
  study: SimulateStudy,
  x: Float64Array,
  tolerance: number,
): TwinsState | Breakdown {
  const [own, twin] = [false, true].map((isTwin) =>
    begin(newMotion(), study.begin, x, settingsOf(study, tolerance, isTwin)),
  );
  if (typeof own === 'string') return own;
  if (typeof twin === 'string') return twin;
  const empty = (): Extent => ({ low: x.map(() => Infinity), high: x.map(() => -Infinity) });
  return {
    tolerance,
    positions: [own, twin],
    lead: null,
    whole: { low: own.x, high: own.x },
    recent: empty(),
    parted: null,
  };
}

/** By variable, a difference between the two that says nothing of the solution: rounding, and the creep on a ramp. */
export function slackOf([own, twin]: TwinsState['positions'], study: SimulateStudy): Float64Array {
  const creep = 10 * widestRamp(twin.locks) * Math.max(1, own.t - study.begin);
  return own.noise.map((noise, i) => LOOSER * noise + 1e-3 * own.floors[i] + creep);
}

const copyOf = ({ low, high }: Extent): Extent => ({ low: low.slice(), high: high.slice() });

function widen({ low, high }: Extent, x: Float64Array): void {
  for (let i = 0; i < x.length; i++) {
    if (x[i] < low[i]) low[i] = x[i];
    if (x[i] > high[i]) high[i] = x[i];
  }
}

/** A path and a less accurate twin, integrated side by side. Their difference estimates the global error. */
export class Twins implements Disposable {
  readonly tolerance: number;
  readonly path: Integrator;
  readonly recent: Extent;
  private readonly twin: Integrator;
  private readonly study: SimulateStudy;
  private readonly whole: Extent;
  private lead: Segment | null;
  private parted: TwinsState['parted'];

  constructor(newMotion: () => Motion, study: SimulateStudy, state: TwinsState) {
    this.study = study;
    this.tolerance = state.tolerance;
    [this.path, this.twin] = state.positions.map(
      (position, k) => new Integrator(newMotion(), settingsOf(study, state.tolerance, k === 1), position),
    );
    this.lead = state.lead;
    this.whole = copyOf(state.whole);
    this.recent = copyOf(state.recent);
    this.parted = state.parted;
  }

  get state(): TwinsState {
    const { tolerance, lead, parted } = this;
    const positions = [this.path.position, this.twin.position] as const;
    return { tolerance, positions, lead, parted, whole: copyOf(this.whole), recent: copyOf(this.recent) };
  }

  /** The time from which the path is no longer the solution, but only one like it. */
  get lostAt(): number | null {
    return this.parted && this.parted.count >= APART.comparisons ? this.parted.t : null;
  }

  step(): Segment | Breakdown {
    const { begin: first, until } = this.study;
    const segment = this.path.step(until);
    if (typeof segment === 'string') return segment;
    widen(this.whole, this.path.position.x);
    if (segment.end >= until - (until - first) / 4) widen(this.recent, this.path.position.x);
    return segment;
  }

  /** Brings the twin up to the path's time, and returns its state then; null if it has broken down on the way. */
  compare(): Float64Array | null {
    const { t, x, peaks } = this.path.position;
    for (let segment; this.twin.position.t < t; this.lead = segment) {
      segment = this.twin.step(this.study.until);
      if (typeof segment !== 'string') continue;
      this.parted = { t: this.lostAt ?? this.twin.position.t, count: APART.comparisons };
      return null;
    }
    const other = this.lead && this.twin.position.t > t ? stateAt(this.lead, t) : this.twin.position.x;
    const { low, high } = this.whole;
    const slack = slackOf([this.path.position, this.twin.position], this.study);
    const blur = (i: number): number => 10 * LOOSER * this.tolerance * peaks[i] + slack[i];
    const isApart = x.some((value, i) => Math.abs(value - other[i]) > APART.share * (high[i] - low[i]) + blur(i));
    // At the end there is no next comparison to wait for.
    const count = (this.parted?.count ?? 0) + (t < this.study.until ? 1 : APART.comparisons);
    if (this.lostAt === null) this.parted = isApart ? { t: this.parted?.t ?? t, count } : null;
    return other;
  }

  [Symbol.dispose](): void {
    this.path[Symbol.dispose]();
    this.twin[Symbol.dispose]();
  }
}
