import { core } from '../client.ts';
import { size } from '../results/words.ts';
import { shell } from '../shell.ts';
import { useDock } from '../stores/dock.ts';
import { useProject } from '../stores/project.ts';
import { useToasts } from '../stores/toasts.ts';
import { useWorkspace, type FileRequest } from '../stores/workspace.ts';

function ask(request: Omit<FileRequest, 'answer'>): Promise<string | null> {
  return new Promise((answer) => (useWorkspace().fileRequest = { ...request, answer }));
}

/** The system's dialog where there is one, and otherwise the page's. */
export function chooseFile(purpose: 'open' | 'attach'): Promise<string | null> {
  return shell?.chooseFile(purpose) ?? ask({ purpose, title: purpose === 'open' ? 'Open' : 'Attach a File' });
}

function chooseSavePath(title: string, suffix: string): Promise<string | null> {
  const info = useProject().info;
  const stem = (info?.isUntitled && info.models.at(0)?.name) || info?.name;
  const name = `${stem}${suffix}.onset`.replace(/[<>:"/\\|?*]/g, '-');
  return shell?.chooseSavePath(name) ?? ask({ purpose: 'save', title, name });
}

/** Writes the layout first, since the file is about to be left or copied. */
async function withLayoutSaved(action: () => Promise<unknown>): Promise<void> {
  await useDock().save();
  await useToasts().attempt(action);
}

export async function openPath(path: string): Promise<void> {
  await withLayoutSaved(async () => {
    const before = useProject().info;
    const after = await core.openFile(path);
    useWorkspace().wantsGallery = false;
    const model = after.models.at(-1);
    const isImport = after.path === before?.path ? after.models.length > before.models.length : after.runs.length === 0;
    if (model && isImport) await useDock().edit(model.id);
  });
}

export async function open(): Promise<void> {
  const path = await chooseFile('open');
  if (path !== null) await openPath(path);
}

export async function saveAs(): Promise<void> {
  const path = await chooseSavePath('Save As', '');
  if (path === null) return;
  const workspace = useWorkspace();
  workspace.isSaving = true;
  await withLayoutSaved(async () => {
    const { name } = await core.saveProjectAs(path, true);
    useToasts().show(`Saved as ${name}. Every change is written to it as you work.`);
  });
  workspace.isSaving = false;
}

export async function saveCopy(): Promise<void> {
  const path = await chooseSavePath('Save a Copy', ' copy');
  if (path === null) return;
  await withLayoutSaved(async () => {
    await core.saveCopy(path, true);
    useToasts().show(`Saved a copy as ${path}.`);
  });
}

export async function newProject(): Promise<void> {
  await withLayoutSaved(async () => {
    await core.createProject(null);
    useWorkspace().wantsGallery = true;
  });
}

export async function closeProject(): Promise<void> {
  await withLayoutSaved(() => core.closeProject());
}

export async function compact(): Promise<void> {
  await useToasts().attempt(async () => {
    await core.compactProject();
    useToasts().dismissActions();
    useToasts().show(`The project now takes ${size((await core.project())?.bytes ?? 0)}.`);
  });
}
