import { textOf } from '../document/access.ts';
import type { Tree } from '../document/tree.ts';
import { Fault } from '../fault.ts';
import type { Evaluator } from '../meaning/evaluator.ts';
import { BANS } from '../meaning/places.ts';
import { scalarOf } from '../meaning/tensor.ts';
import type { Condition } from '../study-file.ts';
import { constantValue, subtract } from '../symbolic/expr.ts';
import { parseEquation, parseExpression } from '../syntax/parse.ts';
import type { Syntax } from '../syntax/syntax.ts';

export function readMark(evaluator: Evaluator, tree: Tree): Condition {
  const { left, right } = parseEquation(tree, 'Re = 1000');
  return difference(evaluator, tree, left, right);
}

export function readStop(evaluator: Evaluator, tree: Tree): Condition {
  const syntax = parseExpression(tree);
  if (syntax.kind !== 'comparison' || syntax.operators.length > 1) {
    throw new Fault(syntax.at, "Expected one comparison with '<' or '>'.", 'For example: size > 50.');
  }
  const [larger, smaller] = syntax.operators[0].text.startsWith('>') ? syntax.operands : syntax.operands.toReversed();
  return difference(evaluator, tree, larger, smaller);
}

function difference(evaluator: Evaluator, tree: Tree, first: Syntax, second: Syntax): Condition {
  const [a, b] = [first, second].map((side) => scalarOf(evaluator.value(side, BANS.measure, 'first'), side.at));
  const value = subtract(a, b);
  if (constantValue(value) !== null) throw new Fault(tree.at, 'This condition depends on no parameter or measure.');
  return { text: textOf(tree, 'a condition').text.trim(), value };
}
