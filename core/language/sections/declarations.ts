import { entriesOf, wordOf, type Vocabulary } from '../document/access.ts';
import { FIELD_KINDS, type FILE_KEYS } from '../document/schema.ts';
import { isEmpty, type Entry, type Text, type Tree } from '../document/tree.ts';
import { Fault, quote } from '../fault.ts';
import { Evaluator } from '../meaning/evaluator.ts';
import { Frame } from '../meaning/frame.ts';
import type { Declaration, Definition, Names } from '../meaning/names.ts';
import { scalar, vector } from '../meaning/tensor.ts';
import { Workspace } from '../meaning/workspace.ts';
import type { Field, FieldKind, Homogeneous, Parameter } from '../model.ts';
import { closest } from '../suggest.ts';
import { variable } from '../symbolic/expr.ts';
import { parseExpression } from '../syntax/parse.ts';
import { canonical, isName } from '../syntax/tokens.ts';
import { declareDomain } from './domain-axes.ts';
import { readDomain, type Place } from './domain.ts';
import { declareHomogeneous, readWavenumbers } from './homogeneous.ts';
import { readNumber } from './numbers.ts';

export type Sections = Partial<Record<keyof typeof FILE_KEYS, Tree>>;

export interface DeclaredField extends Field {
  readonly equation: Entry;
  readonly shape: readonly number[];
}

/** Every name of the file, gathered before any expression is evaluated, so that their order does not matter. */
export interface Declarations extends Names, Place {
  readonly parameters: readonly Parameter[];
  readonly homogeneous: readonly Homogeneous[];
  readonly fields: readonly DeclaredField[];
  readonly componentNames: readonly string[];
}

const KINDS: Vocabulary<FieldKind> = {
  singular: 'field kind',
  plural: 'kinds',
  words: FIELD_KINDS,
  later: ['complex'],
};

export function readDeclarations(sections: Sections, files: ReadonlyMap<string, Uint8Array>): Declarations {
  const declared = new Map<string, Declaration>();
  const declare = ({ text, at }: Pick<Text, 'text' | 'at'>, declaration: Declaration): void => {
    const earlier = declared.get(checkedName(text, at));
    if (earlier) throw new Fault(at, `${quote(text)} is already a ${earlier.role}.`, 'Rename one of the two.');
    declared.set(canonical(text), declaration);
  };

  const domain = declareDomain(sections.domain, files);
  const { axes } = domain;
  const waves = declareHomogeneous(domain.keys.homogeneous, axes);
  const { directions } = new Frame(
    axes,
    waves.map(({ name }) => name),
  );
  axes.forEach((name, axis) =>
    declared.set(name, { role: 'coordinate', value: scalar(variable({ kind: 'coordinate', axis })) }),
  );
  entriesOf(sections.parameters, "'parameters'").forEach(({ key }, index) =>
    declare(key, { role: 'parameter', value: scalar(variable({ kind: 'parameter', index })) }),
  );
  const fields = readFields(sections, directions.length);
  for (const { equation, kind, components } of fields) {
    const items = components.map((component) => variable({ kind: 'field', component, axes: [], rate: false }));
    declare(equation.key, { role: 'field', value: kind === 'vector' ? vector(items) : scalar(items[0]) });
  }
  for (const entry of entriesOf(sections.definitions, "'definitions'")) {
    const definition = readDefinition(entry);
    declare({ text: definition.name, at: entry.key.at }, definition);
  }

  const componentNames = fields.flatMap(({ name, kind }) =>
    kind === 'vector' ? directions.map((axis) => `${name}.${axis}`) : [name],
  );
  const names = { declared, measures: readMeasures(sections.measures, declared, fields), fields };
  // The boundaries follow from the numbers that shape the domain, so those are read without them.
  const evaluator = evaluatorFor({ ...names, axes: axes.map((name) => ({ name })), homogeneous: waves, faces: [] });
  const parameters = entriesOf(sections.parameters, "'parameters'").map(({ key, value }) => ({
    name: key.text,
    value: readNumber(evaluator, value),
  }));
  return {
    ...names,
    componentNames,
    parameters,
    homogeneous: readWavenumbers(evaluator, waves),
    ...readDomain(evaluator, domain, parameters),
  };
}

