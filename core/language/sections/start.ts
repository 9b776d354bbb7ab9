import { entriesOf } from '../document/access.ts';
import type { Tree } from '../document/tree.ts';
import { Fault, quote } from '../fault.ts';
import type { Evaluator } from '../meaning/evaluator.ts';
import { BANS } from '../meaning/places.ts';
import { conform, describeShape } from '../meaning/tensor.ts';
import { HOLDS } from '../meaning/workspace.ts';
import type { Component } from '../model.ts';
import { offer } from '../suggest.ts';
import { ZERO, type Expr } from '../symbolic/expr.ts';
import { parseExpression } from '../syntax/parse.ts';
import { canonical } from '../syntax/tokens.ts';
import type { Declarations, DeclaredField } from './declarations.ts';

const ONE_NUMBER = { bits: HOLDS.coordinate, message: 'The first guess of a number cannot depend on a coordinate.' };

/** The components, with the first guesses that `start` gives for whole fields or for components such as `u.x`. */
export function readComponents(
  evaluator: Evaluator,
  tree: Tree | undefined,
  { fields, componentNames }: Declarations,
): Component[] {
  const targets = new Map<string, Pick<DeclaredField, 'kind' | 'shape' | 'components'>>();
  for (const field of fields) {
    for (const c of field.components)
      targets.set(canonical(componentNames[c]), { ...field, shape: [], components: [c] });
    targets.set(canonical(field.name), field);
  }

  const guesses = new Map<number, Expr>();
  for (const { key, value } of entriesOf(tree, "'start'")) {
    const target = targets.get(canonical(key.text));
    if (target === undefined) {
      const names = fields.map(({ name }) => name);
      throw new Fault(key.at, `Unknown field ${quote(key.text)}.`, offer(key.text, names, 'fields'));
    }
    const given = evaluator.value(parseExpression(value), [
      ...BANS.start,
      ...(target.kind === 'number' ? [ONE_NUMBER] : []),
    ]);
    const guess = conform(given, target.shape);
    if (guess === null) {
      const shapes = `${describeShape(target.shape)}, but its first guess is ${describeShape(given.shape)}`;
      throw new Fault(value.at, `${quote(key.text)} is ${shapes}.`);
    }
    target.components.forEach((component, i) => {
      if (guesses.has(component)) throw new Fault(key.at, `${quote(componentNames[component])} is given twice.`);
      guesses.set(
        component,
        evaluator.space.substitute(guess.items[i], (v) => (v.kind === 'time' ? ZERO : null)),
      );
    });
  }
  return fields.flatMap(({ components }, field) =>
    components.map((c) => ({ name: componentNames[c], field, start: guesses.get(c) ?? ZERO })),
  );
}
