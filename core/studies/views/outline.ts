import { decode } from '../../language/document/decode.ts';
import type { Tree } from '../../language/document/tree.ts';
import { parseYaml } from '../../language/document/yaml.ts';
import { InputError } from '../../language/input-error.ts';
import { readStudyFile } from '../../language/read.ts';
import type { StudyFile } from '../../language/study-file.ts';
import { domainOf } from './outline-domain.ts';
import { meshOf } from './outline-mesh.ts';
import { entriesAt, formulasOf, keysOf, namesOf, unlessFaulty, wordAt } from './outline-text.ts';
import type { MeshOutline, Outline } from './outline-types.ts';

type Files = ReadonlyMap<string, Uint8Array>;

const KEPT_FILES = 3;
let keptFiles: Uint8Array[] = [];

/** Each call brings new copies of the files, but what has been read from one is remembered by its identity. */
function recognised(files: Files): Files {
  const recognise = (bytes: Uint8Array): Uint8Array => {
    const known = keptFiles.find((kept) => Buffer.compare(kept, bytes) === 0) ?? bytes;
    keptFiles = [known, ...keptFiles.filter((kept) => kept !== known)].slice(0, KEPT_FILES);
    return known;
  };
  return new Map([...files].map(([name, bytes]) => [name, recognise(bytes)]));
}

function meshesOf({ model, studies, resolution }: StudyFile, root: Tree | null): MeshOutline[] {
  if (model.axes.length === 0) return [];
  const own = studies.filter(({ name }) => entriesAt(root, 'studies', name, 'resolution').length > 0);
  return [meshOf(model, null, resolution), ...own.map((study) => meshOf(model, study.name, study.resolution))];
}

function check(text: string, files: Files, root: Tree | null): Pick<Outline, 'fault' | 'meshes'> {
  try {
    return { fault: null, meshes: meshesOf(readStudyFile(text, files), root) };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const { message, line, column, suggestion } = error;
    return { fault: { message, line, column, suggestion }, meshes: null };
  }
}

export function outlineOf(text: string, given: Files): Outline {
  const files = recognised(given);
  const root = unlessFaulty(() => parseYaml(decode(text)));
  const { fault, meshes } = check(text, files, root);
  const domain = domainOf(root, files, fault !== null);
  const boundaries = (meshes?.at(0) ?? domain?.mesh)?.picture?.boundaries;
  const [faces, walls] = [boundaries, boundaries?.filter(({ role }) => role === 'wall')].map(
    (some) => some && [...new Set(some.map(({ name }) => name))],
  );
  return {
    fault,
    meshes,
    domain,
    studies: entriesAt(root, 'studies').map(({ key, value }) => ({
      name: key.text,
      kind: wordAt(value, 'kind') ?? '',
      from: wordAt(value, 'from'),
    })),
    formulas: root && unlessFaulty(() => formulasOf(root)),
    names: namesOf(root, faces),
    keys: keysOf(root, walls),
  };
}
