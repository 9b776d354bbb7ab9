// Electron's entry: one instance, which takes every file that the system asks Onset to open.
import { mkdirSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { app, dialog } from 'electron';
import { dataFolder } from '../core/api/places.ts';
import manifest from '../package.json' with { type: 'json' };
import { reasonOf } from './dialogs.ts';
import { cutChromiumOff } from './offline.ts';
import { Shell } from './shell.ts';

/** Windows and Linux name a double-clicked file here, some file managers as a URL. */
function fileInArguments(): string | null {
  // Where Onset is not packaged, the first of these is this script.
  const operands = process.argv.slice(1).filter((argument) => !argument.startsWith('-'));
  const file = operands.at(process.defaultApp ? 1 : 0);
  if (file === undefined) return null;
  return file.startsWith('file://') ? fileURLToPath(file) : resolve(file);
}

function serve(firstFile: string | null): void {
  // Not awaited here: Electron gets ready only after this module has ended.
  const started = app.whenReady().then(() => Shell.start());
  let turn: Promise<unknown> = started.catch((error: unknown) => {
    dialog.showErrorBox('Onset could not start.', reasonOf(error));
    app.exit(1);
  });
  const present = (path: string | null): void => {
    turn = turn.then(async () => (await started).present(path)).catch(() => {});
  };

  present(firstFile);
  app.on('second-instance', (_event, _arguments, _folder, data) => present((data as { file?: string }).file ?? null));
  // The way of macOS, which may come before the application is ready.
  app.on('open-file', (event, path) => {
    event.preventDefault();
    present(path);
  });
  // Without a listener Electron would quit at once, before the core has closed the project.
  app.on('window-all-closed', () => {});
}

app.setName('Onset');
app.setAboutPanelOptions({ applicationName: 'Onset', applicationVersion: manifest.version });
// There is one instance for each such folder. Electron takes only one that exists.
const userData = join(dataFolder(), 'shell');
mkdirSync(userData, { recursive: true, mode: 0o700 });
app.setPath('userData', userData);
app.enableSandbox();
cutChromiumOff();

const file = fileInArguments();
// Chromium reorders the arguments that it passes on, so the file travels beside them.
if (app.requestSingleInstanceLock(file === null ? {} : { file })) serve(file);
else app.exit(0);
