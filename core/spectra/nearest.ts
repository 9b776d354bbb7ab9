import type { Pencil, System } from '../discretise/system.ts';
import { complex, modulus, type Complex } from '../linalg/complex.ts';
import { denseModes, nearestFirst, type Mode } from './mode.ts';
import { hasInertia, ShiftInvert, type Estimate } from './shift-invert.ts';

export interface NearestRequest {
  readonly target: Complex;
  readonly count: number;
  /** On the relative residual. */
  readonly tolerance: number;
  /** Whether to look again from a fresh start for further copies of a multiple eigenvalue. */
  readonly copies: boolean;
}

const MOST_CYCLES = 40;
const STEPS_PER_CYCLE = 10;

/** The eigenvalues nearest to a target, nearest first. Those that do not converge are left out. */
export function nearestModes(system: System, pencil: Pencil, request: NearestRequest): Mode[] {
  const { target, count, tolerance } = request;
  const order = nearestFirst(target);
  if (pencil.eigensystem) return denseModes(pencil.eigensystem()).sort(order).slice(0, count);
  if (!hasInertia(system, pencil)) return [];

  // A shift that is itself an eigenvalue would drown all the others in rounding error.
  const offset = 1e-4 * Math.max(modulus(target), pencil.timeScales().slowest);
  const capacity = 3 * count + 40;
  using search = new ShiftInvert(system, pencil, complex(target.re + offset, target.im), capacity);
  const { krylov } = search;
  const indices = (estimates: readonly Estimate[]): number[] => estimates.map(({ index }) => index);
  const isConverged = ({ residual }: Estimate): boolean => residual <= tolerance;
  const extent = (estimates: readonly Estimate[]): number =>
    estimates.reduce((sum, { value }) => sum + Math.hypot(value.re - target.re, value.im - target.im), 0);

  /** Converges one value more than is wanted, which after a deflation is the nearest that the fresh start brings. */
  function converge(): Estimate[] {
    for (let cycle = 1; ; cycle++) {
      krylov.expand(Math.max(STEPS_PER_CYCLE, count));
      const sorted = search.estimates().sort(order);
      const isSettled = sorted.length > count && sorted.slice(0, count).every(isConverged);
      const isNextClear = !request.copies || sorted.slice(0, count + 2).every(({ residual }) => residual < 1e-2);
      if ((isSettled && isNextClear) || krylov.exhausted || cycle === MOST_CYCLES)
        return sorted.slice(0, count).filter(isConverged);
      if (krylov.dimension === capacity) krylov.restart(indices(sorted.slice(0, Math.floor(1.5 * count) + 8)));
    }
  }

  let found = converge();
  for (let before = Infinity; request.copies && !krylov.exhausted && extent(found) < before * (1 - 1e-5);) {
    before = extent(found);
    krylov.deflate(indices(found));
    krylov.expand(STEPS_PER_CYCLE);
    found = converge();
  }
  return search.modes(found);
}
