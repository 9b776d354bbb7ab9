// Does the work of the library's `run`, with the code of `onset run`.
import type { Audience } from '../cli/audience.ts';
import { BadInput } from '../cli/exit.ts';
import { runCommand } from '../cli/run-command.ts';
import { InputError } from '../language/input-error.ts';
import type { Answer, Ending, Request } from './messages.ts';

let stop: 'unasked' | 'asked' | 'passed on' = 'unasked';

/** The run stops as for Ctrl-C. A request that comes before it listens for that waits for the first progress. */
function passOnStop(): void {
  if (stop !== 'asked' || process.listenerCount('SIGINT') === 0) return;
  stop = 'passed on';
  process.emit('SIGINT');
}

function askToStop(): void {
  if (stop === 'unasked') stop = 'asked';
  passOnStop();
}

/** Never fails: a caller that has gone needs no answer. */
const send = (answer: Answer): Promise<void> => new Promise((resolve) => process.send!(answer, () => resolve()));

const caller: Audience = {
  watch: () => ({
    show({ study, fraction, message }) {
      void send({ type: 'progress', progress: { study, fraction, message } });
      queueMicrotask(passOnStop);
    },
    [Symbol.dispose]() {},
  }),
  report: (_title, report) => send({ type: 'report', report }),
};

function endingOf(error: unknown): Ending {
  if (!(error instanceof BadInput)) return { type: 'defect', message: (error as Error).stack ?? String(error) };
  if (!(error.cause instanceof InputError)) return { type: 'refusal', message: error.message };
  const { message, line, column, sourceLine, suggestion } = error.cause;
  return { type: 'mistake', message, place: { line, column, sourceLine }, suggestion };
}

process.on('disconnect', askToStop);
process.on('message', (request: Request) => {
  if (request.type === 'stop') return askToStop();
  const { path, flags, text } = request;
  void runCommand(path, flags, caller, text === undefined ? undefined : Buffer.from(text))
    .catch((error: unknown) => send(endingOf(error)))
    .finally(() => process.connected && process.disconnect?.());
});
