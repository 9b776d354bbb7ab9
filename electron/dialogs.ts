import { existsSync } from 'node:fs';
import { basename, extname } from 'node:path';
import { dialog, ipcMain, type BrowserWindow, type FileFilter, type IpcMainInvokeEvent } from 'electron';
import { CHANNELS } from './channels.ts';
import { isWithin } from './window.ts';

const PROJECTS: FileFilter = { name: 'Onset projects', extensions: ['onset'] };
const EVERYTHING: FileFilter = { name: 'All files', extensions: ['*'] };
const OPENABLE = [
  { name: 'Projects, study files and XPPAUT files', extensions: ['onset', 'yaml', 'yml', 'ode'] },
  PROJECTS,
  EVERYTHING,
];
const ATTACHABLE = [{ name: 'Matrices and Gmsh meshes', extensions: ['mtx', 'msh'] }, EVERYTHING];
const TABLES = [{ name: 'Tables', extensions: ['csv', 'tsv', 'txt', 'dat'] }, EVERYTHING];

interface Question {
  readonly message: string;
  readonly detail: string;
  readonly yes: string;
  readonly no: string;
  /** What Enter answers. Escape always answers no. */
  readonly suggested: 'yes' | 'no';
}

export async function ask(window: BrowserWindow, { message, detail, yes, no, suggested }: Question): Promise<boolean> {
  const { response } = await dialog.showMessageBox(window, {
    type: 'warning',
    message,
    detail,
    buttons: [yes, no],
    defaultId: suggested === 'yes' ? 0 : 1,
    cancelId: 1,
    noLink: true,
  });
  return response === 0;
}

export const reasonOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

export async function complain(window: BrowserWindow, message: string, error: unknown): Promise<void> {
  await dialog.showMessageBox(window, { type: 'error', message, detail: reasonOf(error) });
}

async function chooseFile(window: BrowserWindow, purpose: unknown): Promise<string | null> {
  const filters = purpose === 'attach' ? ATTACHABLE : purpose === 'table' ? TABLES : OPENABLE;
  const { canceled, filePaths } = await dialog.showOpenDialog(window, { filters, properties: ['openFile'] });
  return canceled ? null : filePaths[0];
}

const filterFor = (extension: string): FileFilter =>
  extension === 'onset' ? PROJECTS : { name: `${extension.toUpperCase()} files`, extensions: [extension] };

/** The user has agreed to replace a file at the path that this gives. With no `extensions`, any name will do. */
async function chooseSavePath(
  window: BrowserWindow,
  suggestion: string,
  extensions: readonly string[],
): Promise<string | null> {
  const completed = (path: string): string =>
    extensions.length === 0 || extensions.includes(extname(path).slice(1).toLowerCase())
      ? path
      : `${path}.${extensions[0]}`;
  const { canceled, filePath } = await dialog.showSaveDialog(window, {
    defaultPath: completed(suggestion),
    filters: extensions.map(filterFor),
    properties: ['createDirectory', 'showOverwriteConfirmation'],
  });
  if (canceled) return null;
  // Linux adds no extension, and adding it here could replace a file that the dialog has not asked about.
  const path = completed(filePath);
  return path !== filePath && existsSync(path) ? chooseSavePath(window, filePath, extensions) : path;
}

const extensionsIn = (given: unknown): string[] =>
  Array.isArray(given) ? given.map(String).filter((extension) => /^[a-z]+$/.test(extension)) : ['onset'];

/** Answers the page's requests for the system's file dialogs. */
export function serveDialogs(window: BrowserWindow, home: () => string): void {
  const serve = (channel: string, answer: (...given: unknown[]) => Promise<string | null>): void =>
    ipcMain.handle(channel, ({ senderFrame }: IpcMainInvokeEvent, ...given: unknown[]) =>
      senderFrame && isWithin(home(), senderFrame.url) ? answer(...given) : null,
    );
  serve(CHANNELS.chooseFile, (purpose) => chooseFile(window, purpose));
  serve(CHANNELS.chooseSavePath, (name, extensions) =>
    chooseSavePath(window, basename(String(name)), extensionsIn(extensions)),
  );
}
