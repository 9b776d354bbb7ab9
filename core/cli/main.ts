import { CommanderError } from 'commander';
import { BadInput, EXIT } from './exit.ts';
import { createProgram } from './program.ts';
import { printableLines } from './text.ts';

function describeDefect(error: unknown): string[] {
  if (process.env.ONSET_DEBUG && error instanceof Error && error.stack) return error.stack.split('\n');
  const cause = error instanceof Error ? error.message : String(error);
  return [`Onset failed unexpectedly: ${cause}`, 'Set ONSET_DEBUG=1 to see where.'];
}

/** Says what went wrong, unless commander has, and returns the exit status. */
function explain(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.done : EXIT.badInput;
  process.stderr.write(printableLines(error instanceof BadInput ? error.lines : describeDefect(error)));
  return error instanceof BadInput ? EXIT.badInput : EXIT.failed;
}

process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  // A reader such as `head` may leave once it has enough.
  if (error.code === 'EPIPE') return;
  process.stderr.write(printableLines([`The results could not be written: ${error.message}`]));
  process.exit(EXIT.failed);
});

// The status is set and the process left to end by itself: process.exit would cut off output that a pipe has not taken.
try {
  await createProgram().parseAsync();
} catch (error) {
  process.exitCode = explain(error);
}
