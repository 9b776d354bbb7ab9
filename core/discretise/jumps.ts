import type { Model } from '../language/model.ts';
import { valueAt } from './quantity.ts';

type Position = readonly number[];

/** Whether two boundaries prescribe different values where they meet. `elsewhere` has a point of each, for the scale. */
export function jumpsBetween(
  { values, domain }: Model,
  p: Float64Array,
  boundaries: readonly [string, string],
  corner: Position,
  elsewhere: readonly [Position, Position],
): boolean {
  const bent = (x: Position): number[] => domain.map.map((e, axis) => (e ? valueAt(e, p, x) : x[axis]));
  const [first, second] = boundaries.map((name) => values.filter(({ boundary }) => boundary === name));
  return first.some((a) =>
    second.some((b) => {
      if (a.component !== b.component) return false;
      const [left, right] = [a, b].map(({ residual }) => valueAt(residual, p, bent(corner)));
      const typical = [a, b].reduce(
        (sum, { residual }, k) => sum + Math.abs(valueAt(residual, p, bent(elsewhere[k]))),
        0,
      );
      return Math.abs(left - right) > 1e-8 * (Math.abs(left) + typical) + 1e-14;
    }),
  );
}
