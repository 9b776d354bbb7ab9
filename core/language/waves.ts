import type { Model, WeakTerm } from './model.ts';
import { partial } from './symbolic/differentiate.ts';
import { multiply, negate, ONE, ZERO, type Expr } from './symbolic/expr.ts';
import { substitute, variablesIn } from './symbolic/transform.ts';
import type { Variable } from './symbolic/variable.ts';

type Frame = Pick<Model, 'axes' | 'homogeneous'>;
type FieldVariable = Extract<Variable, { kind: 'field' }>;

/** coefficient × `of` in the disturbance, and × i if `imaginary`. Neither holds a homogeneous derivative. */
export interface WaveTerm {
  readonly coefficient: Expr;
  readonly of: FieldVariable;
  readonly imaginary: boolean;
}

/** In the base state, on a mesh of this dimension: every derivative along a homogeneous direction is zero. */
export const inBaseState = (e: Expr, dimension: number): Expr =>
  substitute(e, (v) => (v.kind === 'field' && v.axes.some((axis) => axis >= dimension) ? ZERO : null));

/**
 * What the wavenumbers add to the linearisation of an expression, or of one that multiplies the derivative of a test
 * function along `testAxis`. A homogeneous derivative becomes i·k on the disturbance, and −i·k on the test function.
 */
export function waveTerms({ axes, homogeneous }: Frame, e: Expr, testAxis: WeakTerm['axis'] = null): WaveTerm[] {
  const isHomogeneous = (axis: number): boolean => axis >= axes.length;
  const onTest = testAxis !== null && isHomogeneous(testAxis) ? [testAxis] : [];
  if (homogeneous.length === 0) return [];
  return variablesIn([e]).flatMap((v) => {
    if (v.kind !== 'field') return [];
    const along = [...v.axes.filter(isHomogeneous), ...onTest];
    if (along.length === 0) return [];
    const product = along.reduce((total, axis) => multiply(total, homogeneous[axis - axes.length].wavenumber), ONE);
    const size = multiply(product, inBaseState(partial(e, v), axes.length));
    const isNegative = ((along.length >> 1) + onTest.length) % 2 === 1;
    const of = { ...v, axes: v.axes.filter((axis) => !isHomogeneous(axis)) };
    return size === ZERO
      ? []
      : [{ coefficient: isNegative ? negate(size) : size, of, imaginary: along.length % 2 === 1 }];
  });
}

export const parametersIn = (exprs: readonly Expr[]): number[] =>
  variablesIn(exprs).flatMap((v) => (v.kind === 'parameter' ? [v.index] : []));

/** The parameters that the wavenumbers depend on. Those of theta are whole. */
export function wavenumberParameters({ homogeneous }: Frame): { parameter: number; isWhole: boolean }[] {
  const whole = parametersIn(homogeneous.filter(({ name }) => name === 'theta').map(({ wavenumber }) => wavenumber));
  const all = parametersIn(homogeneous.map(({ wavenumber }) => wavenumber));
  return all.map((parameter) => ({ parameter, isWhole: whole.includes(parameter) }));
}
