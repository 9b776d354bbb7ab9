import { add, call, negate, ONE, subtract, withOperands, type Expr } from '../../language/symbolic/expr.ts';
import { postOrder } from '../../language/symbolic/node.ts';
import { slot } from './cells.ts';
import { isStep, LOCK, LOCK_CELLS, type Switch } from './switches.ts';

export interface Locked {
  readonly equations: readonly Expr[];
  readonly switches: readonly Switch[];
  /** The nonlinear functions of time alone within the equations. */
  readonly forcings: readonly Expr[];
}

const HOLDS = { time: 1, state: 2, rate: 4 };
const LINEAR = ['variable', 'add', 'subtract', 'negate'];

function contentOf(e: Expr, operands: readonly number[]): number {
  if (e.op !== 'variable') return operands.reduce((bits, own) => bits | own, 0);
  if (e.variable.kind === 'field') return e.variable.rate ? HOLDS.rate : HOLDS.state;
  return e.variable.kind === 'time' ? HOLDS.time : 0;
}

const isComparison = ({ op, args }: Expr): boolean =>
  op === 'less' || op === 'lessOrEqual' || (op === 'multiply' && args.every(isComparison));

/**
 * Replaces each step function of g by value + slope·(g − edge), where the three come from its lock. The equations are
 * then smooth across the jump, so that a step can find it without stumbling over it.
 */
export function lockSwitches(equations: readonly Expr[]): Locked {
  const switches: Switch[] = [];
  const forcings = new Set<Expr>();
  const cell = (offset: number): Expr => slot(LOCK_CELLS * switches.length + offset);
  const done = new Map<Expr, { locked: Expr; content: number }>();
  for (const e of postOrder(equations)) {
    const operands = e.args.flatMap((arg) => done.get(arg) ?? []);
    const args = operands.map(({ locked }) => locked);
    const contents = operands.map(({ content }) => content);
    const content = contentOf(e, contents);
    const isLockable = (bits: number): boolean => bits > 0 && bits < HOLDS.rate;
    let locked = withOperands(e, args);
    if (isStep(e.op) && isLockable(content)) {
      const argument = args.length === 2 ? subtract(args[1], args[0]) : args[0];
      const ramp = call('guardedProduct', cell(LOCK.slope), subtract(argument, cell(LOCK.edge)));
      locked = content === HOLDS.time ? cell(LOCK.value) : add(cell(LOCK.value), ramp);
      switches.push({ step: e.op, argument, isTimed: content === HOLDS.time });
    } else if (content === HOLDS.time && (e.op === 'abs' || e.op === 'max' || e.op === 'min')) {
      // A kink in the state is left to the control of errors, since noise about it would flip a lock for ever.
      const [a, b = negate(a)] = args;
      locked = call('if', cell(LOCK.value), b, a);
      switches.push({ step: 'less', argument: e.op === 'min' ? subtract(a, b) : subtract(b, a), isTimed: true });
    } else if (e.op === 'if' && isLockable(contents[0]) && contents[0] !== HOLDS.time && isComparison(e.args[0])) {
      // On a ramp the test lies between 0 and 1, and blends the two cases.
      locked = add(call('guardedProduct', args[0], args[1]), call('guardedProduct', subtract(ONE, args[0]), args[2]));
    } else if (content === HOLDS.time && !LINEAR.includes(e.op) && (e.op !== 'multiply' || !contents.includes(0))) {
      forcings.add(locked);
    }
    done.set(e, { locked, content });
  }
  return { equations: equations.map((e) => done.get(e)?.locked ?? e), switches, forcings: [...forcings] };
}
