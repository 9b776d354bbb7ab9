// Opens the application in a real browser. It knows nothing of vitest, so a plain script can take screenshots:
//
//   await using app = await openApp({ theme: 'dark', project: 'resources/examples/bratu.yaml' });
//   await app.page.screenshot({ path: 'window.png' });
import { spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { createInterface } from 'node:readline';
import type { Page } from 'playwright-core';
import { DIST, ROOT } from '../../build/setup/paths.js';
import { launchBrowser } from './browser.ts';

export interface AppOptions {
  /** The system's preference. */
  readonly theme?: 'light' | 'dark';
  /** A project or a study file to open. */
  readonly project?: string;
  /** A data folder that outlives the application, to close it and open it again. */
  readonly home?: string;
  readonly viewport?: { readonly width: number; readonly height: number };
  /** Device pixels for each CSS pixel. */
  readonly scale?: number;
}

export interface App extends AsyncDisposable {
  readonly page: Page;
  /** With the token. */
  readonly url: string;
  readonly home: string;
  /** The core process. */
  readonly server: ChildProcess;
  /** What the page has logged as an error or thrown, and any request that it made of another server. */
  readonly errors: string[];
  close(): Promise<void>;
}

// Time-outs only catch a hang: they must hold on a slow and busy machine.
const PATIENCE_MS = 90_000;

let built: Promise<void> | undefined;

/** `npm test` has built already, and stops if that fails. A script goes on with the last build that worked. */
async function build(): Promise<void> {
  const child = spawn(process.execPath, [join(ROOT, 'build', 'prepare.js'), 'renderer'], { stdio: ['ignore', 2, 2] });
  await once(child, 'exit');
  if (child.exitCode === 0) return;
  if (!existsSync(join(DIST, 'renderer', 'index.html'))) throw new Error('The application could not be built.');
  process.stderr.write('WARNING: the build failed, so this is the last build that worked.\n');
}

async function addressOf(server: ChildProcess): Promise<string> {
  for await (const line of createInterface(server.stdout!)) {
    const address = /http:\/\/\S+/.exec(line);
    if (address) return address[0];
  }
  throw new Error('`onset open` ended without printing its address.');
}

async function stop(server: ChildProcess): Promise<void> {
  if (server.exitCode !== null || server.signalCode !== null) return;
  const impatience = setTimeout(() => server.kill('SIGKILL'), PATIENCE_MS / 3);
  server.kill('SIGINT');
  await once(server, 'exit');
  clearTimeout(impatience);
}

function collectErrors(page: Page, origin: string): string[] {
  const errors: string[] = [];
  page.on(
    'console',
    (message) => message.type() === 'error' && errors.push(`${message.text()} (${message.location().url})`),
  );
  page.on('pageerror', (error) => errors.push(error.stack ?? error.message));
  page.on('request', (request) => {
    const url = request.url();
    if (/^https?:/.test(url) && new URL(url).origin !== origin) errors.push(`A request left the application: ${url}`);
  });
  return errors;
}

export async function openApp(options: AppOptions = {}): Promise<App> {
  await (built ??= build());
  await using opened = new AsyncDisposableStack();

  const home = options.home ?? realpathSync(mkdtempSync(join(tmpdir(), 'onset home ')));
  if (options.home === undefined) opened.defer(() => rmSync(home, { recursive: true, force: true }));

  const file = options.project === undefined ? [] : [resolve(options.project)];
  const server = spawn(process.execPath, [join(DIST, 'onset.js'), 'open', '--no-browser', ...file], {
    env: { ...process.env, ONSET_HOME: home },
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const abandon = () => void server.kill('SIGKILL');
  process.once('exit', abandon);
  opened.defer(() => stop(server).finally(() => process.off('exit', abandon)));

  const address = addressOf(server);
  address.catch(() => {});
  const browser = opened.adopt(await launchBrowser(), (launched) => launched.close());
  const url = await address;
  const page = await browser.newPage({
    colorScheme: options.theme ?? 'light',
    viewport: options.viewport ?? { width: 1440, height: 900 },
    deviceScaleFactor: options.scale ?? 1,
  });
  page.setDefaultTimeout(PATIENCE_MS);
  const errors = collectErrors(page, new URL(url).origin);
  await page.goto(url);

  const resources = opened.move();
  const close = () => resources.disposeAsync();
  return { page, url, home, server, errors, close, [Symbol.asyncDispose]: close };
}
