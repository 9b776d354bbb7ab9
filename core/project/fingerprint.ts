import { createHash } from 'node:crypto';
import { decode } from '../language/document/decode.ts';
import type { Entry, Tree } from '../language/document/tree.ts';
import { parseYaml } from '../language/document/yaml.ts';
import { Fault } from '../language/fault.ts';
import { InputError } from '../language/input-error.ts';

const NOT_THE_PROBLEM = ['name', 'description', 'studies'];

export const sha256 = (data: string | Uint8Array): string => createHash('sha256').update(data).digest('hex');

const entriesOf = (tree: Tree | undefined): readonly Entry[] => (tree?.kind === 'mapping' ? tree.entries : []);
const valueOf = (tree: Tree | undefined, name: string): Tree | undefined =>
  entriesOf(tree).find(({ key }) => key.text === name)?.value;

/** Order is kept, since it numbers the unknowns and decides which of two boundary values wins. */
function meaningOf(tree: Tree): unknown {
  if (tree.kind === 'text')
    return tree.text
      .replace(/\s+/g, ' ')
      .replace(/ ?([-+*/^=,;<>()[\]]) ?/g, '$1')
      .trim();
  if (tree.kind === 'list') return tree.items.map(meaningOf);
  return tree.entries.map(({ key, value }) => ({ [key.text]: meaningOf(value) }));
}

function unordered(entries: readonly Entry[]): string {
  const lines = entries.map(({ key, value }) => JSON.stringify([key.text, meaningOf(value)]));
  return lines.sort().join('\n');
}

/**
 * For each study, a hash of all that its results depend on: the problem, the files that it names, the study and those
 * that it starts from. `files` gives each attachment's hash. A text that is not YAML has no studies.
 */
export function fingerprintsOf(text: string, files: ReadonlyMap<string, string>): Map<string, string> {
  let root: Tree;
  try {
    root = parseYaml(decode(text));
  } catch (error) {
    if (error instanceof Fault || error instanceof InputError) return new Map();
    throw error;
  }
  const sections = entriesOf(root).filter(({ key }) => !NOT_THE_PROBLEM.includes(key.text));
  const used = [...files].filter(([name]) => sections.some(({ value }) => mentions(value, name)));
  const problem = sha256([unordered(sections), ...used.map(([, hash]) => hash).sort()].join('\n'));
  const studies = new Map(entriesOf(valueOf(root, 'studies')).map(({ key, value }) => [key.text, value]));

  const parentOf = (study: Tree): Tree | undefined => {
    const from = valueOf(study, 'from');
    if (from?.kind !== 'text') return undefined;
    return studies.get(from.text) ?? studies.get(from.text.replace(/\.[^.]*$/, ''));
  };
  const fingerprintOf = (study: Tree): string => {
    const chain = new Set<Tree>();
    for (let link: Tree | undefined = study; link && !chain.has(link); link = parentOf(link)) chain.add(link);
    return sha256([problem, ...[...chain].map((link) => unordered(entriesOf(link)))].join('\n\n'));
  };
  return new Map([...studies].map(([name, study]) => [name, fingerprintOf(study)]));
}

function mentions(tree: Tree, file: string): boolean {
  if (tree.kind === 'text') return tree.text.endsWith(file);
  return entriesOf(tree).some(({ value }) => mentions(value, file));
}
