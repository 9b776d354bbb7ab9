import { attempt, ProjectError } from '../project/errors.ts';
import { Listeners } from '../project/listeners.ts';
import type { Project } from '../project/project.ts';
import { SIGNAL, type Report } from './messages.ts';
import { orderFor, planRun } from './plan.ts';
import { StudyThread, type ThreadOptions } from './study-thread.ts';

export interface Job {
  readonly runId: number;
  readonly status: 'queued' | 'running' | 'stopping';
  readonly fraction: number | null;
  readonly message: string;
}

interface Active {
  job: Job;
  readonly signals: Int32Array;
  readonly started: number;
}

const STOPPED = 'Stopped on request.';
/** How long closing waits for the current step before it gives that step up. */
const GRACE_MS = 2000;
/** A worker never gives memory back, so one that has run for so long is replaced. */
const LONG_JOB_MS = 10_000;

/** Runs the studies of one project in a worker thread, one after another, since each uses all cores. */
export class JobQueue {
  private readonly project: Project;
  private readonly options: ThreadOptions;
  private readonly thread: StudyThread;
  private readonly listeners: Listeners = new Listeners();
  private readonly unwatch: () => void;
  private waiting: number[] = [];
  private active: Active | null = null;
  private isClosed: boolean = false;

  constructor(project: Project, options: ThreadOptions = {}) {
    this.project = project;
    this.options = options;
    this.thread = new StudyThread(options, {
      report: (report): void => this.receive(report),
      crash: (cause): void => this.abandon('failed', `The computation crashed. ${cause}`),
    });
    this.unwatch = project.onChange(() => void attempt(() => this.stopDeleted()));
    if (project.readOnly === null) this.thread.warm();
  }

  /** Called whenever `jobs()` has changed. Returns what removes the listener. */
  onChange(listener: () => void): () => void {
    return this.listeners.add(listener);
  }

  jobs(): Job[] {
    const queued = this.waiting.map((runId): Job => ({ runId, status: 'queued', fraction: null, message: 'Waiting' }));
    return this.active ? [this.active.job, ...queued] : queued;
  }

  /**
   * Queues the study after those that it starts from, unless they have a complete run that is up to date; a stopped one
   * is resumed. `set` is as for `--set`. Returns the run's id.
   */
  startRun(modelId: number, study: string, set: readonly string[] = []): number {
    const { kernels = 'auto', threads = 0, memory = 0 } = this.options;
    const id = planRun(this.project, modelId, study, { set, kernels, threads, memory });
    this.resumeRun(id);
    return id;
  }

  /** Goes on from the last save, with the text that the run began with. */
  resumeRun(id: number): void {
    if (this.isClosed) throw new ProjectError('The project has been closed.');
    const { readOnly, log } = this.project;
    if (readOnly !== null) throw new ProjectError(`The project cannot be changed. ${readOnly}`);
    const { status, parentId } = log.header(id);
    if (status === 'complete') throw new ProjectError('This run is complete.');
    if (status === 'queued' || status === 'running') return;
    if (parentId !== null && this.isStopped(parentId)) this.resumeRun(parentId);
    this.waiting.push(id);
    log.mark(id, 'queued');
    this.advance();
  }

  /** A running study stops when its current step ends. */
  stopRun(id: number): void {
    if (this.active?.job.runId === id) {
      Atomics.store(this.active.signals, SIGNAL.stop, 1);
      this.active.job = { ...this.active.job, status: 'stopping' };
    } else if (this.waiting.includes(id)) {
      this.waiting = this.waiting.filter((other) => other !== id);
      this.project.log.end(id, 'stopped', STOPPED);
    }
    this.listeners.notify();
  }

  stopAll(): void {
    for (const { runId } of this.jobs().reverse()) this.stopRun(runId);
  }

  /** Settles when no job is left. */
  idle(): Promise<void> {
    return new Promise((resolve) => {
      const check = (): void => {
        if (this.jobs().length > 0) return;
        unlisten();
        resolve();
      };
      const unlisten = this.onChange(check);
      check();
    });
  }

  /** Stops all jobs and ends the worker. The project stays open. */
  async close(graceMs: number = GRACE_MS): Promise<void> {
    this.isClosed = true;
    this.stopAll();
    const timer = setTimeout(() => this.abandon('stopped', STOPPED), graceMs);
    await this.idle();
    clearTimeout(timer);
    this.unwatch();
    await this.thread.discard();
  }

  private isStopped(id: number): boolean {
    return this.project.log.has(id) && this.project.log.header(id).status === 'stopped';
  }

  private stopDeleted(): void {
    for (const { runId, status } of this.jobs()) {
      if (status !== 'stopping' && !this.project.log.has(runId)) this.stopRun(runId);
    }
  }

  private advance(): void {
    while (!this.active && this.waiting.length > 0) {
      const id = this.waiting.shift() as number;
      try {
        this.begin(id);
      } catch (error) {
        if (!(error instanceof ProjectError)) throw error;
        this.project.log.end(id, 'failed', error.message);
      }
    }
    if (!this.active) this.thread.rest();
    this.listeners.notify();
  }

  private begin(runId: number): void {
    const { log } = this.project;
    const { parentId } = log.header(runId);
    // The labels of an unfinished run may yet change.
    if (parentId !== null && log.isUnfinished(parentId)) {
      log.end(runId, 'stopped', 'The run that it starts from was stopped. Resuming this one resumes both.');
      return;
    }
    const signals = new Int32Array(new SharedArrayBuffer(Object.keys(SIGNAL).length * Int32Array.BYTES_PER_ELEMENT));
    this.thread.start({ ...orderFor(this.project, runId), signals });
    const job: Job = { runId, status: 'running', fraction: null, message: 'Starting' };
    this.active = { job, signals, started: performance.now() };
    log.mark(runId, 'running');
  }

  private receive(report: Report): void {
    const { active } = this;
    if (!active) return;
    if (report.type === 'progress') {
      active.job = { ...active.job, fraction: report.fraction, message: report.message };
      this.listeners.notify();
      return;
    }
    try {
      this.project.log.save(active.job.runId, report.save, report.effort, report.isLast);
    } catch (error) {
      if (!(error instanceof ProjectError)) throw error;
      this.abandon('stopped', `${error.message} The run has stopped, and can be resumed from its last save.`);
      return;
    }
    Atomics.store(active.signals, SIGNAL.saving, 0);
    Atomics.notify(active.signals, SIGNAL.saving);
    if (!report.isLast) return;
    if (performance.now() - active.started > LONG_JOB_MS) this.replaceWorker();
    this.active = null;
    this.advance();
  }

  /** Ends the active job with what it last saved. */
  private abandon(status: 'failed' | 'stopped', message: string): void {
    if (!this.active) return;
    const { runId } = this.active.job;
    this.active = null;
    this.replaceWorker();
    this.project.log.end(runId, status, message);
    this.advance();
  }

  private replaceWorker(): void {
    void this.thread.discard();
    if (!this.isClosed) this.thread.warm();
  }
}
