import { carrySurvey, survey, type Survey } from '../../continuation/crossings.ts';
import { carryCursor, withScales } from '../../continuation/cursor.ts';
import { placeOn, posedAt, type Place } from '../../continuation/place.ts';
import { moveTo } from '../../continuation/problem.ts';
import type { System } from '../../discretise/system.ts';
import { modulus } from '../../linalg/complex.ts';
import { last } from '../../linalg/vector.ts';
import { isUnstable, type Mode } from '../../spectra/mode.ts';
import { STEP, type AccuracyControl, type Assessed } from '../accuracy/control.ts';
import { modeScaling } from '../accuracy/estimate.ts';
import { refined, roughness } from '../accuracy/refine.ts';
import type { Task } from '../task.ts';

/** A step of a branch, with its errors and its eigenvalues. */
export interface Station extends Place {
  readonly assessed: Assessed;
  readonly survey: Survey;
  /** The sign of the parameter's change, on the grid of the survey; 0 right at a fold. */
  readonly heading: number;
}

/** What the highest degrees of a mode may hold, for the sign of its growth rate to be trusted. */
const TOLERATED_MODE_TAIL = 0.05;
const MOST_MODE_ROUNDS = 8;

/** Makes the steps of one branch study. */
export class Stations {
  private readonly accuracy: AccuracyControl;
  private readonly stability: boolean;
  /** The growth rates of the modes that the grid was last refined for. */
  private chased: readonly number[] = [];
  private hasEvenDamping: boolean = false;

  constructor(accuracy: AccuracyControl, stability: boolean) {
    this.accuracy = accuracy;
    this.stability = stability;
  }

  /** Refines the grid until it resolves the state and the modes that decide its stability; null if none does. */
  *settle(first: Place, nearby?: Survey): Task<Station | null> {
    for (let round = 0, place: Place | null = first; place; round++) {
      const assessed: Assessed = yield* this.accuracy.converge(posedAt(place), STEP);
      if (!assessed.isResolved) return null;
      const { problem, z } = assessed.solution;
      const { system } = problem;
      if (system !== place.family.system) place = placeOn(place, system, z);
      place = withoutNoise(place, assessed);
      const found = survey(system, problem.point(z), this.stability, nearby);
      const station = { ...place, assessed, survey: found, heading: headingOf(place) };
      if (!this.accuracy.adapts) return station;

      const scale = modeScaling(
        system,
        found.modes.map(({ vector }) => vector),
      );
      const rough = decisive(found)
        .map((mode) => ({ mode, ...roughness(system, scale(mode.vector), TOLERATED_MODE_TAIL) }))
        .filter(({ mode, excess }) => excess > 1 && !this.isEvenlyDamped(mode));
      if (rough.length === 0) return station;
      this.chased = rough.map(({ mode }) => mode.value.re);
      const modes = rough.map(({ mode }) => scale(mode.vector));
      const finer = round < MOST_MODE_ROUNDS ? refined(assessed.solution, modes, rough, STEP.budget) : null;
      if (!finer) {
        this.accuracy.warn(
          'Some of the least stable modes are too fine for the grid, so counts of unstable eigenvalues may be off.',
        );
        return station;
      }
      yield { fraction: null, message: `refining to ${finer.size} unknowns` };
      place = this.regrid(place, finer);
    }
    return null;
  }

  /** The same point, solved on another grid. */
  regrid(place: Place, system: System): Place | null {
    const solution = this.accuracy.solve(moveTo(posedAt(place), system));
    return solution && placeOn(place, system, solution.z);
  }

  /** On a new mesh, if the shape has strained the old one and both tell the same of the station. */
  *remesh(station: Station): Task<Station> {
    const { family, cursor, heading, survey: before } = station;
    const fresh = this.accuracy.adapts && family.system.grid?.remeshed(family.point(cursor.y).p);
    const place = fresh && this.regrid(station, fresh);
    const renewed = place && (yield* this.settle(place));
    return renewed && renewed.heading === heading && renewed.survey.unstable === before.unstable ? renewed : station;
  }

  /** Takes a station to another grid, with the eigenvalues that it had. */
  carry(station: Station, system: System): Station {
    const from = station.family.system;
    if (from === system) return station;
    const interpolated = (): Place => {
      const family = station.family.on(system);
      const cursor = carryCursor(station.cursor, from, system);
      return { family, cursor, cut: station.cut.on(family, cursor.y) };
    };
    const place = this.regrid(station, system) ?? interpolated();
    return { ...station, ...place, survey: carrySurvey(station.survey, from, system) };
  }

  /** A rough mode that a finer grid only replaces by another as stable belongs to an endless series, as in a damped beam. */
  private isEvenlyDamped(mode: Mode): boolean {
    if (isUnstable(mode) || mode.value.im === 0) return false;
    const isSame = (re: number): boolean => Math.abs(re - mode.value.re) <= 1e-3 * Math.abs(re) + 10 * mode.uncertainty;
    return (this.hasEvenDamping ||= this.chased.some(isSame));
  }
}

/** A field that is only the grid's error differs on the next grid, so it must not count in the length of the curve. */
function withoutNoise(place: Place, { standIns }: Assessed): Place {
  const { family, cursor } = place;
  if (!family.system.grid) return place;
  const scales = cursor.scales.map((scale, block) => Math.max(scale, standIns?.[block] ?? 0));
  const isSame = scales.every((scale, block) => scale === cursor.scales[block]);
  return isSame ? place : { ...place, cursor: withScales(family, cursor, scales) };
}

function headingOf({ family, cursor }: Place): number {
  return Math.abs(last(cursor.tangent)) < 1e-10 * family.span ? 0 : Math.sign(last(cursor.tangent));
}

/** The unstable modes, the least stable ones, and the least damped oscillation; one of each pair. */
function decisive({ modes, unstable, complex }: Survey): Mode[] {
  const upper = modes.filter(({ value }) => complex || value.im >= 0);
  if (unstable === null) return upper.slice(0, 2);
  const stable = upper.filter((mode) => !isUnstable(mode));
  const angle = ({ value }: Mode): number => value.re / modulus(value);
  const oscillating = stable
    .filter(({ value }) => Math.abs(value.im) > -3 * value.re)
    .sort((a, b) => angle(b) - angle(a));
  return [...new Set([...upper.filter(isUnstable), ...stable.slice(0, 2), ...oscillating.slice(0, 1)])];
}
