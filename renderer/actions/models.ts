import { core } from '../client.ts';
import { useDock } from '../stores/dock.ts';
import { useDrafts } from '../stores/drafts.ts';
import { useToasts } from '../stores/toasts.ts';

export async function createModel(name: string, text: string): Promise<void> {
  await useToasts().attempt(async () => useDock().edit(await core.addModel(name, text)));
}

export async function undoDelete(): Promise<void> {
  await useToasts().attempt(async () => {
    await core.undoDelete();
    useToasts().dismissActions();
  });
}

/** Nothing asks for confirmation, since it can be undone. */
export async function deleteWithUndo(name: string, remove: () => Promise<void>): Promise<void> {
  const toasts = useToasts();
  await toasts.attempt(async () => {
    await useDrafts().flush();
    await remove();
    toasts.show(`Deleted ${name}.`, 'note', { title: 'Undo', run: undoDelete });
  });
}
