import { once } from 'node:events';
import { chmodSync, existsSync, readdirSync, readFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { createInterface } from 'node:readline';
import { expect, test } from 'vitest';
import { DIST } from '../../build/setup/paths.js';
import { Project } from '../../core/project/project.ts';
import { ENDLESS, pageOf, PATIENCE, stepsOf } from '../api/support.ts';
import { outcomeOf, sandbox, startNode } from '../build/sandbox.ts';

/** Starts the built program, with a browser that only notes its arguments. */
function open(args: string[], display = '') {
  const folder = sandbox({ 'study.yaml': ENDLESS, 'bin/xdg-open': '#!/bin/sh\necho "$@" > browsed\n' });
  chmodSync(join(folder, 'bin/xdg-open'), 0o755);
  const child = startNode(folder, [join(DIST, 'onset.js'), 'open', ...args], {
    ONSET_HOME: join(folder, 'home'),
    PATH: join(folder, 'bin') + delimiter + process.env.PATH,
    DISPLAY: display,
    WAYLAND_DISPLAY: '',
  });
  const address = async () => (await once(createInterface(child.stdout!), 'line'))[0] as string;
  return { folder, child, address, browsed: join(folder, 'browsed') };
}

test.skipIf(process.platform === 'win32').each(['SIGINT', 'SIGTERM'] as const)(
  '%s stops the jobs and leaves one file that holds their steps',
  async (signal) => {
    const { folder, child, address, browsed } = open(['study.yaml', '--no-browser'], ':0');
    const { api } = pageOf(await address());
    const { path, models } = (await api.project())!;
    const id = await api.startRun(models[0].id, 'path');
    await expect.poll(async () => (await stepsOf(api, id)).length, PATIENCE).toBeGreaterThan(2);
    expect((await api.facts(id)).varied).toBe('a');
    child.kill(signal);
    expect(await once(child, 'exit')).toEqual([0, null]);

    expect(readdirSync(join(folder, 'home', 'untitled'))).toHaveLength(1);
    using project = Project.open(path);
    expect(project.run(id).status).toBe('stopped');
    expect(project.run(id).result?.branches?.[0].steps.length).toBeGreaterThan(2);
    expect(existsSync(browsed)).toBe(false);
  },
);

test.runIf(process.platform === 'linux')('the browser opens only where there is a display', async () => {
  const blind = open([]);
  await blind.address();
  const { address, browsed } = open([], ':0');
  const url = await address();
  await expect.poll(() => readFileSync(browsed, 'utf8'), PATIENCE).toBe(`${url}\n`);
  expect(existsSync(blind.browsed)).toBe(false);
});

test.each([
  [['none.onset'], 'none.onset: There is no such file'],
  [['--port', '70000'], 'from 0 to 65535'],
])('%j is bad input', async (args, message) => {
  const outcome = await outcomeOf(open([...args, '--no-browser']).child);
  expect(outcome).toEqual({ status: 2, stdout: '', stderr: expect.stringContaining(message) });
});
