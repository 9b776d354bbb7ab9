// As much of Electron as the shell uses, behaving as its documentation says. The core process is the real one.
import { fork, type ChildProcess } from 'node:child_process';
import { EventEmitter } from 'node:events';
import { basename, join } from 'node:path';
import type * as Electron from 'electron';
import { vi } from 'vitest';
import { DIST } from '../../build/setup/paths.js';

/** Emits an event, and tells whether its default goes ahead. */
export function proceeds(emitter: EventEmitter, name: string, details: object = {}, ...rest: unknown[]): boolean {
  const preventDefault = vi.fn();
  emitter.emit(name, { ...details, preventDefault }, ...rest);
  return preventDefault.mock.calls.length === 0;
}

export function fakeElectron({ isFirstInstance = true } = {}) {
  const ready = Promise.withResolvers<void>();
  const windows: BrowserWindow[] = [];
  const cores: ChildProcess[] = [];
  const handlers = new Map<string, (event: object, ...args: unknown[]) => unknown>();
  const exposed: Record<string, unknown> = {};

  const app = Object.assign(new EventEmitter(), {
    whenReady: () => ready.promise,
    requestSingleInstanceLock: vi.fn((_data: object) => isFirstInstance),
    exit: vi.fn(),
    setName: vi.fn(),
    setPath: vi.fn(),
    setAboutPanelOptions: vi.fn(),
    enableSandbox: vi.fn(),
    commandLine: { appendSwitch: vi.fn() },
    addRecentDocument: vi.fn(),
  });

  const ipcRenderer = Object.assign(new EventEmitter(), {
    invoke: (channel: string, ...args: unknown[]) =>
      Promise.resolve(handlers.get(channel)!({ senderFrame: { url: windows[0].url } }, ...args)),
  });

  class BrowserWindow extends EventEmitter {
    readonly options: Electron.BrowserWindowConstructorOptions;
    url = '';
    isClosed = false;
    readonly loadURL = vi.fn((url: string) => Promise.resolve(void (this.url = url)));
    readonly isMinimized = vi.fn(() => false);
    readonly restore = vi.fn();
    readonly focus = vi.fn();
    readonly webContents = Object.assign(new EventEmitter(), {
      send: (channel: string, ...args: unknown[]) => ipcRenderer.emit(channel, { sender: ipcRenderer }, ...args),
      setWindowOpenHandler: vi.fn(),
      session: {
        setPermissionCheckHandler: vi.fn(),
        setPermissionRequestHandler: vi.fn(),
        setSpellCheckerEnabled: vi.fn(),
        setSpellCheckerLanguages: vi.fn(),
        webRequest: { onBeforeRequest: vi.fn() },
      },
    });

    constructor(options: Electron.BrowserWindowConstructorOptions) {
      super();
      this.options = options;
      windows.push(this);
    }

    close() {
      if (!proceeds(this, 'close')) return;
      this.isClosed = true;
      this.emit('closed');
    }
  }

  const utilityProcess = {
    fork(path: string) {
      const child = fork(join(DIST, basename(path)), {
        execArgv: ['--import', new URL('parent-port.ts', import.meta.url).href],
        serialization: 'advanced',
      });
      cores.push(child);
      return Object.assign(child, { postMessage: (message: object) => child.send(message, () => {}) });
    },
  };

  const module = {
    app,
    BrowserWindow,
    utilityProcess,
    ipcRenderer,
    ipcMain: { handle: handlers.set.bind(handlers) },
    contextBridge: { exposeInMainWorld: (name: string, api: unknown) => void (exposed[name] = api) },
    nativeTheme: { shouldUseDarkColors: false },
    Menu: {
      buildFromTemplate: (template: unknown) => template,
      setApplicationMenu: vi.fn<(template: Electron.MenuItemConstructorOptions[]) => void>(),
    },
    dialog: {
      showMessageBox: vi.fn<(window: unknown, options: Electron.MessageBoxOptions) => Promise<{ response: number }>>(),
      showOpenDialog: vi.fn(),
      showSaveDialog: vi.fn(),
      showErrorBox: vi.fn(),
    },
  } satisfies Partial<Record<keyof typeof Electron, unknown>>;

  return { module, ...module, windows, cores, exposed, becomeReady: ready.resolve };
}
