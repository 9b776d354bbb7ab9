import { describe, expect, it } from 'vitest';
import { filesNamedIn, readStudyFile } from '../../core/language/read.ts';
import { errorOf } from './support.ts';

const bytesOf = (text: string | Uint8Array) => (typeof text === 'string' ? new TextEncoder().encode(text) : text);
const read = (text: string | Uint8Array, rest = '') =>
  readStudyFile(`name: test\nmatrix: a.mtx\n${rest}`, new Map([['a.mtx', bytesOf(text)]]));
const market = (kind: string, body: string) => `%%MatrixMarket matrix ${kind}\n${body.replaceAll('|', '\n')}`;

/** Row after row. */
function spelt(text: string | Uint8Array): string {
  const { order, rows, columns, re, im } = read(text).model.matrices!.matrix;
  const dense = Array.from({ length: order }, () => Array.from({ length: order }, () => [0, 0]));
  rows.forEach((row, k) => [re[k], im?.[k] ?? 0].forEach((part, p) => (dense[row][columns[k]][p] += part)));
  return dense.map((row) => row.map(([x, y]) => (y ? `${x}${y > 0 ? '+' : ''}${y}i` : x)).join(' ')).join(', ');
}

describe('Matrix Market files', () => {
  it.each([
    ['coordinate real general', '2 2 3|1 2 1.5|2 1 -2e1|1 2 1', '0 2.5, -20 0'],
    ['coordinate integer symmetric', '2 2 2|1 1 3|2 1 4', '3 4, 4 0'],
    ['coordinate real symmetric', '2 2 1|1 2 4', '0 4, 4 0'],
    ['coordinate pattern symmetric', '2 2 2|2 1|2 2', '0 1, 1 1'],
    ['coordinate real skew-symmetric', '2 2 1|2 1 4', '0 -4, 4 0'],
    ['coordinate complex hermitian', '2 2 2|1 1 1 0|2 1 2 3', '1 2-3i, 2+3i 0'],
    ['coordinate complex symmetric', '2 2 1|2 1 2 3', '0 2+3i, 2+3i 0'],
    ['coordinate real general', '2 2 0', '0 0, 0 0'],
    ['array real general', '2 2|1|2|3|4', '1 3, 2 4'],
    ['array real general', '2 2|1 2|3 4', '1 3, 2 4'],
    ['array integer symmetric', '3 3|1|2|3|4|5|6', '1 2 3, 2 4 5, 3 5 6'],
    ['array real skew-symmetric', '3 3|1|2|3', '0 -1 -2, 1 0 -3, 2 3 0'],
    ['array complex hermitian', '2 2|1 0|2 3|4 0', '1 2-3i, 2+3i 4'],
    ['COORDINATE   Real\tGeneral', '% note||  2\t2  2 |%|1 1 12.|   2 2 +.5D+1 % last||', '12 0, 0 5'],
  ])('reads %s: %s', (kind, body, truth) => expect(spelt(market(kind, body))).toBe(truth));

  it('reads other encodings and line ends', () => {
    const text = market('array real general', '1 1|7|');
    const variants = [
      `\ufeff${text}`,
      text.replaceAll('\n', '\r\n'),
      text.replaceAll('\n', '\r'),
      Buffer.from(`\ufeff${text}`, 'utf16le'),
    ];
    expect(variants.map(spelt)).toEqual(['7', '7', '7', '7']);
  });

  it.each([
    ['coordinate real', '1 1 0', 'line 1: A Matrix Market file starts with'],
    ['coordinate quaternion general', '1 1 0', "line 1: Unknown field 'quaternion'"],
    ['array pattern general', '1 1', 'line 1: A pattern needs'],
    ['coordinate real general', '%|2 3 0', 'line 3: The matrix is 2 × 3'],
    ['coordinate real general', '2 2', 'line 2: Expected the numbers of rows, columns and entries'],
    [
      'coordinate real general',
      '999999 999999 0',
      'line 2: The number of rows must be a whole number from 1 to 500,000',
    ],
    ['coordinate real general', '9 9 9e9', 'line 2: The number of entries must be a whole number from 0 to 5,000,000'],
    ['array real general', '9999 9999', 'line 2: The array has more than the limit'],
    ['coordinate real general', '2 2 1|0 1 1', "line 3: The row must be a whole number from 1 to 2, not '0'"],
    ['coordinate real general', '2 2 1|1 1 1,5', "line 3: '1,5' is not a number. Write 0.5"],
    ['coordinate real general', '2 2 1|1 1 nan', "line 3: 'nan' is not a number"],
    ['coordinate real general', '2 2 1|1 1 1e999', "line 3: '1e999' is too large"],
    ['coordinate real general', '2 2 1|1 1 1 2', 'line 3: Expected 3 numbers'],
    ['coordinate real general', '2 2 2|1 1 1', 'line 3: The file ends after 1 of its 2 entries'],
    ['coordinate real general', '2 2 1|1 1 1|2 2 1', 'line 4: The file has more than the 1 entries'],
    ['coordinate real symmetric', '2 2 2|2 1 1|1 2 1', 'line 4: A symmetric matrix lists one triangle'],
    ['coordinate real skew-symmetric', '2 2 1|1 1 1', 'line 3: The diagonal of a skew-symmetric matrix must be zero'],
    ['coordinate complex hermitian', '2 2 1|1 1 1 1', 'line 3: The diagonal of a hermitian matrix must be real'],
  ])('refuses %s: %s', (kind, body, message) => {
    const error = errorOf(() => read(market(kind, body)));
    expect([error.line, error.message]).toEqual([2, expect.stringContaining(`a.mtx, ${message}`)]);
  });

  it('refuses a compressed file', () => {
    expect(errorOf(() => read(Uint8Array.of(0x1f, 0x8b, 8))).message).toMatch(/^a.mtx: The file is compressed/);
  });
});

