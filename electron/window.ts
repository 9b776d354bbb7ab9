import { join } from 'node:path';
import { BrowserWindow, nativeTheme, type Session, type WebContents } from 'electron';
import { keepOffline } from './offline.ts';

/** `--surface-sunken` of the page, so that the window does not flash before the page is there. */
const BACKGROUND = { light: '#f4f5f7', dark: '#121419' };

export const isWithin = (home: string, address: string): boolean => URL.parse(address)?.origin === new URL(home).origin;

/** The page may reload itself, and go nowhere else: not by a link, a redirect or a dropped file. */
function confine(contents: WebContents, home: () => string): void {
  const stayHome = (event: { url: string; preventDefault(): void }): void => {
    if (!isWithin(home(), event.url)) event.preventDefault();
  };
  contents.on('will-frame-navigate', stayHome);
  contents.on('will-redirect', stayHome);
  contents.on('will-attach-webview', (event) => event.preventDefault());
  contents.setWindowOpenHandler(() => ({ action: 'deny' }));
}

function grantNothing(session: Session): void {
  session.setPermissionCheckHandler(() => false);
  session.setPermissionRequestHandler((_contents, _permission, answer) => answer(false));
}

/** `home` gives the page's address, which changes when the core is started again. */
export function createWindow(home: () => string): BrowserWindow {
  const window = new BrowserWindow({
    title: 'Onset',
    name: 'main',
    windowStatePersistence: true,
    width: 1440,
    height: 900,
    minWidth: 800,
    minHeight: 500,
    backgroundColor: BACKGROUND[nativeTheme.shouldUseDarkColors ? 'dark' : 'light'],
    webPreferences: {
      preload: join(import.meta.dirname, 'preload.cjs'),
      contextIsolation: true,
      sandbox: true,
      nodeIntegration: false,
      spellcheck: false,
    },
  });
  confine(window.webContents, home);
  grantNothing(window.webContents.session);
  keepOffline(window.webContents.session, home);
  // The shell has asked about running jobs already, and Electron would let the page refuse without a word.
  window.webContents.on('will-prevent-unload', (event) => event.preventDefault());
  return window;
}
