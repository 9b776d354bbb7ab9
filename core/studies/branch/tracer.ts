import { Arc } from '../../continuation/arc.ts';
import { compare } from '../../continuation/crossings.ts';
import { Foresight } from '../../continuation/foresight.ts';
import type { Diverged } from '../../continuation/newton.ts';
import { placeAt, type Place } from '../../continuation/place.ts';
import { advance, SHORTEST_STEP, type Stepped } from '../../continuation/stepper.ts';
import { carry } from '../../discretise/scales.ts';
import type { BranchStudy } from '../../language/study-file.ts';
import { last, plus } from '../../linalg/vector.ts';
import type { BranchEnd } from '../result.ts';
import { reportReach } from '../spectrum.ts';
import { brief, type Run, type Task } from '../task.ts';
import { findMarks, firstStop } from './conditions.ts';
import { stepAt, type Half, type Step } from './half.ts';
import { hopOver } from './hop.ts';
import { allowedStep, leastStep, longestStep, paceOf } from './pace.ts';
import { hasRunOff, hasStalled } from './runaway.ts';
import { Locator, type SpecialPoint } from './special-points.ts';
import { Stations, type Station } from './station.ts';

const TURN = 0.15;
/** How often a step is halved when a point in it cannot be located, and when it has jumped to another branch. */
const MOST_RETRIES = 4;
const MOST_RETRIES_AFTER_JUMP = 16;

/** Follows one half of a branch. */
export class Tracer {
  private readonly run: Run;
  private readonly study: BranchStudy;
  private readonly half: Half;
  private readonly stations: Stations;
  private readonly locator: Locator;
  private readonly foresight: Foresight = new Foresight();
  private readonly name: string;
  /** The last step, on the grid that the next is taken on. */
  private current: Station;
  private readonly start: Station;
  private retries: number = 0;
  private nearsCrossing: boolean = false;

  constructor(run: Run, study: BranchStudy, half: Half, start: Station) {
    this.run = run;
    this.study = study;
    this.half = half;
    this.name = run.model.parameters[study.vary.parameter].name;
    this.stations = new Stations(run.accuracy, study.stability);
    this.locator = new Locator(run, this.name);
    this.start = start;
    this.current = start;
  }

  /** Takes up a half that was stopped, at its last step. Returns whether that could be resolved again. */
  *resume(): Task<boolean> {
    const { steps } = this.half;
    const place = steps.length > 1 ? this.placeOf(steps[steps.length - 1]) : null;
    const station = place && (yield* this.stations.settle(place));
    if (station) this.current = station;
    return steps.length === 1 || station !== null;
  }

  /** Takes a step, or prepares to take it again. Returns why the half ends, if it does. */
  *step(): Task<BranchEnd | null> {
    const { accuracy } = this.run;
    const { low, high } = this.study.vary;
    if (this.retries === 0) this.current = yield* this.stations.remesh(this.current);
    const { cursor } = this.current;
    yield { fraction: (last(cursor.y) - low) / (high - low), message: `${this.name} = ${brief(last(cursor.y))}` };
    const stepped = this.advance();
    if (!stepped.converged) return this.fail(stepped);
    const { place, end } = this.cutShort(stepped);
    const next = yield* this.stations.settle(place, this.current.survey);
    if (!next) return this.retry(stepped, MOST_RETRIES) ? null : 'unresolved';

    const { system } = next.family;
    const hasNewGrid = this.current.assessed.solution.problem.system !== system;
    const from = (this.current = this.stations.carry(this.current, system));
    const comparison = compare(system, from.survey, next.survey);
    if (!comparison.isClear && hasNewGrid && (yield* this.goBack())) return null;
    if (!comparison.isClear && this.retry(stepped, 1)) return null;

    const arc = new Arc(next.family, from.cursor, next.cursor);
    const forecast = this.foresight.forecast(comparison.pairs, arc.length);
    const isRash = forecast.surprise > paceOf(next).surprise && !hasNewGrid && stepped.length > 2 * leastStep(next);
    if (isRash && this.retry(stepped, MOST_RETRIES)) return null;

    const index = this.half.steps.length - 1;
    const found = yield* this.locator.locate(
      arc,
      from,
      next,
      comparison.crossings,
      index,
      !this.mayRetry(MOST_RETRIES),
    );
    if (found.finerGrid && this.retries++ < MOST_RETRIES) {
      this.current = this.stations.carry(from, found.finerGrid);
      const before = this.lastStepBefore(found.points);
      if (before < index) yield* this.goBack(before);
      return null;
    }
    if (found.hasJumped && this.retry(stepped, MOST_RETRIES_AFTER_JUMP)) return null;
    // The start kept its eigenvalues from the old grid. On the new one the crossing may lie far behind it.
    if (found.misses.length > 0 && hasNewGrid && (yield* this.goBack())) return null;
    if (found.misses.length > 0 && this.retry(stepped, MOST_RETRIES)) return null;
    if (found.hasJumped)
      accuracy.warn(
        `Near ${this.name} = ${brief(last(cursor.y))} the branch passes very close to another, and may go on along that one.`,
      );
    for (const miss of found.misses) accuracy.warn(miss);
    if (found.isUnresolved) return 'unresolved';

    const marks = [...this.half.steps[index].marks];
    this.half.points.push(...found.points, ...(yield* findMarks(accuracy, arc, this.study.marks, marks, index)));
    this.record(next);
    [this.current, this.retries] = [next, 0];
    this.nearsCrossing = forecast.toCrossing < 1.5 * arc.length;
    this.half.length = Math.min(stepped.nextLength, allowedStep(next, arc.length, forecast));
    if (end || hasRunOff(this.half, this.run.model.axes.length, this.study.stops.length > 0)) return end ?? 'runaway';
    return !next.assessed.isConfirmed && this.isStalled() ? 'unresolved' : null;
  }

