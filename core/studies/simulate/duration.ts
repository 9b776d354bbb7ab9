import type { Model } from '../../language/model.ts';
import type { Study } from '../../language/study-file.ts';
import type { Complex } from '../../linalg/complex.ts';

const WITHOUT_A_CLUE = 100;
/** Long enough for a kick to grow and saturate, or for so many turns. */
const E_FOLDINGS = 30;
const MOST_TURNS = 100;

/** A round time for which to simulate from a state, by what is known of its eigenvalues. Null for all but ODEs. */
export function durationFrom(
  { axes, matrices }: Model,
  study: Study,
  { frequency, eigenvalues }: { readonly frequency?: number; readonly eigenvalues?: readonly Complex[] },
): number | null {
  if (axes.length > 0 || matrices) return null;
  if (study.kind === 'simulate') return study.until - study.begin;
  const { re, im } = eigenvalues?.at(0) ?? { re: 0, im: frequency ?? 0 };
  const duration = Math.min(E_FOLDINGS / Math.abs(re), (2 * Math.PI * MOST_TURNS) / Math.abs(im));
  return Number.isFinite(duration) ? Number(duration.toPrecision(1)) : WITHOUT_A_CLUE;
}
