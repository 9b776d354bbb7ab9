import { normalAlong, STEEPNESS } from '../domain.ts';
import { Fault } from '../fault.ts';
import { ACROSS, outflow, type Face } from '../meaning/faces.ts';
import type { Workspace } from '../meaning/workspace.ts';
import { partial } from '../symbolic/differentiate.ts';
import { add, constant, divide, multiply, subtract, sum, ZERO, type Expr } from '../symbolic/expr.ts';
import type { Variable } from '../symbolic/variable.ts';
import type { Row } from './by-parts.ts';
import type { Statement } from './conditions.ts';

/** In units of the steepness. Above about 2 the method is stable; more holds the value more tightly. */
const PENALTY = 20;

const fieldOf = (component: number, axes: number[] = []): Variable => ({ kind: 'field', component, axes, rate: false });

/**
 * Imposes R(u, n) = 0 by Nitsche's method, which keeps the order of the elements. With m = ∂R/∂u and δ = m R/|m|² the
 * amount by which u misses, the part along m of each row's boundary term becomes that of the whole flux, less k·δ times
 * a penalty, where k is the diffusivity along m. `densities` holds the terms of the rows that no value replaces.
 */
export function imposeWeakly(
  space: Workspace,
  rows: readonly Row[],
  face: Face,
  { residual, left, at }: Statement,
  densities: Map<number, Expr>,
): void {
  const involved = (e: Expr): Row[] =>
    rows.filter(({ component }) => densities.has(component) && partial(e, fieldOf(component)) !== ZERO);
  const subjects = involved(left).length > 0 ? involved(left) : involved(residual);
  const m = subjects.map(({ component }) => partial(residual, fieldOf(component)));
  const square = sum(m.map((e) => multiply(e, e)));
  const along = (parts: readonly Expr[]): Expr => divide(sum(parts.map((e, k) => multiply(m[k], e))), square);
  const fluxes = subjects.map(({ terms }) =>
    sum(terms.map(({ multiplier, flux }) => multiply(multiplier, outflow(face, flux, space.axes.length)))),
  );
  const diffusivity = along(
    fluxes.map((flux) =>
      sum(subjects.map((row, k) => multiply(m[k], partial(flux, fieldOf(row.component, [ACROSS]))))),
    ),
  );
  if (diffusivity === ZERO) {
    const message = `On ${face.name}, which is not flat, a value with 'normal' needs a second derivative of its field.`;
    throw new Fault(at, message, 'Write the normal out in coordinates.');
  }
  const miss = divide(residual, square);
  const whole = along(subjects.map(({ component }, k) => subtract(fluxes[k], densities.get(component) as Expr)));
  const force = subtract(whole, multiply(multiply(constant(PENALTY), multiply(STEEPNESS, diffusivity)), miss));
  const addTo = (component: number, e: Expr): unknown =>
    densities.set(component, add(densities.get(component) ?? ZERO, e));
  subjects.forEach(({ component }, k) => addTo(component, multiply(m[k], force)));

  // A constraint such as div(u) = 0 sees the jump from u to its boundary value, which keeps the mass balance exact.
  for (const { component, source } of rows.filter((row) => space.kindOf(row.component) === 'pressure')) {
    const across = subjects.flatMap((row, k) =>
      space.axes.map((_, axis) =>
        multiply(multiply(m[k], normalAlong(axis)), partial(source, fieldOf(row.component, [axis]))),
      ),
    );
    addTo(component, subtract(ZERO, multiply(sum(across), miss)));
  }
}
