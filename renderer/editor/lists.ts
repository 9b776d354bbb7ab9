// Edits of lists and keys that, like those of document.ts, leave the rest of the text alone.
import { isAlias, isCollection, isMap, isSeq, type ParsedNode, type YAMLSeq } from 'yaml';
import { endOf, entryOf, indentAt, lineBreak, lineEnd, lineStart, nodeAt, removeValue } from './document.ts';
import type { Edit } from './edits.ts';
import { inline, type Path, type Source } from './source.ts';

function writtenAt(source: Source, path: Path): ParsedNode {
  const node = nodeAt(source, path);
  if (node === null || isAlias(node)) throw new Error('This comes from an alias. Change it in the text.');
  return node;
}

function listAt(source: Source, path: Path): YAMLSeq.Parsed {
  const node = writtenAt(source, path);
  if (!isSeq(node)) throw new Error('This value is not written as a list here. Change it in the text.');
  return node;
}

const dashOf = (text: string, item: ParsedNode): number => text.lastIndexOf('-', item.range[0] - 1);
const columnOf = (text: string, at: number): string => ' '.repeat(at - lineStart(text, at));

/** With an item on each line, unless it stands between braces. */
export function setList(path: Path, items: readonly unknown[]): Edit[] {
  const fill: Edit = (source) => {
    const { text } = source;
    const [parent, [from, to]] = [writtenAt(source, path.slice(0, -1)), listAt(source, path).range];
    if (!isMap(parent) || parent.flow) return [{ from, to, insert: inline(items) }];
    const indent = columnOf(text, entryOf(parent, path.at(-1)!)!.key.range[0]);
    const lines = items.map((item) => `${lineBreak(text)}${indent}  - ${inline(item)}`).join('');
    // A comment after the colon stays on its line.
    return [
      {
        from: text.slice(0, from).trimEnd().length,
        to: lineEnd(text, to),
        insert: text.slice(to, lineEnd(text, to)) + lines,
      },
    ];
  };
  return [[path, []], fill];
}

export function insertAfter(path: Path, index: number, value: unknown): Edit {
  return (source) => {
    const { text } = source;
    const list = listAt(source, path);
    const item = list.items.at(index)!;
    const at = list.flow ? endOf(text, item) : lineEnd(text, endOf(text, item));
    const lead = list.flow ? ', ' : `${lineBreak(text)}${columnOf(text, dashOf(text, item))}- `;
    return [{ from: at, to: at, insert: lead + inline(value) }];
  };
}

/** Makes a list of one from a mapping that stands in its place. */
function listed(path: Path): Edit {
  return (source) => {
    const node = writtenAt(source, path);
    const [from, to] = [node.range[0], endOf(source.text, node)];
    const written = source.text.slice(from, to);
    const isBlock = isCollection(node) && !node.flow;
    return [{ from, to, insert: isBlock ? `- ${written.replaceAll('\n', '\n  ')}` : `[${written}]` }];
  };
}

export function append(source: Source, path: Path, value: unknown): Edit[] {
  const present = source.dataAt(path);
  if (typeof present === 'string' || Object.keys(present).length === 0) return setList(path, [value]);
  return [...(Array.isArray(present) ? [] : [listed(path)]), insertAfter(path, -1, value)];
}

/** Takes out an item of a list or an entry of a mapping, and with its last one the list or the mapping. */
export function remove(path: Path): Edit {
  return (source) => {
    const { text } = source;
    const [index, parent] = [path.at(-1), path.slice(0, -1)];
    writtenAt(source, parent);
    if (typeof index !== 'number') return [removeValue(source, path) ?? []].flat();
    const { items, flow } = listAt(source, parent);
    if (items.length === 1) return [removeValue(source, parent) ?? []].flat();
    const [item, end] = [items[index], endOf(text, items[index])];
    if (flow && index > 0) return [{ from: endOf(text, items[index - 1]), to: end, insert: '' }];
    if (flow) return [{ from: item.range[0], to: items[1].range[0], insert: '' }];
    const dash = dashOf(text, item);
    // The first item of a list within a list shares its line with the outer dash.
    if (indentAt(text, dash) !== columnOf(text, dash)) return [{ from: dash, to: dashOf(text, items[1]), insert: '' }];
    return [{ from: lineStart(text, dash) - lineBreak(text).length, to: lineEnd(text, end), insert: '' }];
  };
}

export function renameKey(path: Path, name: string): Edit {
  return (source) => {
    const parent = writtenAt(source, path.slice(0, -1));
    const entry = isMap(parent) ? entryOf(parent, path.at(-1)!) : undefined;
    if (entry === undefined) throw new Error('This comes from an alias. Change it in the text.');
    return [{ from: entry.key.range[0], to: entry.key.range[1], insert: name }];
  };
}
