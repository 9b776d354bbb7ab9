import { createBirpc } from 'birpc';
import type { CoreApi, CoreEvents } from './protocol.ts';
import { decode, encode } from './wire.ts';

export type AsyncCoreApi = {
  readonly [Name in keyof CoreApi]: (...args: Parameters<CoreApi[Name]>) => Promise<ReturnType<CoreApi[Name]>>;
};

export interface ClientEvents extends Partial<CoreEvents> {
  /** The core has ended or cannot be reached. Every call, waiting or later, is refused. */
  connectionLost?(): void;
}

export interface CoreClient extends AsyncCoreApi {
  /** Hangs up, without `connectionLost`. */
  readonly disconnect: () => void;
}

const LOST = 'The connection to Onset is lost. If it is still running, reload the page.';

/**
 * Calls the core whose page is at `url`: in that page, `location.href`. The token is the first part of its path, so
 * the page names all its files by relative addresses. Calls may be made at once; they wait for the socket.
 */
export function connect(url: string, events: ClientEvents = {}): CoreClient {
  const { host, pathname } = new URL(url);
  const socket = new WebSocket(`ws://${host}/${pathname.split('/')[1]}/rpc`);
  socket.binaryType = 'arraybuffer';
  const settled = new Promise((resolve) => {
    for (const type of ['open', 'error', 'close']) socket.addEventListener(type, resolve);
  });
  const rpc = createBirpc<Record<string, (...args: unknown[]) => unknown>, ClientEvents, false>(events, {
    post: async (bytes: Uint8Array<ArrayBuffer>) => {
      await settled;
      if (socket.readyState === socket.OPEN) socket.send(bytes);
    },
    on: (receive) => socket.addEventListener('message', ({ data }) => receive(new Uint8Array(data as ArrayBuffer))),
    serialize: encode,
    deserialize: decode,
    bind: 'functions',
    proxify: false,
    timeout: -1,
  });

  const disconnect = (): void => {
    rpc.$close(new Error(LOST));
    socket.close();
  };
  const lose = (): void => {
    if (rpc.$closed) return;
    rpc.$close(new Error(LOST));
    events.connectionLost?.();
  };
  socket.addEventListener('error', lose);
  socket.addEventListener('close', lose);

  const call = (name: string, args: unknown[]): Promise<unknown> =>
    rpc.$closed ? Promise.reject(new Error(LOST)) : rpc.$call(name, ...args);
  // Promises and Vue ask objects for `then` and `__v_…`, which are not calls.
  const isCall = (name: string | symbol): name is string =>
    typeof name === 'string' && !/^(then$|toJSON$|_)/.test(name);
  return new Proxy({ disconnect } as CoreClient, {
    get: (own, name): unknown =>
      name in own || !isCall(name) ? Reflect.get(own, name) : (...args: unknown[]) => call(name, args),
  });
}
