import { Fault } from '../fault.ts';
import { add, call, divide, multiply, power, subtract, ZERO, type Expr } from '../symbolic/expr.ts';
import type { Chain, Token } from '../syntax/syntax.ts';
import { alike, describeShape, isScalar, mapItems, scalar, scalarOf, type Tensor } from './tensor.ts';

export function combine(a: Tensor, { text, at }: Token, b: Tensor): Tensor {
  if (text === '+' || text === '-') {
    const [first, second] = alike(a, b, at, (p, q) =>
      text === '+' ? `Cannot add ${q} to ${p}.` : `Cannot subtract ${q} from ${p}.`,
    );
    return mapItems(first, (e, i) => (text === '+' ? add : subtract)(e, second.items[i]));
  }
  if (text === '*') {
    if (isScalar(a)) return mapItems(b, (e) => multiply(a.items[0], e));
    if (isScalar(b)) return mapItems(a, (e) => multiply(e, b.items[0]));
    const message = `Cannot multiply ${describeShape(a.shape)} by ${describeShape(b.shape)}.`;
    throw new Fault(at, message, 'Write dot(a, b), cross(a, b), or advect(u, f) for (u·∇)f.');
  }
  if (text === '^') return scalar(power(scalarOf(a, at, 'Write dot(u, u) for the squared length.'), scalarOf(b, at)));
  if (!isScalar(b)) throw new Fault(at, `Cannot divide by ${describeShape(b.shape)}.`);
  if (b.items[0] === ZERO) throw new Fault(at, 'Division by zero.');
  return mapItems(a, (e) => divide(e, b.items[0]));
}

/** 1 where every link of a chain such as 0 < x < 1 holds, and 0 elsewhere. */
export function compare({ operators, operands }: Chain, values: readonly Tensor[]): Tensor {
  const sides = values.map((value, i) => scalarOf(value, operands[i].at));
  const links = operators.map(({ text }, i): Expr => {
    const [lower, upper] = text.startsWith('<') ? [sides[i], sides[i + 1]] : [sides[i + 1], sides[i]];
    return call(text.endsWith('=') ? 'lessOrEqual' : 'less', lower, upper);
  });
  return scalar(links.reduce((a, b) => multiply(a, b)));
}
