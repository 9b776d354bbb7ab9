import { stringify } from 'yaml';
import type { Line } from './lines.ts';

export type Value = number | string | readonly Value[] | { readonly [key: string]: Value | undefined };

export interface Entry {
  readonly key: string;
  readonly value: Value;
  /** The statement that it comes from. */
  readonly line?: Line;
}

const scalar = (text: string): string => stringify(text, { lineWidth: 0, blockQuote: false }).trimEnd();

/** Within brackets only plain words go without quotes. */
function inline(value: Value): string {
  if (typeof value === 'number') return String(value);
  if (typeof value === 'string') return /^\w+$/.test(value) ? scalar(value) : JSON.stringify(value);
  if (Array.isArray(value)) return `[${value.map(inline).join(', ')}]`;
  const entries = Object.entries(value).flatMap(([key, own]) =>
    own === undefined ? [] : `${inline(key)}: ${inline(own)}`,
  );
  return `{ ${entries.join(', ')} }`;
}

/** A study file with one entry on each line, which remembers where each came from. */
export class Document {
  private readonly rows: { readonly text: string; readonly line?: Line }[] = [];
  private readonly commented = new Set<readonly string[]>();

  get text(): string {
    return this.rows.map(({ text }) => `${text}\n`).join('');
  }

  /** For a line of the text, counted from 1. A heading counts as its first entry. */
  originOf(number: number): Line | undefined {
    return this.rows.slice(number - 1).find(({ line }) => line)?.line;
  }

  add({ key, value, line }: Entry, indent: string = ''): void {
    if (line && !this.commented.has(line.comments)) {
      this.commented.add(line.comments);
      for (const comment of line.comments) this.rows.push({ text: `${indent}# ${comment}` });
    }
    const isFormula = typeof value === 'string' && !(indent && String(Number(value)) === value);
    const text = isFormula ? scalar(value) : typeof value === 'string' ? value : inline(value);
    this.rows.push({ text: `${indent}${scalar(key)}: ${text}`, line });
  }

  section(name: string, entries: readonly Entry[]): void {
    if (entries.length > 0) this.rows.push({ text: `${name}:` });
    for (const entry of entries) this.add(entry, '  ');
  }
}
