import type { Expr } from '../../language/symbolic/expr.ts';
import type { Cells, Evaluation } from './cells.ts';
import type { Program } from './program.ts';

const STEPS = {
  heaviside: (g: number): number => (Math.sign(g) + 1) / 2,
  sign: Math.sign,
  floor: Math.floor,
  less: (g: number): number => +(g > 0),
  lessOrEqual: (g: number): number => +(g >= 0),
};

export const isStep = (op: string): op is keyof typeof STEPS => Object.hasOwn(STEPS, op);

/** A function in the equations that jumps. A comparison a < b has the argument b − a. */
export interface Switch {
  readonly step: keyof typeof STEPS;
  readonly argument: Expr;
  /** Its argument depends on time alone. */
  readonly isTimed: boolean;
}

/**
 * The cells of one switch. It stands for value + slope·(g − edge). A ramp reaches `width` to either side of the edge.
 * `excursion` is how far g has been from the edge since it last crossed, and `speed` the greatest |dg/dt| so far.
 */
export const LOCK = { value: 0, slope: 1, edge: 2, width: 3, excursion: 4, speed: 5 };
export const LOCK_CELLS = Object.keys(LOCK).length;

export const widestRamp = (locks: Float64Array): number =>
  locks.reduce((widest, cell, i) => (i % LOCK_CELLS === LOCK.width ? Math.max(widest, cell) : widest), 0);

/** A path is searched for crossings at so many points. */
const SAMPLES = 8;
const BISECTIONS = 60;

/**
 * Holds each switch on one side of its jump until told that the path has crossed. Where both sides push the path back
 * to the edge, as dry friction does, the jump becomes a steep ramp, on which the path slides as Filippov's solution does.
 */
export class Switches {
  /** All the state that there is, to save and restore. */
  readonly locks: Float64Array;
  private readonly list: readonly Switch[];
  private readonly triggers: Evaluation;
  private readonly rounding: Evaluation;

  constructor(program: Program, cells: Cells) {
    this.list = program.switches;
    this.locks = cells.slots;
    this.triggers = cells.bind(program.triggers);
    this.rounding = cells.bind(program.triggerRounding);
    this.list.forEach((_, k) => (this.locks[LOCK_CELLS * k + LOCK.excursion] = NaN));
  }

  /** An argument that is not a number belongs to a case that is not taken. */
  holds(k: number, g: number): boolean {
    const at = LOCK_CELLS * k;
    const width = this.locks[at + LOCK.width];
    if (Number.isNaN(g)) return true;
    if (width > 0) return Math.abs(g - this.locks[at + LOCK.edge]) <= width;
    return STEPS[this.list[k].step](g) === this.locks[at + LOCK.value];
  }

  /** Locks every switch to its side at this state, and tells whether any moved. A ramp is crossed in the time `lag`. */
  relock(t: number, x: Float64Array, lag: number): boolean {
    let passes = 0;
    // The argument of one switch may hold others.
    for (; passes <= this.list.length; passes++) {
      const triggers = this.triggers(t, x);
      if (this.allHold(triggers)) break;
      const rounding = this.rounding(t, x);
      triggers.forEach((g, k) => {
        if (!this.holds(k, g)) this.lock(k, g, lag, rounding[k]);
      });
    }
    return passes > 0;
  }

  /** The first time in (from, to] at which a switch no longer holds along the path; null if all do. */
  firstCrossing(from: number, to: number, path: (t: number) => Float64Array): number | null {
    if (this.list.length === 0) return null;
    let [before, earlier] = [from, this.triggers(from, path(from))];
    for (let sample = 1; sample <= SAMPLES; sample++) {
      let after = sample === SAMPLES ? to : from + ((to - from) * sample) / SAMPLES;
      const triggers = this.triggers(after, path(after));
      const isClear = this.allHold(triggers);
      triggers.forEach((g, k) => {
        const at = LOCK_CELLS * k;
        const speed = Math.abs(g - earlier[k]) / (after - before);
        if (speed > this.locks[at + LOCK.speed] && speed < Infinity) this.locks[at + LOCK.speed] = speed;
        const distance = Math.abs(g - this.locks[at + LOCK.edge]);
        if (isClear && distance > this.locks[at + LOCK.excursion]) this.locks[at + LOCK.excursion] = distance;
      });
      if (!isClear) {
        for (let k = 0, middle = (before + after) / 2; k < BISECTIONS && before < middle && middle < after; k++) {
          if (this.allHold(this.triggers(middle, path(middle)))) before = middle;
          else after = middle;
          middle = (before + after) / 2;
        }
        return after;
      }
      [before, earlier] = [after, triggers];
    }
    return null;
  }

  private allHold(triggers: Float64Array): boolean {
    for (let k = 0; k < triggers.length; k++) if (!this.holds(k, triggers[k])) return false;
    return true;
  }

  private lock(k: number, g: number, lag: number, rounding: number): void {
    const { step, isTimed } = this.list[k];
    const lock = this.locks.subarray(LOCK_CELLS * k, LOCK_CELLS * (k + 1));
    const edge = step === 'floor' && Number.isFinite(g) ? Math.round(g) : 0;
    const width = Math.min(step === 'floor' ? 0.1 : Infinity, Math.max(lag * lock[LOCK.speed], 1e3 * rounding));
    const reach = Math.max(lock[LOCK.excursion], Math.abs(g - edge), Math.abs(edge - lock[LOCK.edge]));
    const slides = !isTimed && lock[LOCK.width] === 0 && width > 0 && reach <= width;
    const [below, above] = [STEPS[step](edge - 0.5), STEPS[step](edge + 0.5)];
    lock[LOCK.value] = slides ? (below + above) / 2 : STEPS[step](g);
    lock[LOCK.slope] = slides ? (above - below) / (2 * width) : 0;
    lock[LOCK.width] = slides ? width : 0;
    lock[LOCK.edge] = edge;
    lock[LOCK.excursion] = Math.abs(g - edge);
  }
}
