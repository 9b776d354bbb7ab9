import type { Arc } from '../../continuation/arc.ts';
import type { CriticalKind } from '../../continuation/critical-setting.ts';
import type { Crossing } from '../../continuation/crossings.ts';
import { complex, distance, modulus } from '../../linalg/complex.ts';
import { join } from '../../linalg/vector.ts';
import type { Mode } from '../../spectra/mode.ts';
import { likeness } from '../critical-point.ts';
import type { Station } from './station.ts';

/** Crossings that may be one point. */
export interface Candidate {
  readonly crossings: readonly Crossing[];
  /** To be tried in this order. */
  readonly kinds: readonly CriticalKind[];
}

/** Crossings this close, as shares of the step and of the frequency, are first tried together. */
const CLOSE = 0.03;

/**
 * A real crossing is a fold if the branch turns back along its mode, and else a branch point. A branch that turns back
 * with no crossing is passing through a pitchfork from the side, or through a fold that waves do not show.
 */
export function candidatesOf(arc: Arc, from: Station, to: Station, crossings: readonly Crossing[]): Candidate[] {
  const { system } = arc.family;
  const turns = from.heading * to.heading < 0;
  const direction = join(arc.to.tangent.subarray(0, system.size), new Float64Array(system.size));
  const real =
    from.heading * to.heading <= 0 ? crossings.filter((crossing) => !crossing.oscillates && !crossing.wave) : [];
  const alignments = real.map(({ vector }) => likeness(system, [direction], [vector]));
  const fold = real.find((_, k) => alignments[k] === Math.max(...alignments) && alignments[k] > 0.3);
  const theta = arc.turningPoint();
  const others = clusters(crossings.filter((crossing) => crossing !== fold)).map((cluster): Candidate => ({
    kinds: [cluster[0].oscillates ? 'hopf' : 'branch'],
    crossings: cluster,
  }));
  if (fold) return [...others, { kinds: ['fold'], crossings: [{ ...fold, theta: theta ?? fold.theta }] }];
  if (!turns) return others;
  const nearest = [from, to].map(({ survey }) => Math.min(...survey.modes.map(({ value }) => modulus(value))));
  const rate = Math.max(...nearest.filter(Number.isFinite), 0) || 1;
  const touching = {
    oscillates: false,
    theta: theta ?? 0,
    frequency: 0,
    vector: direction,
    sense: 0,
    rate,
    wasNeutral: false,
  };
  return [...others, { kinds: ['branch', 'fold'], crossings: [touching] }];
}

/**
 * Without damping every pair solves the equations of a Hopf point, and pairs leave the axis by colliding. That leaves
 * another pair mirrored in the axis, which tells it from a step that merely lies on a Hopf point.
 */
export function isUndamped({ crossings: [{ wasNeutral, sense }] }: Candidate, from: Station, to: Station): boolean {
  const { modes } = (sense > 0 ? to : from).survey;
  const isMirrored = ({ value }: Mode): boolean =>
    modes.some((other) => distance(other.value, complex(-value.re, value.im)) < 1e-3 * value.re);
  return wasNeutral && modes.some(isMirrored);
}

/** Parts a candidate that turned out to be several points, at the widest gap. */
export function parted({ crossings, kinds }: Candidate): Candidate[] {
  const gaps = crossings
    .slice(1)
    .map(
      ({ theta, frequency }, k) => theta - crossings[k].theta + (Math.abs(frequency / crossings[k].frequency - 1) || 0),
    );
  const at = 1 + gaps.indexOf(Math.max(...gaps));
  return [crossings.slice(0, at), crossings.slice(at)].map((part) => ({ kinds, crossings: part }));
}

function clusters(crossings: readonly Crossing[]): Crossing[][] {
  const found: Crossing[][] = [];
  for (const crossing of crossings) {
    const isClose = ({ sense, theta, frequency }: Crossing): boolean =>
      sense === crossing.sense &&
      crossing.theta - theta <= CLOSE &&
      Math.abs(frequency - crossing.frequency) <= CLOSE * Math.abs(frequency);
    const cluster = found.find((members) => members.some(isClose));
    if (cluster) cluster.push(crossing);
    else found.push([crossing]);
  }
  return found;
}
