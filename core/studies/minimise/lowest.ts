import type { CriticalPosed } from '../../continuation/critical-guess.ts';
import { pointOf, type Posed } from '../../continuation/problem.ts';
import type { LocateStudy } from '../../language/study-file.ts';
import { FULL, type Assessed } from '../accuracy/control.ts';
import { criticalVectors, likeness, NAMES } from '../critical-point.ts';
import { brief, StudyFailure, type Run, type Task } from '../task.ts';
import { OnsetFinder, sizeOf, type Onset } from './onset.ts';
import { Prober, type Sample } from './prober.ts';
import { Scanner, type Line } from './scan.ts';
import { sharpened } from './valley.ts';

/** While everything is stable the parameter is doubled, so many times at most. */
const MOST_RISES = 12;
const MOST_ROUNDS = 30;
/** Samples come from a grid that resolves their modes roughly, so a rival within this share of the parameter is located. */
const CLOSE = 3e-3;

/**
 * The lowest value of the parameter at which a mode of the study's type crosses the axis, over ranges of wavenumbers. Any
 * one onset bounds it. The ranges are scanned there, and each mode that grows, or nearly does, leads to an onset of its own.
 */
export function* lowestPoint(
  run: Run,
  study: LocateStudy,
  state: Posed,
): Task<{ assessed: Assessed; multiplicity: number }> {
  if (!run.system.evolves) {
    throw new StudyFailure('No equation has a time derivative, so nothing grows. Write dt(…) where time enters.');
  }
  const search = new Search(run, study, state);
  const assessed = yield* search.sharpest(yield* search.rivals(yield* search.first()));
  return { assessed, multiplicity: (assessed.solution as CriticalPosed).problem.setting.multiplicity };
}

class Search {
  private readonly run: Run;
  private readonly study: LocateStudy;
  private readonly name: string;
  private readonly prober: Prober;
  private readonly scanner: Scanner;
  private readonly finder: OnsetFinder;

  constructor(run: Run, study: LocateStudy, state: Posed) {
    this.run = run;
    this.study = study;
    this.name = run.model.parameters[study.vary].name;
    this.prober = new Prober(run, study, state);
    this.scanner = new Scanner(study, this.prober);
    this.finder = new OnsetFinder(run, study, this.prober);
  }

  /** Any onset: that of the current wavenumbers, or else of the least stable ones as the parameter is raised. */
  *first(): Task<Onset> {
    const { prober, scanner, finder, name } = this;
    const { vary, minimise, type } = this.study;
    let p = this.run.p.slice();
    for (const { parameter, low, high, isWhole } of minimise) {
      p[parameter] = Math.max(low, Math.min(high, isWhole ? Math.round(p[parameter]) : p[parameter]));
    }
    const start = yield* prober.sample(p);
    const nearby = start && (yield* finder.near(start));
    if (nearby) return nearby;
    let [highest, rise] = [p[vary], 0];
    for (; rise <= MOST_RISES; rise++, p = p.with(vary, p[vary] + sizeOf(p[vary]))) {
      const leader = (yield* scanner.scan(p, scanner.lines, 0))?.[0];
      if (!leader) break;
      highest = p[vary];
      const onset = (leader.isUnstable ? yield* finder.below(leader) : null) ?? (yield* finder.near(leader));
      if (onset) return onset;
    }
    throw new StudyFailure(
      `No ${NAMES[type]} was found in the range of wavenumbers from ${name} = ${brief(this.run.p[vary])} up to ${brief(highest)}` +
        `${rise <= MOST_RISES ? ', beyond which the base state was lost' : ''}. ` +
        'Try the other `type`, a wider range, or a higher value to start from.',
    );
  }

