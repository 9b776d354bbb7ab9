import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { parseAssignment, readStudyFile, studyFileSchema } from '../../core/language/read.ts';
import { closest } from '../../core/language/suggest.ts';
import { evaluate } from '../../core/language/symbolic/kernel.ts';
import { CAVITY, errorOf, fingerprint, modelOf } from './support.ts';

const fileOf = (source: string | Uint8Array): string => fingerprint(readStudyFile(source));
const repositoryFile = (path: string): string => readFileSync(new URL(`../../${path}`, import.meta.url), 'utf8');

describe('studies', () => {
  test('carry their options and defaults', () => {
    const { studies } = readStudyFile(`${CAVITY}resolution: { order: 2 * 3, elements: { y: 5, x: 4 } }`);
    const resolution = { order: 6, elements: [4, 5] };
    expect(studies).toMatchObject([
      { name: 'steady', vary: { parameter: 0, low: 100, high: 8500 }, stability: true, maxSteps: null, resolution },
      { kind: 'locate', type: 'hopf', vary: 0, frequency: 2.83, set: [{ parameter: 0, value: 8000 }], from: null },
      { count: 4, near: { re: 0, im: 2.8 }, from: { study: 'steady', point: 'H1' }, sweep: [{ values: [1, 2] }] },
    ]);
    expect(studies[1].resolution).toEqual({ accuracy: 3e-4 });
  });

  test('have marks that vanish, and stops that are positive, where they hold', () => {
    const [study] = readStudyFile(`
parameters: { a: 0 }
definitions: { size: 100 * x }
equations: { x: x' = a - x }
measures: { size: 2 * x }
studies:
  s: { kind: branch, vary: { a: [-pi, pi] }, mark: size = 1, stop: [x > 1, size ≤ 1], stability: false, maxSteps: 1e3 }
`).studies;
    if (study.kind !== 'branch') throw new Error('Expected a branch');
    const conditions = [...study.marks, ...study.stops].map(({ text, value }) => [text, evaluate(value, () => 3)]);
    expect(Object.fromEntries(conditions)).toEqual({ 'size = 1': 5, 'x > 1': 2, 'size ≤ 1': -5 });
    expect(study).toMatchObject({ vary: { high: Math.PI }, stability: false, maxSteps: 1000 });
  });
});

describe('the same file', () => {
  const utf16 = (text: string): Buffer => Buffer.from(text, 'utf16le');
  test.each<[string, string | Uint8Array]>([
    ['UTF-8 with a byte-order mark', Buffer.from(`\ufeff${CAVITY}`)],
    ['UTF-16, little-endian', utf16(`\ufeff${CAVITY}`)],
    ['UTF-16, big-endian', utf16(`\ufeff${CAVITY}`).swap16()],
    ['UTF-16 without a mark', utf16(CAVITY)],
    ['CRLF', CAVITY.replaceAll('\n', '\r\n')],
    ['CR', CAVITY.replaceAll('\n', '\r')],
    ['no-break spaces', CAVITY.replaceAll(' ', '\u00a0')],
    ['a Unicode minus', CAVITY.replace('-grad', '−grad')],
    ['comments with brackets', CAVITY.replace('domain:', 'domain: # 1) see (a, [b')],
    ['an equation over two lines', CAVITY.replace('= -grad', '=\n    - grad')],
    ['quotes', CAVITY.replace('u = [1, 0]', '"u = [1, 0]"').replace('Re: 100 ', "Re: '100' ")],
    [
      'boundaries in braces',
      CAVITY.replace(/boundaries:.*others: u = 0/s, 'boundaries: { ymax: u = [1, 0], xmin, xmax, ymin: u = 0 }'),
    ],
    ['conditions in a list', CAVITY.replace('u = [1, 0]', '[u.x = 1, u.y = 0]')],
    ['conditions in a block', CAVITY.replace('u = [1, 0]', '|\n    u.x = 1\n    u.y = 0')],
    ['an alias', CAVITY.replace('x: [0, 1], y: [0, 1]', 'x: &side [0, 1], y: *side')],
    ['a merge key', CAVITY.replace('kind: locate, type: hopf', '<<: { kind: locate, type: fold }, type: hopf')],
  ])('with %s', (_, source) => {
    expect(source).not.toBe(CAVITY);
    expect(fileOf(source)).toBe(fileOf(CAVITY));
  });

  test('with and without the quotes that YAML would demand', () => {
    const file = (q: string): string => `
parameters: { a: 1 }
definitions: { ${q}f(b, c)${q}: ${q}max(b, c)${q} }
domain: { box: { x: [0, ${q}f(a, 2)${q}], y: [0, 1] } }
fields: { u: vector, v: vector }
equations:
  u: ${q}- lap(u) = [a, 0]${q}
  v: ${q}[1, 0] = v${q}
start: { u: ${q}[y, 0] * 2${q}, v: ${q}-[1, f(x, y)]${q} }
studies:
  s: { kind: branch, vary: { a: [0, 1] }, mark: [${q}at(u.x, [0.5, 0.5]) = 1${q}, a = 1] }
`;
    expect(fileOf(file(''))).toBe(fileOf(file('"')));
  });
});

describe('an assignment', () => {
  const model = modelOf("parameters: { a: 1, λ: 2 }\nequations: { x: x' = a * λ * x }");

  test('takes a constant expression', () => {
    expect(parseAssignment(model, ' λ = −pi/2')).toEqual({ parameter: 1, value: -Math.PI / 2 });
  });

  test.each([
    ['a', 1, 'NAME=VALUE'],
    ['A=1', 1, "Did you mean 'a'?"],
    ['a=', 3, 'missing'],
    ['a=2*λ', 5, 'constant'],
    ['a=1,5', 4, 'comma'],
  ])('%s is refused at column %d', (text, column, words) => {
    const error = errorOf(() => parseAssignment(model, text));
    expect(error).toMatchObject({ line: 1, column, sourceLine: text });
    expect(`${error.message} ${error.suggestion}`).toContain(words);
  });
});

test('suggestions are near or absent', () => {
  const names = ['Re', 'Ra', 'lambda', 'boundaries', 'u'];
  const words = ['re', 'lamda', 'lmabda', 'boundary', 'U', 'v', 'gamma'];
  expect(words.map((word) => closest(word, names))).toEqual([
    'Re',
    'lambda',
    'lambda',
    'boundaries',
    'u',
    undefined,
    undefined,
  ]);
});

test('the published schema is current', async () => {
  const { format, resolveConfig } = await import('prettier');
  const path = '../../resources/study-file.schema.json';
  const options = await resolveConfig(new URL(path, import.meta.url));
  await expect(await format(JSON.stringify(studyFileSchema()), { ...options, parser: 'json' })).toMatchFileSnapshot(
    path,
  );
});

test('the examples of the manual are valid', () => {
  const examples = [...repositoryFile('docs/study-files.md').matchAll(/```yaml\n(.*?)```/gs)].map(([, text]) => text);
  expect(examples.map((text) => modelOf(text).name)).toEqual(['Lid-driven cavity', 'Lorenz system', 'Clamped plate']);
});
