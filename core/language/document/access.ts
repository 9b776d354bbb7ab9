import { Fault, quote, unavailable } from '../fault.ts';
import { offer } from '../suggest.ts';
import { isEmpty, type Entry, type Text, type Tree } from './tree.ts';

/** The entries of a mapping; a missing or empty value has none. `what` names the mapping in messages. */
export function entriesOf(tree: Tree | undefined, what: string): readonly Entry[] {
  if (tree === undefined || isEmpty(tree)) return [];
  if (tree.kind !== 'mapping') {
    const suggestion = tree.kind === 'list' ? 'Use braces, or lines without dashes.' : 'Put a space after each colon.';
    throw new Fault(tree.at, `Expected 'name: value' entries for ${what}.`, suggestion);
  }
  for (const { key, value } of tree.entries) {
    if (!isEmpty(value)) continue;
    const joined = /^([^:=]*)[:=](.+)$/.exec(key.text);
    if (joined) {
      const meant = quote(`${joined[1].trim()}: ${joined[2].trim()}`);
      throw new Fault(key.at, `${quote(key.text)} is not a 'name: value' entry.`, `Write ${meant}.`);
    }
    if (/^\d/.test(key.text)) {
      throw new Fault(key.at, 'A comma stands before these digits.', 'Write numbers as 0.5 and 1000, without commas.');
    }
  }
  return tree.entries;
}

/** The items of a list; a single value counts as a list of one. */
export function itemsOf(tree: Tree | undefined): readonly Tree[] {
  if (tree === undefined || isEmpty(tree)) return [];
  return tree.kind === 'list' ? tree.items : [tree];
}

export function pairOf(tree: Tree, form: string): readonly [Tree, Tree] {
  if (tree.kind !== 'list' || tree.items.length !== 2) throw new Fault(tree.at, `Expected two values, as ${form}.`);
  return [tree.items[0], tree.items[1]];
}

export function textOf(tree: Tree, what: string): Text {
  if (tree.kind !== 'text') throw new Fault(tree.at, `Expected text for ${what}, found a ${tree.kind}.`);
  return tree;
}

/** The words that may stand in some place. */
export interface Vocabulary<Word extends string> {
  readonly singular: string;
  readonly plural: string;
  readonly words: readonly Word[];
  /** Words of the file format that this version cannot act on. */
  readonly later?: readonly string[];
}

export function wordOf<Word extends string>(tree: Tree, vocabulary: Vocabulary<Word>): Word {
  const { singular, plural, words, later } = vocabulary;
  const { text, at } = textOf(tree, `the ${singular}`);
  const word = words.find((known) => known === text);
  if (word !== undefined) return word;
  if (later?.includes(text)) throw unavailable(at, `The ${singular} ${quote(text)}`);
  throw new Fault(at, `Unknown ${singular} ${quote(text)}.`, offer(text, words, plural));
}

/** A mapping with the keys of `properties`, which is its part of the JSON Schema. Empty values count as absent. */
export function recordOf<Key extends string>(
  tree: Tree | undefined,
  what: string,
  properties: Readonly<Record<Key, unknown>>,
  later: readonly string[] = [],
): Partial<Record<Key, Tree>> {
  const vocabulary = { singular: 'key', plural: `keys of ${what}`, words: Object.keys(properties) as Key[], later };
  const record: Partial<Record<Key, Tree>> = {};
  for (const { key, value } of entriesOf(tree, what)) {
    const word = wordOf(key, vocabulary);
    if (!isEmpty(value)) record[word] = value;
  }
  return record;
}

export function readFlag(tree: Tree): boolean {
  const word = textOf(tree, 'true or false').text.toLowerCase();
  if (['true', 'yes', 'on'].includes(word)) return true;
  if (['false', 'no', 'off'].includes(word)) return false;
  throw new Fault(tree.at, 'Expected true or false.');
}
