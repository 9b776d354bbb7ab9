import { normalAlong } from '../domain.ts';
import { Fault } from '../fault.ts';
import { LIMITS } from '../limits.ts';
import type { FieldKind, Functional } from '../model.ts';
import { constant, variable, ZERO, type Expr } from '../symbolic/expr.ts';
import { nodesRequested, postOrder } from '../symbolic/node.ts';
import { substitute } from '../symbolic/transform.ts';
import type { Variable } from '../symbolic/variable.ts';
import { ACROSS, type Face } from './faces.ts';
import { Frame } from './frame.ts';

/** What an expression holds, as bits. */
export const HOLDS = {
  parameter: 1,
  time: 2,
  coordinate: 4,
  /** A field that varies over the domain. */
  field: 8,
  gradient: 16,
  pressure: 32,
  number: 64,
  rate: 128,
  functional: 256,
  stream: 512,
  /** A functional of a stream function. */
  streamFunctional: 1024,
  noise: 2048,
  normal: 4096,
  divergence: 8192,
} as const;

/** Visiting a node costs about this part of making one. */
const VISIT_COST = 1 / 20;

/** Numbers the distinct things that variables stand for. */
class Table<T> {
  readonly items: T[] = [];
  private readonly indices = new Map<string, number>();

  indexOf(item: T): number {
    const key = JSON.stringify(item, (_, value: unknown) =>
      typeof value === 'object' && value !== null && 'id' in value ? value.id : value,
    );
    const index = this.indices.get(key) ?? this.items.push(item) - 1;
    this.indices.set(key, index);
    return index;
  }
}

/**
 * What the expressions of one file share. Two kinds of slot occur in them: the components of the normal, and
 * divergences that are kept whole so that they can be integrated by parts, which no finished model holds.
 */
export class Workspace {
  /** Of the mesh. */
  readonly axes: readonly string[];
  readonly frame: Frame;
  readonly faces: readonly Face[];
  readonly functionals = new Table<Functional>();
  readonly streams = new Table<readonly [Expr, Expr]>();
  /** The coordinates at which functionals look, to be checked against the box. */
  readonly probes: { readonly axis: number; readonly coordinate: Expr; readonly at: number }[] = [];
  /** The offset of what is being worked on, for the fault when the work exceeds its limit. */
  at = 0;
  noises = 0;
  private readonly componentKinds: readonly FieldKind[];
  private readonly fluxes = new Table<readonly Expr[]>();
  private readonly contents = new WeakMap<Expr, number>();
  private readonly requestsBefore = nodesRequested();
  private otherWork = 0;

  constructor(
    axes: readonly string[],
    componentKinds: readonly FieldKind[],
    faces: readonly Face[] = [],
    homogeneous: readonly string[] = [],
  ) {
    this.frame = new Frame(axes, homogeneous);
    this.axes = axes;
    this.componentKinds = componentKinds;
    this.faces = faces;
  }

  /** Counts work that makes no nodes, and refuses to go on beyond the limit. */
  spend(operations: number): void {
    this.otherWork += operations;
    if (this.otherWork + nodesRequested() - this.requestsBefore <= LIMITS.operations) return;
    const message = `Written out, the expressions take more than the limit of ${LIMITS.operations} operations.`;
    throw new Fault(this.at, message, 'Look for definitions that use each other many times over.');
  }

  visit(count: number): void {
    this.spend(count * VISIT_COST);
  }

  /** The nodes of `e`, operands first, counted as work. */
  nodesOf(e: Expr): Expr[] {
    const nodes = postOrder([e]);
    this.visit(nodes.length);
    return nodes;
  }

  variablesOf(e: Expr): Variable[] {
    return this.nodesOf(e).flatMap((node) => (node.op === 'variable' ? [node.variable] : []));
  }

  substitute(e: Expr, replacement: (v: Variable) => Expr | null): Expr {
    this.nodesOf(e);
    return substitute(e, replacement);
  }

  /** Whether `e` holds any of the bits. */
  holds(e: Expr, bits: number): boolean {
    return (this.contentOf(e) & bits) !== 0;
  }

