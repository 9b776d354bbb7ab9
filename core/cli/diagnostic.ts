import type { InputError } from '../language/input-error.ts';
import { displayWidth } from './text.ts';

/** Characters of a long line that are shown on each side of the fault. */
const REACH = 60;

type Fault = Pick<InputError, 'message' | 'line' | 'column' | 'suggestion' | 'sourceLine'>;

function excerpt({ line, column, sourceLine }: Fault): string[] {
  if (!sourceLine) return [];
  const characters = [...sourceLine];
  const at = Math.max(0, column - 1);
  const start = characters.length > 2 * REACH ? Math.max(0, at - REACH) : 0;
  const end = start + 2 * REACH;
  const before = (start > 0 ? '…' : '') + characters.slice(start, at).join('');
  const after = characters.slice(at, end).join('') + (end < characters.length ? '…' : '');
  const margin = ' '.repeat(String(line).length);
  return [` ${line} | ${before}${after}`, ` ${margin} | ${' '.repeat(displayWidth(before))}^`];
}

/** In the form that compilers use, which editors and terminals turn into a link. */
export function describeFault(path: string, fault: Fault): string[] {
  return [
    `${path}:${fault.line}:${fault.column}: ${fault.message}`,
    ...excerpt(fault),
    ...(fault.suggestion ? [fault.suggestion] : []),
  ];
}
