import { carry } from '../discretise/scales.ts';
import type { Point, System } from '../discretise/system.ts';
import { freeRate } from '../discretise/undetermined.ts';
import { complex, distance, modulus } from '../linalg/complex.ts';
import { matchModes } from '../spectra/matching.ts';
import { isUnstable, type Mode } from '../spectra/mode.ts';
import { nearestModes } from '../spectra/nearest.ts';
import { allOf, rightmostModes, type Rightmost } from '../spectra/rightmost.ts';
import type { WaveKind } from './critical-setting.ts';
import { isNeutral } from './foresight.ts';

/** The eigenvalues that matter at one point of a branch. */
export interface Survey extends Rightmost {
  /** Null where only the eigenvalues near zero were sought. */
  readonly unstable: number | null;
  readonly isWave: boolean;
}

/** An eigenvalue, or a pair, that passes through the imaginary axis within one step. */
export interface Crossing {
  readonly oscillates: boolean;
  /** Where in the step, from 0 to 1. */
  readonly theta: number;
  /** Negative only in a complex spectrum. */
  readonly frequency: number;
  readonly wave?: WaveKind;
  readonly vector: Float64Array;
  /** +1 if it becomes unstable, else −1. */
  readonly sense: number;
  /** How far its real part moves in the step. */
  readonly rate: number;
  /** On the side where it is not unstable. */
  readonly wasNeutral: boolean;
}

export interface Comparison {
  readonly crossings: readonly Crossing[];
  /** Whether the modes could be followed through the step; if not, a shorter one is safer. */
  readonly isClear: boolean;
  /** Each mode that could be followed, before and after. */
  readonly pairs: readonly (readonly [Mode, Mode])[];
}

const NEAR_ZERO = 8;
const TOLERANCE = 1e-7;
/** A frequency below this share of an eigenvalue's movement in a step is rounding error at a double real one. */
const LEAST_FREQUENCY = 1e-4;

export function survey(system: System, at: Point, stability: boolean, nearby?: Survey): Survey {
  const { pencil } = system.disturbances(at);
  const isWave = system.isWave(at.p);
  const free = system.grid ? freeRate(system, at, pencil) : 0;
  const settled = (mode: Mode): Mode =>
    modulus(mode.value) < free ? { ...mode, uncertainty: Math.max(mode.uncertainty, free) } : mode;
  if (!stability || !system.evolves) {
    const count = pencil.eigensystem ? system.size : NEAR_ZERO;
    const modes = nearestModes(system, pencil, {
      target: complex(0),
      count,
      tolerance: TOLERANCE,
      copies: true,
    });
    return { ...allOf(pencil, modes.map(settled)), unstable: null, isWave };
  }
  const found = rightmostModes(system, pencil, { count: 0, tolerance: TOLERANCE, nearby: nearby?.modes });
  const modes = found.modes.map(settled);
  return { ...found, modes, unstable: modes.filter(isUnstable).length, isWave };
}

export function carrySurvey(known: Survey, from: System, to: System): Survey {
  return from === to
    ? known
    : { ...known, modes: known.modes.map((mode) => ({ ...mode, vector: carry(mode.vector, 0, from, to) })) };
}

export const oscillates = ({ value, uncertainty }: Mode, movement: number = 0): boolean =>
  Math.abs(value.im) > 10 * uncertainty + LEAST_FREQUENCY * movement;

export function waveKindOf(...surveys: readonly Pick<Survey, 'isWave' | 'complex'>[]): WaveKind | undefined {
  if (!surveys.some(({ isWave }) => isWave)) return undefined;
  return surveys.some((own) => own.complex) ? 'complex' : 'real';
}

