import { setImmediate } from 'node:timers/promises';

/** Catches Ctrl-C for as long as it lives. It may come twice for one key press, since npm passes it on as well. */
export class Interruption implements Disposable {
  happened = false;

  private readonly listener: () => void;

  constructor(onInterrupt?: () => void) {
    this.listener = (): void => {
      this.happened = true;
      onInterrupt?.();
    };
    process.on('SIGINT', this.listener);
  }

  /** Runs a computation to its end, and from Ctrl-C on asks it to stop. */
  async drive<Step, Result>(
    computation: Generator<Step, Result, boolean | undefined>,
    onStep: (step: Step) => void,
  ): Promise<Result> {
    let next = computation.next();
    while (!next.done) {
      onStep(next.value);
      // The computation holds the thread, and signals are delivered only when the event loop turns.
      await setImmediate();
      next = computation.next(this.happened);
    }
    return next.value;
  }

  [Symbol.dispose](): void {
    process.off('SIGINT', this.listener);
  }
}
