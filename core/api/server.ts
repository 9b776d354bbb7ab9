import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { Exporter } from '../jobs/exports/exporter.ts';
import { Views } from '../jobs/views/views.ts';
import { codeOf } from '../project/errors.ts';
import { validated } from './arguments.ts';
import type { AsyncCoreApi } from './client.ts';
import { createHandlers } from './handlers.ts';
import { Home } from './home.ts';
import { servePage } from './pages.ts';
import { dataFolder, RENDERER_FOLDER } from './places.ts';
import type { CoreEvents } from './protocol.ts';
import { Session } from './session.ts';
import { Sockets } from './sockets.ts';

export interface CoreOptions {
  /** A project or a study file to open. If it is refused, the core does not start. */
  readonly file?: string;
  /** Default: dist/renderer. */
  readonly rendererFolder?: string;
  /** Default: any free one. */
  readonly port?: number;
  /** The user's data folder. Default: ONSET_HOME, or the system's place for it. */
  readonly home?: string;
  /** Hears what the pages hear. */
  readonly events?: Partial<CoreEvents>;
}

export interface Core extends AsyncDisposable {
  /** The page, with the token of this launch. */
  readonly url: string;
  /** The calls of the pages, without a socket. */
  readonly api: AsyncCoreApi;
  /** Stops the jobs so that they can be resumed, closes the project and hangs up. */
  close(): Promise<void>;
}

const HOST = '127.0.0.1';
const TOKEN_BYTES = 24;

async function listen(server: Server, port: number): Promise<number> {
  try {
    await once(server.listen(port, HOST), 'listening');
    return (server.address() as AddressInfo).port;
  } catch (error) {
    const reason = codeOf(error) === 'EADDRINUSE' ? 'Another program has it.' : (error as Error).message;
    throw new Error(`Port ${port} cannot be used. ${reason}`, { cause: error });
  }
}

/** Serves the window and its RPC on loopback. */
export async function startCore(options: CoreOptions = {}): Promise<Core> {
  const token = randomBytes(TOKEN_BYTES).toString('hex');
  const sockets = new Sockets(token);
  const home = new Home(options.home ?? dataFolder());
  const views = new Views();
  const exporter = new Exporter(views);
  const session = new Session(home, {
    projectChanged: (project) => {
      sockets.tell('projectChanged', project);
      options.events?.projectChanged?.(project);
    },
    jobsChanged: (jobs) => {
      sockets.tell('jobsChanged', jobs);
      options.events?.jobsChanged?.(jobs);
      if (jobs.length === 0) void views.rehearse(() => session.project);
    },
  });
  const api = validated(createHandlers(home, session, views, exporter));

  const folder = options.rendererFolder ?? RENDERER_FOLDER;
  const server = createServer((request, response) => void servePage(request, response, { token, folder }));
  server.on('upgrade', (request, stream, head) => sockets.upgrade(request, stream, head, api));

  let closing: Promise<void> | undefined;
  const close = (): Promise<void> =>
    (closing ??= session.end().finally(async () => {
      sockets.close();
      server.close().closeAllConnections();
      await Promise.all([exporter.close(), views.close()]);
    }));

  try {
    const port = await listen(server, options.port ?? 0);
    home.tidy();
    if (options.file !== undefined) await api.openFile(options.file);
    views.warm();
    return { url: `http://${HOST}:${port}/${token}/`, api, close, [Symbol.asyncDispose]: close };
  } catch (error) {
    await close();
    throw error;
  }
}