export function evaluatorFor(
  declarations: Names &
    Pick<Declarations, 'fields' | 'faces'> &
    Record<'axes' | 'homogeneous', readonly { name: string }[]>,
): Evaluator {
  const [axes, homogeneous] = [declarations.axes, declarations.homogeneous].map((own) => own.map(({ name }) => name));
  const kinds = declarations.fields.flatMap(({ kind, components }) => components.map(() => kind));
  return new Evaluator(declarations, new Workspace(axes, kinds, declarations.faces, homogeneous));
}

/** The canonical spelling of a name that may be declared. */
function checkedName(text: string, at: number): string {
  if (canonical(text) === '__proto__') throw new Fault(at, "'__proto__' cannot be a name.");
  if (isName(text)) return canonical(text);
  throw new Fault(at, `${quote(text)} is not a name.`, "A name is a letter followed by letters, digits or '_'.");
}

function readFields(sections: Sections, dimension: number): DeclaredField[] {
  const equations = entriesOf(sections.equations, "'equations'");
  const stated = new Set(equations.map(({ key }) => canonical(key.text)));
  const listed = entriesOf(sections.fields, "'fields'");
  const kinds = new Map<string, FieldKind>();
  for (const { key, value } of listed) {
    const kind = isEmpty(value) ? 'scalar' : wordOf(value, KINDS);
    if (dimension === 0 && (kind === 'vector' || kind === 'pressure')) {
      throw new Fault(value.at, `A ${kind} field needs a domain.`, 'In an ODE, give each variable its own equation.');
    }
    kinds.set(checkedName(key.text, key.at), kind);
  }
  const missing = listed.find(({ key }) => !stated.has(canonical(key.text)))?.key;
  if (missing) {
    const slip = closest(
      missing.text,
      [...stated].filter((name) => !kinds.has(name)),
    );
    const suggestion = slip
      ? `Is the equation of '${slip}' meant for it?`
      : `Add '${missing.text}: … = …' to 'equations'.`;
    throw new Fault(missing.at, `The field ${quote(missing.text)} has no equation.`, suggestion);
  }
  if (equations.length === 0 && !sections.matrix) {
    throw new Fault(
      sections.equations?.at ?? 0,
      'The file has no equations.',
      `For example: equations: { x: x' = -x }`,
    );
  }

  let count = 0;
  return equations.map((equation) => {
    const name = equation.key.text;
    const kind = dimension === 0 ? 'number' : (kinds.get(canonical(name)) ?? 'scalar');
    const shape = kind === 'vector' ? [dimension] : [];
    return { name, kind, shape, equation, components: Array.from({ length: shape[0] ?? 1 }, () => count++) };
  });
}

function readDefinition({ key, value }: Entry): Definition {
  const head = key.text.includes('(') ? parseExpression(key) : null;
  if (head?.kind !== 'call')
    return { role: 'definition', name: key.text, operands: null, body: parseExpression(value) };
  const operands = new Set<string>();
  for (const operand of head.operands) {
    if (operand.kind !== 'name') throw new Fault(operand.at, 'Expected the name of an argument.');
    if (operands.has(operand.name)) throw new Fault(operand.at, `${quote(operand.name)} is given twice.`);
    operands.add(checkedName(operand.name, operand.at));
  }
  return { role: 'definition', name: head.name, operands: [...operands], body: parseExpression(value) };
}

/** Results list parameters, measures and the frequency side by side, so their names must differ. */
function readMeasures(
  tree: Tree | undefined,
  declared: Names['declared'],
  fields: readonly DeclaredField[],
): Map<string, Definition> {
  const numbers = new Set(fields.filter(({ kind }) => kind === 'number').map(({ name }) => canonical(name)));
  const measures = new Map<string, Definition>();
  for (const { key, value } of entriesOf(tree, "'measures'")) {
    const name = checkedName(key.text, key.at);
    const body = parseExpression(value);
    const role = measures.has(name) ? 'measure' : declared.get(name)?.role;
    const reportsNumber = role === 'field' && numbers.has(name) && body.kind === 'name' && body.name === name;
    if (role !== undefined && role !== 'definition' && !reportsNumber) {
      throw new Fault(key.at, `${quote(key.text)} is already a ${role}.`, 'Give the measure another name.');
    }
    checkNotFrequency(key, 'a measure');
    measures.set(name, { role: 'measure', name: key.text, operands: null, body });
  }
  return measures;
}

export function checkNotFrequency({ text, at }: Text, what: string): void {
  if (text !== 'frequency') return;
  throw new Fault(
    at,
    `Results use 'frequency' for Hopf points, so it cannot name ${what}.`,
    "Rename it, say to 'omega'.",
  );
}
