import { oscillates, waveKindOf, type Survey } from '../../continuation/crossings.ts';
import type { WaveKind } from '../../continuation/critical-setting.ts';
import { levelCut } from '../../continuation/curve-problem.ts';
import { hasSameStates, parameterFamily, parameterHomotopy } from '../../continuation/family.ts';
import { pointOf, steadyProblem, type Posed } from '../../continuation/problem.ts';
import { cursorThrough } from '../../continuation/stepper.ts';
import type { LocateStudy } from '../../language/study-file.ts';
import { join } from '../../linalg/vector.ts';
import { isUnstable, firstWithCopies, type Mode } from '../../spectra/mode.ts';
import { restated } from '../accuracy/reuse.ts';
import { Stations } from '../branch/station.ts';
import { followHomotopy } from '../homotopy.ts';
import { reportReach } from '../spectrum.ts';
import { brief, type Run, type Task } from '../task.ts';

/** The least stable mode of the wanted type, at one set of parameter values. */
export interface Sample {
  readonly p: Float64Array;
  readonly state: Posed;
  /** In all its copies; none if no mode of the type was seen. */
  readonly modes: readonly Mode[];
  /** Likewise the one nearest to the axis, if that is another: a mode may have grown as the other type before it changed. */
  readonly nearest: readonly Mode[];
  /** The real part of the first, or −∞. */
  readonly growth: number;
  readonly isUnstable: boolean;
  /** The real part of the most unstable mode of the other type, or 0. */
  readonly otherGrowth: number;
  readonly wave: WaveKind | undefined;
}

/** Takes one base state to any parameter values, and looks at its modes there on a grid that resolves them. */
export class Prober {
  private readonly run: Run;
  private readonly study: LocateStudy;
  private readonly stations: Stations;
  private state: Posed;
  private latest: Survey | undefined;

  constructor(run: Run, study: LocateStudy, state: Posed) {
    this.run = run;
    this.study = study;
    this.stations = new Stations(run.accuracy, true);
    this.state = state;
  }

  /** Goes on from the state and the grid of a solution. */
  adopt(solution: Posed): void {
    this.state = solution;
  }

  /** As messages name the place. */
  describe(p: Float64Array): string {
    const indices = [this.study.vary, ...this.study.minimise.map(({ parameter }) => parameter)];
    return indices.map((index) => `${this.run.model.parameters[index].name} = ${brief(p[index])}`).join(', ');
  }

  /** Null where the base state cannot be reached or resolved. */
  *sample(p: Float64Array): Task<Sample | null> {
    yield { fraction: null, message: `comparing wavenumbers at ${this.describe(p)}` };
    const reached = yield* this.stateAt(p);
    if (!reached) return null;
    const [{ parameter, low, high }] = this.study.minimise;
    const family = parameterFamily(reached.problem.system, p, parameter, high - low || 1);
    const cut = levelCut(p[parameter]);
    const cursor = cursorThrough(family, join(reached.z, [p[parameter]]), cut, null);
    const station = yield* this.stations.settle({ family, cursor, cut }, this.latest);
    if (!station) return null;
    const { survey, assessed } = station;
    reportReach(this.run, survey);
    [this.state, this.latest] = [restated(assessed.solution, p), survey];

    const travels = (mode: Mode): boolean => oscillates(mode, survey.complex ? Math.abs(mode.value.re) : 0);
    const isWanted = (mode: Mode): boolean => travels(mode) === (this.study.type === 'hopf');
    const wanted = survey.modes.filter(
      (mode) => isWanted(mode) && (survey.complex || !travels(mode) || mode.value.im > 0),
    );
    const byDistance = wanted.toSorted((a, b) => Math.abs(a.value.re) - Math.abs(b.value.re));
    return {
      p,
      state: this.state,
      modes: firstWithCopies(wanted),
      nearest: byDistance[0] === wanted[0] ? [] : firstWithCopies(byDistance),
      growth: wanted.at(0)?.value.re ?? -Infinity,
      isUnstable: wanted.some(isUnstable),
      otherGrowth: survey.modes.find((mode) => !isWanted(mode) && isUnstable(mode))?.value.re ?? 0,
      wave: waveKindOf(survey),
    };
  }

  private *stateAt(p: Float64Array): Task<Posed | null> {
    const { accuracy } = this.run;
    const { system } = this.state.problem;
    const from = pointOf(this.state);
    if (hasSameStates(system, from.p, p)) return restated(this.state, p);
    const guess = yield* followHomotopy(parameterHomotopy(system, from.p, p), from.x, accuracy.adapts);
    return guess && accuracy.solve({ problem: steadyProblem(guess.problem.system, p), z: guess.z });
  }
}
