import { spawn } from 'node:child_process';
import { InvalidArgumentError, type Command } from 'commander';
import { BadInput } from './exit.ts';
import { printableLines } from './text.ts';

interface OpenFlags {
  readonly browser: boolean;
  readonly port?: number;
}

const HIGHEST_PORT = 65535;
/** The last comes when the terminal is closed, or an SSH connection breaks. */
const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

function parsePort(text: string): number {
  if (/^\d+$/.test(text) && Number(text) <= HIGHEST_PORT) return Number(text);
  throw new InvalidArgumentError(`Give a whole number from 0 to ${HIGHEST_PORT}.`);
}

/** The program that opens an address, with its first arguments; null where there is no display. */
function opener(): readonly string[] | null {
  const { DISPLAY, WAYLAND_DISPLAY, SSH_CONNECTION } = process.env;
  if (process.platform === 'darwin') return SSH_CONNECTION ? null : ['open'];
  if (process.platform === 'win32') return SSH_CONNECTION ? null : ['rundll32', 'url.dll,FileProtocolHandler'];
  return DISPLAY || WAYLAND_DISPLAY ? ['xdg-open'] : null;
}

function openBrowser(url: string): void {
  const [program, ...args] = opener() ?? [];
  if (program === undefined) return;
  // Detached, so that Ctrl-C here does not close the browser.
  spawn(program, [...args, url], { detached: true, stdio: 'ignore' })
    .on('error', () => process.stderr.write(printableLines(['No browser could be started.'])))
    .unref();
}

async function openCommand(file: string | undefined, { browser, port }: OpenFlags): Promise<void> {
  const interrupted = Promise.withResolvers<unknown>();
  // The listeners stay: npm passes Ctrl-C on a second time, which must not cut the closing short.
  for (const signal of SIGNALS) process.on(signal, interrupted.resolve);

  const { startCore } = await import('../api/server.ts');
  const core = await startCore({ file, port }).catch((error: Error) => {
    throw new BadInput(...error.message.split('\n'));
  });
  process.stdout.write(`${core.url}\n`);
  process.stderr.write(printableLines(['Onset is running at this address. Ctrl-C ends it.']));
  if (browser) openBrowser(core.url);
  await interrupted.promise;
  await core.close();
}

export function addOpenCommand(program: Command): void {
  program
    .command('open')
    .description('open the workstation in a browser')
    .argument('[file]', 'a project, a study file or an XPPAUT file (*.ode)')
    .option('--no-browser', 'only print the address')
    .option('--port <n>', 'the port on 127.0.0.1 (default: any free one)', parsePort)
    .action(openCommand);
}
