import type { Model } from '../../language/model.ts';
import { partial } from '../../language/symbolic/differentiate.ts';
import { negate, type Expr } from '../../language/symbolic/expr.ts';
import { compileScalars, type ScalarKernel } from '../../language/symbolic/kernel.ts';
import { roundingBounds } from '../../language/symbolic/rounding.ts';
import { variablesIn } from '../../language/symbolic/transform.ts';
import { lockSwitches, type Locked } from './locking.ts';
import type { Place } from './pencil.ts';

/** An ODE compiled for time stepping, with its switches locked. */
export interface Program extends Locked {
  readonly residuals: ScalarKernel;
  readonly rounding: ScalarKernel;
  /** The entries of J and M at `places`. */
  readonly slopes: ScalarKernel;
  readonly places: readonly Place[];
  /** The arguments of the switches, and the bounds on their rounding errors. */
  readonly triggers: ScalarKernel;
  readonly triggerRounding: ScalarKernel;
}

const programs = new WeakMap<Model, Program>();

export function programOf(model: Model): Program {
  const program = programs.get(model) ?? compile(model);
  programs.set(model, program);
  return program;
}

function compile({ numberEquations }: Model): Program {
  const locked = lockSwitches(numberEquations.toSorted((a, b) => a.component - b.component).map((e) => e.residual));
  const entries = locked.equations.flatMap((e, row) =>
    variablesIn([e]).flatMap((v): (Place & { slope: Expr })[] =>
      v.kind === 'field'
        ? [{ row, column: v.component, isMass: v.rate, slope: partial(v.rate ? negate(e) : e, v) }]
        : [],
    ),
  );
  const triggers = locked.switches.map(({ argument }) => argument);
  return {
    ...locked,
    residuals: compileScalars(locked.equations),
    rounding: compileScalars(roundingBounds(locked.equations)),
    slopes: compileScalars(entries.map(({ slope }) => slope)),
    places: entries,
    triggers: compileScalars(triggers),
    triggerRounding: compileScalars(roundingBounds(triggers)),
  };
}
