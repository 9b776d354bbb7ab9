import { derive } from './differentiate.ts';
import { add, call, constant, multiply, ONE, sum, variable, withOperands, ZERO, type Expr } from './expr.ts';
import { postOrder } from './node.ts';
import { substitute } from './transform.ts';

const OPERAND = variable({ kind: 'slot', name: 'operand' });

const abs = (e: Expr): Expr => call('abs', e.op === 'negate' ? e.args[0] : e);

/** |∂e/∂(its k-th operand)| */
function sensitivity(e: Expr, k: number): Expr {
  const others = e.args.map((arg, i) =>
    i === k ? OPERAND : arg.op === 'constant' ? arg : variable({ kind: 'slot', name: String(i) }),
  );
  const slope = derive(withOperands(e, others), (v) => (variable(v) === OPERAND ? ONE : ZERO));
  return abs(substitute(slope, (v) => e.args[others.indexOf(variable(v))]));
}

/**
 * First-order bounds on the rounding errors of expressions, given fields and a time that are themselves rounded.
 * What depends on neither is off by the same amount every time, and does not count.
 */
export function roundingBounds(outputs: readonly Expr[]): Expr[] {
  const sizes = new Map<Expr, Expr>();
  const sizeOf = (e: Expr): Expr => sizes.get(e) ?? ZERO;
  for (const e of postOrder(outputs)) {
    const inner = e.args.map(sizeOf);
    if (e.op === 'variable' && (e.variable.kind === 'field' || e.variable.kind === 'time')) sizes.set(e, abs(e));
    else if (inner.every((size) => size === ZERO)) continue;
    else if (e.op === 'negate' || e.op === 'abs') sizes.set(e, inner[0]);
    else if (e.op === 'if') sizes.set(e, call('if', e.args[0], inner[1], inner[2]));
    else if (e.op === 'add' || e.op === 'subtract') sizes.set(e, add(abs(e), sum(inner)));
    else {
      const parts = inner.map((size, k) => (size === ZERO ? ZERO : call('guardedProduct', size, sensitivity(e, k))));
      sizes.set(e, e.op === 'multiply' ? sum(parts) : add(abs(e), sum(parts)));
    }
  }
  return outputs.map((e) => multiply(constant(Number.EPSILON), sizeOf(e)));
}
