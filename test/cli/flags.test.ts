import { expect, test } from 'vitest';
import { parseMemory, parseThreads } from '../../core/cli/flags.ts';

test.each([
  ['512M', 2 ** 29],
  ['4g', 2 ** 32],
  ['1.5 GiB', 1.5 * 2 ** 30],
  ['64KB', 2 ** 16],
])('--memory %s is %d bytes', (text, bytes) => {
  expect(parseMemory(text)).toBe(bytes);
});

test.each(['8', '0G', '-1G', 'G', '4X', '99999999T', ''])('--memory "%s" is refused', (text) => {
  expect(() => parseMemory(text)).toThrow('with its unit');
});

test.each(['0', '-2', '1.5', '1e2', 'two', '100000', ''])('--threads "%s" is refused', (text) => {
  expect(() => parseThreads(text)).toThrow('whole number');
});
