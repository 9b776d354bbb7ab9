import { MessageChannel, type MessagePort, receiveMessageOnPort, Worker } from 'node:worker_threads';
import type { Heap } from '../dense/heap.ts';
import { kernelModule } from '../dense/kernels.ts';
import { MemoryRefusal } from '../solver.ts';
import { Board, type Failure, type HelperSetup, type TaskKernel } from './board.ts';

interface Helper {
  readonly worker: Worker;
  readonly port: MessagePort;
}

const ENTRY = import.meta.url.endsWith('.ts') ? './algebra-worker.ts' : './algebra-worker.js';

/** Runs the tasks of one kernel on the calling thread and on helpers that share its heap, and waits for them. */
export class ThreadPool implements Disposable {
  readonly heap: Heap;
  /** How many tasks the helpers have taken. */
  helpedTasks: number = 0;
  private threads: number;
  private readonly board = new Board();
  private readonly helpers: Helper[] = [];
  private sharedStores = 0;
  private busy = false;

  constructor(heap: Heap, threads: number) {
    this.heap = heap;
    this.threads = threads;
    // A front that is factored while the helpers are idle shares its updates with them.
    heap.shareStrips = (strips, job) => {
      if (this.busy) return false;
      this.run('updateStrip', strips, true, job);
      return true;
    };
  }

  /** Helpers start with the first job that is `worthSharing`. */
  run(kernel: TaskKernel, tasks: number, worthSharing: boolean, a: number, b = 0, c = 0, d = 0): void {
    const { board, heap } = this;
    if (!worthSharing || tasks < 2 || this.threads < 2) {
      for (let task = 0; task < tasks; task++) heap.kernels[kernel](task, a, b, c, d);
      return;
    }
    while (this.helpers.length < Math.min(this.threads, tasks) - 1) this.helpers.push(this.startHelper());
    for (; this.sharedStores < heap.stores.buffers.length; this.sharedStores++) {
      for (const { port } of this.helpers) port.postMessage(heap.stores.buffers[this.sharedStores]);
    }
    const errors: unknown[] = [];
    this.busy = true;
    board.post(kernel, tasks, [a, b, c, d]);
    this.helpedTasks += tasks - board.work(heap.kernels, (error) => errors.push(error));
    board.awaitCompletion();
    this.busy = false;
    if (board.failed) throw [...errors, ...this.helpers.flatMap(failureOf)][0];
  }

  [Symbol.dispose](): void {
    this.threads = 1;
    for (const { worker, port } of this.helpers.splice(0)) {
      port.close();
      void worker.terminate();
    }
  }

  private startHelper(): Helper {
    const { port1: port, port2: remote } = new MessageChannel();
    const { memory, blas, stores } = this.heap;
    const setup: HelperSetup = { module: kernelModule(), memory, blas: !!blas, board: this.board.buffer, port: remote };
    // The host's options, such as a test runner's loaders, are not for the helpers.
    const worker = new Worker(new URL(ENTRY, import.meta.url), {
      workerData: setup,
      transferList: [remote],
      execArgv: [],
    });
    worker.on('error', (error: Error) =>
      process.emitWarning(`A thread of the linear algebra stopped: ${error.message}`),
    );
    worker.unref();
    for (const buffer of stores.buffers.slice(0, this.sharedStores)) port.postMessage(buffer);
    return { worker, port };
  }
}

function failureOf({ port }: Helper): Error[] {
  const failure = receiveMessageOnPort(port)?.message as Failure | undefined;
  if (!failure) return [];
  return ['message' in failure ? new Error(failure.message) : new MemoryRefusal(failure.needed, failure.allowed)];
}
