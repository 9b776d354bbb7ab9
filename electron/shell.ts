import { basename, extname } from 'node:path';
import { app, Menu, type BrowserWindow } from 'electron';
import { CHANNELS } from './channels.ts';
import { linkCore, type CoreLink } from './core-link.ts';
import { ask, complain, serveDialogs } from './dialogs.ts';
import { menuTemplate } from './menu.ts';
import { createWindow } from './window.ts';

/** The one window and the core process behind it. They end together. */
export class Shell {
  private core: CoreLink;
  private readonly window: BrowserWindow;
  private phase: 'open' | 'asking' | 'closing' = 'open';

  static async start(): Promise<Shell> {
    const shell: Shell = new Shell(await linkCore((code) => void shell.recoverCore(code)));
    return shell;
  }

  private constructor(core: CoreLink) {
    this.core = core;
    const home = (): string => this.core.url;
    this.window = createWindow(home);
    serveDialogs(this.window, home);
    const menus = menuTemplate(process.platform, (command) => {
      if (this.phase !== 'closing') this.window.webContents.send(CHANNELS.command, command);
    });
    Menu.setApplicationMenu(Menu.buildFromTemplate(menus));

    // Every way out leads through `quit`.
    app.on('before-quit', (event) => {
      event.preventDefault();
      void this.quit();
    });
    this.window.on('close', (event) => {
      if (this.phase === 'closing') return;
      event.preventDefault();
      void this.quit();
    });
    // The core outlives the page, which may save an edit as it goes.
    this.window.on('closed', () => void this.core.close().then(() => app.exit(0)));
    this.window.webContents.on('render-process-gone', (_event, { reason }) => void this.recoverPage(reason));
    this.load();
  }

  /** Comes to the front, and opens the file if there is one. */
  async present(path: string | null): Promise<void> {
    if (this.phase === 'closing') return;
    if (this.window.isMinimized()) this.window.restore();
    this.window.focus();
    if (path === null) return;
    // A study file joins the open project; a project takes its place.
    const replaces = extname(path).toLowerCase() === '.onset';
    if (replaces && !(await this.mayStopJobs('Stop and Open'))) return;
    try {
      await this.core.openFile(path);
      app.addRecentDocument(path);
    } catch (error) {
      await complain(this.window, `${basename(path)} could not be opened.`, error);
    }
  }

  private load(): void {
    // It fails when the window closes or the core dies meanwhile, and both have their handlers.
    this.window.loadURL(this.core.url).catch(() => {});
  }

  private async mayStopJobs(yes: string): Promise<boolean> {
    const count = await this.core.countJobs();
    if (count === 0) return true;
    return ask(this.window, {
      message: count === 1 ? 'A study is still running.' : `${count} studies are running or waiting.`,
      detail: 'The results so far stay in the project, and a stopped run can be resumed.',
      yes,
      no: 'Keep Running',
      suggested: 'no',
    });
  }

  private async quit(): Promise<void> {
    if (this.phase !== 'open') return;
    this.phase = 'asking';
    if (await this.mayStopJobs('Stop and Quit')) this.close();
    else if (this.phase === 'asking') this.phase = 'open';
  }

  private close(): void {
    if (this.phase === 'closing') return;
    this.phase = 'closing';
    this.window.close();
  }

  private async recoverCore(code: number): Promise<void> {
    if (this.phase === 'closing') return;
    const again = await ask(this.window, {
      message: 'The process that runs the studies has ended unexpectedly.',
      detail: `Its exit code was ${code}. The project holds everything up to the last step: open it again to resume.`,
      yes: 'Restart',
      no: 'Quit',
      suggested: 'yes',
    });
    if (!again) return this.close();
    try {
      this.core = await linkCore((next) => void this.recoverCore(next));
      this.load();
    } catch (error) {
      await complain(this.window, 'Onset could not be restarted.', error);
      this.close();
    }
  }

  private async recoverPage(reason: string): Promise<void> {
    if (this.phase === 'closing') return;
    const again = await ask(this.window, {
      message: 'The window has stopped working.',
      detail: `The system's reason: ${reason}. Running studies carry on, and the project is safe.`,
      yes: 'Reload',
      no: 'Quit',
      suggested: 'yes',
    });
    if (again) this.load();
    else await this.quit();
  }
}
