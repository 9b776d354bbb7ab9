import { once } from 'node:events';
import { readdirSync, readFileSync, utimesSync } from 'node:fs';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { exclusively } from '../../build/setup/lock.js';
import { outcomeOf, sandbox, startNode } from './sandbox.ts';

const holder = (work: string) => `
  import fs from 'node:fs';
  import { setTimeout as sleep } from 'node:timers/promises';
  import { exclusively } from '${new URL('../../build/setup/lock.js', import.meta.url).href}';
  await exclusively('lock', async () => { ${work} });`;

test('processes take turns', async () => {
  const work = "fs.appendFileSync('log', '('); await sleep(100); fs.appendFileSync('log', ')');";
  const folder = sandbox({ 'holder.mjs': holder(work) });
  await Promise.all(Array.from({ length: 5 }, () => outcomeOf(startNode(folder, ['holder.mjs']))));
  expect(readFileSync(join(folder, 'log'), 'utf8')).toBe('()'.repeat(5));
  expect(readdirSync(join(folder, 'lock'))).toEqual([]);
});

test('a holder that was killed does not block the next', async () => {
  const folder = sandbox({ 'holder.mjs': holder("console.log('held'); await sleep(1e6);") });
  const child = startNode(folder, ['holder.mjs']);
  await once(child.stdout!, 'data');
  child.kill('SIGKILL');
  await once(child, 'exit');
  // Dated far ahead, so that only the death of its process can void the claim.
  const future = new Date(Date.now() + 1e9);
  utimesSync(join(folder, 'lock', `${child.pid}@${hostname()}`), future, future);
  await expect(exclusively(join(folder, 'lock'), () => Promise.reject(new Error('ran')))).rejects.toThrow('ran');
});

test('a claim from another host holds until it is old', async () => {
  const folder = sandbox({ 'holder.mjs': holder("console.log('held');"), 'lock/1@another-host': '' });
  const child = startNode(folder, ['holder.mjs']);
  expect(String(await Promise.race([once(child.stderr!, 'data'), once(child.stdout!, 'data')]))).toContain('waiting');
  utimesSync(join(folder, 'lock', '1@another-host'), 0, 0);
  expect(String(await once(child.stdout!, 'data'))).toContain('held');
});
