import { expect, it } from 'vitest';
import { parse } from 'yaml';
import { withStudy } from '../../../renderer/model-text/with-study.ts';

const STUDY = { kind: 'branch', from: 'a.H1', vary: { Re: [1, 2] }, mark: ['at(u, [0, 1]) = 2'] };

it.each([
  ['a block', 'name:   kept # as typed\nstudies:\n    a: { kind: steady } # first\n\n# last\nstart: { x: 1 }\n'],
  ['a nested block without a last newline', 'studies:\n  a:\n    kind: steady'],
  ['a nested block before an indented comment', 'studies:\n  a:\n    kind: steady\n    # note\nname: x\n'],
  ['braces', 'studies: { a: { kind: steady }, }\nname: x\n'],
  ['empty braces', 'studies: {}\n'],
  ['a text without studies', 'name: x'],
])('adds a study to %s, and only adds', (_, before) => {
  const { text, name } = withStudy(before, 'a', STUDY);
  const old = parse(before);
  expect(name).toBe(old.studies?.a ? 'a_2' : 'a');
  expect(parse(text)).toEqual({ ...old, studies: { ...old.studies, [name]: STUDY } });
  const cuts = Array.from({ length: before.length + 1 }, (_, at) => at);
  expect(cuts.some((at) => text.startsWith(before.slice(0, at)) && text.endsWith(before.slice(at)))).toBe(true);
});

it('fills an empty list of studies, and refuses a text that cannot be read', () => {
  expect(parse(withStudy('studies:\nname: x\n', 'a', STUDY).text)).toEqual({ studies: { a: STUDY }, name: 'x' });
  expect(() => withStudy('studies: { a', 'a', STUDY)).toThrow('has a mistake');
});
