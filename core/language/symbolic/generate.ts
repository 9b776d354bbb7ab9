import type { Expr } from './expr.ts';
import { OPERATIONS } from './operations.ts';

/** V8 optimises no function beyond a certain size, and each local takes stack, so long programs run in stages. */
const STAGE_LENGTH = 600;
const LARGEST_UNROLLED_POWER = 8;

export interface Stage {
  /** Computed elsewhere and read here. Constants are written into the code instead. */
  readonly reads: readonly Expr[];
  readonly computes: readonly Expr[];
  /** Those of `computes` that are outputs or are read by a later stage. */
  readonly writes: readonly Expr[];
}

/** Cuts `steps`, in which operands come first, into stages. */
export function planStages(steps: readonly Expr[], outputs: readonly Expr[]): Stage[] {
  const needed = new Set(outputs);
  const stages: Stage[] = [];
  for (let end = steps.length; end > 0; end -= STAGE_LENGTH) {
    const computes = steps.slice(Math.max(0, end - STAGE_LENGTH), end);
    const own = new Set(computes);
    const reads = [...new Set(computes.flatMap((e) => e.args))].filter((e) => e.op !== 'constant' && !own.has(e));
    stages.push({ reads, computes, writes: computes.filter((e) => needed.has(e)) });
    for (const e of reads) needed.add(e);
  }
  return stages.reverse();
}

/** What stands for a node in generated code: a number, or a name made from its id. Never a user's text. */
export function nameOf(e: Expr): string {
  return e.op === 'constant' ? `(${e.value})` : `v${e.id}`;
}

export function statementFor(e: Expr): string {
  return `const ${nameOf(e)} = ${codeFor(e)};`;
}

function codeFor(e: Expr): string {
  if (e.op === 'constant' || e.op === 'variable') throw new Error('A leaf is read, not computed');
  const names = e.args.map(nameOf);
  const exponent = e.op === 'power' && e.args[1].op === 'constant' ? e.args[1].value : NaN;
  if (Number.isInteger(exponent) && Math.abs(exponent) <= LARGEST_UNROLLED_POWER) {
    const product = Array<string>(Math.abs(exponent)).fill(names[0]).join(' * ');
    return exponent > 0 ? product : `1 / (${product})`;
  }
  return OPERATIONS[e.op].code?.(...names) ?? `operations.${e.op}.apply(${names.join(', ')})`;
}

/** The one place where text becomes code. */
export function instantiate<Args extends unknown[]>(
  parameters: string,
  lines: readonly string[],
): (...args: Args) => void {
  const source = `'use strict'; return function stage(${parameters}) {\n${lines.join('\n')}\n};`;
  // eslint-disable-next-line @typescript-eslint/no-implied-eval
  const factory = new Function('operations', source) as (operations: typeof OPERATIONS) => (...args: Args) => void;
  return factory(OPERATIONS);
}

/** Gives each node the next free index when it is first asked for. */
export class Numbering {
  private readonly indices = new Map<Expr, number>();

  constructor(first: readonly Expr[] = []) {
    for (const e of first) this.of(e);
  }

  get nodes(): Expr[] {
    return [...this.indices.keys()];
  }

  of(e: Expr): number {
    const index = this.indices.get(e) ?? this.indices.size;
    this.indices.set(e, index);
    return index;
  }
}
