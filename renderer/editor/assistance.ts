import type { CompletionContext, CompletionResult } from '@codemirror/autocomplete';
import type { Diagnostic } from '@codemirror/lint';
import type { EditorState } from '@codemirror/state';
import type { Outline } from '../../core/studies/views/outline-types.ts';

const NAME = /[\p{L}_][\p{L}\d_]*/u;

/** Covers the word or the character at the fault. */
export function diagnosticOf(state: EditorState, fault: NonNullable<Outline['fault']>): Diagnostic {
  const line = state.doc.line(Math.min(fault.line, state.doc.lines));
  // A column counts characters, and the editor counts UTF-16 units.
  const at = line.from + [...line.text].slice(0, fault.column - 1).join('').length;
  const from = Math.max(line.from, Math.min(at, line.to - 1));
  const to = Math.max(state.wordAt(from)?.to ?? 0, Math.min(from + 1, line.to));
  return { from, to, severity: 'error', message: [fault.message, fault.suggestion].join(' ').trim() };
}

/** The key of the domain whose value goes on at the end of `head`: the last one at the domain's first indentation. */
function partOfDomain(head: string): string | null {
  const keys = [...head.slice(head.search(/^domain *:/m)).matchAll(/^( +)(?:(\w+) *:|$(?![^]))/gm)];
  return keys.findLast(([, indent]) => indent.length <= keys[0][1].length)?.[2] ?? null;
}

/** Keys where a key may begin, and names in values. */
export function complete(context: CompletionContext, { keys, names }: Outline): CompletionResult | null {
  const word = context.matchBefore(NAME);
  if (word === null && !context.explicit) return null;
  const from = word?.from ?? context.pos;
  const { doc } = context.state;
  const before = doc.sliceString(doc.lineAt(from).from, from);
  const section = before === '' ? '' : ([...doc.sliceString(0, from).matchAll(/^(\w+) *:/gm)].at(-1)?.[1] ?? '');
  if (/#|[\d.]$/.test(before) || section === 'name' || section === 'description') return null;

  const part = section === 'domain' ? partOfDomain(doc.sliceString(0, from)) : null;
  const place = part === null ? section : `${section}.${part}`;
  const beginsLine = /^ *(- +)?$/.test(before) && (part !== null || !before.includes('-'));
  const mayBeKey = (beginsLine || /[{,] *$/.test(before)) && Object.hasOwn(keys, place);
  const options = [
    ...(mayBeKey ? keys[place].map((key) => ({ ...key, apply: `${key.label}: ` })) : []),
    ...(beginsLine ? [] : names),
  ];
  return { from, options, validFor: new RegExp(`^${NAME.source}$`, 'u') };
}
