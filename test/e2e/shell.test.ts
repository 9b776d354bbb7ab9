import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { DIST } from '../../build/setup/paths.js';
import { COMMANDS, type CommandInfo } from '../../core/api/commands.ts';
import { CHANNELS } from '../../electron/channels.ts';
import { openApp } from './harness.ts';

declare const fromShell: Record<string, (event: null, command: string) => void>;

/** What Electron gives the built preload script. Its save dialog answers with the path given here. */
const electronFor = (savePath: string) => `
  window.fromShell = {};
  window.require = () => ({
    contextBridge: { exposeInMainWorld: (name, api) => (window[name] = api) },
    ipcRenderer: {
      on: (channel, listener) => (fromShell[channel] = listener),
      invoke: async (channel) => (channel === '${CHANNELS.chooseSavePath}' ? ${JSON.stringify(savePath)} : null),
    },
  });`;

test('behind the preload script, the page obeys the native menus and keeps its shortcuts from them', async () => {
  await using app = await openApp();
  const { page } = app;
  const path = join(app.home, 'Chosen.onset');
  await page.addInitScript(`(() => { ${electronFor(path)} ${readFileSync(join(DIST, 'preload.cjs'), 'utf8')} })()`);
  await page.reload();
  await page.getByRole('region', { name: 'Examples' }).waitFor();
  const choose = (command: string) =>
    page.evaluate(([channel, id]) => fromShell[channel](null, id), [CHANNELS.command, command]);

  await choose('newProject');
  await page.waitForFunction(() => document.title.startsWith('Untitled'));
  await choose('saveAs');
  await page.waitForFunction(() => document.title.startsWith('Chosen'));
  expect(existsSync(path)).toBe(true);

  // On macOS a key whose default is not prevented goes on to the menu, which would run its command again.
  const presses = await page.evaluateHandle(() => {
    const events: KeyboardEvent[] = [];
    const preventDefault = Reflect.get(Event.prototype, 'preventDefault');
    KeyboardEvent.prototype.preventDefault = function (this: KeyboardEvent) {
      if (!events.includes(this)) events.push(this);
      preventDefault.call(this);
    };
    return events;
  });
  const shortcuts = Object.values<CommandInfo>(COMMANDS).flatMap(({ shortcut }) => shortcut ?? []);
  for (const shortcut of shortcuts) {
    await page.keyboard.press(
      shortcut.replace('CmdOrCtrl', 'ControlOrMeta').replace(/\+[A-Z]$/, (key) => key.toLowerCase()),
    );
  }
  expect(await presses.evaluate((events) => events.length)).toBe(shortcuts.length);
  expect(app.errors).toEqual([]);
});
