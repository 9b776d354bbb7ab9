import { describe, expect, it } from 'vitest';
import { readStudyFile } from '../../../core/language/read.ts';
import { applied, difference, removeValue, setValue, withStudy } from '../../../renderer/editor/document.ts';
import { inline, readSource, type Path } from '../../../renderer/editor/source.ts';

const set = (text: string, path: Path, value: unknown) => applied(text, setValue(readSource(text)!, path, value));
const remove = (text: string, path: Path) => applied(text, removeValue(readSource(text)!, path)!);

describe('adding a study', () => {
  const PROBLEM = "parameters: {a: 1}   # mine\nequations:\n    x: x' = max(a, 0) - x\n";
  const NEW = '{ kind: spectrum, near: [0, -1.5] }';

  it.each([
    ['', `studies:\n  s: ${NEW}\n`],
    ['studies: # none\n', `studies: # none\n  s: ${NEW}\n`],
    ['studies: {}\n', `studies: { s: ${NEW} }\n`],
    ['studies: { s: {kind: steady}, }', `studies: { s: {kind: steady}, s_2: ${NEW}, }`],
    [
      'studies:\n   b:\n      kind: steady # why\n\n# next\nname: n\n',
      `studies:\n   b:\n      kind: steady # why\n   s: ${NEW}\n\n# next\nname: n\n`,
    ],
    [
      'studies:\n  b: { kind: branch, vary: { a: [0, 2] }, mark: [max(x, 0) = 1] }',
      `studies:\n  b: { kind: branch, vary: { a: [0, 2] }, mark: [max(x, 0) = 1] }\n  s: ${NEW}`,
    ],
  ])('to %j leaves the rest as it is', (before, after) => {
    for (const ends of ['\n', '\r\n']) {
      const original = (PROBLEM + before).replaceAll('\n', ends);
      const { text, name } = withStudy(original, 's', { kind: 'spectrum', near: [0, -1.5] });
      expect(text).toBe((PROBLEM + after).replaceAll('\n', ends));
      expect(readStudyFile(text).studies.at(-1)).toMatchObject({ name, near: { re: 0, im: -1.5 } });
    }
  });

  it('is refused for a text that is not YAML', () => {
    expect(() => withStudy('studies: {', 's', {})).toThrow('not valid YAML');
  });
});

it.each<[string, Path, unknown, string]>([
  ['p: {a: 1,  b: 2} # c', ['p', 'b'], '2 * pi', 'p: {a: 1,  b: 2 * pi} # c'],
  ['p:\n  a: "1" # c\n', ['p', 'a'], 'max(1, 2)', 'p:\n  a: max(1, 2) # c\n'],
  ['p:\n  a:\n  b: 2\n', ['p', 'a'], 1, 'p:\n  a: 1\n  b: 2\n'],
  ['p: >\n  long\nq: 1\n', ['p'], 'short', 'p: short\nq: 1\n'],
  ['x: [min(a, 0), 1]', ['x', 1], '-L', 'x: [min(a, 0), -L]'],
  ['x:\n- 0\n- 1\ny: 2', ['x', 0], 5, 'x:\n- 5\n- 1\ny: 2'],
  ['x:\n- 0\n- 1\ny: 2', ['x'], 5, 'x: 5\ny: 2'],
  ['a: 1\n', ['r', 'e', 'x'], 4, 'a: 1\nr: { e: { x: 4 } }\n'],
  ['a: &r { o: 2 }\nb: *r', ['b', 'o'], 3, 'a: &r { o: 2 }\nb: { <<: *r, o: 3 }'],
  ['# empty', ['matrix'], 'a, b.mtx', '# empty\nmatrix: "a, b.mtx"\n'],
])('sets a value in %j', (before, path, value, after) => {
  expect(set(before, path, value)).toBe(after);
  expect(readSource(after)!.textAt(path)).toBe(String(value));
});

it.each<[string, Path, string]>([
  ['r: { a: 1, b: 2 }', ['r', 'a'], 'r: { b: 2 }'],
  ['r: { a: 1, b: [1, 2] }', ['r', 'b'], 'r: { a: 1 }'],
  ['r:\n  a: 1\n  # of b\n  b: 2\n', ['r', 'a'], 'r:\n  # of b\n  b: 2\n'],
  ['n: 1\nr:\n  a: { x: 1 }\ns: 2\n', ['r', 'a', 'x'], 'n: 1\ns: 2\n'],
])('removes a value from %j', (before, path, after) => {
  expect(remove(before, path)).toBe(after);
});

it.each(['0,5', 'a: b', '1 # c', '}', '[1', '*a', '&a b', '"', '- 1', '1], [2'])('keeps %j one value', (typed) => {
  const source = readSource(set('p: { a: 1, b: 2 }', ['p', 'a'], typed))!;
  expect(source.keysAt(['p']).map((key) => source.textAt(['p', key]))).toEqual([typed, '2']);
});

it('quotes nothing without need', () => {
  expect(inline({ from: 'steady.H1', mark: ['at(u, [0.5]) = 1'] })).toBe(
    '{ from: steady.H1, mark: [at(u, [0.5]) = 1] }',
  );
});

it('finds the least difference', () => {
  expect(difference('a: 1\nb: 2', 'a: 10\nb: 2')).toEqual({ from: 4, to: 4, insert: '0' });
  expect(difference('aaa', 'aa')).toEqual({ from: 2, to: 3, insert: '' });
});