  private advance(): Stepped | Diverged {
    const { accuracy } = this.run;
    const range = [this.study.vary.low, this.study.vary.high] as const;
    const { family, cursor } = this.current;
    const stepped = advance(family, cursor, this.half.length, { tolerance: accuracy.tolerance, turn: TURN, range });
    const bends = stepped.converged && !stepped.isAtEdge && stepped.nextLength < this.half.length;
    if (!accuracy.adapts || !bends || !this.nearsCrossing || this.retries > 0) return stepped;
    return hopOver(accuracy, this.current, longestStep(this.current), range) ?? stepped;
  }

  /** Where the step ends if the branch closes or meets a stop within it. */
  private cutShort({ cursor, cut, isAtEdge }: Stepped): { place: Place; end: BranchEnd | null } {
    const { family } = this.current;
    const arc = new Arc(family, this.current.cursor, cursor);
    const stop = firstStop(this.run.accuracy, arc, { family, cursor, cut }, this.study.stops);
    if (stop) return { place: stop, end: 'stop' };
    const closing = this.closure(arc);
    return closing
      ? { place: closing, end: 'closed' }
      : { place: { family, cursor, cut }, end: isAtEdge ? 'range' : null };
  }

  private closure(arc: Arc): Place | null {
    const { start } = this;
    const gap = Math.abs(last(start.cursor.y) - last(arc.from.y)) / arc.family.span;
    if (this.half.steps.length < 5 || gap > 1.5 * arc.length) return null;
    const [y, tangent] = [start.cursor.y, start.cursor.tangent].map((v) =>
      carry(v, 1, start.family.system, arc.family.system),
    );
    const { theta, offset } = arc.place(y);
    if (!(theta > 0 && theta <= 1.05 && offset < 0.1 && arc.alignment(tangent) > 0.9)) return null;
    const { scales } = arc.to;
    return this.stations.regrid(placeAt(arc.family, { y, tangent, scales }), arc.family.system);
  }

  /**
   * A finer grid may show a mode that crossed earlier. Takes steps back until one has on this grid the count that it was
   * given, and returns whether the last step could be renewed.
   */
  private *goBack(first: number = this.half.steps.length - 1): Task<boolean> {
    const { steps } = this.half;
    const { system } = this.current.family;
    for (let index = first; ; index--) {
      const earlier = this.placeOf(steps[index]);
      const place = earlier && this.stations.regrid(earlier, system);
      const renewed = place && (yield* this.stations.settle(place));
      if (!renewed) return false;
      if (index > 0 && renewed.survey.unstable !== steps[index].unstable) continue;
      steps.length = index;
      this.half.points = this.half.points.filter(({ position }) => position < index);
      this.record(renewed);
      this.current = renewed;
      return true;
    }
  }

  /** A finer grid may have put a point several steps back. */
  private lastStepBefore(points: readonly SpecialPoint[]): number {
    const { steps } = this.half;
    const { heading } = steps[steps.length - 1];
    const isPast = ({ result, heading: own }: Step): boolean =>
      own === heading &&
      points.some(
        ({ type, assessed }) =>
          type !== 'fold' && heading * (result.parameters[this.name] - assessed.values[this.name]) > 0,
      );
    return Math.max(
      0,
      steps.findLastIndex((step) => !isPast(step)),
    );
  }

  private mayRetry(most: number): boolean {
    return this.retries < most && this.half.length > 4 * SHORTEST_STEP;
  }

  private retry({ length }: Stepped, most: number): boolean {
    if (!this.mayRetry(most)) return false;
    this.retries++;
    this.half.length = length / 2;
    return true;
  }

  private placeOf({ snapshot, cursor }: Step): Place | null {
    if (!snapshot || !cursor) return null;
    const family = this.start.family.on(this.run.restorer.solution(snapshot).problem.system);
    return placeAt(family, cursor);
  }

  private record(station: Station): void {
    this.half.steps.push(stepAt(this.run.model, this.study.marks, station));
    reportReach(this.run, station.survey);
    this.run.draft.revision++;
  }

  private isStalled(): boolean {
    return hasStalled(this.half.steps.map(({ extent }) => extent));
  }

  private fail({ reason, at }: Diverged): BranchEnd {
    if (reason !== 'undefined' && this.half.steps.length > 5 && this.isStalled()) return 'runaway';
    const { family, cursor, heading } = this.current;
    const beyond = cursor.y.with(-1, last(cursor.y) + 1e-6 * heading * family.span);
    const points = [at, plus(cursor.y, 1e-6, cursor.tangent), beyond].map((y) => family.point(y));
    const [cause] = points.flatMap((point) => {
      const flaw = family.system.grid?.geometry.flaw(point.p);
      const where = flaw ? null : family.system.whereUndefined(point);
      return flaw ? `the parameters give a domain ${flaw}` : where ? `${where} is not a finite number` : [];
    });
    this.half.message =
      `The branch cannot be followed beyond ${this.name} = ${brief(last(cursor.y))}: ` +
      (cause
        ? `just past it, ${cause}. End the range there, or add a \`stop\`.`
        : "Newton's method diverges however short the step. The equations may not be smooth there, or may leave the state " +
          'undetermined, as a conserved quantity does; an equation that fixes it helps.');
    return 'failed';
  }
}