describe('study files', () => {
  it.each([
    ['mass: m.mtx', "The file 'm.mtx' was not found"],
    ["equations: { x: x' = x }", "cannot have 'equations'"],
    ['studies: { s: { kind: steady } }', 'A matrix has no steady study'],
    ['studies: { s: { kind: pseudospectrum, norm: 1 } }', 'measured in the 2-norm'],
  ])('with a matrix refuse %s', (rest, message) => {
    expect(errorOf(() => read(market('array real general', '1 1|1'), rest)).message).toContain(message);
  });

  it('refuse matrices of different orders', () => {
    const [a, m] = ['1 1|1', '2 2|1 0 0 1'].map((body) => bytesOf(market('array real general', body)));
    const files = new Map(Object.entries({ a, m }));
    expect(errorOf(() => readStudyFile('matrix: a\nmass: m', files)).message).toContain('has the order 2');
  });

  it('name their files, even with a mistake elsewhere', () => {
    expect(filesNamedIn('matrix: data/a b.mtx\nmass: m.mtx\nstudys: 1')).toEqual(['data/a b.mtx', 'm.mtx']);
    expect(['matrix: [', 'matrix:', 'matrix: { a: b }', ''].flatMap(filesNamedIn)).toEqual([]);
  });

  it.each([
    ['epsilon: [1, -3]', 'must be positive'],
    ['region: { re: [0, 1] }', "both 're' and 'im'"],
    ['region: { re: [1, 0], im: [0, 1] }', 'from low to high'],
    ['points: [1, 9]', 'from 2 to 500'],
    ['cayley: { pole: 1, zero: 1 }', 'must differ'],
    ['norm: u^4', 'quadratic'],
    ['norm: u^2 + u', 'quadratic'],
    ['norm: abs(u)', 'quadratic'],
    ['norm: lap(u)^2', 'first derivatives'],
    ['norm: integral(u^2)', 'is a density'],
  ])('refuse the pseudospectrum with %s', (keys, message) => {
    const model = 'domain: { box: { x: [0, 1] } }\nequations: { u: dt(u) = lap(u) }';
    expect(
      errorOf(() => readStudyFile(`${model}\nstudies: { s: { kind: pseudospectrum, ${keys} } }`)).message,
    ).toContain(message);
  });
});
