import { expect, test } from 'vitest';
import manifest from '../../package.json' with { type: 'json' };
import { FOLD, onset } from './onset.ts';

test('--version prints the version alone', async () => {
  expect(await onset('', '--version')).toMatchObject({ status: 0, stdout: `${manifest.version}\n` });
});

test('--help lists the commands and the exit statuses', async () => {
  const { status, stdout } = await onset('', '--help');
  expect(status).toBe(0);
  const commands = stdout.slice(stdout.indexOf('Commands:'), stdout.indexOf('Example:')).match(/(?<=^ {2})\w+/gm);
  expect(commands).toEqual(['run', 'show', 'export', 'convert', 'open', 'check', 'schema', 'doctor', 'help']);
  expect(stdout).toContain('Exit status');
});

test('schema prints a JSON Schema of the file', async () => {
  const { status, stdout } = await onset('', 'schema');
  expect(status).toBe(0);
  expect(JSON.parse(stdout)).toHaveProperty('properties.equations');
});

test('check says what a file holds, and does not solve it', async () => {
  const unsolvable = FOLD.replace('a - b * x^2', 'a + b * x^2');
  expect(await onset(unsolvable, 'check', 'study.yaml')).toMatchObject({
    status: 0,
    stdout: `study.yaml is valid.
  fields       x
  parameters   a, b
  measures     x
  studies      state (steady), modes (spectrum), path (branch)
`,
  });
});

test('a file in UTF-16 with CRLF is read', async () => {
  const bytes = Buffer.from(`\ufeff${FOLD.replaceAll('\n', '\r\n')}`, 'utf16le');
  expect((await onset(bytes, 'check', 'study.yaml')).stdout).toContain('path (branch)');
});
