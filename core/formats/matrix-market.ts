import type { SparseMatrix } from '../language/model.ts';
import { exactly } from './csv/write.ts';

/** The format is ASCII, in lines of at most 1024 characters. */
export const asciiLine = (text: string): string =>
  text
    .replace(/\s/g, ' ')
    .replace(/[^ -~]/gu, (character) => `<U+${character.codePointAt(0)?.toString(16).toUpperCase()}>`)
    .slice(0, 1000);

/** In coordinate form, line by line. */
export function* matrixMarket(
  { order, rows, columns, re, im }: SparseMatrix,
  comments: readonly string[],
): Generator<string> {
  yield `%%MatrixMarket matrix coordinate ${im ? 'complex' : 'real'} general\n`;
  for (const comment of comments) yield `% ${asciiLine(comment)}\n`;
  yield `${order} ${order} ${re.length}\n`;
  for (let k = 0; k < re.length; k++) {
    yield `${rows[k] + 1} ${columns[k] + 1} ${exactly(re[k])}${im ? ` ${exactly(im[k])}` : ''}\n`;
  }
}
