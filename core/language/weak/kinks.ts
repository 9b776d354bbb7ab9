import { HOLDS, type Workspace } from '../meaning/workspace.ts';
import { subtract, type Expr } from '../symbolic/expr.ts';
import { postOrder } from '../symbolic/node.ts';

const NOT_GEOMETRY = ~(HOLDS.coordinate | HOLDS.parameter);

/** The functions of coordinates and parameters at whose zeros one of the expressions is not smooth. */
export function kinksOf(space: Workspace, exprs: readonly Expr[]): Expr[] {
  const kinks = postOrder(exprs)
    .flatMap((e) => criticalOperand(e) ?? [])
    .filter((e) => space.holds(e, HOLDS.coordinate) && !space.holds(e, NOT_GEOMETRY));
  return [...new Set(kinks)];
}

function criticalOperand({ op, args }: Expr): Expr | null {
  const [a, b] = args;
  switch (op) {
    case 'abs':
    case 'sign':
    case 'heaviside':
    case 'sqrt':
    case 'cbrt':
      return a;
    case 'power':
      return b.op === 'constant' && Number.isInteger(b.value) ? null : a;
    case 'less':
    case 'lessOrEqual':
    case 'max':
    case 'min':
      return subtract(a, b);
    default:
      return null;
  }
}
