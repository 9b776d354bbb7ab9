import { textOf } from '../document/access.ts';
import { Fault, quote } from '../fault.ts';
import type { Evaluator } from '../meaning/evaluator.ts';
import { BANS } from '../meaning/places.ts';
import { scalarOf } from '../meaning/tensor.ts';
import type { Workspace } from '../meaning/workspace.ts';
import type { Measure, Model } from '../model.ts';
import { variable, type Expr } from '../symbolic/expr.ts';
import { variablesIn } from '../symbolic/transform.ts';
import { volumeTerms } from '../weak/by-parts.ts';
import { kinksOf } from '../weak/kinks.ts';
import { readBoundaries } from './boundaries.ts';
import { checkNotFrequency, evaluatorFor, type Declarations, type Sections } from './declarations.ts';
import { readEquations } from './equations.ts';
import { readComponents } from './start.ts';

/** The model, short of what marks and stops can still add to. */
export type Problem = Omit<Model, 'functionals' | 'streams' | 'kinks'>;

/** Apart from the model, so that an unused definition leaves no functional in it. */
export function checkDefinitions(declarations: Declarations): void {
  const evaluator = evaluatorFor(declarations);
  for (const declaration of declarations.declared.values()) if ('body' in declaration) evaluator.check(declaration);
}

export function readProblem(evaluator: Evaluator, sections: Sections, declarations: Declarations): Problem {
  const { space } = evaluator;
  const { parameters, axes, domain, homogeneous } = declarations;
  const { rows, numberEquations } = readEquations(evaluator, declarations.fields);
  const volume = rows.flatMap((row) => volumeTerms(space, row));
  const { values, surfaces } = readBoundaries(evaluator, sections.boundaries, rows, declarations.componentNames);
  const equations = { volume, surfaces, values, numberEquations };
  checkAllOccur(space, declarations, residualsOf(equations));
  return {
    name: sections.name ? textOf(sections.name, "'name'").text.trim() : '',
    description: sections.description ? textOf(sections.description, "'description'").text.trim() : '',
    parameters,
    axes,
    domain,
    directions: space.frame.directions,
    homogeneous,
    weight: space.frame.weight,
    fields: declarations.fields.map(({ name, kind, components }) => ({ name, kind, components })),
    components: readComponents(evaluator, sections.start, declarations),
    ...equations,
    measures: readMeasures(evaluator, declarations),
  };
}

export function completeModel(space: Workspace, problem: Problem): Model {
  const functionals = space.functionals.items;
  const integrands = functionals.filter(({ kind }) => kind === 'integral').map(({ of }) => of);
  const kinks = kinksOf(space, [...residualsOf(problem), ...integrands]);
  return { ...problem, functionals, streams: space.streams.items, kinks };
}

function residualsOf(equations: Pick<Model, 'volume' | 'surfaces' | 'values' | 'numberEquations'>): Expr[] {
  const { volume, surfaces, values, numberEquations } = equations;
  return [
    ...[...volume, ...surfaces.flatMap(({ terms }) => terms)].map(({ density }) => density),
    ...[...values, ...numberEquations].map(({ residual }) => residual),
  ];
}

function checkAllOccur(space: Workspace, { fields, componentNames }: Declarations, residuals: readonly Expr[]): void {
  const variables = variablesIn([...residuals, ...space.functionals.items.map(({ of }) => of)]);
  const occurring = new Set(variables.flatMap((v) => (v.kind === 'field' ? [v.component] : [])));
  for (const { components, equation } of fields) {
    const absent = components.find((component) => !occurring.has(component));
    if (absent === undefined) continue;
    const message = `${quote(componentNames[absent])} occurs in no equation, so nothing determines it.`;
    throw new Fault(equation.key.at, message, 'Each key under equations is the name of an unknown field.');
  }
}

function readMeasures(evaluator: Evaluator, { axes, fields, measures }: Declarations): Measure[] {
  const variables = (axes.length === 0 ? fields : []).map(({ name, components, equation }) => {
    checkNotFrequency(equation.key, 'a variable');
    return { name, value: variable({ kind: 'field', component: components[0], axes: [], rate: false }) };
  });
  const taken = new Set(variables.map(({ name }) => name));
  const stated = [...measures.values()].map(({ name, body }) => ({
    name,
    value: scalarOf(evaluator.value(body, BANS.measure, 'last'), body.at, 'Measure each component by itself.'),
  }));
  return [...variables, ...stated.filter(({ name }) => !taken.has(name))];
}
