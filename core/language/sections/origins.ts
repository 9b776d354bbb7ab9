import { textOf } from '../document/access.ts';
import type { Tree } from '../document/tree.ts';
import { Fault, quote } from '../fault.ts';
import type { Study } from '../study-file.ts';
import { offer } from '../suggest.ts';

const LABEL = /^(LP|BP|H|M)[1-9]\d*$/;
const PREFIXES = { fold: 'LP', branch: 'BP', hopf: 'H' } as const;

/** `from: steady` or `from: steady.H1`. */
export function readOrigin(tree: Tree, studies: readonly string[]): Study['from'] {
  const { text, at, offsets } = textOf(tree, "'from'");
  if (studies.includes(text)) return { study: text, point: null };
  const dot = text.lastIndexOf('.');
  const study = dot < 0 ? text : text.slice(0, dot);
  if (!studies.includes(study)) throw new Fault(at, `Unknown study ${quote(study)}.`, offer(study, studies, 'studies'));
  const point = text.slice(dot + 1);
  if (LABEL.test(point)) return { study, point };
  const suggestion = 'Labels are LP1, BP1, H1, M1 and so on, for folds, branch points, Hopf points and marks.';
  throw new Fault(offsets[dot + 1], `${quote(point)} is not the label of a point.`, suggestion);
}

/** `offsets` holds, by study name, where its `from` stands. */
export function checkOrigins(studies: readonly Study[], offsets: ReadonlyMap<string, number>): void {
  const byName = new Map(studies.map((study) => [study.name, study]));
  const originOf = ({ from }: Study): Study | undefined => (from ? byName.get(from.study) : undefined);
  const sound = new Set<Study>();
  for (const study of studies) {
    const path = new Set<Study>();
    for (let link: Study | undefined = study; link && !sound.has(link); link = originOf(link)) {
      if (path.has(link)) {
        const names = [...path, link].slice([...path].indexOf(link)).map(({ name }) => name);
        throw new Fault(offsets.get(link.name) ?? 0, `Studies start from each other: ${names.join(' → ')}.`);
      }
      path.add(link);
    }
    for (const link of path) sound.add(link);

    const [origin, point] = [originOf(study), study.from?.point];
    if (origin && point) checkPoint(origin, point, offsets.get(study.name) ?? 0);
  }
}

function checkPoint(origin: Study, point: string, at: number): void {
  if (origin.kind === 'branch') return;
  if (origin.kind === 'locate' && point === `${PREFIXES[origin.type]}1`) return;
  const message = `The ${origin.kind} study ${quote(origin.name)} has no point ${point}.`;
  throw new Fault(at, message, `Write ${quote(`from: ${origin.name}`)}.`);
}
