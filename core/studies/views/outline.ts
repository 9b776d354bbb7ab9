import { Geometry } from '../../discretise/geometry.ts';
import { initialMesh } from '../../discretise/initial-mesh.ts';
import { decode } from '../../language/document/decode.ts';
import type { Tree } from '../../language/document/tree.ts';
import { parseYaml } from '../../language/document/yaml.ts';
import { Fault } from '../../language/fault.ts';
import { InputError } from '../../language/input-error.ts';
import type { Model } from '../../language/model.ts';
import { readStudyFile } from '../../language/read.ts';
import type { Resolution, StudyFile } from '../../language/study-file.ts';
import { entriesAt, formulasOf, keysOf, namesOf, wordAt } from './outline-text.ts';
import type { MeshOutline, Outline } from './outline-types.ts';

const MOST_BREAKS_DRAWN = 128;

function meshOf(model: Model, study: string | null, resolution: Resolution): MeshOutline {
  const p = Float64Array.from(model.parameters, ({ value }) => value);
  const mesh = initialMesh(model, p, resolution);
  const { plan, orders } = mesh;
  const axes = new Geometry(model, mesh).extents(p).map(({ name, low, length }, axis) => {
    const breaks = 'axes' in plan ? plan.axes[axis].breaks.slice(1, -1) : [];
    const elements = breaks.length + 1;
    return { name, low, high: low + length, elements, breaks: elements > MOST_BREAKS_DRAWN ? [] : breaks };
  });
  return { study, order: orders[0], axes };
}

function meshesOf({ model, studies, resolution }: StudyFile, root: Tree | null): MeshOutline[] {
  if (model.axes.length === 0) return [];
  const own = studies.filter(({ name }) => entriesAt(root, 'studies', name, 'resolution').length > 0);
  return [meshOf(model, null, resolution), ...own.map((study) => meshOf(model, study.name, study.resolution))];
}

/** Null where the text has a mistake. The outline's fault reports the first of them. */
function unlessFaulty<T>(read: () => T): T | null {
  try {
    return read();
  } catch (error) {
    if (error instanceof Fault || error instanceof InputError) return null;
    throw error;
  }
}

export function outlineOf(text: string, files: ReadonlyMap<string, Uint8Array>): Outline {
  const root = unlessFaulty(() => parseYaml(decode(text)));
  const written = {
    studies: entriesAt(root, 'studies').map(({ key, value }) => ({
      name: key.text,
      kind: wordAt(value, 'kind') ?? '',
      from: wordAt(value, 'from'),
    })),
    formulas: root && unlessFaulty(() => formulasOf(root)),
    names: namesOf(root),
    keys: keysOf(root),
  };
  try {
    return { ...written, fault: null, meshes: meshesOf(readStudyFile(text, files), root) };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const { message, line, column, suggestion } = error;
    return { ...written, fault: { message, line, column, suggestion }, meshes: null };
  }
}
