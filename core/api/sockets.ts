import type { IncomingMessage } from 'node:http';
import type { Duplex } from 'node:stream';
import { createBirpc, type BirpcReturn } from 'birpc';
import { WebSocketServer, type WebSocket } from 'ws';
import type { AsyncCoreApi } from './client.ts';
import { admit } from './guard.ts';
import type { CoreEvents } from './protocol.ts';
import { decode, encode } from './wire.ts';

const MOST_MESSAGE_BYTES = 16 * 1024 ** 2;
/** Behind a tunnel that has stalled, the events of a long run would fill the memory. */
const MOST_UNREAD_BYTES = 256 * 1024 ** 2;
/** The status with which a WebSocket closes on data that it cannot read. */
const UNREADABLE = 1007;

/** The pages that are connected, each with its RPC. */
export class Sockets {
  private readonly server = new WebSocketServer({ noServer: true, maxPayload: MOST_MESSAGE_BYTES });
  private readonly pages = new Set<BirpcReturn<CoreEvents, AsyncCoreApi, false>>();
  private readonly token: string;

  constructor(token: string) {
    this.token = token;
  }

  upgrade(request: IncomingMessage, stream: Duplex, head: Buffer, api: AsyncCoreApi): void {
    stream.on('error', () => stream.destroy());
    if (admit(request, this.token) === '/rpc') {
      this.server.handleUpgrade(request, stream, head, (socket) => this.serve(socket, api));
    } else {
      stream.end('HTTP/1.1 403 Forbidden\r\nConnection: close\r\nContent-Length: 0\r\n\r\n', () => stream.destroy());
    }
  }

  tell<Name extends keyof CoreEvents>(event: Name, ...args: Parameters<CoreEvents[Name]>): void {
    for (const page of this.pages) void page.$callRaw({ method: event, args, event: true, optional: true });
  }

  close(): void {
    for (const socket of this.server.clients) socket.terminate();
    this.server.close();
  }

  private serve(socket: WebSocket, api: AsyncCoreApi): void {
    const page = createBirpc<CoreEvents, AsyncCoreApi, false>(api, {
      post: (bytes: Uint8Array) =>
        socket.bufferedAmount > MOST_UNREAD_BYTES ? socket.terminate() : socket.send(bytes),
      on: (receive: (bytes: Buffer) => unknown) =>
        socket.on('message', (bytes: Buffer) => {
          Promise.resolve(receive(bytes)).catch(() => socket.close(UNREADABLE));
        }),
      serialize: encode,
      deserialize: decode,
      proxify: false,
      timeout: -1,
    });
    this.pages.add(page);
    socket.on('error', () => socket.terminate());
    socket.on('close', () => this.pages.delete(page));
  }
}
