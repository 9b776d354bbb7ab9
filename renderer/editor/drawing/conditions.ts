// The names of boundaries where the rest of the text uses them: in conditions, in integrals and in `refine`.
import { isMap, isScalar, visit } from 'yaml';
import { nodeAt, type Change } from '../document.ts';
import type { Edit } from '../edits.ts';
import { remove } from '../lists.ts';
import type { Source } from '../source.ts';
import { itemPaths, wordsOf } from './figures.ts';

export const OTHERS = 'others';
const NAMES = /[\p{L}_][\p{L}\d_]*/gu;

interface Mention {
  readonly name: string;
  readonly from: number;
  readonly to: number;
}

interface Line {
  readonly mentions: readonly Mention[];
  /** The key that holds the conditions. */
  readonly key: string;
}

const mentionsIn = (text: string, from: number, to: number): Mention[] =>
  [...text.slice(from, to).matchAll(NAMES)].map(({ 0: name, index }) => ({
    name,
    from: from + index,
    to: from + index + name.length,
  }));

function linesOf(source: Source): Line[] {
  const map = nodeAt(source, ['boundaries']);
  const lines: Line[] = [];
  let mentions: Mention[] = [];
  for (const { key, value } of isMap(map) ? map.items : []) {
    if (!isScalar(key)) continue;
    mentions.push(...mentionsIn(source.text, key.range[0], key.range[1]));
    // Between braces YAML reads `xmin, xmax: u = 0` as two keys, and gives the first no value.
    if (value === null) continue;
    lines.push({ mentions, key: key.source });
    mentions = [];
  }
  return lines;
}

const linesNaming = (source: Source, name: string): Line[] =>
  linesOf(source).filter(({ mentions }) => mentions.some((mention) => mention.name === name));

/** Those that have conditions, without `others`. */
export function conditioned(source: Source): string[] {
  const names = linesOf(source).flatMap(({ mentions }) => mentions.map(({ name }) => name));
  return [...new Set(names)].filter((name) => name !== OTHERS);
}

export function conditionOf(source: Source, name: string): string {
  const stated = linesNaming(source, name).flatMap(({ key }) => wordsOf(source.dataAt(['boundaries', key])));
  return stated
    .join('; ')
    .replace(/(=[^\n]*)\n(?=[^\n]*=)/g, '$1; ')
    .replaceAll('\n', ' ');
}

/** Takes the name out of the lines that it shares with others. */
function unshare(name: string): Edit {
  return (source) =>
    linesNaming(source, name).flatMap(({ mentions }) => {
      const at = mentions.findIndex((mention) => mention.name === name);
      if (mentions.length === 1) return [];
      const [from, to] = at > 0 ? [mentions[at - 1].to, mentions[at].to] : [mentions[0].from, mentions[1].from];
      return [{ from, to, insert: '' }];
    });
}

/** The boundary gets a line of its own. With no condition it loses its line, and falls under `others`. */
export function setCondition(name: string, condition: string): Edit[] {
  return [unshare(name), [['boundaries', name], condition || null]];
}

/** The name joins each line that has the other. */
export function shareConditions(other: string, name: string): Edit {
  return (source) =>
    linesOf(source)
      .flatMap(({ mentions }) => mentions.filter((mention) => mention.name === other))
      .map(({ to }) => ({ from: to, to, insert: `, ${name}` }));
}

/** Where the name is the last operand of `integral` or `mean`. Elsewhere the same word may be a parameter. */
function integralsOver({ text, root }: Source, name: string): Mention[] {
  const found: Mention[] = [];
  visit(root, {
    Scalar(_, { range }) {
      const [from, to] = range!;
      const calls: string[] = [];
      for (const { 0: token, 1: callee, index } of text.slice(from, to).matchAll(/([\p{L}\d_]*) *\(|\)/gu)) {
        if (token !== ')') calls.push(callee);
        else if (['integral', 'mean'].includes(calls.pop() ?? '')) {
          const last = mentionsIn(text, from, from + index).at(-1);
          const isOperand =
            last && /, *$/.test(text.slice(from, last.from)) && !text.slice(last.to, from + index).trim();
          if (isOperand && last.name === name) found.push(last);
        }
      }
    },
  });
  return found;
}

/** The entries of `refine` that stand for this boundary, the last first. */
function refinementsOf(source: Source, name: string): ReturnType<typeof itemPaths> {
  return itemPaths(source.dataAt(['domain']), 'refine')
    .filter((path) => source.textAt([...path, 'name']) === name)
    .filter((path) => source.keysAt(path).every((key) => key === 'name' || key === 'size'))
    .reverse();
}

/** For a boundary that only changes its name. */
export function renameUses(source: Source, old: string, name: string): Edit[] {
  const rename = (now: Source): Change[] =>
    [...linesOf(now).flatMap(({ mentions }) => mentions), ...integralsOver(now, old)]
      .filter((mention) => mention.name === old)
      .map(({ from, to }) => ({ from, to, insert: name }));
  return [rename, ...refinementsOf(source, old).map((path): Edit => [[...path, 'name'], name])];
}

/** For boundaries that are gone. An integral over one stays, as a mistake for its author to mend. */
export function forget(source: Source, names: readonly string[]): Edit[] {
  const refinements = names.flatMap((name) => refinementsOf(source, name));
  const lastFirst = refinements.sort((a, b) => Number(b.at(-1)) - Number(a.at(-1)));
  return [...names.flatMap((name) => setCondition(name, '')), ...lastFirst.map(remove)];
}
