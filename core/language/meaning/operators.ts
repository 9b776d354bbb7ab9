import { AXIS_NAMES } from '../document/schema.ts';
import { Fault } from '../fault.ts';
import { add, constant, multiply } from '../symbolic/expr.ts';
import { axisIndex, eager, type Builtin, type Invocation } from './builtin.ts';
import { alongAxis, divergence, timeDerivative } from './calculus.ts';
import { crossProduct } from './functions.ts';
import { conform, describeShape, dot, mapItems, rowsOf, transpose, vector, type Tensor } from './tensor.ts';

/** grad(u)ᵢⱼ = ∂uᵢ/∂xⱼ. */
function gradient(t: Tensor, { space, call }: Invocation): Tensor {
  if (t.shape.length > 1) throw new Fault(call.at, `${call.name} takes a scalar or a vector, not a tensor.`);
  const items = t.items.flatMap((e) => space.axes.map((_, axis) => alongAxis(space, e, axis, call.at)));
  return { shape: [...t.shape, space.axes.length], items };
}

/** div(A)ᵢ = Σⱼ ∂Aᵢⱼ/∂xⱼ, so that div(grad(u)) = lap(u). */
function divergenceOf(t: Tensor, invocation: Invocation): Tensor {
  const { space, call } = invocation;
  const flux = t.shape.length === 2 && t.shape[1] === space.axes.length ? t : spatialVector(t, invocation);
  return { shape: flux.shape.slice(0, -1), items: rowsOf(flux).map((row) => divergence(space, row, call.at)) };
}

function curl(t: Tensor, { space, call }: Invocation): Tensor {
  const dimension = space.axes.length;
  const result = crossProduct([dimension], t.shape, (axis, j) => alongAxis(space, t.items[j], axis, call.at));
  if (result) return result;
  throw new Fault(call.at, `Cannot take the curl of ${describeShape(t.shape)} in ${dimension}-D.`);
}

function strain(t: Tensor, invocation: Invocation): Tensor {
  const slopes = gradient(spatialVector(t, invocation), invocation);
  const transposed = transpose(slopes, invocation.call.at);
  return mapItems(slopes, (e, i) => multiply(constant(0.5), add(e, transposed.items[i])));
}

function derivativeAlong(direction: Tensor, t: Tensor, invocation: Invocation): Tensor {
  return dot(gradient(t, invocation), direction, invocation.call.at);
}

/** The first operand, which must have one component for each axis. */
export function spatialVector(t: Tensor, { space, call }: Invocation): Tensor {
  const shape = [space.axes.length];
  const conformed = conform(t, shape);
  if (conformed) return conformed;
  throw new Fault(
    call.operands[0].at,
    `${call.name} needs ${describeShape(shape)} here, not ${describeShape(t.shape)}.`,
  );
}

export const OPERATORS: readonly [string, Builtin][] = [
  eager('dt', 'f', false, ([t], { space, call }) => mapItems(t, (e) => timeDerivative(space, e, call.at))),
  ...AXIS_NAMES.map((name) =>
    eager(`d${name}`, 'f', true, ([t], { space, call }) => {
      const axis = axisIndex(space, name, call.at);
      return mapItems(t, (e) => alongAxis(space, e, axis, call.at));
    }),
  ),
  eager('grad', 'f', true, ([t], invocation) => gradient(t, invocation)),
  eager('div', 'u', true, ([t], invocation) => divergenceOf(t, invocation)),
  eager('lap', 'f', true, ([t], invocation) => divergenceOf(gradient(t, invocation), invocation)),
  eager('curl', 'u', true, ([t], invocation) => curl(t, invocation)),
  eager('strain', 'u', true, ([t], invocation) => strain(t, invocation)),
  eager('advect', 'u, f', true, ([u, t], invocation) => derivativeAlong(spatialVector(u, invocation), t, invocation)),
  eager('dn', 'f', true, ([t], invocation) => {
    const { space } = invocation;
    return derivativeAlong(vector(space.axes.map((_, axis) => space.normal(axis))), t, invocation);
  }),
];
