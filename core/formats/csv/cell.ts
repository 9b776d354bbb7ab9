/** A cell's value if the decimal mark is a point, and if it is a comma; NaN where it then is no number. */
export interface Cell {
  readonly text: string;
  readonly kind: 'number' | 'missing' | 'text';
  readonly point: number;
  readonly comma: number;
}

const LONGEST_NUMBER = 100;
const MISSING = /^(|-+|\.|\?|\*+|n[./]?a\.?|n\.?d\.?|[-+]?(nan|inf|infinity|∞)|null|none|#(n\/?[av]|[a-z/0]+[!?]))$/i;
const PLAIN = /^[-+]?\d+$/;

/** Digits in groups of three begin with no zero, and keep to one separator. */
const spelling = (mark: string, separator: string): RegExp =>
  new RegExp(
    `^([-+]?) ?(\\d*|[1-9]\\d{0,2}([${separator} '’])\\d{3}(?:\\3\\d{3})*)(?:[${mark}](\\d*))?(?:[ed]([-+]?\\d+))?$`,
    'i',
  );

const [WITH_POINT, WITH_COMMA] = [spelling('.', ','), spelling(',', '.')];

function valueOf(text: string, pattern: RegExp): number {
  const [, sign, whole = '', , fraction = '', exponent = '0'] = pattern.exec(text) ?? [];
  if (whole + fraction === '') return NaN;
  const value = Number(`${sign}${whole.replace(/\D/g, '')}.${fraction}0e${exponent}`);
  return Number.isFinite(value) ? value : NaN;
}

/** Without the ways in which spreadsheets and typesetters dress a number. */
function undressed(text: string): string {
  return text
    .replace(/ ?[×x*·] ?10(?:\^|(?=[⁻⁺⁰¹²³⁴-⁹]))/, 'e')
    .replace(/(?<=e)[⁻⁺⁰¹²³⁴-⁹]+$|[\uff01-\uff5e]/g, (digits) => digits.normalize('NFKC'))
    .replace(/[\u2010-\u2015\u2212\ufe63]/g, '-')
    .replace(/^'(.*?)'?$|^="(.*)"$/, '$1$2')
    .replace(/(?<=\d) ?%$/, '');
}

export function cellOf(raw: string): Cell {
  const text = raw
    .trim()
    .replace(/^"(.*)"$/s, '$1')
    .trim();
  if (text.length > LONGEST_NUMBER) return { text, kind: 'text', point: NaN, comma: NaN };
  if (PLAIN.test(text)) return { text, kind: 'number', point: Number(text), comma: Number(text) };
  const bare = /^[-\d.,]*$/.test(text) ? text : undressed(text);
  const [point, comma] = [valueOf(bare, WITH_POINT), valueOf(bare, WITH_COMMA)];
  const isNumber = !Number.isNaN(point) || !Number.isNaN(comma);
  return { text, kind: isNumber ? 'number' : MISSING.test(bare) ? 'missing' : 'text', point, comma };
}
