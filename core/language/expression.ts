import { recordOf } from './document/access.ts';
import { decode } from './document/decode.ts';
import { FILE_KEYS } from './document/schema.ts';
import { verbatim } from './document/tree.ts';
import { parseYaml } from './document/yaml.ts';
import { Fault, locatingFaults } from './fault.ts';
import { expandDivergences } from './meaning/calculus.ts';
import { BANS } from './meaning/places.ts';
import { HOLDS, type Workspace } from './meaning/workspace.ts';
import type { Model } from './model.ts';
import { evaluatorFor, readDeclarations } from './sections/declarations.ts';
import { completeModel, readProblem } from './sections/problem.ts';
import { partial } from './symbolic/differentiate.ts';
import { multiply, sum, variable, type Expr } from './symbolic/expr.ts';
import { variablesIn } from './symbolic/transform.ts';
import { parseExpression } from './syntax/parse.ts';
import { inBaseState, waveTerms } from './waves.ts';

/** A scalar or a vector that varies over the domain. Each component is the integrand of one of the model's functionals. */
export interface FieldExpression {
  /** The file's model, with those functionals added. */
  readonly model: Model;
  readonly components: readonly {
    readonly name: string;
    readonly functional: number;
    /** Those of A and B, where a wave v changes the component by (A + iB)v. In them the rate of a field stands for v. */
    readonly wave?: readonly [number, number];
  }[];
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
        'Only a scalar, or a vector with a component for each direction, can be drawn.',
        'Take a component, as in grad(u).x.',
      );
    }
    const functionalOf = (of: Expr): number => {
      const [v] = variablesIn([space.functional({ kind: 'max', of, fixed: space.axes.map(() => null) })]);
      return v.kind === 'functional' ? v.index : -1;
    };
    const components = items.map((item, direction) => {
      const whole = expandDivergences(space, item);
      const isPointwise = problem.homogeneous.length > 0 && !space.holds(whole, HOLDS.stream);
      const [re, im] = isPointwise ? changeByWave(space, problem, whole).map(functionalOf) : [];
      return {
        name: shape.length === 0 ? expression.trim() : space.frame.directions[direction],
        functional: functionalOf(inBaseState(whole, space.axes.length)),
        ...(isPointwise && { wave: [re, im] as const }),
      };
    });
    return { model: completeModel(space, problem), components };
  });
}

/** The real and the imaginary part. A wave disturbs no number and no functional. */
function changeByWave(space: Workspace, problem: Pick<Model, 'axes' | 'homogeneous'>, e: Expr): Expr[] {
  const base = inBaseState(e, space.axes.length);
  const plain = variablesIn([base]).flatMap((of) =>
    of.kind === 'field' && space.kindOf(of.component) !== 'number'
      ? [{ coefficient: partial(base, of), of, imaginary: false }]
      : [],
  );
  const terms = [...plain, ...waveTerms(problem, e)];
  return [false, true].map((part) =>
    sum(
      terms
        .filter(({ imaginary }) => imaginary === part)
        .map(({ coefficient, of }) => multiply(coefficient, variable({ ...of, rate: true }))),
    ),
  );
}
