/** Keeps what is divided by r finite on the axis of a cylindrical domain. */
import type { Functional, Model } from '../language/model.ts';
import { derive } from '../language/symbolic/differentiate.ts';
import {
  call,
  constant,
  divide,
  multiply,
  ONE,
  power,
  sum,
  variable,
  withOperands,
  ZERO,
} from '../language/symbolic/expr.ts';
import { fold, type Expr } from '../language/symbolic/node.ts';
import { substitute } from '../language/symbolic/transform.ts';
import { field, slot, type PullBack } from './pull-back.ts';
import { SLOTS } from './slots.ts';

const R = variable({ kind: 'coordinate', axis: 0 });
/** By kind, the distance from the axis, in half-widths of the element, within which a functional takes the limit. */
const NEAR = { at: 1e-6, max: 1e-3 };
/** A higher derivative only multiplies what vanishes on the axis. */
const HIGHEST_DERIVATIVE = 2;
const HIGHEST_POLE = 8;

/** For integrands. Only the nodal quadrature of order 1 has points on the axis, and they move just off it. */
export function offAxis({ domain, axes }: Model, e: Expr): Expr {
  if (domain.polar === null) return e;
  const radius = call('max', R, multiply(constant(1e-12), axes[0].high));
  return substitute(e, (v) => (variable(v) === R ? radius : null));
}

/** regular / r^order. */
interface Pole {
  readonly regular: Expr;
  readonly order: number;
}

/** What a probe or a maximum looks at. On the axis it is the term without r of the Laurent series, as in l'Hôpital's rule. */
export function withAxisLimit(model: Model, { axes, inverse }: PullBack, { kind, of }: Functional): Expr {
  if (model.domain.polar === null || kind === 'integral') return of;
  const isNumber = (component: number): boolean => model.fields[model.components[component].field].kind === 'number';
  let isSingular = false;
  const alongRadius = (e: Expr): Expr =>
    derive(e, (v) => {
      if (v.kind !== 'field') return variable(v) === R ? ONE : ZERO;
      return isNumber(v.component) || v.axes.length >= HIGHEST_DERIVATIVE
        ? ZERO
        : field(v.component, [0, ...v.axes], v.rate);
    });
  const limitOf = ({ regular, order }: Pole): Expr => {
    if (order <= 0) return raised(regular, -order);
    isSingular = true;
    let term = regular;
    for (let k = 1; k <= Math.min(order, HIGHEST_POLE); k++) term = divide(alongRadius(term), constant(k));
    return term;
  };
  const limit = limitOf(fold<Pole>(of, (e, operands) => poleOf(e, operands, limitOf)));
  if (!isSingular) return of;

  const slopes = axes.map((d) =>
    sum(
      axes.map((b) =>
        b === d || model.domain.form.kind !== 'box' ? multiply(slot(SLOTS.gradient(d, b)), inverse[b][0]) : ZERO,
      ),
    ),
  );
  const distance = multiply(R, call('sqrt', sum(slopes.map((slope) => multiply(slope, slope)))));
  const onAxis = substitute(limit, (v) => (variable(v) === R ? ZERO : null));
  return call('if', call('less', distance, constant(NEAR[kind])), onAxis, of);
}

const raised = (e: Expr, exponent: number): Expr => multiply(e, power(R, constant(exponent)));

function poleOf(e: Expr, operands: readonly Pole[], limitOf: (pole: Pole) => Expr): Pole {
  if (e === R) return { regular: ONE, order: -1 };
  const [a, b] = operands;
  const regulars = operands.map(({ regular }) => regular);
  if (e.op === 'negate') return { regular: withOperands(e, regulars), order: a.order };
  if (e.op === 'multiply') return { regular: withOperands(e, regulars), order: a.order + b.order };
  if (e.op === 'divide') return { regular: withOperands(e, regulars), order: a.order - b.order };
  if (e.op === 'add' || e.op === 'subtract') {
    const order = Math.max(a.order, b.order);
    return {
      regular: withOperands(
        e,
        operands.map((own) => raised(own.regular, order - own.order)),
      ),
      order,
    };
  }
  const exponent = e.op === 'power' && e.args[1].op === 'constant' ? e.args[1].value : NaN;
  if (Number.isInteger(exponent)) return { regular: power(a.regular, e.args[1]), order: exponent * a.order };
  return { regular: withOperands(e, operands.map(limitOf)), order: 0 };
}
