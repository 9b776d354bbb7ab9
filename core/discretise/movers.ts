/** The numbers that shape a domain beyond its box. Each moves the mesh linearly, by one of its motions. */
import type { Path } from '../language/domain.ts';
import type { Model } from '../language/model.ts';
import { divide, subtract, type Expr } from '../language/symbolic/expr.ts';
import { OPERATIONS } from '../language/symbolic/operations.ts';
import { randomStream } from '../linalg/random.ts';
import { COINCIDENT } from '../mesh/box-plan.ts';
import { valueAt } from './quantity.ts';

export interface Mover {
  readonly value: Expr;
  /** In a box it is the place of a break, as a share of this axis, and moves the mesh along that alone. */
  readonly axis: number | null;
}

const known = new WeakMap<Model['domain'], Mover[]>();

export function moversOf(model: Model): Mover[] {
  const { form } = model.domain;
  const movers =
    known.get(model.domain) ??
    (form.kind === 'shape'
      ? [...new Set([form.outer, ...form.removed].flatMap(numbersIn).flatMap(atomsOf))].map((value) => ({
          value,
          axis: null,
        }))
      : model.axes.flatMap((_, axis) => movingShares(model, axis).map((value) => ({ value, axis }))));
  known.set(model.domain, movers);
  return movers;
}

const numbersIn = (path: Path): Expr[] => path.flatMap(({ from, sweep }) => [...from, sweep]);

function isLinear({ op, args }: Expr): boolean {
  if (op === 'multiply') return args[0].op === 'constant';
  return op === 'divide' ? args[1].op === 'constant' : op === 'add' || op === 'subtract' || op === 'negate';
}

/** The parts in which `e` is linear. */
const atomsOf = (e: Expr): Expr[] => (e.op === 'constant' ? [] : isLinear(e) ? e.args.flatMap(atomsOf) : [e]);

/** A number of a shape, from the values of the movers. */
export function valueFrom(movers: readonly Mover[], q: readonly number[], e: Expr): number {
  if (e.op === 'constant') return e.value;
  if (e.op === 'variable' || !isLinear(e)) return q[movers.findIndex(({ value }) => value === e)];
  return OPERATIONS[e.op].apply(...e.args.map((arg) => valueFrom(movers, q, arg)));
}

/** The ends of each removed box along an axis, as shares of it. */
export function sharesOf({ axes, domain: { form } }: Model, axis: number): Expr[][] {
  const { low, high } = axes[axis];
  const boxes = form.kind === 'box' ? form.removed : [];
  return boxes.map(({ ranges }) => ranges[axis].map((end) => divide(subtract(end, low), subtract(high, low))));
}

/** Those that parameters change, each once. Shares that agree at random parameter values always do, however written. */
function movingShares(model: Model, axis: number): Expr[] {
  const random = randomStream(3);
  const trials = [0, 1].map(() =>
    Float64Array.from(model.parameters, ({ value }) => value + 0.01 * random() * (value || 1)),
  );
  const agree = (a: number, b: number): boolean => Math.abs(a - b) <= COINCIDENT / 100;
  const shares = sharesOf(model, axis)
    .flat()
    .map((share) => ({ share, values: trials.map((p) => valueAt(share, p)) }))
    .filter(({ values }) => !agree(values[0], values[1]));
  return shares
    .filter(({ values }, k) => shares.findIndex((other) => agree(other.values[0], values[0])) >= k)
    .map(({ share }) => share);
}
