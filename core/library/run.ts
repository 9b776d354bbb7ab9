// This runs in the caller's Node, which may be as old as 20.
import { spawn } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import type { RunReport } from '../cli/report.ts';
import { InputError } from '../language/input-error.ts';
import type { Answer, Ending, Request } from './messages.ts';
import { flagsOf } from './options.ts';
import { suitableNode } from './runtime.js';
import { RunRefused, type RunOptions, type StudyText } from './types.ts';

const ENTRY = new URL(import.meta.url.endsWith('.ts') ? './run-process.ts' : './run-process.js', import.meta.url);

function located(source: string | URL | StudyText): { path: string; text?: string } {
  if (source instanceof URL) return { path: fileURLToPath(source) };
  if (typeof source === 'string' && !source.includes('\n')) return { path: source };
  if (typeof source === 'object' && typeof source?.text === 'string') {
    return { path: source.path ?? 'study.yaml', text: source.text };
  }
  throw new RunRefused('Give the path of a file, or its text as { text }.');
}

/** Settles only when the process has ended, so that its project is closed. */
function converse(request: Request, { onProgress, signal }: RunOptions): Promise<Ending> {
  return new Promise((resolve, reject) => {
    const child = spawn(suitableNode(), [fileURLToPath(ENTRY)], {
      stdio: ['ignore', 'ignore', 'inherit', 'ipc'],
      // The caller's loaders are not for this process, and a caller inside Electron has no other Node.
      env: { ...process.env, NODE_OPTIONS: undefined, ELECTRON_RUN_AS_NODE: '1' },
      windowsHide: true,
    });
    const send = (message: Request): void => void child.send(message, () => {});
    const stop = (): void => send({ type: 'stop' });
    let ending: Ending | undefined;
    let thrown: Error | undefined;
    child.on('message', (answer: Answer) => {
      if (answer.type !== 'progress') return void (ending = answer);
      try {
        if (!thrown) onProgress?.(answer.progress);
      } catch (error) {
        thrown = error as Error;
        stop();
      }
    });
    child.on('error', reject);
    child.on('close', (status, killedBy) => {
      signal?.removeEventListener('abort', stop);
      if (ending && !thrown) resolve(ending);
      else reject(thrown ?? new Error(`Onset's process ended early, with ${killedBy ?? `status ${status}`}.`));
    });
    send(request);
    signal?.addEventListener('abort', stop);
  });
}

/**
 * Runs a study file, a project or a text in a process of its own, and gives what `onset run --json` prints.
 * A study that fails is reported there by its `status`. A mistake in the text rejects with an InputError, and any
 * other bad input with a RunRefused.
 */
export async function run(source: string | URL | StudyText, options: RunOptions = {}): Promise<RunReport> {
  options.signal?.throwIfAborted();
  const ending = await converse({ type: 'run', ...located(source), flags: flagsOf(options) }, options);
  switch (ending.type) {
    case 'report':
      return ending.report;
    case 'mistake':
      throw new InputError(ending.message, ending.place, ending.suggestion);
    case 'refusal':
      throw new RunRefused(ending.message);
    case 'defect':
      throw new Error(`Onset failed unexpectedly: ${ending.message}`);
  }
}
