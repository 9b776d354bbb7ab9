import type { Overlay } from '../../../core/figures/figure.ts';

type Columns = Pick<Overlay, 'x' | 'y' | 'xError' | 'yError'>;

const ERROR_WORD = /^(err(ors?)?|unc(ertainty)?|sd|std(ev)?|sigma|σ|delta|δ|d|±)$/;
/** It belongs to the column before it. A bare "d" or "sigma" may well be a quantity. */
const BARE_ERROR = /^(err(ors?)?|unc(ertainty)?|sd|std(ev)?|±)$/;

/** Without a unit, as in "Re_err (%)". */
const wordsOf = (name: string): string[] =>
  name
    .replace(/\s[([].*[)\]]\s*$/, '')
    .replaceAll('+/-', '±')
    .toLowerCase()
    .match(/[±δ]|[\p{L}\p{N}]+/gu) ?? [];

/** Whether a column's name is that of the errors of another: "Re error", "err_Re", "dRe". */
function isErrorOf(name: string, other: string): boolean {
  const [own, value] = [wordsOf(name).join(''), wordsOf(other).join('')];
  if (value === '') return false;
  const rests = [own.startsWith(value) && own.slice(value.length), own.endsWith(value) && own.slice(0, -value.length)];
  return rests.some((rest) => rest && ERROR_WORD.test(rest));
}

/** The columns whose names are those of the axes, or else the first two that hold no errors. */
export function guessColumns(names: readonly string[], xName: string, yNames: readonly string[]): Columns {
  const indices = [...names.keys()];
  const indexNamed = (name: string): number | undefined =>
    indices.find((index) => names[index] === name) ??
    indices.find((index) => wordsOf(names[index]).join() === wordsOf(name).join());
  const [namedX, namedY] = [indexNamed(xName), yNames.map(indexNamed).find((index) => index !== undefined)];
  const others = indices.filter((index) => index !== namedX && index !== namedY);
  const isBare = (index: number): boolean => others.includes(index) && BARE_ERROR.test(wordsOf(names[index]).join(' '));
  const values = others.filter((index) => !isBare(index) && !names.some((name) => isErrorOf(names[index], name)));
  const x = namedX ?? values.shift() ?? 0;
  const y = namedY ?? values.shift() ?? Math.min(x + 1, names.length - 1);
  const errorOf = (column: number): number | undefined =>
    others.find((index) => isErrorOf(names[index], names[column])) ?? (isBare(column + 1) ? column + 1 : undefined);
  return { x, y, xError: errorOf(x), yError: errorOf(y) };
}
