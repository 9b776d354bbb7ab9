import type { Motion } from '../discretise/motion/motion.ts';
import { largest, plus, scaled } from '../linalg/vector.ts';
import { Collocation, type Solved } from './collocation.ts';
import { algebraicDirections, consistentState, type Inconsistency } from './consistent.ts';
import { combine, stateAt, type Segment } from './segment.ts';
import { radau, valueWeights, type Tableau } from './tableau.ts';

export interface Settings {
  /** Relative, for each variable and step. */
  readonly tolerance: number;
  /** 3 for order 5, 5 for order 9. */
  readonly stages: number;
  readonly longestStep: number;
  /** A time too short to matter, but well above the rounding of t. */
  readonly lag: number;
}

/** All that an integration needs to go on. Its arrays are never changed. */
export type Position = {
  readonly t: number;
  readonly x: Float64Array;
  readonly rate: Float64Array;
  /** The step to try next. */
  readonly h: number;
  /** By variable: the size below which its relative accuracy no longer counts, and its largest size so far. */
  readonly floors: Float64Array;
  readonly peaks: Float64Array;
  /** By variable, the sum of what rounding may have done in each step. */
  readonly noise: Float64Array;
  readonly locks: Float64Array;
  readonly isAlgebraic: boolean;
  /** Null at the start and just after a switch. */
  readonly last: Segment | null;
};

/** Why an integration cannot go on. `stalled`: its steps have shrunk to nothing. */
export type Breakdown = Inconsistency | 'stalled' | 'overflow';

const LARGEST_STATE = 1e150;
/** Shares of a variable's largest size. One that keeps its sign may come back from very little, as a population does. */
const FLOOR = { oneSign: 1e-100, bothSigns: 1e-12, stalled: 1e-5, unknown: 1e-20, least: 1e-280 };
/** A step that meets a switch earlier than this is taken again, to end just past it, where it is most accurate. */
const LANDED = 0.99;
const MOST_RELOCKS = 8;

/** Locks the switches and solves for the algebraic variables, each of which may change the other. */
function settle(motion: Motion, t: number, guess: Float64Array, lag: number): Float64Array | Inconsistency {
  let x = guess;
  for (let round = 0; round < MOST_RELOCKS; round++) {
    if (!motion.switches.relock(t, x, lag) && round > 0) return x;
    const solved = consistentState(motion, t, x);
    if (typeof solved === 'string') return solved;
    x = solved;
  }
  return 'unsolvable';
}

/** The position at which to begin, with the algebraic variables made consistent. */
export function begin(motion: Motion, t: number, guess: Float64Array, settings: Settings): Position | Inconsistency {
  const x = settle(motion, t, guess, settings.lag);
  if (typeof x === 'string') return x;
  const peaks = x.map(Math.abs);
  const smallest = peaks.reduce((least, size) => (size > 0 ? Math.min(least, size) : least), 1);
  return {
    t,
    x,
    rate: new Float64Array(x.length),
    h: Math.max(1e-4 * settings.longestStep, settings.lag),
    floors: peaks.map((size) => Math.max(FLOOR.least, FLOOR.oneSign * size || FLOOR.unknown * smallest)),
    peaks,
    noise: new Float64Array(x.length),
    locks: motion.switches.locks.slice(),
    isAlgebraic: algebraicDirections(motion, t, x).length > 0,
    last: null,
  };
}

/** Adaptive Radau IIA steps for ODEs and for DAEs of index 1, which stop at every jump of the equations. */
export class Integrator implements Disposable {
  position: Position;
  private readonly motion: Motion;
  private readonly settings: Settings;
  private readonly tableau: Tableau;
  private readonly collocation: Collocation;

  constructor(motion: Motion, settings: Settings, position: Position) {
    this.motion = motion;
    this.settings = settings;
    this.position = position;
    this.tableau = radau(settings.stages);
    this.collocation = new Collocation(motion, this.tableau, settings.tolerance);
    motion.switches.locks.set(position.locks);
  }

  get factorisations(): number {
    return this.collocation.factorisations;
  }

  /** Takes one step, which ends at `limit` or before. */
  step(limit: number): Segment | Breakdown {
    if (largest(this.position.x) > LARGEST_STATE) return 'overflow';
    const taken = this.attempt(limit);
    if (taken !== 'stalled') return taken;
    // A variable that meets zero with a vertical tangent, or leaves it at a kink, cannot keep its relative accuracy.
    const { floors, peaks } = this.position;
    const least = FLOOR.stalled * Math.min(1, largest(peaks) || 1);
    const raised = floors.map((floor, i) => Math.max(floor, FLOOR.stalled * Math.max(peaks[i], least)));
    this.position = { ...this.position, floors: raised, h: Math.max(this.position.h, this.settings.lag) };
    return this.hop(limit) ?? this.attempt(limit);
  }

  [Symbol.dispose](): void {
    this.collocation[Symbol.dispose]();
  }

