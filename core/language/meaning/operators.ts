import { DIRECTION_NAMES } from '../document/schema.ts';
import { Fault } from '../fault.ts';
import { add, constant, divide, multiply, negate, ZERO, type Expr } from '../symbolic/expr.ts';
import { directionIndex, eager, type Builtin, type Invocation } from './builtin.ts';
import { divergence, partialAlong, timeDerivative } from './calculus.ts';
import { crossProduct } from './functions.ts';
import { conform, describeShape, dot, mapItems, rowsOf, transpose, vector, type Tensor } from './tensor.ts';
import type { Workspace } from './workspace.ts';

const THETA = 1;

/** What component i of a vector gains along the unit length of θ, since ∂e_r/∂θ = e_θ and ∂e_θ/∂θ = −e_r. */
function turning({ frame }: Workspace, items: readonly Expr[], i: number): Expr {
  if (!frame.isCylindrical || items.length !== 3) return ZERO;
  return divide([negate(items[THETA]), items[0], ZERO][i], frame.weight);
}

/** The derivative of a scalar or a vector along the unit length of direction j; its component i. */
function slopeOf({ items }: Tensor, i: number, j: number, { space, call }: Invocation): Expr {
  const name = space.frame.directions[j];
  const plain = divide(partialAlong(space, items[i], name, call.at), space.frame.scale(name));
  return j === THETA ? add(plain, turning(space, items, i)) : plain;
}

/** grad(u)ᵢⱼ = ∂uᵢ/∂xⱼ. */
function gradient(t: Tensor, invocation: Invocation): Tensor {
  const { space, call } = invocation;
  const { directions } = space.frame;
  if (t.shape.length > 1) throw new Fault(call.at, `${call.name} takes a scalar or a vector, not a tensor.`);
  const items = t.items.flatMap((_, i) => directions.map((__, j) => slopeOf(t, i, j, invocation)));
  return { shape: [...t.shape, directions.length], items };
}

/** div(A)ᵢ = Σⱼ ∂Aᵢⱼ/∂xⱼ, so that div(grad(u)) = lap(u). */
function divergenceOf(t: Tensor, invocation: Invocation): Tensor {
  const { space, call } = invocation;
  const { directions, coordinates } = space.frame;
  const whole = t.shape.length === 2 && t.shape[1] === directions.length ? t : spatialVector(t, invocation);
  const rows = rowsOf(whole);
  const around = rows.map((row) => row[THETA]);
  const items = rows.map((row, i) => {
    const flux = coordinates.map((name) => divide(row[directions.indexOf(name)], space.frame.scale(name)));
    return add(divergence(space, flux, call.at), turning(space, around, i));
  });
  return { shape: whole.shape.slice(0, -1), items };
}

function curl(t: Tensor, invocation: Invocation): Tensor {
  const { space, call } = invocation;
  const dimension = space.frame.directions.length;
  const result = crossProduct([dimension], t.shape, (j, i) => slopeOf(t, i, j, invocation));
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

/** The first operand, which must have one component for each direction. */
export function spatialVector(t: Tensor, { space, call }: Invocation): Tensor {
  const shape = [space.frame.directions.length];
  const conformed = conform(t, shape);
  if (conformed) return conformed;
  throw new Fault(
    call.operands[0].at,
    `${call.name} needs ${describeShape(shape)} here, not ${describeShape(t.shape)}.`,
  );
}

export const OPERATORS: readonly [string, Builtin][] = [
  eager('dt', 'f', false, ([t], { space, call }) => mapItems(t, (e) => timeDerivative(space, e, call.at))),
  ...DIRECTION_NAMES.map((name) =>
    eager(`d${name}`, 'f', true, ([t], { space, call }) => {
      directionIndex(space, name, call.at);
      return mapItems(t, (e) => partialAlong(space, e, name, call.at));
    }),
  ),
  eager('grad', 'f', true, ([t], invocation) => gradient(t, invocation)),
  eager('div', 'u', true, ([t], invocation) => divergenceOf(t, invocation)),
  eager('lap', 'f', true, ([t], invocation) => divergenceOf(gradient(t, invocation), invocation)),
  eager('curl', 'u', true, ([t], invocation) => curl(t, invocation)),
  eager('strain', 'u', true, ([t], invocation) => strain(t, invocation)),
  eager('advect', 'u, f', true, ([u, t], invocation) => derivativeAlong(spatialVector(u, invocation), t, invocation)),
  eager('dn', 'f', true, ([t], invocation) => derivativeAlong(vector(invocation.space.normalVector), t, invocation)),
];