/** Follows each mode from one survey to the next, so that opposite crossings do not hide each other. */
export function compare(system: System, before: Survey, after: Survey): Comparison {
  const movement = ([a, b]: [Mode, Mode]): number => Math.abs(b.value.re - a.value.re);
  const counted = before.unstable !== null && after.unstable !== null;
  const wave = waveKindOf(before, after);
  const all = withCopies(matchModes(system, before.modes, after.modes, wave === 'complex'), before.modes, after.modes);
  const pairs = all.filter((pair) => counted || pair.some((mode) => !oscillates(mode, movement(pair))));
  let crossed = pairs.filter(([a, b]) => isUnstable(a) !== isUnstable(b));
  const keepsType = crossed.every(
    (pair) => oscillates(pair[0], movement(pair)) === oscillates(pair[1], movement(pair)),
  );

  const explained = crossed.reduce((sum, [, b]) => sum + (isUnstable(b) ? 1 : -1), 0);
  const missing = counted ? after.unstable - before.unstable - explained : 0;
  if (missing !== 0) {
    // The unstable modes nearest to the axis, on the side that has too many, must be the ones.
    const known = new Set(crossed.flat());
    const rest = (missing > 0 ? after : before).modes.filter((mode) => isUnstable(mode) && !known.has(mode));
    const matched = new Set(all.flat());
    rest.sort((a, b) => +matched.has(a) - +matched.has(b) || a.value.re - b.value.re);
    const mirror = (mode: Mode): Mode => ({ ...mode, value: complex(-3 * mode.value.re, mode.value.im) });
    const guessed = rest
      .slice(0, Math.abs(missing))
      .map((mode): [Mode, Mode] => (missing > 0 ? [mirror(mode), mode] : [mode, mirror(mode)]));
    crossed = [...crossed, ...guessed];
  }
  // Without a count to check against, the mode nearest to zero on each side must have been seen on the other.
  const isCovered =
    counted || [before, after].every(({ modes }) => modes.length === 0 || all.flat().includes(modes[0]));
  return {
    crossings: crossed.flatMap((pair) => crossingOf(pair, wave)).sort((a, b) => a.theta - b.theta),
    isClear: missing === 0 && keepsType && isCovered,
    pairs,
  };
}

/** A survey has all copies of an unstable eigenvalue, but may have only one of a stable one. They share its fate. */
function withCopies(matched: readonly [Mode, Mode][], before: readonly Mode[], after: readonly Mode[]): [Mode, Mode][] {
  const taken = new Set(matched.flat());
  const copiesIn = (modes: readonly Mode[], side: 0 | 1): [Mode, Mode][] =>
    modes
      .filter((mode) => !taken.has(mode))
      .flatMap((mode): [Mode, Mode][] => {
        const twin = matched.find((pair) => {
          const tolerance =
            10 * (mode.uncertainty + pair[side].uncertainty) + 1e-6 * distance(pair[0].value, pair[1].value);
          return distance(pair[side].value, mode.value) <= tolerance;
        });
        return twin ? [side === 0 ? [mode, twin[1]] : [twin[0], mode]] : [];
      });
  return [...matched, ...copiesIn(before, 0), ...copiesIn(after, 1)];
}

/** A real operator's pair is represented by its upper member. */
function crossingOf([a, b]: readonly [Mode, Mode], wave: WaveKind | undefined): Crossing[] {
  const rate = Math.abs(b.value.re - a.value.re);
  const theta = Math.max(0, Math.min(1, a.value.re / (a.value.re - b.value.re)));
  const keepsType = oscillates(a, rate) === oscillates(b, rate);
  // The unstable side has every copy. A pair that splits within the step most likely does so first.
  const source = (keepsType ? isUnstable(a) : oscillates(b, rate)) ? a : b;
  const isPair = oscillates(source, rate);
  const frequency = isPair ? (1 - theta) * a.value.im + theta * b.value.im : 0;
  if (isPair && source.value.im < 0 && wave !== 'complex') return [];
  const sense = isUnstable(b) ? 1 : -1;
  return [
    {
      oscillates: isPair,
      theta,
      frequency,
      wave,
      vector: source.vector,
      sense,
      rate,
      wasNeutral: isNeutral(sense > 0 ? a : b),
    },
  ];
}
