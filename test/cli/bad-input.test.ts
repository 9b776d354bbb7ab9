import { expect, test } from 'vitest';
import { MAX_FILE_BYTES } from '../../core/language/read.ts';
import type { Outcome } from '../build/sandbox.ts';
import { FOLD, onset } from './onset.ts';

function expectRefusal({ status, stdout, stderr }: Outcome, cause: string | RegExp): void {
  expect(stderr).toMatch(cause);
  expect(stderr).not.toMatch(/^\s+at /m);
  expect({ status, stdout }).toEqual({ status: 2, stdout: '' });
}

test.each([['check'], ['run'], ['run', '--json']])('%s points at an unknown name', async (...command) => {
  const outcome = await onset(FOLD.replace('x^2', 'cso(x)'), ...command, 'study.yaml');
  expectRefusal(outcome, /^study\.yaml:4:19: .*cso.*\n 4 \| {3}x: x' = a - b \* cso\(x\)\n {3}\| {19}\^\n.*cos/m);
});

test.each<[string[], string | RegExp]>([
  [[], 'Usage: onset'],
  [['rnu', 'study.yaml'], 'Did you mean run?'],
  [['run'], "missing required argument 'file'"],
  [['run', 'study.yaml', 'another.yaml'], 'too many arguments'],
  [['run', 'study.yaml', '--jsno'], 'Did you mean --json?'],
  [['run', 'study.yaml', '--threads', '0'], 'whole number'],
  [['run', 'study.yaml', '--kernels', 'cuda'], 'auto, wasm, blas'],
  [['run', 'study.yaml', '--memory', 'lots'], '512M'],
  [['run', 'study.yaml', '--study', 'mode'], "Did you mean 'modes'? The studies are state, modes, path."],
  [['run', 'study.yaml', '--set', 'unheard=1'], /--set unheard=1: .*unheard/],
  [['run', 'study.yaml', '--set', 'a'], '--set a: '],
  [['run', 'study.yaml', '--set', 'a=18'], 'outside its range'],
  [['run', 'absent.yaml'], 'absent.yaml: There is no such file.'],
  [['check', '.'], '.: This is a directory'],
])('onset %j is refused', async (args, cause) => {
  expectRefusal(await onset(FOLD, ...args), cause);
});

test('an oversized file is refused with the limit', async () => {
  const outcome = await onset(FOLD.padEnd(MAX_FILE_BYTES + 1), 'check', 'study.yaml');
  expectRefusal(outcome, `may have ${MAX_FILE_BYTES.toLocaleString('en-US')} bytes`);
});

test('a file without studies cannot be run', async () => {
  expectRefusal(await onset(FOLD.slice(0, FOLD.indexOf('studies:')), 'run', 'study.yaml'), 'no studies');
});

test.each([
  [`${FOLD}"\\e[2J": 1`, ['check', 'study.yaml']],
  [FOLD, ['check', '\x1b[2J.yaml']],
  [FOLD, ['run', 'study.yaml', '--study', '\x1b[2J']],
  [FOLD, ['run', 'study.yaml', '--\x1b[2J']],
])('an escape sequence is shown and not obeyed, case %#', async (study, args) => {
  const outcome = await onset(study, ...args);
  expectRefusal(outcome, '�[2J');
  expect(outcome.stderr).not.toContain('\x1b');
});
