import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { freshCheckout, stepsIn } from './checkout.ts';
import { writeFiles } from './sandbox.ts';

const APPLICATION = {
  'renderer/index.html': '<title>Page</title>',
  'renderer/main.ts': "void import('./Lazy.vue').then(console.log);",
  'renderer/Lazy.vue': '<template><p>Loaded late</p></template><style scoped>p { color: teal }</style>',
  'resources/pictures/one.png': 'picture',
  'electron/main.ts': '',
  'electron/preload.ts': '',
  'electron/core-process.ts': '',
};

/** Stands in for the installer of Electron's package, so that the tests need no network. */
const INSTALLER = `
  const fs = process.getBuiltinModule('fs');
  if (!process.env.RUNTIME) process.exit(1);
  fs.mkdirSync('node_modules/electron/dist');
  fs.writeFileSync('node_modules/electron/dist/electron', '#!/bin/sh\\n' + process.env.RUNTIME, { mode: 0o755 });
  fs.writeFileSync('node_modules/electron/path.txt', 'electron');`;

const NO_DISPLAY = {
  DISPLAY: '',
  WAYLAND_DISPLAY: '',
  SSH_CONNECTION: 'remote',
  ELECTRON_OVERRIDE_DIST_PATH: undefined,
};
const DISPLAY = { ...NO_DISPLAY, DISPLAY: 'unused', SSH_CONNECTION: '' };
const NPM_START = { npm_lifecycle_event: 'start', npm_package_name: 'onset', INIT_CWD: '' };

async function application() {
  const checkout = freshCheckout();
  writeFiles(checkout.root, APPLICATION);
  expect(stepsIn((await checkout.start(['run'])).stderr)).not.toContain('building');
  writeFiles(checkout.root, { 'node_modules/electron/install.js': INSTALLER });
  return checkout;
}

test('the window is built for `open` alone, in chunks, and a failed build leaves the last one whole', async () => {
  const { root, start } = await application();
  const read = (...names: string[]) => readFileSync(join(root, 'dist', 'renderer', ...names), 'utf8');
  expect(stepsIn((await start(['open', '--no-browser'])).stderr)).toEqual(['building']);
  const main = read('main.js');
  const chunks = readdirSync(join(root, 'dist', 'renderer', 'chunks'));
  expect(main).not.toContain('Loaded late');
  expect(chunks.map((name) => read('chunks', name)).join()).toContain('Loaded late');
  expect(read('main.css')).toContain('teal');
  expect(read('pictures', 'one.png')).toBe('picture');

  writeFiles(root, { 'renderer/Lazy.vue': '<script setup lang="ts">const = ;</script>' });
  expect(await start(['open', '--no-browser'])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('Lazy.vue'),
  });
  expect(read('main.js')).toBe(main);
  expect((await start(['run'])).status).toBe(0);
});

describe.skipIf(process.platform === 'win32')('npm start', () => {
  test('installs Electron and opens it', async () => {
    const { root, start } = await application();
    const env = { ...DISPLAY, ...NPM_START, RUNTIME: 'echo "[$ELECTRON_RUN_AS_NODE]" "$@"', ELECTRON_RUN_AS_NODE: '1' };
    const shell = join(root, 'dist', 'shell.js');
    expect(await start([], env)).toMatchObject({ status: 0, stdout: `[] ${shell}\n` });
    const stdout = `[] ${shell} ${join(root, 'a b.onset')}\n`;
    expect(await start(['open', 'a b.onset'], env)).toEqual({ status: 0, stdout, stderr: '' });
  });

  test.each([
    ['there is no display', NO_DISPLAY],
    ["Electron's runtime is not installed", DISPLAY],
    ['Electron could not start', { ...DISPLAY, RUNTIME: 'exit 1' }],
  ])('says in one line that %s, and turns to the browser', async (reason, env) => {
    const { start } = await application();
    await start([], { ...env, ...NPM_START });
    const { stdout, stderr } = await start([], { ...env, ...NPM_START });
    expect(stderr).toMatch(new RegExp(`^onset: ${reason}.*, so Onset runs in the browser\\.\\n$`));
    expect(JSON.parse(stdout)).toMatchObject({ args: ['open'] });
  });
});
