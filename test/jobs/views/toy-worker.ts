import { parentPort, threadId } from 'node:worker_threads';
import { createBirpc } from 'birpc';

export interface ToySupplies {
  word(): string | Promise<string>;
}

const calls = {
  echo: async (): Promise<string> => await host.word(),
  thread: () => threadId,
  refuse(): void {
    throw new Error('Not this.');
  },
  exit: () => process.exit(3),
  fault: () => new Promise(() => setImmediate(() => calls.refuse())),
};
export type ToyCalls = typeof calls;

const host = createBirpc<ToySupplies>(calls, {
  post: (message) => parentPort!.postMessage(message),
  on: (receive) => parentPort!.on('message', receive),
  timeout: -1,
});
