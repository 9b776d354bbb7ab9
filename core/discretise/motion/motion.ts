import type { Model } from '../../language/model.ts';
import type { Algebra } from '../../linalg/algebra.ts';
import { Cells, type Evaluation } from './cells.ts';
import { Forcing } from './forcing.ts';
import { pencilsOf, type Pencil } from './pencil.ts';
import { programOf } from './program.ts';
import { LOCK_CELLS, Switches } from './switches.ts';

/**
 * A System at fixed parameter values, as time stepping needs it: R(t, x, dx/dt) = 0, smooth for as long as its
 * switches hold. It has a state of its own, so each integration takes its own.
 */
export interface Motion {
  readonly size: number;
  readonly residual: Evaluation;
  /** A bound on the rounding error of each residual. */
  readonly rounding: Evaluation;
  readonly switches: Switches;
  linearise(t: number, x: Float64Array, rate: Float64Array): Pencil;
  /** A time up to `end` at which to end a step from `t`, so that no pulse in time passes unseen. It samples at the share `node`. */
  horizon(t: number, end: number, node: number): number;
}

export function odeMotion(model: Model, p: Float64Array, algebra: Algebra, frozen?: number): Motion {
  const program = programOf(model);
  const size = model.components.length;
  const cells = new Cells(size, p, LOCK_CELLS * program.switches.length, frozen);
  const switches = new Switches(program, cells);
  const forcing = new Forcing(program, cells, switches);
  const [slopes, pencil] = [cells.bind(program.slopes), pencilsOf(size, program.places, algebra)];
  return {
    size,
    residual: cells.bind(program.residuals),
    rounding: cells.bind(program.rounding),
    switches,
    linearise: (t, x, rate) => pencil(slopes(t, x, rate)),
    horizon: (t, end, node) => (frozen === undefined ? forcing.horizon(t, end, node) : end),
  };
}
