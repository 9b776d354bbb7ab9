import { entriesOf, recordOf, wordOf } from '../document/access.ts';
import { RESOLUTION_KEYS } from '../document/schema.ts';
import type { Tree } from '../document/tree.ts';
import { Fault } from '../fault.ts';
import { LIMITS } from '../limits.ts';
import { noDomain } from '../meaning/builtin.ts';
import type { Evaluator } from '../meaning/evaluator.ts';
import type { Field, Model } from '../model.ts';
import type { Resolution } from '../study-file.ts';
import { readCount, readNumber } from './numbers.ts';

export function readResolution(
  evaluator: Evaluator,
  tree: Tree | undefined,
  { fields, domain }: Pick<Model, 'fields' | 'domain'>,
): Resolution {
  const { accuracy, order, elements } = recordOf(tree, "'resolution'", RESOLUTION_KEYS);
  const grid = order ?? elements;
  if (grid && evaluator.space.axes.length === 0) throw noDomain(grid.at, order ? 'order' : 'elements');
  if (elements && domain.form.kind !== 'box') {
    const suggestion =
      domain.form.kind === 'shape' ? "Give sizes under 'refine' in the domain." : 'Give only the order.';
    throw new Fault(elements.at, 'Only a box has a number of elements along each axis.', suggestion);
  }
  return {
    ...(accuracy && { accuracy: readAccuracy(evaluator, accuracy) }),
    ...(order && { order: readOrder(evaluator, order, fields) }),
    ...(elements && { elements: readElements(evaluator, elements) }),
  };
}

function readAccuracy(evaluator: Evaluator, tree: Tree): number {
  const accuracy = readNumber(evaluator, tree);
  const { finestAccuracy, coarsestAccuracy } = LIMITS;
  if (accuracy >= finestAccuracy && accuracy <= coarsestAccuracy) return accuracy;
  const message = `The accuracy must lie between ${finestAccuracy} and ${coarsestAccuracy}.`;
  throw new Fault(tree.at, message, 'It is a relative error: 1e-4 asks for about four digits.');
}

function readOrder(evaluator: Evaluator, tree: Tree, fields: readonly Field[]): number {
  const order = readCount(evaluator, tree, 'The order', LIMITS.order);
  if (order > 1 || !fields.some(({ kind }) => kind === 'pressure')) return order;
  throw new Fault(tree.at, 'Order 1 cannot carry a pressure, which is two orders lower.', 'Use order 2 or more.');
}

/** One count for each axis, or a single one for all. */
function readElements(evaluator: Evaluator, tree: Tree): number[] {
  const { axes } = evaluator.space;
  const given = new Map(
    tree.kind === 'text'
      ? axes.map((axis) => [axis, tree])
      : entriesOf(tree, "'elements'").map(({ key, value }): [string, Tree] => [
          wordOf(key, { singular: 'axis', plural: 'axes', words: axes }),
          value,
        ]),
  );
  const counts = axes.map((axis) => {
    const count = given.get(axis);
    if (count === undefined) throw new Fault(tree.at, `The number of elements along ${axis} is missing.`);
    return readCount(evaluator, count, 'The number of elements', LIMITS.elements);
  });
  if (counts.reduce((a, b) => a * b) <= LIMITS.elements) return counts;
  throw new Fault(
    tree.at,
    `The grid has more than the limit of ${LIMITS.elements} elements.`,
    'Raise the order instead.',
  );
}
