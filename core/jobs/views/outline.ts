import { decode } from '../../language/document/decode.ts';
import type { Entry, Tree } from '../../language/document/tree.ts';
import { parseYaml } from '../../language/document/yaml.ts';
import { InputError } from '../../language/input-error.ts';
import { readStudyFile } from '../../language/read.ts';
import type { Outline } from '../../studies/views/outline-types.ts';

const entriesOf = (tree: Tree | undefined): readonly Entry[] => (tree?.kind === 'mapping' ? tree.entries : []);
const valueOf = (tree: Tree, name: string): Tree | undefined =>
  entriesOf(tree).find(({ key }) => key.text === name)?.value;
const wordOf = (tree: Tree | undefined): string | null => (tree?.kind === 'text' ? tree.text : null);

function faultOf(text: string, files: ReadonlyMap<string, Uint8Array>): Outline['fault'] {
  try {
    readStudyFile(text, files);
    return null;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const { message, line, column, suggestion } = error;
    return { message, line, column, suggestion };
  }
}

function studiesOf(text: string): Outline['studies'] {
  try {
    return entriesOf(valueOf(parseYaml(decode(text)), 'studies')).map(({ key, value }) => ({
      name: key.text,
      kind: wordOf(valueOf(value, 'kind')) ?? '',
      from: wordOf(valueOf(value, 'from')),
    }));
  } catch {
    // The fault says why it is not YAML.
    return [];
  }
}

export function outlineOf(text: string, files: ReadonlyMap<string, Uint8Array>): Outline {
  return { fault: faultOf(text, files), studies: studiesOf(text) };
}
