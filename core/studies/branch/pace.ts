import type { Forecast } from '../../continuation/foresight.ts';
import type { Place } from '../../continuation/place.ts';
import { last } from '../../linalg/vector.ts';

/** Lengths are relative: 1 is the whole range of the parameter, or a change of the state as large as itself. */
interface Pace {
  readonly first: number;
  /** The share of the range in a step that moves only the parameter. */
  readonly ofRange: number;
  /** The eigenvalues never cut a step below this share of the longest. */
  readonly least: number;
  /** A step that surprises more is taken again. */
  readonly surprise: number;
}

/** By dimension. Steps are dear in two and three, so there they are fewer. */
const PACES: readonly Pace[] = [
  { first: 1e-4, ofRange: 0.04, least: 1e-5, surprise: 0.4 },
  { first: 1e-3, ofRange: 0.04, least: 1e-3, surprise: 0.6 },
  { first: 0.005, ofRange: 0.1, least: 0.02, surprise: Infinity },
];
/** A step goes this far past a foreseen crossing. */
const OVERSHOOT = 1.3;
const AIMED_SURPRISE = 0.3;

export const paceOf = ({ family }: Place): Pace => PACES[Math.min(2, family.system.grid?.mesh.dimension ?? 0)];

export function longestStep(place: Place): number {
  const { ofRange } = paceOf(place);
  return Math.min(2.5 * ofRange, (ofRange * place.family.span) / Math.abs(last(place.cursor.tangent)));
}

export const leastStep = (place: Place): number => paceOf(place).least * longestStep(place);

/** The longest step that the eigenvalues allow, after one of this length. The surprise grows as its square. */
export function allowedStep(place: Place, length: number, { toCrossing, surprise }: Forecast): number {
  const smooth = length * Math.max(0.5, Math.sqrt(AIMED_SURPRISE / surprise));
  return Math.min(longestStep(place), Math.max(leastStep(place), Math.min(OVERSHOOT * toCrossing, smooth)));
}