  /** The onsets that may be the lowest, lowest first. */
  *rivals(first: Onset): Task<Onset[]> {
    const { prober, scanner, finder } = this;
    const found = [first];
    let lines: readonly Line[] = scanner.lines;
    for (let round = 0; ; round++) {
      const [best] = found;
      const { solution } = best.assessed;
      const margin = 2 * best.error + CLOSE * sizeOf(best.value);
      const level = -Math.abs(best.slope) * margin;
      const { p } = pointOf(solution);
      prober.adopt(solution);
      // A mode that turns stable here has most likely started to grow lower down.
      const before =
        best.slope < 0 && round < MOST_ROUNDS
          ? yield* prober.sample(p.with(this.study.vary, best.value - 3 * margin))
          : null;
      const earlier = before?.isUnstable ? yield* finder.below(before) : null;
      if (earlier) {
        found.unshift(earlier);
        continue;
      }
      const samples = round < MOST_ROUNDS ? yield* scanner.scan(p, lines, level) : null;
      if (!samples) {
        this.run.accuracy.warn(
          'The wavenumbers could not all be compared at this point, so another may set in earlier.',
        );
        break;
      }
      const close = samples.filter(({ growth }) => growth > level);
      const [other] = samples
        .filter(({ otherGrowth }) => otherGrowth > 0)
        .sort((a, b) => b.otherGrowth - a.otherGrowth);
      lines = lines.filter((line) => [...close, other].some((own?: Sample) => own && scanner.lineOf(own.p) === line));
      const missed: Sample[] = [];
      for (const sample of close) {
        const isAhead = sample.growth > -level;
        if (!isAhead && found.some((onset) => this.isModeOf(sample, onset))) continue;
        const onset = yield* isAhead ? finder.below(sample, best.slope) : finder.near(sample);
        if (onset) found.push(onset);
        else if (isAhead) missed.push(sample);
        if (found.sort((a, b) => a.value - b.value)[0].value < best.value - CLOSE * sizeOf(best.value)) break;
      }
      if (found[0].value < best.value - CLOSE * sizeOf(best.value)) continue;
      this.warnOf(found[0], missed.at(0), other);
      break;
    }
    return found.filter(({ value, error }) => value - error <= found[0].value + found[0].error);
  }

  /** Refines each to the study's accuracy, and keeps the lowest. */
  *sharpest(rivals: readonly Onset[]): Task<Assessed> {
    const { run, name } = this;
    const { minimise, type } = this.study;
    const range = minimise.find(({ isWhole }) => !isWhole);
    const sharp: Assessed[] = [];
    for (const { assessed, bottom, value, error } of rivals) {
      if (sharp.some(({ values, errors }) => values[name] + errors[name] < value - error)) continue;
      const own = yield* range && bottom
        ? sharpened(run, range, bottom)
        : run.accuracy.converge(assessed.solution, FULL);
      if (own.isResolved) sharp.push(own);
    }
    const lowest = sharp.sort((a, b) => a.values[name] - b.values[name]).at(0);
    if (!lowest)
      throw new StudyFailure(`The lowest ${NAMES[type]} could not be resolved on finer grids. Allow more memory.`);

    const { p } = pointOf(lowest.solution);
    const errors = { ...lowest.errors };
    for (const { parameter, low, high } of minimise) {
      const own = run.model.parameters[parameter].name;
      errors[own] ||= 0;
      if (p[parameter] !== 0 && low < high && [low, high].includes(p[parameter])) {
        run.accuracy.warn(
          `The lowest point lies at an end of the range of ${own}, so a wider range may hold a lower one.`,
        );
      }
    }
    for (const other of sharp.slice(1)) {
      const gap = other.values[name] - other.errors[name] - lowest.values[name];
      if (gap > lowest.errors[name] || this.scanner.lineOf(pointOf(other.solution).p) === this.scanner.lineOf(p))
        continue;
      const place = this.prober.describe(pointOf(other.solution).p);
      run.accuracy.warn(`The point at ${place} is as low as this one, within their errors.`);
    }
    return { ...lowest, errors };
  }

  private isModeOf({ p, state, modes }: Sample, { assessed: { solution } }: Onset): boolean {
    const { system } = state.problem;
    const isOnLine = this.scanner.lineOf(p) === this.scanner.lineOf(pointOf(solution).p);
    return isOnLine && likeness(system, [modes[0].vector], criticalVectors(solution, system)) > 0.9;
  }

  private warnOf({ slope }: Onset, missed: Sample | undefined, other: Sample | undefined): void {
    const { accuracy } = this.run;
    const { type } = this.study;
    if (slope < 0 && !other) {
      accuracy.warn(
        `At the lowest point the mode turns stable as ${this.name} rises, so this is no first onset. For that, vary a parameter ` +
          'that destabilises as it rises, as a Reynolds number does and a viscosity does not.',
      );
    } else if (missed && !other) {
      accuracy.warn(`Another mode already grows at ${this.prober.describe(missed.p)}, but its onset was not located.`);
    }
    if (!other) return;
    accuracy.warn(
      `${type === 'hopf' ? 'A stationary' : 'An oscillating'} mode already grows at ${this.prober.describe(other.p)}. ` +
        `To find its onset, use \`type: ${type === 'hopf' ? 'branch' : 'hopf'}\`.`,
    );
  }
}
