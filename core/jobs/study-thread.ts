import { Worker } from 'node:worker_threads';
import type { AlgebraOptions } from '../linalg/algebra.ts';
import type { Order, Report } from './messages.ts';

const ENTRY = import.meta.url.endsWith('.ts') ? './study-worker.ts' : './study-worker.js';

export interface ThreadOptions extends AlgebraOptions {
  /** The worker's program, if not the usual one. */
  readonly entry?: URL;
}

export interface ThreadListener {
  report(report: Report): void;
  crash(cause: string): void;
}

/** A worker that is kept between studies, with its code compiled and its kernels loaded, and replaced when it dies. */
export class StudyThread {
  private readonly options: ThreadOptions;
  private readonly listener: ThreadListener;
  private worker: Worker | null = null;

  constructor(options: ThreadOptions, listener: ThreadListener) {
    this.options = options;
    this.listener = listener;
  }

  warm(): Worker {
    if (this.worker) return this.worker;
    const { entry = new URL(ENTRY, import.meta.url), threads, kernels, memory } = this.options;
    // The host's options, such as a test runner's loaders, are not for the worker.
    const worker = new Worker(entry, { workerData: { threads, kernels, memory }, execArgv: [] });
    let cause = 'Its thread ended.';
    worker.on('message', (report: Report) => this.worker === worker && this.listener.report(report));
    worker.on('error', (error: unknown) => (cause = error instanceof Error ? error.message : String(error)));
    worker.on('exit', () => {
      if (this.worker !== worker) return;
      this.worker = null;
      this.listener.crash(cause);
    });
    worker.unref();
    return (this.worker = worker);
  }

  /** It keeps the process alive from here until `rest`. */
  start(order: Order): void {
    const worker = this.warm();
    worker.ref();
    worker.postMessage(order);
  }

  rest(): void {
    this.worker?.unref();
  }

  /** Nothing more is heard of it. */
  async discard(): Promise<void> {
    const { worker } = this;
    this.worker = null;
    await worker?.terminate();
  }
}
