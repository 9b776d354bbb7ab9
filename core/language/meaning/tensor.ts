import { Fault } from '../fault.ts';
import { multiply, sum, ZERO, type Expr } from '../symbolic/expr.ts';

/** A scalar, a vector or a matrix of expressions; the last index runs fastest. */
export interface Tensor {
  readonly shape: readonly number[];
  readonly items: readonly Expr[];
}

export function scalar(e: Expr): Tensor {
  return { shape: [], items: [e] };
}

export function vector(items: readonly Expr[]): Tensor {
  return { shape: [items.length], items };
}

export function mapItems({ shape, items }: Tensor, change: (e: Expr, index: number) => Expr): Tensor {
  return { shape, items: items.map((e, index) => change(e, index)) };
}

export function isScalar(t: Tensor): boolean {
  return t.shape.length === 0;
}

export function hasShape(t: Tensor, shape: readonly number[]): boolean {
  return t.shape.join() === shape.join();
}

export function describeShape(shape: readonly number[]): string {
  if (shape.length === 0) return 'a scalar';
  if (shape.length === 1) return `a vector of ${shape[0]} component${shape[0] === 1 ? '' : 's'}`;
  return `a ${shape.join('×')} tensor`;
}

/** `t` if it has the shape; a lone 0 has every shape. */
export function conform(t: Tensor, shape: readonly number[]): Tensor | null {
  if (hasShape(t, shape)) return t;
  if (!isScalar(t) || t.items[0] !== ZERO) return null;
  return { shape, items: new Array<Expr>(shape.reduce((a, b) => a * b, 1)).fill(ZERO) };
}

/** Both in one shape, or a fault with the message that `mismatch` makes of their descriptions. */
export function alike(a: Tensor, b: Tensor, at: number, mismatch: (a: string, b: string) => string): [Tensor, Tensor] {
  const shape = isScalar(a) ? b.shape : a.shape;
  const [first, second] = [conform(a, shape), conform(b, shape)];
  if (first && second) return [first, second];
  const scalarAndVector = a.shape.length + b.shape.length === 1;
  const suggestion = 'Take a component, as in u.x, or give the scalar a direction, as in T * ex or [T, 0].';
  throw new Fault(
    at,
    mismatch(describeShape(a.shape), describeShape(b.shape)),
    scalarAndVector ? suggestion : undefined,
  );
}

export function scalarOf(t: Tensor, at: number, suggestion?: string): Expr {
  if (!isScalar(t)) throw new Fault(at, `Expected a scalar, found ${describeShape(t.shape)}.`, suggestion);
  return t.items[0];
}

/** The runs of items along the last index. */
export function rowsOf({ shape, items }: Tensor): Expr[][] {
  const length = shape.at(-1) ?? 1;
  return Array.from({ length: items.length / length }, (_, row) => items.slice(row * length, (row + 1) * length));
}

/** Sums over the last index of `a` and the first of `b`. */
export function dot(a: Tensor, b: Tensor, at: number): Tensor {
  if (isScalar(a) || a.shape.at(-1) !== b.shape[0]) {
    const message = `Cannot take the dot product of ${describeShape(a.shape)} and ${describeShape(b.shape)}.`;
    throw new Fault(at, message, isScalar(a) || isScalar(b) ? 'Multiply by a scalar with *.' : undefined);
  }
  const width = b.items.length / b.shape[0];
  const items = rowsOf(a).flatMap((row) =>
    Array.from({ length: width }, (_, j) => sum(row.map((e, k) => multiply(e, b.items[k * width + j])))),
  );
  return { shape: [...a.shape.slice(0, -1), ...b.shape.slice(1)], items };
}

export function transpose(t: Tensor, at: number): Tensor {
  if (t.shape.length !== 2) throw new Fault(at, `Expected a tensor, found ${describeShape(t.shape)}.`);
  const [rows, columns] = t.shape;
  return { shape: [columns, rows], items: t.items.map((_, i) => t.items[(i % rows) * columns + Math.floor(i / rows)]) };
}

export function trace(t: Tensor, at: number): Tensor {
  const size = t.shape[0];
  if (!hasShape(t, [size, size])) throw new Fault(at, `Expected a square tensor, found ${describeShape(t.shape)}.`);
  return scalar(sum(rowsOf(t).map((row, i) => row[i])));
}
