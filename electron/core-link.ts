import { join } from 'node:path';
import { createBirpc } from 'birpc';
import { utilityProcess } from 'electron';
import type { CoreControl } from './channels.ts';

/** A core that has not answered by then must not keep the user from quitting. */
const PATIENCE_MS = { question: 3_000, closing: 30_000 };

export interface CoreLink {
  readonly url: string;
  openFile(path: string): Promise<void>;
  /** None, if the core does not answer. */
  countJobs(): Promise<number>;
  close(): Promise<void>;
}

function answerOr<T>(fallback: T, answer: Promise<T>, milliseconds: number): Promise<T> {
  return new Promise((resolve) => {
    const timer = setTimeout(resolve, milliseconds, fallback);
    void answer.then(resolve, () => resolve(fallback)).finally(() => clearTimeout(timer));
  });
}

/** Starts the core process. `onDeath` hears of an end that comes after the start and that nobody asked for. */
export async function linkCore(onDeath: (code: number) => void): Promise<CoreLink> {
  const child = utilityProcess.fork(join(import.meta.dirname, 'core-process.js'), [], {
    serviceName: 'Onset core',
    // For an OpenBLAS that the user has installed.
    allowLoadingUnsignedLibraries: true,
  });
  const core = createBirpc<CoreControl>(
    {},
    { post: (message) => child.postMessage(message), on: (receive) => child.on('message', receive), timeout: -1 },
  );
  let isNeeded = false;
  child.on('exit', (code) => {
    core.$close(new Error(`The core process ended with code ${code}.`));
    if (isNeeded) onDeath(code);
  });

  const url = await core.start().catch((error: unknown) => {
    child.kill();
    throw error;
  });
  isNeeded = true;
  return {
    url,
    openFile: (path) => core.openFile(path),
    countJobs: () => answerOr(0, core.countJobs(), PATIENCE_MS.question),
    async close() {
      isNeeded = false;
      await answerOr(undefined, core.close(), PATIENCE_MS.closing);
      child.kill();
    },
  };
}
