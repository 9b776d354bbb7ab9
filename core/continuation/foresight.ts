import { modulus, type Complex } from '../linalg/complex.ts';
import type { Mode } from '../spectra/mode.ts';

/** What the course of the eigenvalues says about step lengths. */
export interface Forecast {
  /** The length after which the next one will cross, if it keeps its course. */
  readonly toCrossing: number;
  /** How far the step left that course, as a share of the distance from the axis. Near 1, crossings could hide in it. */
  readonly surprise: number;
}

export const isNeutral = ({ value, uncertainty }: Mode): boolean =>
  Math.abs(value.re) <= 10 * uncertainty + 1e-9 * modulus(value);

/** Keeps the slope of each eigenvalue's real part from one step to the next. */
export class Foresight {
  private readonly slopes: WeakMap<Complex, number> = new WeakMap();

  /** `pairs` has each mode before and after a step of this length. */
  forecast(pairs: readonly (readonly [Mode, Mode])[], length: number): Forecast {
    let [toCrossing, surprise] = [Infinity, 0];
    for (const [a, b] of pairs.filter(([, after]) => !isNeutral(after))) {
      const slope = (b.value.re - a.value.re) / length;
      const earlier = this.slopes.get(a.value) ?? slope;
      this.slopes.set(b.value, slope);
      if (b.value.re * slope < 0) toCrossing = Math.min(toCrossing, -b.value.re / slope);
      // Where a pair forms or splits, its real part has a corner however short the step.
      if (isNeutral(a) || (a.value.im === 0) !== (b.value.im === 0)) continue;
      surprise = Math.max(
        surprise,
        (Math.abs(slope - earlier) * length) / (Math.abs(a.value.re) + Math.abs(b.value.re)),
      );
    }
    return { toCrossing, surprise };
  }
}
