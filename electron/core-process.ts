// The core as Electron's utility process.
import { createBirpc } from 'birpc';
import { startCore } from '../core/api/server.ts';
import type { CoreControl } from './channels.ts';

let core: Awaited<ReturnType<typeof startCore>>;

const control: CoreControl = {
  start: async () => (core = await startCore({})).url,
  openFile: async (path) => void (await core.api.openFile(path)),
  countJobs: async () => (await core.api.jobs()).length,
  close: () => core.close(),
};

createBirpc(control, {
  post: (message) => process.parentPort.postMessage(message),
  on: (receive) => process.parentPort.on('message', ({ data }) => receive(data)),
});

// Ctrl-C in a terminal reaches this process too. The shell decides what follows, since jobs may be running.
process.on('SIGINT', () => {});
