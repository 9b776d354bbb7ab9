import { recordOf } from './document/access.ts';
import { decode } from './document/decode.ts';
import { FILE_KEYS } from './document/schema.ts';
import { isEmpty, verbatim, type Tree } from './document/tree.ts';
import { parseYaml } from './document/yaml.ts';
import { Fault, locatingFaults } from './fault.ts';
import { Evaluator } from './meaning/evaluator.ts';
import type { Declaration } from './meaning/names.ts';
import { scalar } from './meaning/tensor.ts';
import { Workspace } from './meaning/workspace.ts';
import type { Model } from './model.ts';
import { checkProbes } from './sections/box.ts';
import { evaluatorFor, readDeclarations } from './sections/declarations.ts';
import { readMatrices } from './sections/matrices.ts';
import { parameterIndex, readNumber } from './sections/numbers.ts';
import { checkDefinitions, completeModel, readProblem } from './sections/problem.ts';
import { readResolution } from './sections/resolution.ts';
import { readStudies } from './sections/studies.ts';
import type { Assignment, StudyFile } from './study-file.ts';
import { variable } from './symbolic/expr.ts';
import { canonical } from './syntax/tokens.ts';

export { studyFileSchema } from './document/schema.ts';
export { MAX_FILE_BYTES } from './limits.ts';

const LATER_KEYS = ['symmetries'];

/** The files that a study file names, as it spells them. A text that cannot be read names none. */
export function filesNamedIn(source: string | Uint8Array): string[] {
  try {
    const root = parseYaml(decode(source));
    const under = (tree: Tree, ...keys: string[]): Tree[] =>
      tree.kind === 'mapping' ? tree.entries.flatMap(({ key, value }) => (keys.includes(key.text) ? [value] : [])) : [];
    const values = [...under(root, 'matrix', 'mass'), ...under(root, 'domain').flatMap((tree) => under(tree, 'mesh'))];
    return [...new Set(values.flatMap((value) => (value.kind === 'text' && !isEmpty(value) ? [value.text] : [])))];
  } catch {
    return [];
  }
}

/**
 * Checks a study file and reduces it to weak form. Throws an InputError for the first mistake that it finds.
 * `files` holds the contents of those in `filesNamedIn`.
 */
export function readStudyFile(
  source: string | Uint8Array,
  files: ReadonlyMap<string, Uint8Array> = new Map(),
): StudyFile {
  const text = decode(source);
  return locatingFaults(text, () => {
    const sections = recordOf(parseYaml(text), 'a study file', FILE_KEYS, LATER_KEYS);
    const matrices = readMatrices(sections, files);
    const declarations = readDeclarations(sections, files);
    checkDefinitions(declarations);
    const evaluator = evaluatorFor(declarations);
    const problem = { ...readProblem(evaluator, sections, declarations), ...(matrices && { matrices }) };
    const studies = readStudies(evaluator, sections, problem);
    const resolution = readResolution(evaluator, sections.resolution, problem);
    checkProbes(evaluator.space, problem);
    return { model: completeModel(evaluator.space, problem), studies, resolution };
  });
}

/** Reads NAME=VALUE, where the value is a constant expression. An InputError points into `text`. */
export function parseAssignment(model: Model, text: string): Assignment {
  return locatingFaults(text, () => {
    const equals = text.indexOf('=');
    if (equals < 0)
      throw new Fault(0, 'Expected NAME=VALUE.', `For example: ${model.parameters.at(0)?.name ?? 'Re'}=100.`);
    const parameter = parameterIndex(model.parameters, text.slice(0, equals).trim(), 0);
    const declared = new Map<string, Declaration>(
      model.parameters.map(({ name }, index) => [
        canonical(name),
        { role: 'parameter', value: scalar(variable({ kind: 'parameter', index })) },
      ]),
    );
    const evaluator = new Evaluator({ declared, measures: new Map() }, new Workspace([], []));
    return { parameter, value: readNumber(evaluator, verbatim(text.slice(equals + 1), equals + 1)) };
  });
}
