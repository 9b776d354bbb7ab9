import { Copy, FileCode, LayoutPanelTop, Paperclip, Pencil, Play, RotateCw, Square, Trash2 } from 'lucide-vue-next';
import { runExports } from '../actions/exports.ts';
import { duplicateFigure } from '../actions/figures.ts';
import { chooseFile } from '../actions/files.ts';
import { deleteWithUndo } from '../actions/models.ts';
import { resumeRun, runStudy, stopRun } from '../actions/runs.ts';
import { core } from '../client.ts';
import { useDock } from '../stores/dock.ts';
import { useProject } from '../stores/project.ts';
import { useToasts } from '../stores/toasts.ts';
import { grouped, type MenuItem } from '../ui/menu.ts';
import type { Row } from './rows.ts';

/** What the line's button does, and Enter. */
export function mainAction(row: Row): MenuItem | null {
  const { kind, modelId, itemId, study, runId, status } = row;
  if (kind === 'figure') return { title: 'Open', icon: LayoutPanelTop, run: () => useDock().compose(itemId!) };
  if (modelId === undefined) return null;
  if (kind === 'model') return { title: 'Edit', icon: FileCode, run: () => useDock().edit(modelId) };
  if (!useProject().isWritable || row.removed) return null;
  if (kind === 'study') return { title: 'Run', icon: Play, run: () => runStudy(modelId, study!) };
  if (status === 'stopped') return { title: 'Resume', icon: Play, run: () => resumeRun(runId!) };
  if (status === 'running' || status === 'queued') return { title: 'Stop', icon: Square, run: () => stopRun(runId!) };
  return null;
}

async function attach(modelId: number): Promise<void> {
  const path = await chooseFile('attach');
  if (path !== null) await core.attachFile(modelId, path);
}

/** The line's menu. An item's `shortcut` is also the key that runs it. */
export function menuOf(row: Row, rename: () => void): MenuItem[] {
  const { modelId = 0, itemId = 0, runId, study, title } = row;
  const { attempt } = useToasts();
  const remove = (name: string, run: () => Promise<void>): MenuItem => ({
    title: 'Delete',
    icon: Trash2,
    shortcut: 'Delete',
    run: () => deleteWithUndo(name, run),
  });
  const changes: Record<Row['kind'], MenuItem[]> = {
    model: [
      { title: 'Rename', icon: Pencil, shortcut: 'F2', run: rename },
      { title: 'Duplicate', icon: Copy, run: () => attempt(() => core.duplicateModel(modelId)) },
      { title: 'Attach a File…', icon: Paperclip, run: () => attempt(() => attach(modelId)) },
      remove(title, () => core.deleteModel(modelId)),
    ],
    study: [{ title: 'Edit Model', icon: FileCode, run: () => useDock().edit(modelId) }],
    run: [
      { title: 'Run Again', icon: RotateCw, run: () => runStudy(modelId, study!) },
      remove(`${title.toLowerCase()} of ${study}`, () => core.deleteRun(runId!)),
    ],
    point: [],
    folder: [],
    figure: [
      { title: 'Rename', icon: Pencil, shortcut: 'F2', run: rename },
      { title: 'Duplicate', icon: Copy, run: () => duplicateFigure(useProject().figure(itemId)!) },
      remove(title, () => core.deleteFigure(itemId)),
    ],
    table: [remove(title, () => core.deleteTable(itemId))],
  };
  const main = mainAction(row);
  const disabled = !useProject().isWritable;
  const own = [
    ...(main ? [{ ...main, shortcut: 'Enter' }] : []),
    ...changes[row.kind].map((item) => ({ ...item, disabled })),
  ];
  return grouped(own, row.kind === 'run' ? runExports(runId!) : []);
}

export function renameRow({ kind, modelId, itemId }: Row, name: string): Promise<void> {
  return kind === 'figure' ? core.updateFigure(itemId!, { name }) : core.updateModel(modelId!, { name });
}
