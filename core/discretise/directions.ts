import { derive } from '../language/symbolic/differentiate.ts';
import { variable, ZERO, type Expr } from '../language/symbolic/expr.ts';
import { substitute } from '../language/symbolic/transform.ts';
import type { Variable } from '../language/symbolic/variable.ts';
import type { Direction, Point } from './system.ts';

/**
 * How many components and parameters there are. Expressions refer to direction k = 1, 2, … by indices beyond these:
 * its component c is c + k·components, and its parameter i is i + k·parameters.
 */
export interface Counts {
  readonly components: number;
  readonly parameters: number;
}

/** Where the values of variables come from. */
export interface Inputs {
  readonly at: Point;
  readonly directions?: readonly Direction[];
  readonly functional?: (index: number) => number;
}

const movedParameters = ({ p }: Direction): number[] => Array.from(p ?? []).flatMap((dp, i) => (dp === 0 ? [] : [i]));

/** Equal for directions that have the same parts, and so share a kernel. */
export function signatureOf(directions: readonly Direction[]): string {
  return directions.map((d) => `${d.x ? 'x' : ''}${d.rate ? 'r' : ''}${movedParameters(d).join()};`).join('');
}

/** The first `carried` directions are taken to be in `e` already. */
export function deriveAlong(e: Expr, directions: readonly Direction[], counts: Counts, carried: number = 0): Expr {
  return directions.reduce((result, direction, index) => {
    if (index < carried) return result;
    const moved = movedParameters(direction);
    return derive(result, (v) => {
      if (v.kind === 'parameter' && moved.includes(v.index)) {
        return variable({ kind: 'parameter', index: v.index + (index + 1) * counts.parameters });
      }
      if (v.kind !== 'field' || v.component >= counts.components || !direction[v.rate ? 'rate' : 'x']) return ZERO;
      return variable({ ...v, component: v.component + (index + 1) * counts.components });
    });
  }, e);
}

/** Sets the rate of the state to zero; those of directions stay. */
export function atRest(e: Expr, counts: Counts): Expr {
  return substitute(e, (v) => (v.kind === 'field' && v.rate && v.component < counts.components ? ZERO : null));
}

/** The vector that holds a field variable. */
export function vectorOf(v: Variable & { kind: 'field' }, counts: Counts, inputs: Inputs): Float64Array {
  const k = Math.floor(v.component / counts.components);
  return k === 0 ? inputs.at.x : (inputs.directions?.[k - 1][v.rate ? 'rate' : 'x'] as Float64Array);
}

/** The value of a variable that is the same everywhere. `offsets` places each component in a vector. */
export function uniformValue(v: Variable, counts: Counts, inputs: Inputs, offsets: readonly number[]): number {
  switch (v.kind) {
    case 'parameter': {
      const k = Math.floor(v.index / counts.parameters);
      return (k === 0 ? inputs.at.p : (inputs.directions?.[k - 1].p as Float64Array))[v.index % counts.parameters];
    }
    case 'time':
      return inputs.at.time ?? 0;
    case 'field':
      return vectorOf(v, counts, inputs)[offsets[v.component % counts.components]];
    case 'functional':
      return inputs.functional?.(v.index) ?? NaN;
    default:
      return NaN;
  }
}
