import { recordOf } from './document/access.ts';
import { decode } from './document/decode.ts';
import { FILE_KEYS } from './document/schema.ts';
import { verbatim } from './document/tree.ts';
import { parseYaml } from './document/yaml.ts';
import { Fault, locatingFaults } from './fault.ts';
import { expandDivergences } from './meaning/calculus.ts';
import { BANS } from './meaning/places.ts';
import { HOLDS } from './meaning/workspace.ts';
import type { Model } from './model.ts';
import { evaluatorFor, readDeclarations } from './sections/declarations.ts';
import { completeModel, readProblem } from './sections/problem.ts';
import { variablesIn } from './symbolic/transform.ts';
import { parseExpression } from './syntax/parse.ts';
import { inBaseState } from './waves.ts';

/** A scalar or a vector that varies over the domain. Each component is the integrand of one of the model's functionals. */
export interface FieldExpression {
  /** The file's model, with those functionals added. */
  readonly model: Model;
  readonly components: readonly { readonly name: string; readonly functional: number }[];
}

const LONGEST = 2000;
const STEADY = { bits: HOLDS.rate, message: 'A steady state has no time derivative to draw.' };

/** Reads an expression in the terms of a valid study file. An InputError points into the expression. */
export function readFieldExpression(
  source: string,
  expression: string,
  files: ReadonlyMap<string, Uint8Array> = new Map(),
): FieldExpression {
  const sections = recordOf(parseYaml(decode(source)), 'a study file', FILE_KEYS, []);
  const declarations = readDeclarations(sections, files);
  const evaluator = evaluatorFor(declarations);
  const problem = readProblem(evaluator, sections, declarations);
  return locatingFaults(expression, () => {
    const { space } = evaluator;
    if (expression.length > LONGEST) throw new Fault(0, `An expression to draw may have ${LONGEST} characters.`);
    const { shape, items } = evaluator.value(
      parseExpression(verbatim(expression, 0)),
      [...BANS.interior, STEADY],
      'last',
    );
    if (shape.length > 1 || (shape.length === 1 && items.length !== space.frame.directions.length)) {
      throw new Fault(
        0,
        'Only a scalar, or a vector with a component for each axis, can be drawn.',
        'Take a component, as in grad(u).x.',
      );
    }
    const components = items.map((item, axis) => {
      const of = inBaseState(expandDivergences(space, item), space.axes.length);
      const [v] = variablesIn([space.functional({ kind: 'max', of, fixed: space.axes.map(() => null) })]);
      const name = shape.length === 0 ? expression.trim() : space.frame.directions[axis];
      return { name, functional: v.kind === 'functional' ? v.index : -1 };
    });
    return { model: completeModel(space, problem), components };
  });
}
