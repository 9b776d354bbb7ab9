import { parseDocument, type Document, type ParsedNode } from 'yaml';
import { mask, unmask } from '../../core/language/document/mask.ts';

/** Keys of mappings and indices of lists, from the top of the file. */
export type Path = readonly (string | number)[];

/** Part of a text, with its aliases written out. */
export type Data = string | readonly Data[] | { readonly [key: string]: Data | undefined };

/** A model's text as YAML, with every scalar as it was typed. */
export interface Source {
  readonly text: string;
  /** Its ranges are offsets into `text`. */
  readonly root: ParsedNode | null;
  /** Empty where the path leads to no scalar. */
  textAt(path: Path): string;
  keysAt(path: Path): string[];
  dataAt(path: Path): Data;
}

function parse(text: string): Document.Parsed {
  // Both replacements keep every offset.
  return parseDocument(mask(text.replace(/\p{Zs}/gu, ' ')), { schema: 'failsafe', merge: true, prettyErrors: false });
}

function childOf(parent: unknown, step: string | number): unknown {
  if (Array.isArray(parent)) return typeof step === 'number' ? parent[step] : undefined;
  return parent instanceof Map ? parent.get(mask(String(step))) : undefined;
}

function dataOf(value: unknown): Data {
  if (Array.isArray(value)) return value.map(dataOf);
  if (value instanceof Map)
    return Object.fromEntries([...value].map(([key, each]) => [unmask(String(key)), dataOf(each)]));
  return typeof value === 'string' ? unmask(value).trim() : '';
}

/** Null for a text that is not YAML. */
export function readSource(text: string): Source | null {
  try {
    const document = parse(text);
    if (document.errors.length > 0) return null;
    const content: unknown = document.toJS({ mapAsMap: true });
    const at = (path: Path): unknown => path.reduce(childOf, content);
    return {
      text,
      root: document.contents,
      textAt(path) {
        const value = at(path);
        return typeof value === 'string' ? unmask(value).trim() : '';
      },
      dataAt: (path) => dataOf(at(path)),
      keysAt(path) {
        const value = at(path);
        return value instanceof Map ? [...value.keys()].filter((key) => typeof key === 'string').map(unmask) : [];
      },
    };
  } catch {
    // An alias without its anchor, or too many of them.
    return null;
  }
}

/** On one line, and in quotes only where YAML would read something else without them. */
export function inline(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(inline).join(', ')}]`;
  if (typeof value === 'object' && value !== null) {
    const entries = Object.entries(value).filter(([, each]) => each !== undefined);
    return `{ ${entries.map(([key, each]) => `${inline(key)}: ${inline(each)}`).join(', ')} }`;
  }
  const text = String(value);
  return text !== '' && readSource(`[${text}]`)?.textAt([0]) === text ? text : JSON.stringify(text);
}
