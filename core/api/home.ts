import { randomBytes } from 'node:crypto';
import { existsSync, globSync, mkdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { z } from 'zod';
import { attempt, explaining } from '../project/errors.ts';
import { Project, type ProjectContents } from '../project/project.ts';
import type { RecentProject } from './protocol.ts';

export const EXTENSION = '.onset';
export const UNTITLED = 'Untitled';
const MOST_NAMED = 12;

const listSchema = z.array(z.object({ path: z.string(), name: z.string(), opened: z.string() }));

/** The user's data folder: the untitled projects, and the list of recent ones, which other launches share. */
export class Home {
  private readonly untitledFolder: string;
  private readonly listPath: string;

  constructor(folder: string) {
    this.untitledFolder = join(folder, 'untitled');
    this.listPath = join(folder, 'recent.json');
  }

  isUntitled(path: string): boolean {
    return dirname(path) === this.untitledFolder;
  }

  createUntitled(): Project {
    explaining(`${this.untitledFolder} cannot be made.`, () =>
      mkdirSync(this.untitledFolder, { recursive: true, mode: 0o700 }),
    );
    const day = new Date().toISOString().slice(0, 10);
    return Project.create(join(this.untitledFolder, `${day}-${randomBytes(4).toString('hex')}${EXTENSION}`));
  }

  /** What the list calls a project. An untitled one goes by its models, and is not listed while it is empty. */
  titleOf({ path, name, models, figures, tables }: Omit<ProjectContents, 'runs'>): string | null {
    if (!this.isUntitled(path)) return name;
    if (models.length === 0) return figures.length + tables.length > 0 ? UNTITLED : null;
    return `${UNTITLED}: ${models[0].name}${models.length > 1 ? ` and ${models.length - 1} more` : ''}`;
  }

  /** Enters a project in the list, or with a null name takes it out. No untitled project drops off the end. */
  list(path: string, name: string | null, opened: Date = new Date()): void {
    const entries = this.read().filter((entry) => entry.path !== path);
    if (name !== null) entries.unshift({ path, name, opened: opened.toISOString() });
    entries.sort((a, b) => b.opened.localeCompare(a.opened));
    let named = 0;
    this.write(
      entries.filter((entry) => (this.isUntitled(entry.path) ? existsSync(entry.path) : ++named <= MOST_NAMED)),
    );
  }

  /** Newest first. A project on a disk that is not mounted now comes back with the disk. */
  recent(): RecentProject[] {
    return this.read().filter(({ path }) => existsSync(path));
  }

  /** Closes a project, and removes it if it is untitled and empty. */
  putAway(project: Project): void {
    let isEmpty = false;
    attempt(() => (isEmpty = project.readOnly === null && this.titleOf(project.info()) === null));
    project.close();
    if (isEmpty) rmSync(project.path, { force: true });
  }

  /** Lists or removes the untitled projects that the list does not know, as after a crash. */
  tidy(): void {
    const listed = new Set(this.read().map(({ path }) => path));
    const files = globSync(`*${EXTENSION}`, { cwd: this.untitledFolder });
    for (const path of files.map((file) => join(this.untitledFolder, file))) {
      if (listed.has(path)) continue;
      attempt(() => {
        const changed = statSync(path, { throwIfNoEntry: false })?.mtime;
        const project = Project.open(path);
        try {
          this.list(path, this.titleOf(project.info()), changed);
        } finally {
          this.putAway(project);
        }
      });
    }
  }

  private read(): RecentProject[] {
    try {
      return listSchema.parse(JSON.parse(readFileSync(this.listPath, 'utf8')));
    } catch {
      return [];
    }
  }

  private write(entries: readonly RecentProject[]): void {
    const draft = `${this.listPath}.${process.pid}`;
    try {
      mkdirSync(dirname(draft), { recursive: true, mode: 0o700 });
      writeFileSync(draft, JSON.stringify(entries, null, 2));
      renameSync(draft, this.listPath);
    } catch {
      // A data folder that cannot be written is no reason to refuse a project.
    }
  }
}
