/** A YAML document in which every scalar is text and everything knows its offset in the file. */
export type Tree = Text | List | Mapping;

export interface Text {
  readonly kind: 'text';
  readonly at: number;
  /** Empty where the file gives no value. */
  readonly text: string;
  /** The offset in the file of each character, and of the end. */
  readonly offsets: readonly number[];
}

export interface List {
  readonly kind: 'list';
  readonly at: number;
  readonly items: readonly Tree[];
}

export interface Mapping {
  readonly kind: 'mapping';
  readonly at: number;
  readonly entries: readonly Entry[];
}

export interface Entry {
  readonly key: Text;
  readonly value: Tree;
}

/** Text that stands in the file exactly as it reads. */
export function verbatim(text: string, at: number): Text {
  return { kind: 'text', at, text, offsets: Array.from({ length: text.length + 1 }, (_, i) => at + i) };
}

export function isEmpty(tree: Tree): boolean {
  return tree.kind === 'text' && tree.text.trim() === '';
}

/** The parts between separators, trimmed; empty ones are left out. */
export function split({ text, offsets }: Text, separator: string): Text[] {
  const parts: Text[] = [];
  let start = 0;
  for (const part of text.split(separator)) {
    const trimmed = part.trim();
    const first = start + part.length - part.trimStart().length;
    const own = offsets.slice(first, first + trimmed.length + 1);
    if (trimmed !== '') parts.push({ kind: 'text', at: own[0], text: trimmed, offsets: own });
    start += part.length + separator.length;
  }
  return parts;
}
