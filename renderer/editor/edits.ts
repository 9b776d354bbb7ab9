import { ChangeSet } from '@codemirror/state';
import { applied, removeValue, setValue, type Change } from './document.ts';
import { readSource, type Path, type Source } from './source.ts';

/** A null value removes the entry. */
export type Assignment = readonly [path: Path, value: unknown];

/** A function sees the text as the edits before it have left it. Its changes must not overlap. */
export type Edit = Assignment | ((source: Source) => readonly Change[]);

function sourceOf(text: string): Source {
  const source = readSource(text);
  if (source === null) throw new Error('This cannot be written into the text as it is laid out. Change it there.');
  return source;
}

function changesOf(source: Source, edit: Edit): readonly Change[] {
  if (typeof edit === 'function') return edit(source);
  const [path, value] = edit;
  const change = value === null ? removeValue(source, path) : setValue(source, path, value);
  return change ? [change] : [];
}

/** All of the edits, or an error and none of them. */
export function changesFor(original: string, edits: readonly Edit[]): ChangeSet {
  let [source, changes] = [sourceOf(original), ChangeSet.empty(original.length)];
  for (const edit of edits) {
    const own = changesOf(source, edit).toSorted((a, b) => b.from - a.from);
    changes = changes.compose(ChangeSet.of(own, source.text.length));
    source = sourceOf(own.reduce(applied, source.text));
  }
  return changes;
}
