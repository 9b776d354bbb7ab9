// Starts the server that its arguments name, goes through the window in a browser, and prints what it saw as JSON.
// It is a program of its own so that it can share the server's network namespace.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { networkInterfaces } from 'node:os';
import { createInterface } from 'node:readline';
import { launchBrowser } from '../e2e/browser.ts';
import { OnsetWindow } from '../e2e/pages/window.ts';

const [program, ...args] = process.argv.slice(2);
const server = spawn(program, args, { detached: true, stdio: ['ignore', 'pipe', 'inherit'] });
const exit = once(server, 'exit');
try {
  const url = (await createInterface(server.stdout)[Symbol.asyncIterator]().next()).value as string;
  await using browser = await launchBrowser();
  const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
  page.setDefaultTimeout(180_000);
  const requests: string[] = [];
  const errors: string[] = [];
  page.context().on('request', (request) => requests.push(request.url()));
  page.on('websocket', (socket) => requests.push(socket.url()));
  // A request that the content policy has refused shows here.
  page.on('console', (message) => message.type() === 'error' && errors.push(message.text()));
  page.on('pageerror', (error) => errors.push(error.message));
  await page.goto(url);

  const onset = new OnsetWindow(page);
  await onset.runExample('Bratu problem on an interval');
  await onset.tree.row('LP1 Fold').click();
  await onset.inspector.untilShows('Fold LP1');
  const fold = (await onset.inspector.read('lambda')).value;
  for (const title of ['Diagram', 'Field', 'Spectrum', 'Pseudospectrum'] as const) {
    await onset.panel(title).locator('canvas').first().waitFor();
  }
  await onset.menu('Edit', 'Edit Model');
  await onset.panel('Model').locator('.katex').first().waitFor();
  await onset.menu('Help', 'Manual');
  await page.getByText('You type the').waitFor();
  await page.evaluate('document.fonts.ready');

  const interfaces = Object.keys(networkInterfaces());
  process.stdout.write(JSON.stringify({ url, fold, requests, errors, interfaces }));
} finally {
  // As Ctrl-C does, to the server and whatever it was started through.
  if (server.exitCode === null) process.kill(-server.pid!, 'SIGINT');
  await exit;
}
