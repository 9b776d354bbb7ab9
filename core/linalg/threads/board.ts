import type { MessagePort } from 'node:worker_threads';
import type { Kernels } from '../dense/kernels.ts';

/** The kernels that take a task's number and up to four arguments common to all tasks. */
const TASK_KERNELS = [
  'factorFronts',
  'updateStrip',
  'solveUpward',
  'solveDownward',
  'projectRows',
  'accumulateRows',
] as const;
export type TaskKernel = (typeof TASK_KERNELS)[number];

export interface HelperSetup {
  readonly module: WebAssembly.Module;
  readonly memory: WebAssembly.Memory;
  readonly blas: boolean;
  readonly board: SharedArrayBuffer;
  /** Brings overflow stores, and takes back failures. */
  readonly port: MessagePort;
}

/** An error as plain data. */
export type Failure = { readonly needed: number; readonly allowed: number } | { readonly message: string };

// The two counters that threads wait on have a cache line each.
const [UNCLAIMED, UNFINISHED, FAILED, KERNEL, TASKS, ARGUMENTS] = [0, 16, 32, 33, 34, 35];
/** Bridges the gap between the steps of one solve, yet wastes little of a core that others want. */
const SPIN_MILLISECONDS = 0.06;

/**
 * The job in hand, in shared memory. Whichever thread is awake claims the next task, so nobody waits for a thread
 * that is still starting or has no core. A job cannot change while one of its tasks is claimed and unfinished.
 */
export class Board {
  readonly buffer: SharedArrayBuffer;
  private readonly words: Int32Array;

  constructor(buffer: SharedArrayBuffer = new SharedArrayBuffer(256)) {
    this.buffer = buffer;
    this.words = new Int32Array(buffer);
  }

  get failed(): boolean {
    return Atomics.load(this.words, FAILED) !== 0;
  }

  post(kernel: TaskKernel, tasks: number, common: readonly number[]): void {
    const { words } = this;
    words[FAILED] = 0;
    words[KERNEL] = TASK_KERNELS.indexOf(kernel);
    words[TASKS] = tasks;
    words.set(common, ARGUMENTS);
    Atomics.store(words, UNFINISHED, tasks);
    Atomics.store(words, UNCLAIMED, tasks);
    Atomics.notify(words, UNCLAIMED, tasks - 1);
  }

  /** Runs tasks until none is left to claim, and returns how many. After a failure the rest are skipped. */
  work(kernels: Kernels, report: (error: unknown) => void): number {
    const { words } = this;
    let done = 0;
    for (let left = Atomics.load(words, UNCLAIMED); left > 0; left = Atomics.load(words, UNCLAIMED)) {
      if (Atomics.compareExchange(words, UNCLAIMED, left, left - 1) !== left) continue;
      try {
        const kernel = TASK_KERNELS[words[KERNEL]];
        const [a, b, c, d] = words.subarray(ARGUMENTS);
        if (!this.failed) kernels[kernel](words[TASKS] - left, a, b, c, d);
      } catch (error) {
        report(error);
        Atomics.store(words, FAILED, 1);
      }
      done++;
      if (Atomics.sub(words, UNFINISHED, 1) === 1) Atomics.notify(words, UNFINISHED);
    }
    return done;
  }

  awaitTasks(): void {
    this.awaitChange(UNCLAIMED, 0);
  }

  awaitCompletion(): void {
    for (let left; (left = Atomics.load(this.words, UNFINISHED)) > 0;) this.awaitChange(UNFINISHED, left);
  }

  private awaitChange(index: number, value: number): void {
    const deadline = performance.now() + SPIN_MILLISECONDS;
    while (performance.now() < deadline) if (Atomics.load(this.words, index) !== value) return;
    Atomics.wait(this.words, index, value);
  }
}
