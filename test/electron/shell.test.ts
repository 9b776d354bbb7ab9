import { existsSync, readdirSync } from 'node:fs';
import { basename, join } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import type { MenuItemConstructorOptions } from 'electron';
import { describe, expect, test, vi } from 'vitest';
import { DIST } from '../../build/setup/paths.js';
import { connect } from '../../core/api/client.ts';
import { COMMANDS } from '../../core/api/commands.ts';
import { Project } from '../../core/project/project.ts';
import { menuTemplate } from '../../electron/menu.ts';
import { sandbox } from '../build/sandbox.ts';
import { proceeds } from './fake.ts';
import { eventually, launch, load, show } from './launch.ts';

/** It runs until it is stopped. */
const ENDLESS = `parameters: { a: 1, b: 1 }
equations:
  x: x' = a - b * x
studies:
  path: { kind: branch, vary: { a: [1, 2] }, sweep: { b: [${Array.from({ length: 1000 }, (_, i) => i + 1).join()}] } }
`;

function projectFile(name: string): string {
  const path = join(sandbox(), name);
  Project.create(path).close();
  return path;
}

const itemsOf = (menus: MenuItemConstructorOptions[]) =>
  menus.flatMap(({ submenu = [] }) => submenu as MenuItemConstructorOptions[]);

test('the page is isolated, stays where it is and is granted nothing', async () => {
  const { window } = await launch();
  const { webContents, options } = window;
  expect(options.webPreferences).toMatchObject({ contextIsolation: true, sandbox: true, nodeIntegration: false });
  expect(existsSync(join(DIST, basename(options.webPreferences!.preload!)))).toBe(true);
  expect(await (await fetch(window.url)).text()).toContain('<title>Onset</title>');

  const { origin } = new URL(window.url);
  for (const event of ['will-frame-navigate', 'will-redirect']) {
    expect(proceeds(webContents, event, { url: window.url })).toBe(true);
    for (const url of ['https://example.org/', 'file:///dropped.onset', `${origin}@example.org/`, 'nonsense']) {
      expect(proceeds(webContents, event, { url }), url).toBe(false);
    }
  }
  expect(proceeds(webContents, 'will-attach-webview')).toBe(false);
  expect(webContents.setWindowOpenHandler.mock.lastCall![0]({ url: window.url })).toEqual({ action: 'deny' });
  expect(webContents.session.setPermissionCheckHandler.mock.lastCall![0](webContents, 'media')).toBe(false);
  const grant = vi.fn();
  webContents.session.setPermissionRequestHandler.mock.lastCall![0](webContents, 'media', grant);
  expect(grant).toHaveBeenCalledExactlyOnceWith(false);
});

describe('the menus', () => {
  test('send each command to the page, and nothing with it', async () => {
    const { Menu, bridge } = await launch();
    const heard: unknown[] = [];
    bridge.onCommand((...args) => heard.push(...args));
    for (const { click } of itemsOf(Menu.setApplicationMenu.mock.lastCall![0])) (click as (() => void) | undefined)?.();
    expect(heard.sort()).toEqual(Object.keys(COMMANDS).sort());
  });

  test.each(['darwin', 'linux', 'win32'] as const)('show the shortcuts but leave them to the page on %s', (system) => {
    const menus = menuTemplate(system, () => {});
    const items = itemsOf(menus);
    expect(items.find(({ id }) => id === 'open')).toMatchObject({ label: 'Open…', accelerator: 'CmdOrCtrl+O' });
    expect(items.filter((item) => item.accelerator && item.registerAccelerator !== false)).toEqual([]);
    // Without these, macOS would not even paste into a text field.
    expect(items.map(({ role }) => role)).toEqual(expect.arrayContaining(['copy', 'paste', 'undo']));
    expect(menus[0].role === 'appMenu').toBe(system === 'darwin');
    expect(items.some(({ role }) => role === 'quit')).toBe(system !== 'darwin');
  });
});

test('the file dialogs answer the application alone, and never replace a file unasked', async () => {
  const { bridge, dialog, window } = await launch();
  dialog.showOpenDialog.mockResolvedValueOnce({ canceled: false, filePaths: ['/a.mtx'] });
  expect(await bridge.chooseFile('attach')).toBe('/a.mtx');
  expect(dialog.showOpenDialog.mock.lastCall![1].filters[0].extensions).toEqual(['mtx', 'msh']);
  dialog.showOpenDialog.mockResolvedValueOnce({ canceled: true, filePaths: [] });
  expect(await bridge.chooseFile('open')).toBeNull();

  const folder = sandbox({ 'taken.onset': '' });
  dialog.showSaveDialog.mockResolvedValueOnce({ canceled: false, filePath: join(folder, 'taken') });
  dialog.showSaveDialog.mockResolvedValueOnce({ canceled: false, filePath: join(folder, 'free') });
  expect(await bridge.chooseSavePath('Cavity')).toBe(join(folder, 'free.onset'));
  const suggestions = dialog.showSaveDialog.mock.calls.map(([, { defaultPath }]) => defaultPath);
  expect(suggestions).toEqual(['Cavity.onset', join(folder, 'taken.onset')]);

  window.url = 'https://example.org/';
  expect(await bridge.chooseFile('open')).toBeNull();
  expect(dialog.showOpenDialog).toHaveBeenCalledTimes(2);
});