  private attempt(limit: number): Segment | Breakdown {
    const { t, x, rate, floors } = this.position;
    const shortest = Math.max(16 * Number.EPSILON * Math.abs(t), 1e-30 * this.settings.lag);
    const exponent = -1 / (this.settings.stages + 1);
    const middle = this.tableau.nodes[(this.settings.stages - 1) / 2];
    let wanted = Math.min(this.position.h, this.settings.longestStep);
    let [guide, bound, mayGrow, mayLand] = [this.position.last, limit, true, true];
    while (wanted >= 2 * shortest) {
      const end = this.motion.horizon(t, t + 1.01 * wanted >= bound ? bound : t + wanted, middle);
      const h = end - t;
      const segment = { t, h, end, x, stages: this.guess(guide, h) };
      if (h < shortest) return this.drift(end);
      const solved = this.collocation.solve({ t, h, x, rate, floors, stages: segment.stages });
      const factor = solved ? 0.85 * solved.error ** exponent : 0.4;
      if (!solved || !(solved.error <= 1)) {
        wanted = h * Math.max(0.1, factor || 0);
        [guide, mayGrow] = [solved && factor > 0.3 ? segment : null, false];
        continue;
      }
      const crossing = this.motion.switches.firstCrossing(t, end, (time) => stateAt(segment, time));
      if (crossing !== null && mayLand && crossing - t < LANDED * h && crossing - t > 1e-3 * h) {
        [guide, bound, mayLand] = [segment, t + (crossing - t) * 1.001, false];
        continue;
      }
      const growth = Math.min(factor, mayGrow && solved.iterations < 8 ? 4 : 1);
      if (solved.iterations > 4) this.collocation.forget();
      // A step that was cut short says little of the next, and an unchanged one can keep its matrices.
      const next = h < 0.99 * wanted && factor > 1 ? wanted : growth > 0.9 && growth < 1.25 ? h : h * growth;
      return this.accept({ ...segment, end: crossing ?? end }, next, solved, crossing !== null);
    }
    return 'stalled';
  }

  /** The stages along an earlier polynomial. */
  private guess(guide: Segment | null, h: number): Float64Array {
    const { t, x } = this.position;
    const { nodes } = this.tableau;
    const stages = new Float64Array(nodes.length * x.length);
    if (!guide || h > 5 * guide.h) return stages;
    const offset = plus(guide.x, -1, x);
    nodes.forEach((node, k) => {
      const weights = valueWeights(nodes, (t - guide.t + node * h) / guide.h);
      combine(stages, k * x.length, offset, 1, weights, guide.stages);
    });
    return stages;
  }

  private line(end: number): Segment {
    const { t, x, rate } = this.position;
    const stages = new Float64Array(this.settings.stages * x.length);
    this.tableau.nodes.forEach((node, k) => stages.set(scaled(node * (end - t), rate), k * x.length));
    return { t, h: end - t, end, x, stages };
  }

  /** Covers a time that is too short for a step along a straight line. */
  private drift(end: number): Segment | Breakdown {
    return this.accept(this.line(end), this.position.h, null, true);
  }

  /** Crosses a switch just ahead, beyond which the equations of this side may be undefined. */
  private hop(limit: number): Segment | Breakdown | null {
    const line = this.line(Math.min(limit, this.position.t + this.settings.lag));
    const crossing = this.motion.switches.firstCrossing(line.t, line.end, (time) => stateAt(line, time));
    if (crossing === null) return null;
    return this.accept({ ...line, end: crossing }, Math.max(this.position.h, this.settings.lag), null, true);
  }

  private accept(segment: Segment, h: number, solved: Solved | null, hasSwitched: boolean): Segment | Breakdown {
    const { motion, position, settings } = this;
    const { end: t, stages } = segment;
    let x: Float64Array | Inconsistency = stateAt(segment, t);
    if (hasSwitched) {
      if (position.isAlgebraic) x = settle(motion, t, x, settings.lag);
      else motion.switches.relock(t, x, settings.lag);
      this.collocation.forget();
    }
    if (typeof x === 'string') return x;
    const [floors, peaks, noise] = [position.floors.slice(), position.peaks.slice(), position.noise.slice()];
    for (let i = 0; i < x.length; i++) {
      peaks[i] = Math.max(peaks[i], Math.abs(x[i]));
      const hasTurned = Math.sign(x[i]) !== Math.sign(position.x[i]) && position.x[i] !== 0;
      floors[i] = Math.max(floors[i], peaks[i] * (hasTurned ? FLOOR.bothSigns : FLOOR.oneSign));
      noise[i] += solved ? solved.noise[i] : 0;
    }
    const rate = combine(
      new Float64Array(x.length),
      0,
      null,
      1 / segment.h,
      this.tableau.slopes[settings.stages - 1],
      stages,
    );
    const locks = position.locks.length > 0 ? motion.switches.locks.slice() : position.locks;
    const last = hasSwitched ? null : segment;
    this.position = { t, x, rate, h, floors, peaks, noise, locks, isAlgebraic: position.isAlgebraic, last };
    return segment;
  }
}
