import { expect, test } from 'vitest';
import manifest from '../../package.json' with { type: 'json' };
import { onset } from './onset.ts';

test('doctor reports the engine that it was given, and finds the known fold with it', async () => {
  const { status, stdout } = await onset(
    '',
    'doctor',
    '--json',
    '--kernels',
    'wasm',
    '--threads',
    '3',
    '--memory',
    '1G',
  );
  expect(status).toBe(0);
  const diagnosis = JSON.parse(stdout);
  expect(diagnosis).toMatchObject({
    ok: true,
    version: manifest.version,
    engine: { kernels: 'wasm', threads: 3 },
    memory: { limit: 2 ** 30 },
  });
  expect(diagnosis.checks[0].detail).toMatch(/fold at 3\.51383\d* ± .*exactly 3\.5138307191/);
});

test('doctor fails, and says why, when the problem cannot be solved', async () => {
  const { status, stdout } = await onset('', 'doctor', '--memory', '0.01K');
  expect(status).toBe(1);
  expect(stdout).toMatch(/^solver +FAILED .*memory/m);
  expect(stdout).toMatch(/^projects +ok/m);
});
