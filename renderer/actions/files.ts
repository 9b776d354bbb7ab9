import { core } from '../client.ts';
import { size } from '../results/words.ts';
import { shell } from '../shell.ts';
import { useDock } from '../stores/dock.ts';
import { useDrafts } from '../stores/drafts.ts';
import { useProject } from '../stores/project.ts';
import { useToasts } from '../stores/toasts.ts';
import { useWorkspace, type FileChoice, type FileRequest } from '../stores/workspace.ts';

function ask(request: Omit<FileRequest, 'answer'>): Promise<FileChoice | null> {
  return new Promise((answer) => (useWorkspace().fileRequest = { ...request, answer }));
}

const TITLES = { open: 'Open', attach: 'Attach a File', table: 'Import a Table' };

/** The system's dialog where there is one, and otherwise the page's. */
export async function chooseFile(purpose: keyof typeof TITLES): Promise<string | null> {
  if (shell) return shell.chooseFile(purpose);
  return (await ask({ purpose, title: TITLES[purpose] }))?.path ?? null;
}

export async function chooseDestination(
  title: string,
  suggestion: string,
  extensions: readonly string[],
): Promise<FileChoice | null> {
  const name = suggestion.replace(/[<>:"/\\|?*]/g, '-');
  if (!shell) return ask({ purpose: 'save', title, name, extensions });
  const path = await shell.chooseSavePath(name, extensions);
  // The system's dialog has asked already.
  return path === null ? null : { path, overwrite: true };
}

function chooseProjectPath(title: string, suffix: string): Promise<FileChoice | null> {
  const info = useProject().info;
  const stem = (info?.isUntitled && info.models.at(0)?.name) || info?.name;
  return chooseDestination(title, `${stem}${suffix}.onset`, ['onset']);
}

/** Writes the drafts and the layout first, since the file is about to be left or copied. */
async function withAllWritten(action: () => Promise<unknown>): Promise<void> {
  await Promise.all([useDrafts().flush(), useDock().save()]);
  await useToasts().attempt(action);
}

export async function openPath(path: string): Promise<void> {
  await withAllWritten(async () => {
    const before = useProject().info;
    const after = await core.openFile(path);
    useWorkspace().wantsGallery = false;
    const model = after.models.at(-1);
    const isImport = after.path === before?.path ? after.models.length > before.models.length : after.runs.length === 0;
    if (!model || !isImport) return;
    // The notes of a converted model are what its conversion warned of.
    if (/\.ode$/i.test(path) && model.notes) useToasts().show(model.notes, 'warning');
    await useDock().edit(model.id);
  });
}

export async function open(): Promise<void> {
  const path = await chooseFile('open');
  if (path !== null) await openPath(path);
}

export async function saveAs(): Promise<void> {
  const choice = await chooseProjectPath('Save As', '');
  if (choice === null) return;
  const workspace = useWorkspace();
  workspace.isSaving = true;
  await withAllWritten(async () => {
    const { name } = await core.saveProjectAs(choice.path, choice.overwrite);
    useToasts().show(`Saved as ${name}. Every change is written to it as you work.`);
  });
  workspace.isSaving = false;
}

export async function saveCopy(): Promise<void> {
  const choice = await chooseProjectPath('Save a Copy', ' copy');
  if (choice === null) return;
  await withAllWritten(async () => {
    await core.saveCopy(choice.path, choice.overwrite);
    useToasts().show(`Saved a copy as ${choice.path}.`);
  });
}

export async function newProject(): Promise<void> {
  await withAllWritten(async () => {
    await core.createProject(null);
    useWorkspace().wantsGallery = true;
  });
}

export async function closeProject(): Promise<void> {
  await withAllWritten(() => core.closeProject());
}

export async function compact(): Promise<void> {
  await useToasts().attempt(async () => {
    await core.compactProject();
    useToasts().dismissActions();
    useToasts().show(`The project now takes ${size((await core.project())?.bytes ?? 0)}.`);
  });
}
