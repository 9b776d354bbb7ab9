import type { Expr } from './expr.ts';
import { postOrder } from './node.ts';
import { OPERATIONS, type OperationName } from './operations.ts';
import type { Variable } from './variable.ts';

export type Interval = readonly [low: number, high: number];

const EVERYTHING: Interval = [-Infinity, Infinity];

/** Whether the interval holds a point phase + 2πk. */
const reaches = ([low, high]: Interval, phase: number): boolean =>
  Math.ceil((low - phase) / (2 * Math.PI)) <= (high - phase) / (2 * Math.PI);

/** Apart from the periodic functions and quotients, every operation is monotone between its ends and zero. */
function enclose(op: OperationName, [a, b, c]: readonly Interval[], arity: number): Interval {
  const holdsZero = ([low, high]: Interval): boolean => low <= 0 && high >= 0 && low < high;
  if (op === 'if') {
    if (a[0] === a[1]) return a[0] === 0 ? c : b;
    return [Math.min(b[0], c[0]), Math.max(b[1], c[1])];
  }
  if (op === 'divide' && holdsZero(b)) return EVERYTHING;
  if (op === 'tan' && (reaches(a, Math.PI / 2) || reaches(a, -Math.PI / 2))) return EVERYTHING;
  let [low, high] = [Infinity, -Infinity];
  for (const first of holdsZero(a) ? [...a, 0] : a) {
    for (const second of arity > 1 ? b : [0]) {
      const value = OPERATIONS[op].apply(first, second);
      if (value < low) low = value;
      if (value > high) high = value;
    }
  }
  if (low > high) return [NaN, NaN];
  if (op !== 'sin' && op !== 'cos') return [low, high];
  const peak = op === 'sin' ? Math.PI / 2 : 0;
  return [reaches(a, peak + Math.PI) ? -1 : low, reaches(a, peak) ? 1 : high];
}

/** Bounds an expression, up to rounding, while each variable ranges over an interval. For points it is exact. */
export function enclosureOf(e: Expr): (rangeOf: (v: Variable) => Interval) => Interval {
  const nodes = postOrder([e]);
  const indices = new Map(nodes.map((node, i) => [node, i]));
  const operands = nodes.map(({ args }) => args.map((arg) => indices.get(arg) as number));
  return (rangeOf) => {
    const ranges: Interval[] = [];
    nodes.forEach((node, i) => {
      if (node.op === 'constant') ranges.push([node.value, node.value]);
      else if (node.op === 'variable') ranges.push(rangeOf(node.variable));
      else {
        const inner = operands[i].map((k) => ranges[k]);
        ranges.push(enclose(node.op, inner, inner.length));
      }
    });
    return ranges[ranges.length - 1];
  };
}
