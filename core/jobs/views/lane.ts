import { Worker } from 'node:worker_threads';
import { createBirpc, type BirpcReturn } from 'birpc';

/** Work for a lane, whose worker offers the calls `Remote` and may call back for `Supplies`. */
export interface Task<Remote extends object, Supplies, Answer> {
  readonly supplies: Supplies;
  perform(worker: BirpcReturn<Remote>): Promise<Answer>;
}

interface Waiting<Remote extends object, Supplies> extends Task<Remote, Supplies, unknown> {
  readonly canBeOvertaken: boolean;
  readonly outcome: PromiseWithResolvers<unknown>;
}

interface Thread<Remote extends object> {
  readonly worker: Worker;
  readonly rpc: BirpcReturn<Remote>;
}

const CLOSED = 'Onset is closing.';

/** A worker thread and the tasks that wait for it. The newest goes first, since that is what the user is looking at. */
export class Lane<Remote extends object, Supplies extends object> {
  private readonly entry: URL;
  private readonly pace: 'fast' | 'slow';
  private waiting: Waiting<Remote, Supplies>[] = [];
  private current: Waiting<Remote, Supplies> | undefined;
  private thread: Thread<Remote> | undefined;
  private isClosed: boolean = false;

  /** The worker gets `pace` as its data. */
  constructor(entry: URL, pace: 'fast' | 'slow' = 'fast') {
    this.pace = pace;
    this.entry = entry;
  }

  /** Starts the worker ahead of its first task. */
  warm(): void {
    this.thread ??= this.start();
  }

  run<Answer>(task: Task<Remote, Supplies, Answer>): Promise<Answer> {
    return this.add(task, false) as Promise<Answer>;
  }

  /**
   * Gives null if a newer one comes before it has started. The null waits until that one is answered, so that whoever
   * still wants an answer can ask again at once, and two that do so cannot keep each other out.
   */
  runUnlessOvertaken<Answer>(task: Task<Remote, Supplies, Answer>): Promise<Answer | null> {
    return this.add(task, true) as Promise<Answer | null>;
  }

  /** Refuses every task from now on, and ends the worker. */
  async close(): Promise<void> {
    this.isClosed = true;
    this.thread?.rpc.$close(new Error(CLOSED));
    await this.thread?.worker.terminate();
  }

  private add(task: Task<Remote, Supplies, unknown>, canBeOvertaken: boolean): Promise<unknown> {
    const outcome = Promise.withResolvers<unknown>();
    this.waiting.push({ ...task, canBeOvertaken, outcome });
    if (this.current === undefined) void this.work();
    return outcome.promise;
  }

  private async work(): Promise<void> {
    while ((this.current = this.waiting.pop())) {
      const task = this.current;
      const overtaken = this.waiting.filter((older) => task.canBeOvertaken && older.canBeOvertaken);
      this.waiting = this.waiting.filter((older) => !overtaken.includes(older));
      try {
        if (this.isClosed) throw new Error(CLOSED);
        this.thread ??= this.start();
        task.outcome.resolve(await task.perform(this.thread.rpc));
      } catch (error) {
        task.outcome.reject(error);
      }
      for (const { outcome } of overtaken) outcome.resolve(null);
    }
  }

  private start(): Thread<Remote> {
    // The host's options, such as a test runner's loaders, are not for the worker.
    const worker = new Worker(this.entry, { execArgv: [], workerData: this.pace });
    const rpc = createBirpc<Remote>(
      {},
      {
        post: (message) => worker.postMessage(message),
        on: (receive) => void worker.on('message', receive),
        resolver: (name) => this.current?.supplies[name as keyof Supplies] as () => unknown,
        timeout: -1,
      },
    );
    const crashed = (cause: string): void => {
      if (this.thread?.worker === worker) this.thread = undefined;
      rpc.$close(new Error(`This view could not be computed, as its thread ended: ${cause}`));
    };
    worker.on('error', (error: unknown) => crashed(error instanceof Error ? error.message : String(error)));
    worker.on('exit', (status) => crashed(`status ${status}.`));
    return { worker, rpc };
  }
}
