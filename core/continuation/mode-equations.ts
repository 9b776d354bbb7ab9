import { stacked } from '../discretise/disturbances.ts';
import type { Direction, Disturbances, Linearisation, Point, System } from '../discretise/system.ts';
import type { LinearMap } from '../linalg/bordered.ts';
import { addTo, join, split } from '../linalg/vector.ts';

/** A real or complex vector with its rate. For the tangent of a curve, also the change of the parameters. */
export interface Column {
  readonly v: Float64Array;
  readonly rate: Float64Array;
  readonly p?: Float64Array;
}

/** J v − M rate = 0 at one state, with its derivatives by the parameters and by the state. */
export interface ModeEquations extends Pick<Disturbances, 'jacobian' | 'mass' | 'factor'> {
  readonly residual: (column: Column) => Float64Array;
  readonly change: (column: Column, direction: Direction) => Float64Array;
  readonly coupling: (column: Column) => LinearMap;
}

/** For modes of the state itself. */
export function stateEquations(system: System, at: Point, known?: Linearisation): ModeEquations {
  const linearisation = (): Linearisation => (known ??= system.linearise(at));
  const partsOf = ({ v, rate, p }: Column): Direction[] =>
    split(v, system.size).map((x, part) => ({ x, rate: split(rate, system.size)[part], p }));
  return {
    jacobian: { apply: (v, transposed) => linearisation().jacobian.apply(v, transposed) },
    mass: { apply: (v, transposed) => linearisation().mass.apply(v, transposed) },
    factor: (shift) => linearisation().factor(shift),
    residual: (column) => join(...partsOf(column).map((part) => system.derivative(at, part))),
    change: (column, direction) => join(...partsOf(column).map((part) => system.derivative(at, part, direction))),
    coupling: (column) =>
      stacked(
        partsOf(column).map((part) => system.hessian(at, part)),
        system.size,
      ),
  };
}

/** For disturbances with a wavenumber, which are always complex. */
export function waveEquations(system: System, at: Point): ModeEquations {
  const disturbances = system.disturbances(at);
  const { jacobian, mass } = disturbances;
  return {
    jacobian,
    mass,
    factor: (shift) => disturbances.factor(shift),
    residual: ({ v, rate }) => addTo(jacobian.apply(v), -1, mass.apply(rate)),
    change: ({ v, rate }, direction) => disturbances.change(v, rate, direction),
    coupling: ({ v, rate }) => disturbances.coupling(v, rate),
  };
}
