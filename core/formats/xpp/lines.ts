import { decode, encodingOf } from '../../language/document/decode.ts';
import { InputError } from '../../language/input-error.ts';

/** A statement, with its continuation lines joined. */
export interface Line {
  readonly text: string;
  /** Where it starts, from 1, and the lines that it stands on as they were written. */
  readonly number: number;
  readonly written: readonly string[];
  /** Those just above it. */
  readonly comments: readonly string[];
  /** It comes from a statement with a range of its own, as x[1..9] has. */
  readonly isArray?: boolean;
}

/** Points at `culprit`, where that can be found as written. */
export function mistake(line: Line, message: string, suggestion?: string, culprit: string = ''): InputError {
  const escaped = culprit.replace(/[^\w]/g, '\\$&');
  const pattern = new RegExp(/^\w+$/.test(culprit) ? `(?<!\\w)${escaped}(?!\\w)` : escaped || '\\S', 'i');
  const offset = Math.max(
    0,
    line.written.findIndex((text) => pattern.test(text)),
  );
  const sourceLine = line.written[offset];
  const column = [...sourceLine.slice(0, Math.max(0, sourceLine.search(pattern)))].length + 1;
  return new InputError(message, { line: line.number + offset, column, sourceLine }, suggestion);
}

/** `what` is a plural. */
export function refusal(line: Line, what: string, word: string, suggestion?: string): InputError {
  return mistake(line, `${what} (${word}) are not supported.`, suggestion, word);
}

export const remark = ({ number }: Line, text: string): string => `Line ${number}: ${text}`;

/** Old files have comments in Latin-1, page breaks, and the end mark of DOS. */
function textOf(bytes: Uint8Array): string {
  const text = new TextDecoder(encodingOf(bytes)).decode(bytes);
  const isLatin = text.includes('\ufffd') && encodingOf(bytes) === 'utf-8';
  const read = isLatin ? new TextDecoder('windows-1252').decode(bytes).replace(/^ï»¿|[\x80-\x9f]/g, '') : text;
  return decode(read.replaceAll('\f', ' ').replaceAll('\x1a', ''));
}

/** The statements up to `done`, and the comments that head the file. */
export function readLines(bytes: Uint8Array, warnings: string[]): { lines: Line[]; heading: string[] } {
  const all = textOf(bytes).split('\n');
  const lines: Line[] = [];
  let heading: string[] | null = null;
  let comments: string[] = [];
  for (let index = 0; index < all.length; index++) {
    const [number, written] = [index + 1, [all[index]]];
    while (all[index].trimEnd().endsWith('\\') && index + 1 < all.length) written.push(all[++index]);
    const joined = written.map((part) => part.trimEnd().replace(/\\$/, '')).join('');
    const text = joined.replace(/[−–]/g, '-').replace(/[’′]/g, "'").trim();
    const line = { text, number, written, comments };
    if (/^#include\s+\S+$/i.test(text)) throw refusal(line, 'Included files', '#include', 'Paste its lines in.');
    if (/^(d|do|don|done\b[^='(]*)(\s*#.*)?$/i.test(text)) break;
    if (/^(#|"|%(?!\s*\[))/.test(text)) {
      // Such a comment also ends a block.
      if (text.startsWith('%')) lines.push({ ...line, text: '%', comments: [] });
      if (written.slice(1).some((part) => /^\s*[^#"\s]/.test(part)) && text.startsWith('#')) {
        warnings.push(remark(line, 'This comment ends in a backslash, so the next line belongs to it, as in XPPAUT.'));
      }
      const words = joined.replace(/^[\s#%]+|[\s#]+$/g, '');
      if (words !== '' && !text.startsWith('"')) comments.push(words);
      continue;
    }
    if (heading === null && (text !== '' || comments.length > 0)) [heading, comments] = [comments, []];
    if (text === '') continue;
    lines.push({ ...line, comments, text: /\bint\s*[[{]/i.test(text) ? text : text.replace(/\s*#.*/s, '') });
    comments = [];
  }
  return { lines, heading: heading ?? [] };
}