describe('a double-clicked file', () => {
  test('opens from the arguments, and from a second instance', async () => {
    const [first, second] = [projectFile('first one.onset'), projectFile('second one.onset')];
    const { core, app, window } = await launch(['--some-switch', first]);
    await eventually(async () => expect(await core.project()).toMatchObject({ path: first }));

    const other = await load(['shell.js', pathToFileURL(second).href], { isFirstInstance: false, isPackaged: false });
    expect(other.app.exit).toHaveBeenCalledWith(0);
    window.isMinimized.mockReturnValue(true);
    app.emit('second-instance', {}, [], '/', other.app.requestSingleInstanceLock.mock.lastCall![0]);
    await eventually(async () => expect(await core.project()).toMatchObject({ path: second }));
    expect(window.restore).toHaveBeenCalled();
  });

  test('opens when macOS names it before Electron is ready', async () => {
    const path = projectFile('early.onset');
    const electron = await load();
    expect(proceeds(electron.app, 'open-file', {}, path)).toBe(false);
    const { core } = await show(electron);
    await eventually(async () => expect(await core.project()).toMatchObject({ path }));
  });

  test('is refused with the reason if it is no project', async () => {
    const { app, answer } = await launch();
    const message = answer('OK');
    proceeds(app, 'open-file', {}, join(sandbox({ 'letter.onset': 'Dear reader' }), 'letter.onset'));
    expect(await message).toMatch(/^letter\.onset could not be opened\.\n.*not an Onset project/);
  });
});

describe('quitting', () => {
  test('asks nothing while no job runs, and leaves one file', async () => {
    const path = projectFile('calm.onset');
    const { app, core, window, dialog } = await launch([path]);
    await eventually(async () => expect(await core.project()).not.toBeNull());
    await core.addModel('Model', ENDLESS);
    window.close();
    await eventually(() => expect(app.exit).toHaveBeenCalledWith(0));
    expect(dialog.showMessageBox).not.toHaveBeenCalled();
    expect(readdirSync(join(path, '..'))).toEqual(['calm.onset']);
  });

  test('asks first while a job runs, as does opening another project', async () => {
    const { app, core, window, answer } = await launch();
    const path = join(sandbox(), 'busy.onset');
    await core.createProject(path);
    const run = await core.startRun(await core.addModel('Model', ENDLESS), 'path');

    for (const attempt of [() => window.close(), () => proceeds(app, 'open-file', {}, projectFile('other.onset'))]) {
      const warning = answer('Keep Running');
      attempt();
      expect(await warning).toContain('A study is still running.');
      await setImmediate();
      expect(window.isClosed).toBe(false);
      expect(await core.jobs()).toMatchObject([{ runId: run }]);
    }

    void answer('Stop and Quit');
    expect(proceeds(app, 'before-quit')).toBe(false);
    await eventually(() => expect(app.exit).toHaveBeenCalledWith(0));
    using project = Project.open(path);
    expect(project.run(run).status).toBe('stopped');
  });
});

test('a core that dies can be restarted, and so can the page', async () => {
  const { cores, window, answer, app } = await launch();
  const message = answer('Restart');
  cores[0].kill('SIGKILL');
  expect(await message).toContain('ended unexpectedly');
  await eventually(() => expect(window.loadURL).toHaveBeenCalledTimes(2));
  const core = connect(window.url);
  expect(await core.jobs()).toEqual([]);
  core.disconnect();
  expect(proceeds(window.webContents, 'will-frame-navigate', { url: window.url })).toBe(true);

  void answer('Reload');
  window.webContents.emit('render-process-gone', {}, { reason: 'oom' });
  await eventually(() => expect(window.loadURL).toHaveBeenCalledTimes(3));

  void answer('Quit');
  cores[1].kill('SIGKILL');
  await eventually(() => expect(app.exit).toHaveBeenCalledWith(0));
});

test('a core that dies as it starts is reported', async () => {
  const { becomeReady, cores, dialog, app, windows } = await load();
  becomeReady();
  await setImmediate();
  cores[0].kill('SIGKILL');
  await eventually(() => expect(app.exit).toHaveBeenCalledWith(1));
  expect(dialog.showErrorBox).toHaveBeenCalledWith('Onset could not start.', expect.stringContaining('core process'));
  expect(windows).toEqual([]);
});
