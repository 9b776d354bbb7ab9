import { withOperands, type Expr } from './expr.ts';
import { fold, postOrder } from './node.ts';
import { compareVariables, type Variable } from './variable.ts';

/** The distinct variables, by kind and then by index. */
export function variablesIn(exprs: readonly Expr[]): Variable[] {
  return postOrder(exprs)
    .flatMap((e) => (e.op === 'variable' ? [e.variable] : []))
    .sort(compareVariables);
}

/** Replaces all variables at once. Null keeps a variable, and replacements are not searched in turn. */
export function substitute(e: Expr, replacement: (v: Variable) => Expr | null): Expr {
  return fold<Expr>(e, (node, operands) =>
    node.op === 'variable' ? (replacement(node.variable) ?? node) : withOperands(node, operands),
  );
}
