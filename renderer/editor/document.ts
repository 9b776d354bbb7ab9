// Edits of a model's text that touch only what they must, so that the user's comments and layout stay.
import { isAlias, isCollection, isMap, isScalar, isSeq } from 'yaml';
import type { Pair, ParsedNode, YAMLMap } from 'yaml';
import { unmask } from '../../core/language/document/mask.ts';
import { inline, readSource, type Path, type Source } from './source.ts';

export interface Change {
  readonly from: number;
  readonly to: number;
  readonly insert: string;
}

type Entry = Pair<ParsedNode, ParsedNode | null>;

/** These have an entry on each line. Other new mappings go between braces. */
const BLOCK_SECTIONS: Path = ['studies', 'boundaries'];

export const applied = (text: string, { from, to, insert }: Change): string =>
  text.slice(0, from) + insert + text.slice(to);

/** The one change that leaves the longest common start and end alone. */
export function difference(before: string, after: string): Change {
  const most = Math.min(before.length, after.length);
  let [head, tail] = [0, 0];
  while (head < most && before[head] === after[head]) head++;
  while (head + tail < most && before.at(-1 - tail) === after.at(-1 - tail)) tail++;
  return { from: head, to: before.length - tail, insert: after.slice(head, after.length - tail) };
}

const isBlank = (node: ParsedNode | null): boolean => node === null || node.range[0] === node.range[1];
export const lineStart = (text: string, at: number): number => text.slice(0, at).lastIndexOf('\n') + 1;
export const lineEnd = (text: string, at: number): number => at + text.slice(at).search(/\r?\n|$/);
export const lineBreak = (text: string): string => (text.includes('\r\n') ? '\r\n' : '\n');
export const indentAt = (text: string, at: number): string => /^ */.exec(text.slice(lineStart(text, at)))![0];

export const entryOf = (map: YAMLMap.Parsed, name: string | number): Entry | undefined =>
  map.items.find(({ key }) => isScalar(key) && unmask(key.source) === name);

/** Where its last character ends. YAML's own ranges of blocks take in the comments that follow. */
export function endOf(text: string, node: ParsedNode): number {
  if (isMap(node) && !node.flow) return entryEnd(text, node.items.at(-1)!);
  if (isSeq(node) && !node.flow) return endOf(text, node.items.at(-1)!);
  return text.slice(0, node.range[1]).trimEnd().length;
}

function entryEnd(text: string, { key, value }: Entry): number {
  if (!isBlank(value)) return endOf(text, value!);
  return key.range[1] + /^( *:)?/.exec(text.slice(key.range[1]))![0].length;
}

/** The value within a mapping for each key of the path. */
const nested = (path: Path, value: string): string =>
  path.reduceRight<string>((inner, key) => `{ ${inline(key)}: ${inner} }`, value);

/** What follows the colon of `key`, whose line has that indentation; null between braces. */
function afterColon(text: string, [key, ...rest]: Path, value: string, indent: string | null): string {
  if (indent === null || rest.length === 0 || !BLOCK_SECTIONS.includes(key)) return ` ${nested(rest, value)}`;
  return `${lineBreak(text)}${indent}  ${inline(rest[0])}: ${nested(rest.slice(1), value)}`;
}

function appended(text: string, map: YAMLMap.Parsed, path: Path, value: string): Change {
  const last = map.items.at(-1);
  if (last === undefined) return { from: map.range[0], to: map.range[1], insert: nested(path, value) };
  const indent = map.flow ? null : ' '.repeat(last.key.range[0] - lineStart(text, last.key.range[0]));
  const entry = `${inline(path[0])}:${afterColon(text, path, value, indent)}`;
  const at = map.flow ? entryEnd(text, last) : lineEnd(text, entryEnd(text, last));
  return { from: at, to: at, insert: map.flow ? `, ${entry}` : lineBreak(text) + indent + entry };
}

