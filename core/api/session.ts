import { JobQueue } from '../jobs/queue.ts';
import { attempt } from '../project/errors.ts';
import { Project } from '../project/project.ts';
import { absolute, isSameFile, readModelSource, type ModelSource } from './files.ts';
import { EXTENSION, UNTITLED, type Home } from './home.ts';
import type { CoreEvents, JobInfo, ProjectInfo } from './protocol.ts';
import { Throttle } from './throttle.ts';

interface Open {
  readonly project: Project;
  readonly queue: JobQueue;
}

const EVENT_INTERVAL_MS = 100;

const isProjectPath = (path: string): boolean => path.toLowerCase().endsWith(EXTENSION);

/** Adds the extension where it is missing. Leave to overwrite holds only for the very name that was given. */
export function destination(given: string, overwrite: boolean): [path: string, overwrite: boolean] {
  const path = absolute(given);
  return isProjectPath(path) ? [path, overwrite] : [path + EXTENSION, false];
}

/** The open project with its jobs, which all pages share. */
export class Session {
  private readonly home: Home;
  private readonly events: CoreEvents;
  private readonly news: Throttle = new Throttle(EVENT_INTERVAL_MS, () => this.announce());
  private readonly changed: Set<'project' | 'jobs'> = new Set();
  private open: Open | null = null;
  private listedAs: { readonly path: string; readonly title: string | null } | null = null;
  private lastTurn: Promise<unknown> = Promise.resolve();
  private hasEnded: boolean = false;

  constructor(home: Home, events: CoreEvents) {
    this.home = home;
    this.events = events;
  }

  get project(): Project {
    return this.opened().project;
  }

  get queue(): JobQueue {
    return this.opened().queue;
  }

  info(): ProjectInfo | null {
    return this.open && this.describe();
  }

  jobs(): JobInfo[] {
    return this.open?.queue.jobs() ?? [];
  }

  /** Sends the events that are being held back. */
  flush(): void {
    this.news.flush();
  }

  create(path: string | null): Promise<ProjectInfo> {
    return this.inTurn(async () => {
      await this.switchTo(path === null ? this.home.createUntitled() : Project.create(...destination(path, false)));
      return this.describe();
    });
  }

  openFile(given: string): Promise<ProjectInfo> {
    const path = absolute(given);
    return this.inTurn(async () => {
      if (!isProjectPath(path)) await this.adopt(await readModelSource(path));
      else if (!(await this.isWriting(path))) await this.switchTo(Project.open(path));
      return this.describe();
    });
  }

  addModel(source: ModelSource): Promise<number> {
    return this.inTurn(() => this.adopt(source));
  }

  saveAs(path: string, overwrite: boolean): Promise<ProjectInfo> {
    return this.inTurn(() => {
      const { project } = this;
      if (this.home.isUntitled(project.path)) project.moveTo(...destination(path, overwrite));
      else project.saveAs(...destination(path, overwrite));
      return this.describe();
    });
  }

  closeProject(): Promise<void> {
    return this.inTurn(() => this.switchTo(null));
  }

  /** Closes the project, and opens none again. */
  end(): Promise<void> {
    const closed = this.closeProject();
    this.hasEnded = true;
    return closed.finally(() => this.flush());
  }

  /** Closing takes time, during which no other project may be opened. */
  private inTurn<T>(action: () => T | Promise<T>): Promise<T> {
    if (this.hasEnded) return Promise.reject(new Error('Onset is closing.'));
    const turn = this.lastTurn.then(action);
    this.lastTurn = turn.catch(() => null);
    return turn;
  }

  private opened(): Open {
    if (!this.open) throw new Error('No project is open.');
    return this.open;
  }

  /** A project that is open only for reading is worth opening again: its holder may have left. */
  private async isWriting(path: string): Promise<boolean> {
    return this.open?.project.readOnly === null && (await isSameFile(path, this.project.path));
  }

  private describe(): ProjectInfo {
    const contents = this.project.info();
    const isUntitled = this.home.isUntitled(contents.path);
    return { ...contents, isUntitled, name: isUntitled ? UNTITLED : contents.name };
  }

  private async adopt({ name, text, files, notes }: ModelSource): Promise<number> {
    if (!this.open) await this.switchTo(this.home.createUntitled());
    const id = this.project.addModel(name, text, files);
    if (notes) this.project.updateModel(id, { notes });
    return id;
  }

  /** The next project is open before the last one closes, so that a refusal changes nothing. */
  private async switchTo(project: Project | null): Promise<void> {
    if (this.open) {
      await this.open.queue.close();
      this.flush();
      this.home.putAway(this.open.project);
    }
    this.open = project && { project, queue: new JobQueue(project) };
    this.open?.project.onChange(() => this.note('project'));
    this.open?.queue.onChange(() => this.note('jobs'));
    this.listedAs = null;
    this.note('project');
    this.note('jobs');
  }

  private note(what: 'project' | 'jobs'): void {
    this.changed.add(what);
    this.news.request();
  }

  private announce(): void {
    // A project that can no longer be read says so at the next call.
    if (this.changed.delete('project')) attempt(() => this.announceProject());
    if (this.changed.delete('jobs')) this.events.jobsChanged(this.jobs());
  }

  private announceProject(): void {
    const info = this.info();
    if (info) {
      const title = this.home.titleOf(info);
      if (this.listedAs?.path !== info.path || this.listedAs.title !== title) this.home.list(info.path, title);
      this.listedAs = { path: info.path, title };
    }
    this.events.projectChanged(info);
  }
}
