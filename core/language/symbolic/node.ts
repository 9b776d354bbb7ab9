import type { OperationName } from './operations.ts';
import { variableKey, type Variable } from './variable.ts';

type Content =
  | { readonly op: 'constant'; readonly args: readonly Expr[]; readonly value: number }
  | { readonly op: 'variable'; readonly args: readonly Expr[]; readonly variable: Variable }
  | { readonly op: OperationName; readonly args: readonly Expr[] };

/** A node of an immutable graph in which equal expressions are one object, so `===` compares structure. */
export type Expr = Content & {
  readonly id: number;
  /** Depends on the structure alone, unlike `id`, so it orders operands alike in every process. */
  readonly hash: number;
};

// Held weakly: a node leaves the table once nothing else refers to it.
const table = new Map<string, WeakRef<Expr>>();
const sweeper = new FinalizationRegistry<string>((key) => {
  if (table.get(key)?.deref() === undefined) table.delete(key);
});
let requests = 0;

/** How many nodes have been asked for so far: a measure of symbolic work that does not depend on what is cached. */
export function nodesRequested(): number {
  return requests;
}

export function intern(content: Content): Expr {
  const id = ++requests;
  const label = labelOf(content);
  let key = label;
  for (const arg of content.args) key += ` ${arg.id}`;
  const known = table.get(key)?.deref();
  if (known) return known;

  let hash = 0;
  for (let i = 0; i < label.length; i++) hash = mix(hash, label.charCodeAt(i));
  for (const arg of content.args) hash = mix(hash, arg.hash);
  const node = { id, hash, ...content };
  table.set(key, new WeakRef(node));
  sweeper.register(node, key);
  return node;
}

function labelOf(content: Content): string {
  if (content.op === 'constant') return String(content.value);
  return content.op === 'variable' ? variableKey(content.variable) : content.op;
}

function mix(hash: number, value: number): number {
  const product = Math.imul(hash * 31 + value, 0x9e3779b1);
  return (product ^ (product >>> 15)) & 0x3fffffff;
}

/** Every node under the roots once, operands first. Iterative, since a long sum is a deep graph. */
export function postOrder(roots: readonly Expr[], isLeaf?: (e: Expr) => boolean): Expr[] {
  const order: Expr[] = [];
  const seen = new Set<Expr>();
  const path: Expr[] = [];
  const nextOperand: number[] = [];
  const enter = (e: Expr): void => {
    if (seen.has(e)) return;
    seen.add(e);
    path.push(e);
    nextOperand.push(isLeaf?.(e) ? e.args.length : 0);
  };
  for (const root of roots) {
    enter(root);
    while (path.length > 0) {
      const top = path.length - 1;
      const node = path[top];
      if (nextOperand[top] < node.args.length) {
        enter(node.args[nextOperand[top]++]);
      } else {
        order.push(node);
        path.pop();
        nextOperand.pop();
      }
    }
  }
  return order;
}

/** Computes a result for each node from those of its operands, once, and returns the root's. */
export function fold<T>(root: Expr, visit: (e: Expr, operands: T[]) => T): T {
  const results = new Map<Expr, T>();
  const resultOf = (e: Expr): T => results.get(e) as T;
  for (const node of postOrder([root])) results.set(node, visit(node, node.args.map(resultOf)));
  return resultOf(root);
}
