import { isAlias, isMap, isScalar, Lexer, parseDocument } from 'yaml';
import type { ErrorCode, ParsedNode, Scalar, YAMLError, YAMLMap } from 'yaml';
import { Fault, quote } from '../fault.ts';
import { LIMITS } from '../limits.ts';
import { mask, unmask } from './mask.ts';
import { verbatim, type Entry, type Text, type Tree } from './tree.ts';

const CHECK_LAYOUT = "Check the indentation and the space after each colon, and put text that holds ': ' in quotes.";
const ADVICE: Partial<Record<ErrorCode, string>> = {
  TAB_AS_INDENT: 'Indent with spaces.',
  BAD_INDENT: 'Check the indentation, and that every [ and { before this point is closed.',
  BLOCK_AS_IMPLICIT_KEY: CHECK_LAYOUT,
  MULTILINE_IMPLICIT_KEY: CHECK_LAYOUT,
  BLOCK_IN_FLOW: 'Check for a missing comma.',
};
const TOO_DEEP = `The file is nested more than ${LIMITS.yamlDepth} levels deep.`;
const ESCAPE = /\\(?:x.{2}|u.{4}|U.{8}|[^])/y;

export function parseYaml(source: string): Tree {
  const fence = source.search(/^```/m);
  if (fence >= 0) throw new Fault(fence, 'This line is a Markdown fence, not YAML.', 'Remove it.');
  const masked = mask(source);
  checkDepth(masked);
  // The failsafe schema keeps every scalar as text, so `1e3`, `010`, `no` and `null` reach us as they were typed.
  const { contents, errors } = parseDocument(masked, { schema: 'failsafe', uniqueKeys: false, prettyErrors: false });
  if (errors.length > 0) throw faultOf(errors[0]);
  return new Converter(source).convert(contents, 0, 0);
}

/** The parser recurses, so depth is bounded ahead of it: by the brackets open and the levels begun on one line. */
function checkDepth(source: string): void {
  let [offset, brackets, levels] = [0, 0, 0];
  for (const token of new Lexer().lex(source)) {
    if (token === '[' || token === '{') brackets++;
    else if (token === ']' || token === '}') brackets = Math.max(0, brackets - 1);
    else if (token === '\n') levels = 0;
    else if (brackets === 0 && ['-', '?', ':'].includes(token)) levels++;
    if (brackets + levels > LIMITS.yamlDepth) throw new Fault(offset, TOO_DEEP);
    // The lexer also emits markers that are not in the source.
    if (source.startsWith(token, offset)) offset += token.length;
  }
}

function faultOf({ code, message, pos }: YAMLError): Fault {
  if (code === 'MULTIPLE_DOCS') return new Fault(pos[0], 'A study file holds one YAML document.', "Remove this '---'.");
  if (code === 'RESOURCE_EXHAUSTION') return new Fault(pos[0], TOO_DEEP);
  return new Fault(pos[0], `This is not valid YAML: ${unmask(message).slice(0, 200)}.`, ADVICE[code]);
}

class Converter {
  private readonly source: string;
  private readonly anchors = new Map<string, { tree: Tree; size: number }>();
  private aliases = 0;
  private size = 0;

  constructor(source: string) {
    this.source = source;
  }

  convert(node: ParsedNode | null, fallback: number, depth: number): Tree {
    if (node === null) return verbatim('', fallback);
    const at = node.range[0];
    if (depth > LIMITS.yamlDepth) throw new Fault(at, TOO_DEEP);
    if (isAlias(node)) return this.resolve(node.source, at);

    const sizeBefore = this.size++;
    let tree: Tree;
    if (isScalar(node)) tree = this.text(node);
    else if (isMap(node)) tree = { kind: 'mapping', at, entries: this.entries(node, depth + 1) };
    else tree = { kind: 'list', at, items: node.items.map((item) => this.convert(item, at, depth + 1)) };
    if (node.anchor !== undefined) this.anchors.set(node.anchor, { tree, size: this.size - sizeBefore });
    return tree;
  }

  private resolve(name: string, at: number): Tree {
    const anchor = this.anchors.get(name);
    if (anchor === undefined) throw new Fault(at, `No anchor ${quote(`&${name}`)} ends before this alias.`);
    if (++this.aliases > LIMITS.aliases) throw new Fault(at, `The file has more than ${LIMITS.aliases} aliases.`);
    this.size += anchor.size;
    if (this.size > LIMITS.expandedSize) {
      throw new Fault(at, `With its aliases written out, the file exceeds ${LIMITS.expandedSize / 1024} KiB.`);
    }
    return anchor.tree;
  }

  private entries(map: YAMLMap.Parsed, depth: number): Entry[] {
    const own = new Map<string, Entry>();
    const inherited: Entry[] = [];
    for (const pair of map.items) {
      const key = this.convert(pair.key, map.range[0], depth);
      if (key.kind !== 'text') throw new Fault(key.at, 'A key must be plain text.', 'Write it without brackets.');
      if (key.text === '__proto__') throw new Fault(key.at, "'__proto__' cannot be a name.");
      if (own.has(key.text)) throw new Fault(key.at, `${quote(key.text)} is given twice.`);
      const value = this.convert(pair.value, key.at, depth);
      if (key.text === '<<' && value.kind === 'mapping') inherited.push(...value.entries);
      else own.set(key.text, { key, value });
    }
    for (const entry of inherited) if (!own.has(entry.key.text)) own.set(entry.key.text, entry);
    return [...own.values()];
  }

  /** Quotes, escapes and folded lines shift the text against the file, so the two are aligned again here. */
  private text(node: Scalar.Parsed): Text {
    const text = unmask(node.source);
    const [start, end] = node.range;
    this.size += text.length;
    if (node.type === 'PLAIN' && end - start === text.length) return verbatim(text, start);

    let cursor = node.type === 'PLAIN' ? start : start + 1;
    if (node.type?.startsWith('BLOCK')) cursor = Math.max(cursor, this.source.indexOf('\n', start));
    const offsets: number[] = [];
    for (const character of text.split('')) {
      const blank = /\s/.test(character);
      while (!blank && cursor < end && /\s/.test(this.source[cursor])) cursor++;
      offsets.push(Math.min(cursor, end));
      if (!blank || (node.type === 'QUOTE_DOUBLE' && this.source[cursor] === '\\'))
        cursor += this.widthAt(cursor, node);
    }
    offsets.push(Math.min(cursor, end));
    return { kind: 'text', at: offsets[Math.max(0, text.search(/\S/))], text, offsets };
  }

  /** How many characters of the file make up the one character of text at `offset`. */
  private widthAt(offset: number, { type }: Scalar.Parsed): number {
    if (type === 'QUOTE_SINGLE' && this.source[offset] === "'") return 2;
    ESCAPE.lastIndex = offset;
    return type === 'QUOTE_DOUBLE' ? (ESCAPE.exec(this.source)?.[0].length ?? 1) : 1;
  }
}
