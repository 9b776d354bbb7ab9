import { constants, getPriority, setPriority } from 'node:os';

/**
 * Lets the window go first when cores are short, in this thread and those that it starts.
 * Only on Linux does a priority belong to the thread; elsewhere it would slow the whole core process.
 */
export function giveWay(): void {
  const { PRIORITY_BELOW_NORMAL } = constants.priority;
  if (process.platform === 'linux' && getPriority() < PRIORITY_BELOW_NORMAL) setPriority(PRIORITY_BELOW_NORMAL);
}
