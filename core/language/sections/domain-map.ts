import { entriesOf, wordOf } from '../document/access.ts';
import type { Tree } from '../document/tree.ts';
import { Fault } from '../fault.ts';
import type { Evaluator } from '../meaning/evaluator.ts';
import type { Ban } from '../meaning/places.ts';
import { scalarOf } from '../meaning/tensor.ts';
import { HOLDS } from '../meaning/workspace.ts';
import { variable, type Expr } from '../symbolic/expr.ts';
import { parseExpression } from '../syntax/parse.ts';

const NOT_GEOMETRY: Ban = {
  bits: ~(HOLDS.coordinate | HOLDS.parameter),
  message: 'A map may depend on coordinates and parameters only.',
};
const SHARES = [0.13, 0.5, 0.71, 0, 1];

interface Unbent {
  readonly names: readonly string[];
  readonly bounds: readonly (readonly [number, number])[];
  readonly periodic: readonly number[];
  readonly polar: string | null;
}

export function readMap(
  evaluator: Evaluator,
  tree: Tree | undefined,
  { names, bounds, periodic, polar }: Unbent,
  valueOf: (e: Expr, coordinates: readonly number[]) => number,
): (Expr | null)[] {
  const map = names.map((): Expr | null => null);
  const size = Math.hypot(...bounds.map(([low, high]) => high - low));
  const samples = SHARES.map((_, k) => bounds.map(([a, b], axis) => a + (b - a) * SHARES[(k + axis) % SHARES.length]));
  for (const { key, value } of entriesOf(tree, "'map'")) {
    const axis = names.indexOf(wordOf(key, { singular: 'axis', plural: 'axes', words: names }));
    const e = scalarOf(evaluator.value(parseExpression(value), [NOT_GEOMETRY]), value.at);
    const on = (across: number, end: number): number[] => samples.map((x) => valueOf(e, x.with(across, end)));
    for (const across of periodic) {
      const [low, high] = bounds[across].map((end) => on(across, end));
      if (high.every((x, k) => !(Math.abs(x - low[k] - (high[0] - low[0])) > 1e-5 * size))) continue;
      const message = `This map bends the two ends of ${names[across]} differently, so they cannot be joined.`;
      throw new Fault(value.at, message, 'Make the box a whole number of periods long.');
    }
    if (polar && axis === 0 && on(0, 0).some((r) => Math.abs(r) > 1e-12 * size)) {
      throw new Fault(value.at, 'A map must leave r = 0 where it is.');
    }
    if (e !== variable({ kind: 'coordinate', axis })) map[axis] = e;
  }
  return map;
}