function setWithin(text: string, node: ParsedNode, path: Path, value: string): Change {
  const [step, ...rest] = path;
  const replaced = (insert: string): Change => ({ from: node.range[0], to: endOf(text, node), insert });
  if (path.length === 0) return replaced(value);
  if (typeof step === 'number') {
    if (isAlias(node)) throw new Error(`This value comes from *${node.source}. Change it in the text.`);
    if (isSeq(node) && step < node.items.length) return setWithin(text, node.items[step], rest, value);
    throw new Error('This value is not written as a list here. Change it in the text.');
  }
  // What the alias stands for stays as it is for its other users.
  if (isAlias(node)) return replaced(`{ <<: *${node.source}, ${inline(step)}: ${nested(rest, value)} }`);
  if (!isMap(node)) return replaced(nested(path, value));

  const entry = entryOf(node, step);
  if (entry === undefined) return appended(text, node, path, value);
  const replacesBlock = rest.length === 0 && isCollection(entry.value) && !entry.value.flow;
  if (!isBlank(entry.value) && !replacesBlock) return setWithin(text, entry.value!, rest, value);
  const [from, to] = [entry.key.range[1], entryEnd(text, entry)];
  const insert = afterColon(text, path, value, node.flow ? null : indentAt(text, from));
  // A comment after the colon stays on its line.
  if (/^\s*\n/.test(insert)) return { from: lineEnd(text, to), to: lineEnd(text, to), insert };
  return { from, to, insert: `:${insert}` };
}

/** Writes the value at the path, with the mappings that lead there if they are missing. */
export function setValue({ text, root }: Source, path: Path, value: unknown): Change {
  if (!isBlank(root)) return setWithin(text, root!, path, inline(value));
  const entry = `${inline(path[0])}:${afterColon(text, path, inline(value), '')}`;
  const gap = text === '' || text.endsWith('\n') ? '' : lineBreak(text);
  return { from: text.length, to: text.length, insert: gap + entry + lineBreak(text) };
}

/** Null where nothing is written at the path itself, as behind an alias. */
export function nodeAt({ root }: Source, path: Path): ParsedNode | null {
  return path.reduce((node, step) => {
    if (isSeq(node)) return typeof step === 'number' ? (node.items.at(step) ?? null) : null;
    return isMap(node) ? (entryOf(node, step)?.value ?? null) : null;
  }, root);
}

/** Takes the entry out, and with it a mapping that holds nothing else. Null if it is not there. */
export function removeValue(source: Source, path: Path): Change | null {
  const { text } = source;
  const parentPath = path.slice(0, -1);
  const map = nodeAt(source, parentPath);
  if (!isMap(map)) return null;
  const entry = entryOf(map, path.at(-1)!);
  if (entry === undefined) return null;
  if (map.items.length === 1 && parentPath.length > 0) return removeValue(source, parentPath);

  const [start, end] = [entry.key.range[0], entryEnd(text, entry)];
  if (!map.flow) {
    // The first entry of an item in a list shares its line with the dash.
    const next = map.items.at(map.items.indexOf(entry) + 1);
    if (next && text.slice(lineStart(text, start), start).trim())
      return { from: start, to: next.key.range[0], insert: '' };
    const to = Math.min(text.length, lineEnd(text, end) + lineBreak(text).length);
    return { from: lineStart(text, start), to, insert: '' };
  }
  const index = map.items.indexOf(entry);
  if (index > 0) return { from: entryEnd(text, map.items[index - 1]), to: end, insert: '' };
  return { from: start, to: map.items.at(1)?.key.range[0] ?? end, insert: '' };
}

export function unusedName(wanted: string, taken: readonly string[]): string {
  let name = wanted;
  for (let count = 2; taken.includes(name); count++) name = `${wanted}_${count}`;
  return name;
}

/** Adds a study after the others, under a name that none of them has. */
export function withStudy(
  text: string,
  wanted: string,
  study: Readonly<Record<string, unknown>>,
): { text: string; name: string } {
  const source = readSource(text);
  if (source === null) throw new Error("The model's text is not valid YAML. Mend it in the editor first.");
  const name = unusedName(wanted, source.keysAt(['studies']));
  return { text: applied(text, setValue(source, ['studies', name], study)), name };
}