  kindOf(component: number): FieldKind {
    return this.componentKinds[component];
  }

  normal(axis: number): Expr {
    return normalAlong(axis);
  }

  /** By direction. */
  get normalVector(): Expr[] {
    return this.frame.directions.map((name) =>
      this.axes.includes(name) ? this.normal(this.axes.indexOf(name)) : ZERO,
    );
  }

  onFace(e: Expr, face: Face): Expr {
    if (face.axis === ACROSS || !this.holds(e, HOLDS.normal)) return e;
    return this.substitute(e, (v) => {
      const axis = slotIndex(v, 'normal');
      return axis === null ? null : axis === face.axis ? constant(face.sign) : ZERO;
    });
  }

  /** Stands for (1/w) Σ ∂(w·flux[a])/∂x_a over the frame's coordinates, where w is its weight. */
  divergence(flux: readonly Expr[]): Expr {
    return variable({ kind: 'slot', name: `divergence ${this.fluxes.indexOf(flux)}` });
  }

  fluxOf(v: Variable): readonly Expr[] | null {
    const index = slotIndex(v, 'divergence');
    return index === null ? null : this.fluxes.items[index];
  }

  functional(functional: Functional): Expr {
    return variable({ kind: 'functional', index: this.functionals.indexOf(functional) });
  }

  /** The degree of `e` in the variables that `counts` picks: 0, 1, or 2 for anything that is not linear in them. */
  degree(e: Expr, counts: (v: Variable, node: Expr) => boolean): number {
    const degrees = new Map<Expr, number>();
    for (const node of this.nodesOf(e)) {
      const operands = node.args.map((arg) => degrees.get(arg) ?? 0);
      degrees.set(node, node.op === 'variable' ? Number(counts(node.variable, node)) : degreeOf(node, operands));
    }
    return degrees.get(e) ?? 0;
  }

  private contentOf(e: Expr): number {
    for (const node of postOrder([e], (inner) => this.contents.has(inner))) {
      if (this.contents.has(node)) continue;
      const own = node.op === 'variable' ? this.contentOfVariable(node.variable) : 0;
      this.contents.set(
        node,
        node.args.reduce((bits, arg) => bits | (this.contents.get(arg) ?? 0), own),
      );
    }
    return this.contents.get(e) ?? 0;
  }

  private contentOfVariable(v: Variable): number {
    if (v.kind === 'field') {
      const kind = this.kindOf(v.component);
      const derivatives = (v.rate ? HOLDS.rate : 0) | (v.axes.length > 0 ? HOLDS.gradient : 0);
      return (
        derivatives | (kind === 'number' ? HOLDS.number : HOLDS.field) | (kind === 'pressure' ? HOLDS.pressure : 0)
      );
    }
    if (v.kind === 'functional') {
      const inner = this.contentOf(this.functionals.items[v.index].of);
      const stream = inner & (HOLDS.stream | HOLDS.streamFunctional) ? HOLDS.streamFunctional : 0;
      return HOLDS.functional | stream | (inner & (HOLDS.rate | HOLDS.time));
    }
    if (v.kind !== 'slot') return HOLDS[v.kind];
    const flux = this.fluxOf(v);
    return flux ? flux.reduce<number>((bits, e) => bits | this.contentOf(e), HOLDS.divergence) : HOLDS.normal;
  }
}

function slotIndex(v: Variable, family: string): number | null {
  return v.kind === 'slot' && v.name.startsWith(family) ? Number(v.name.slice(family.length)) : null;
}

function degreeOf({ op }: Expr, operands: readonly number[]): number {
  const highest = Math.max(0, ...operands);
  if (op === 'add' || op === 'subtract' || op === 'negate') return highest;
  if (op === 'multiply' || op === 'guardedProduct') return Math.min(2, operands[0] + operands[1]);
  if ((op === 'divide' && operands[1] === 0) || (op === 'if' && operands[0] === 0)) return highest;
  return highest > 0 ? 2 : 0;
}
